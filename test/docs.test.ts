import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import * as main from "tomlwright";
import * as node from "tomlwright/node";
import { describe, expect, it } from "vitest";
import { CLI, ROOT, readProjectFile, sandbox } from "./support/sandbox.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

function examplesIn(page) {
  const blocks = [...readProjectFile(page).matchAll(/^```(\w+)\n([\s\S]*?)^```$/gm)].map(([, language, text]) => ({
    language,
    text,
  }));
  const isCode = (block) => block?.language === "js" || block?.language === "sh";
  // Shell blocks without output are set-up commands.
  return blocks.flatMap((block, index) => {
    const output = isCode(blocks[index + 1]) ? undefined : blocks[index + 1]?.text;
    return block.language === "js" || (block.language === "sh" && output) ? [{ ...block, output }] : [];
  });
}

describe.each(PAGES)("%s", (page) => {
  it.each(examplesIn(page))("example %$ prints what it shows", ({ language, text, output }) => {
    const box = sandbox({ "Cargo.toml": readProjectFile("examples/Cargo.toml"), "example.mjs": text });
    box.link("zod", "temporal-polyfill");
    const script = `tomlwright() { "$0" "${CLI}" "$@"; }\n${text}`;
    const { status, stdout, stderr } =
      language === "js"
        ? box.spawn(process.execPath, ["example.mjs"])
        : box.spawn("bash", ["-ec", script, process.execPath]);
    expect({ status, stderr, stdout: stdout.trimEnd() }).toEqual({ status: 0, stderr: "", stdout: output.trimEnd() });
  });

  it("links only to what exists", () => {
    const isThere = (file, anchor) => {
      const path = file ? join(dirname(page), file) : page;
      if (!existsSync(join(ROOT, path))) return false;
      const anchors = [...readProjectFile(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replaceAll(" ", "-")
          .replace(/[^\w-]/g, ""),
      );
      return !anchor || anchors.includes(anchor);
    };
    const links = [...readProjectFile(page).matchAll(/\]\(([\w/]+\.md)?(?:#([\w-]+))?\)/g)];
    expect(links.filter(([, file, anchor]) => !isThere(file, anchor)).map(([link]) => link)).toEqual([]);
  });
});

it("runs the README's first command", () => {
  const [, args] = /^npm ci && node dist\/cli\.js (.*)/m.exec(readProjectFile("README.md"));
  expect(sandbox().cli(args.split(" "), { cwd: ROOT }).stdout).toContain(
    '+version     = "1.5.0"   # bumped on release\n',
  );
});

it("lists every export, method and error code", () => {
  const methods = Object.getOwnPropertyNames(main.TomlDocument.prototype).filter(
    (name) => name !== "constructor" && !name.startsWith("~"),
  );
  const missingFrom = (page, names) =>
    names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(readProjectFile(page)));
  expect(missingFrom("docs/api.md", [...Object.keys(main), ...Object.keys(node), ...methods])).toEqual([]);
  const codes = [...readProjectFile("src/diagnostics/errors.ts").matchAll(/^ {2}\| "([\w-]+)"/gm)].map(
    ([, code]) => code,
  );
  expect(codes.length).toBeGreaterThan(30);
  expect(missingFrom("docs/errors.md", codes)).toEqual([]);
});
