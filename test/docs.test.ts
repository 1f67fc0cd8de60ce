import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import * as main from "tomlwright";
import * as cargo from "tomlwright/cargo";
import * as embedded from "tomlwright/embedded";
import * as node from "tomlwright/node";
import * as pyproject from "tomlwright/pyproject";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { createProgram } from "../src/cli/program.js";
import { CLI, ROOT, readProjectFile, sandbox } from "./support/sandbox.js";

const PAGES = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
];
const PACKAGES = ["zod", "temporal-polyfill", "@types"];
const MANIFEST_EDITS = { ...cargo, ...pyproject, array: main.array };

function blocksIn(page) {
  return [...readProjectFile(page).matchAll(/^( *)```(\w+)\n([\s\S]*?)^\1```$/gm)].map(
    ([, indent, language, text]) => ({
      language,
      text: text.replace(new RegExp(`^${indent}`, "gm"), ""),
    }),
  );
}

/** Programs, each with the output that follows it. Shell blocks without output are set-up commands. */
function programsIn(page) {
  const blocks = blocksIn(page);
  const isOutput = (block) => block && !["ts", "sh"].includes(block.language) && !block.text.startsWith("@@");
  return blocks.flatMap((block, index) => {
    const output = isOutput(blocks[index + 1]) ? blocks[index + 1].text : undefined;
    return block.language === "ts" || (block.language === "sh" && output) ? [{ ...block, output }] : [];
  });
}

/** Diffs whose first line is the call that makes them. */
function editsIn(page) {
  return blocksIn(page).flatMap(({ text }) => {
    const [, filename, call, body] = /^@@ (?:(\S+\.toml): )?(.*) @@\n([\s\S]*)/.exec(text) ?? [];
    const without = (sign) => body.replace(new RegExp(`^[${sign}].*\n`, "gm"), "").replace(/^[-+ ]/gm, "");
    return call ? [{ filename, call, before: without("+"), after: without("-") }] : [];
  });
}

describe.each(PAGES)("%s", (page) => {
  it.each(programsIn(page))("example %$ prints what it shows", ({ language, text, output }) => {
    const box = sandbox({ "Cargo.toml": readProjectFile("examples/Cargo.toml") });
    box.link(...PACKAGES);
    box.write("example.mjs", ts.transpile(text, { target: "es2022", module: "es2022" }));
    const script = `tomlwright() { "$0" "${CLI}" "$@"; }\n${text}`;
    const { status, stdout, stderr } =
      language === "ts"
        ? box.spawn(process.execPath, ["example.mjs"])
        : box.spawn("bash", ["-ec", script, process.execPath]);
    expect({ status, stderr, stdout: stdout.trimEnd() }).toEqual({ status: 0, stderr: "", stdout: output.trimEnd() });
  });

  it.each(editsIn(page))("$call gives the diff that it shows", ({ filename, call, before, after }) => {
    const doc = main.parseDocument(before, { filename });
    new Function("doc", ...Object.keys(MANIFEST_EDITS), call)(doc, ...Object.values(MANIFEST_EDITS));
    expect(doc.toString()).toBe(after);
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
    const links = [...readProjectFile(page).matchAll(/\]\(([\w/.]+\.md)?(?:#([\w-]+))?\)/g)];
    expect(links.filter(([, file, anchor]) => !isThere(file, anchor)).map(([link]) => link)).toEqual([]);
  });

  it("has no line past 120 columns", () => {
    expect(readProjectFile(page).match(/^.{121,}$/gm)).toBeNull();
  });
});

it("has examples that compile under --strict", () => {
  const programs = PAGES.flatMap((page) =>
    programsIn(page)
      .filter(({ language }) => language === "ts")
      .map(({ text }, index) => [`${page.replace(/\W/g, "-")}-${index}.mts`, text]),
  );
  const edits = `import { array, type TomlDocument } from "tomlwright";
    import { ${Object.keys(cargo)} } from "tomlwright/cargo";
    import { ${Object.keys(pyproject)} } from "tomlwright/pyproject";
    declare const doc: TomlDocument;
    ${PAGES.flatMap(editsIn)
      .map(({ call }) => call)
      .join(";\n")}`;
  const files = {
    ...Object.fromEntries(programs),
    "edits.mts": edits,
    ...Object.fromEntries(
      readdirSync(join(ROOT, "examples"))
        .filter((name) => name.endsWith(".ts"))
        .map((name) => [name.replace(/ts$/, "mts"), readProjectFile("examples", name)]),
    ),
  };
  const box = sandbox(files);
  box.link(...PACKAGES);
  const flags = [
    "--strict",
    "--noEmit",
    "--skipLibCheck",
    "--target",
    "es2023",
    "--module",
    "nodenext",
    "--types",
    "node",
  ];
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(box.spawn(process.execPath, [tsc, ...flags, ...Object.keys(files)])).toMatchObject({ status: 0, stdout: "" });
  expect(programs.length).toBeGreaterThan(20);
});

it("runs the README's first command", () => {
  const [, args] = /^npm ci && node dist\/cli\.js (.*)/m.exec(readProjectFile("README.md"));
  expect(sandbox().cli(args.split(" "), { cwd: ROOT }).stdout).toContain(
    '+version     = "1.5.0"   # bumped on release\n',
  );
});

it("lists every export, method, error code, command and flag", () => {
  const methods = Object.getOwnPropertyNames(main.TomlDocument.prototype).filter(
    (name) => name !== "constructor" && !name.startsWith("~"),
  );
  const missingFrom = (pages, names) =>
    names.filter((name) => !pages.some((page) => new RegExp(`\`${name}[\`( ]`).test(readProjectFile("docs", page))));
  expect(
    missingFrom(["api.md"], [...[main, node, cargo, pyproject, embedded].flatMap(Object.keys), ...methods]),
  ).toEqual([]);
  const codes = [...readProjectFile("src/base/diagnostics/errors.ts").matchAll(/^ {2}\| "([\w-]+)"/gm)].map(
    ([, code]) => code,
  );
  expect(codes.length).toBeGreaterThan(30);
  expect(missingFrom(["errors.md"], codes)).toEqual([]);
  const { commands } = createProgram();
  const flags = commands.flatMap(({ options }) => options.map(({ long }) => `(?:[^\`]* )?${long}`));
  expect(missingFrom(["command.md", "codemods.md"], [...commands.map((command) => command.name()), ...flags])).toEqual(
    [],
  );
});
