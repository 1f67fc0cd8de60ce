import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "smol-toml";
import { expect, it } from "vitest";
import { readCorpus } from "../support/corpus.js";
import { ROOT, readProjectFile, sandbox } from "../support/sandbox.js";

function succeed(box, command, args, options = undefined) {
  const { status, stdout, stderr } = box.spawn(command, args, options);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** A git repository of this checkout's files, as they are now. */
function freshRepository() {
  const box = sandbox();
  const files = succeed(box, "git", ["-C", ROOT, "ls-files", "--cached", "--others", "--exclude-standard", "-z"]).split(
    "\0",
  );
  for (const file of files.filter(Boolean)) cpSync(join(ROOT, file), box.path(file));
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "test"],
  ]) {
    succeed(box, "git", args);
  }
  return box;
}

const IMPORTS = {
  tomlwright: "TomlDocument, TomlError, parseDocument",
  "tomlwright/node": "editFileSync, readDocumentSync",
  "tomlwright/cargo": "addDependency",
  "tomlwright/pyproject": "addRequirement, requirements",
  "tomlwright/embedded": "editEmbedded",
};

/** A program that uses every entry. TypeScript makes it ESM or CommonJS by its file's name. */
const programAdding = (keyword) => `
  ${Object.entries(IMPORTS)
    .map(([entry, names]) => `import { ${names} } from "${entry}";`)
    .join("\n")}
  editFileSync("Cargo.toml", (doc) => doc.append("package.keywords", "${keyword}"));
  const doc = parseDocument("[project]\\n");
  addRequirement(doc, "httpx>=1");
  const names: string[] = requirements(doc).map(({ name }) => name);
  const isRefused = (work: () => unknown): boolean => {
    try { work(); return false; } catch (error) { return error instanceof TomlError; }
  };
  // @ts-expect-error The types are not \`any\`.
  const refusals = [() => addDependency(doc, "a", { version: 1 }), () => readDocumentSync("absent"),
    () => editEmbedded("", "script", () => {})].map(isRefused);
  console.log(names.join(), refusals.join(), readDocumentSync("Cargo.toml") instanceof TomlDocument);`;

function editsWhenInstalledFrom(source) {
  const box = sandbox({
    "package.json": "{}",
    "a.mts": programAdding("import"),
    "b.cts": programAdding("require"),
    "Cargo.toml": process.env.TOMLWRIGHT_CORPUS
      ? readCorpus("files/ripgrep-Cargo.toml")
      : readProjectFile("examples/Cargo.toml"),
    "codemod.ts": `import type { Codemod } from "tomlwright";
      const codemod: Codemod = (doc) => doc.append("package.keywords", "codemod", { unique: true });
      export default codemod;`,
    "cases/one/input.toml": "[package]\n",
    "cases/one/expected.toml": '[package]\nkeywords = ["codemod"]\n',
    "python/pyproject.toml": '[project]\nname = "a"\nversion = "1.2"\n',
    "rust/Cargo.toml": '[package]\nname = "a"\nversion = "1.2.3"\n\n[workspace]\n',
  });
  const before = box.read("Cargo.toml");
  const tomlwright = (...args) => succeed(box, "npx", ["--no", "--", "tomlwright", ...args]);
  succeed(box, "npm", ["install", "--prefer-offline", source]);

  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  succeed(box, process.execPath, [tsc, "--strict", "--target", "es2022", "--module", "nodenext", "a.mts", "b.cts"]);
  for (const script of ["a.mjs", "b.cjs"])
    expect(succeed(box, process.execPath, [script])).toBe("httpx true,true,true true\n");
  tomlwright("run", "codemod.ts", "Cargo.toml");
  const after = box.read("Cargo.toml");
  expect(parse(after).package.keywords).toEqual([
    ...(parse(before).package.keywords ?? []),
    "import",
    "require",
    "codemod",
  ]);
  const withoutKeywords = (text) => text.replace(/^keywords *= \[[^\]]*\]\n/m, "");
  expect(withoutKeywords(after)).toBe(withoutKeywords(before));

  tomlwright("test", "codemod.ts", "cases");
  for (const folder of ["python", "rust"]) tomlwright("bump", "minor", folder);
  expect(box.read("python/pyproject.toml") + box.read("rust/Cargo.toml")).toMatch(/"1\.3"\n.*"1\.3\.0"\n/s);
  for (const [folder, spec] of [
    ["python", "ant>=1.1"],
    ["rust", "ant@1.1"],
  ]) {
    const run = (...args) => tomlwright(...args, "--manifest", folder);
    const text = () => box.read(folder === "rust" ? "rust/Cargo.toml" : "python/pyproject.toml");
    run("add", spec);
    run("upgrade", "ant@1.5");
    expect(text()).toMatch(/ant.*1\.5/);
    run("remove", "ant");
    expect(text()).not.toContain("ant");
    expect(run("version")).toMatch(/^1\.3/);
  }
  tomlwright("set", "post.md", "draft", "false", "--create");
  tomlwright("comment-out", "post.md", "draft");
  expect(box.read("post.md")).toBe("+++\n# draft = false\n+++\n");
  tomlwright("uncomment", "post.md", "draft");
  expect(tomlwright("get", "post.md", "draft")).toBe("false\n");
  expect(tomlwright("--version")).toBe(`${JSON.parse(readProjectFile("package.json")).version}\n`);
  return box;
}

/** Runs a user's tests on the installed package: under Jest as it comes, and under Vitest. */
function passesUnderTestRunners(box) {
  const entries = Object.keys(IMPORTS).map((entry) => [entry.split("/")[1] ?? "toml", entry]);
  const load = (how) => `{ ${entries.map(([name, entry]) => `${name}: ${how}("${entry}")`)} }`;
  box.write("checks.cjs", readProjectFile("test/package/runner-checks.cjs"));
  box.write("jest/a.test.js", `require("../checks.cjs")(globalThis, ${load("require")});`);
  box.write("vitest/a.test.mjs", `import checks from "../checks.cjs"; checks(globalThis, ${load("await import")});`);
  const jsdom = join(ROOT, "node_modules/jest-environment-jsdom");
  for (const [runner, ...args] of [
    ["jest/bin/jest.js", "jest/"],
    ["jest/bin/jest.js", "jest/", `--env=${jsdom}`],
    ["vitest/vitest.mjs", "run", "vitest/", "--globals"],
    ["vitest/vitest.mjs", "run", "vitest/", "--globals", "--pool=vmThreads"],
  ]) {
    succeed(box, process.execPath, [join(ROOT, "node_modules", runner), ...args]);
  }
}

it("works from the tarball, which publint and attw find clean, also under Jest and Vitest", () => {
  const repository = freshRepository();
  succeed(repository, "npm", ["ci", "--prefer-offline"]);
  const tarball = repository.path(succeed(repository, "npm", ["pack", "--silent"]).trim().split("\n").at(-1));
  expect(succeed(repository, "npx", ["--no", "--", "publint", "--strict", tarball])).toContain("All good!");
  expect(succeed(repository, "npx", ["--no", "attw", tarball])).toContain("No problems found");
  passesUnderTestRunners(editsWhenInstalledFrom(tarball));
});

it("works from a git URL", () => {
  editsWhenInstalledFrom(`git+${pathToFileURL(freshRepository().folder)}`);
});
