// What a whole command takes on a large Cargo workspace, over what cargo takes only to read it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median, printTable } from "./measure.mjs";

const ROUNDS = 7;
const CRATES = 1000;
const PATH_DEPENDENCIES = 5;
const cli = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const nameOf = (index) => `crate-${String(index).padStart(5, "0")}`;

/** Each crate has a version of its own, one outside dependency, and path dependencies on the crates before it. */
export function writeWorkspace(folder, size) {
  const locked = [];
  for (let index = 0; index < size; index++) {
    const needed = Array.from({ length: Math.min(index, PATH_DEPENDENCIES) }, (_, back) =>
      nameOf(index - back - 1),
    ).sort();
    const head = `name = "${nameOf(index)}"\nversion = "1.0.0"\n`;
    const lines = needed.map((name) => `${name} = { version = "1.0.0", path = "../${name}" }\n`).join("");
    const crate = join(folder, "crates", nameOf(index));
    mkdirSync(join(crate, "src"), { recursive: true });
    writeFileSync(join(crate, "src/lib.rs"), "");
    writeFileSync(
      join(crate, "Cargo.toml"),
      `[package]\n${head}edition = "2021"\n\n[dependencies]\n${lines}ext = "1.0"\n`,
    );
    locked.push(
      `[[package]]\n${head}dependencies = [\n${[...needed, "ext"].map((name) => ` "${name}",\n`).join("")}]\n`,
    );
  }
  locked.push('[[package]]\nname = "ext"\nversion = "1.0.0"\nsource = "registry+https://example.com/index"\n');
  writeFileSync(join(folder, "Cargo.toml"), '[workspace]\nresolver = "2"\nmembers = ["crates/*"]\n');
  writeFileSync(join(folder, "Cargo.lock"), ["version = 4\n", ...locked].join("\n"));
}

function time(folder, command, ...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args, {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  assert.equal(status, 0, stderr);
  return performance.now() - start;
}

export function measureWorkspaces() {
  if (spawnSync("cargo", ["--version"]).status !== 0)
    return console.log("Skipping workspaces: cargo is not installed.");
  const folder = mkdtempSync(join(tmpdir(), "tomlwright-bench-"));
  writeWorkspace(folder, CRATES);
  const rounds = Array.from({ length: ROUNDS }, (_, round) => ({
    "cargo metadata --no-deps": time(folder, "cargo", "metadata", "--no-deps", "--offline", "--format-version=1"),
    "bump minor": time(folder, process.execPath, cli, "bump", "minor"),
    upgrade: time(folder, process.execPath, cli, "upgrade", `ext@1.${round + 1}`),
  }));
  const last = readFileSync(join(folder, "crates", nameOf(CRATES - 1), "Cargo.toml"), "utf8");
  assert.equal(last.split(`"1.${ROUNDS}`).length - 1, PATH_DEPENDENCIES + 2);
  rmSync(folder, { recursive: true });
  const medians = Object.keys(rounds[0]).map((work) => [work, median(rounds.map((round) => round[work]))]);
  printTable(
    `A whole process on ${CRATES} crates`,
    medians.map(([work, ms]) => ({ work, ms, "over cargo": ms / medians[0][1] })),
  );
}
