// What a new process pays to add one dependency to a manifest.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "tomlwright";
import { DEPENDENCY } from "./additions.mjs";
import { median, printTable } from "./measure.mjs";

const ROUNDS = 31;
const root = fileURLToPath(new URL("..", import.meta.url));
const value = JSON.stringify(DEPENDENCY);

/** Each gives `output` from `text`. */
const SCRIPTS = {
  "smol-toml": `const { parse, stringify } = await import("smol-toml");
    const data = parse(text); data.dependencies.foo = ${value}; const output = stringify(data);`,
  tomlwright: `const { parseDocument } = await import("tomlwright");
    const output = parseDocument(text, { filename: "Cargo.toml" }).set("dependencies.foo", ${value}).toString();`,
  "@rainbowatcher/toml-edit-js": `const { default: init, edit } = await import("@rainbowatcher/toml-edit-js");
    await init(); const output = edit(text, "dependencies.foo", ${value});`,
  "@shopify/toml-patch": `const { updateTomlValues } = await import("@shopify/toml-patch");
    const output = updateTomlValues(text, Object.entries(${value}).map(([key, each]) => [["dependencies", "foo", key], each]));`,
  "@decimalturn/toml-patch": `const { parse, patch } = await import("@decimalturn/toml-patch");
    const data = parse(text); data.dependencies.foo = ${value}; const output = patch(text, data);`,
};

const node = (args, options) => execFileSync(process.execPath, args, { cwd: root, encoding: "utf8", ...options });
const checkAdded = (text) => assert.deepEqual(parse(text).dependencies.foo, DEPENDENCY);

function timeInside(script, file) {
  const timed = `const text = (await import("node:fs")).readFileSync(process.argv[1], "utf8");
    const start = performance.now(); ${script} output.charCodeAt(1);
    const milliseconds = performance.now() - start; console.log(JSON.stringify({ milliseconds, output }));`;
  const { milliseconds, output } = JSON.parse(node(["--input-type=module", "-e", timed, file]));
  checkAdded(output);
  return milliseconds;
}

function timeOutside(args) {
  const start = performance.now();
  node(args, { stdio: "pipe" });
  return performance.now() - start;
}

export function measureColdStart({ name, text }, { withPeers }) {
  const folder = mkdtempSync(join(tmpdir(), "tomlwright-bench-"));
  const [file, empty] = [join(folder, "Cargo.toml"), join(folder, "empty.mjs")];
  writeFileSync(empty, "");
  const command = [join(root, "dist/cli.js"), "set", file, "dependencies.foo", '{ version = "1", features = ["a"] }'];
  const scripts = Object.entries(SCRIPTS).slice(0, withPeers ? undefined : 2);
  const rounds = Array.from({ length: ROUNDS }, () => {
    writeFileSync(file, text);
    const times = [
      ...scripts.map(([, script]) => timeInside(script, file)),
      timeOutside(command),
      timeOutside([empty]),
    ];
    checkAdded(readFileSync(file, "utf8"));
    return times;
  });
  rmSync(folder, { recursive: true });
  const medians = rounds[0].map((_, index) => median(rounds.map((round) => round[index])));
  const rows = [
    ...scripts.map(([work], index) => [work, medians[index]]),
    ["`tomlwright set`, less an empty script", medians.at(-2) - medians.at(-1)],
  ];
  printTable(
    `A new process that adds a dependency (${name})`,
    rows.map(([work, ms]) => ({ work, ms, "over smol-toml": ms / medians[0] })),
  );
}
