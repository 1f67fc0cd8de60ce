import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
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

function editsWhenInstalledFrom(source) {
  const edit = (value) => `editFileSync("Cargo.toml", (doc) => doc.append("package.keywords", "${value}"));
    try { readDocumentSync("absent"); } catch (error) { console.log(error instanceof TomlError, readDocumentSync("Cargo.toml") instanceof TomlDocument); }`;
  const box = sandbox({
    "package.json": "{}",
    "a.mjs": `import { TomlDocument, TomlError } from "tomlwright"; import { editFileSync, readDocumentSync } from "tomlwright/node"; ${edit("import")}`,
    "b.cjs": `const { TomlDocument, TomlError } = require("tomlwright"); const { editFileSync, readDocumentSync } = require("tomlwright/node"); ${edit("require")}`,
  });
  const manifest = process.env.TOMLWRIGHT_CORPUS
    ? readCorpus("files/ripgrep-Cargo.toml")
    : readProjectFile("examples/Cargo.toml");
  box.write("Cargo.toml", manifest);
  const before = box.read("Cargo.toml").split("\n");
  succeed(box, "npm", ["install", "--prefer-offline", source]);
  for (const script of ["a.mjs", "b.cjs"]) expect(succeed(box, process.execPath, [script])).toBe("true true\n");
  succeed(box, "npx", ["--no", "tomlwright", "append", "Cargo.toml", "package.keywords", "command"]);
  expect(
    box
      .read("Cargo.toml")
      .split("\n")
      .filter((line) => !before.includes(line)),
  ).toEqual([expect.stringMatching(/^keywords .*"import", "require", "command"\]$/)]);
}

it("works from the tarball, which publint and attw find clean", () => {
  const repository = freshRepository();
  succeed(repository, "npm", ["ci", "--prefer-offline"]);
  const tarball = repository.path(succeed(repository, "npm", ["pack", "--silent"]).trim().split("\n").at(-1));
  expect(succeed(repository, "npx", ["--no", "--", "publint", "--strict", tarball])).toContain("All good!");
  expect(succeed(repository, "npx", ["--no", "attw", tarball])).toContain("No problems found");
  editsWhenInstalledFrom(tarball);
});

it("works from a git URL", () => editsWhenInstalledFrom(`git+${pathToFileURL(freshRepository().folder)}`));
