import { chmodSync, readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { CLI, sandbox } from "../support/sandbox.js";

const BUMP =
  'export default async (doc, { file }) => { await null; if (file.includes("throws")) throw new Error("boom"); doc.set("v", 2); };';
const project = (files = {}) => sandbox({ "bump.mjs": BUMP, "a/f.toml": "v = 1\n", "b/f.toml": "v = 2\n", ...files });
const RUN = ["run", "bump.mjs", "**/*.toml"];

it("expands globs, skips vendored folders and counts", () => {
  const skipped = ["node_modules/x", "a/target", ".venv", ".git"].map((folder) => `${folder}/f.toml`);
  const box = project({ ".cargo/é [1].toml": "", ...Object.fromEntries(skipped.map((name) => [name, "?"])) });
  expect(box.cli([...RUN, "a/f.toml", ".cargo/é [1].toml"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "2 changed, 1 unchanged, 0 failed\n",
  });
  expect([box.read("a/f.toml"), box.read(".cargo/é [1].toml")]).toEqual(["v = 2\n", "v = 2\n"]);
});

it("skips them under an absolute or outer pattern, but not one that the pattern names", () => {
  const box = sandbox({ "bump.mjs": BUMP, "target/p/f.toml": "", "target/p/node_modules/f.toml": "?", "cwd/x": "" });
  for (const pattern of [box.path("target/p/**/*.toml"), "../target/p/**/*.toml"]) {
    expect(box.cli(["run", "../bump.mjs", pattern, "--dry-run"], { cwd: box.path("cwd") }).stderr).toBe(
      "1 changed, 0 unchanged, 0 failed\n",
    );
  }
});

it("says when nothing matches", () => {
  expect(project().cli(["run", "bump.mjs", "*.cfg"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("No file matches *.cfg"),
  });
});

it("writes nothing with --dry-run or --check", () => {
  const box = project();
  expect(box.cli([...RUN, "--dry-run"])).toMatchObject({
    status: 0,
    stdout: "--- a/a/f.toml\n+++ b/a/f.toml\n@@ -1,1 +1,1 @@\n-v = 1\n+v = 2\n",
  });
  expect(box.cli([...RUN, "--check"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("a/f.toml would change"),
  });
  expect(box.read("a/f.toml")).toBe("v = 1\n");
});

it("names every failure and writes nothing, unless told to keep going", () => {
  const box = project({ "c/broken.toml": "?", "d/throws.toml": "", "e/locked.toml": "" });
  chmodSync(box.path("e/locked.toml"), 0o444);
  const { status, stderr } = box.cli(RUN);
  expect([status, box.read("a/f.toml")]).toEqual([2, "v = 1\n"]);
  expect(stderr).toMatch(
    /broken\.toml:1:1[\s\S]*failed on d\/throws\.toml\nError: boom\n\s+at .*bump\.mjs[\s\S]*locked\.toml is read-only[\s\S]*No file was written/,
  );
  expect(box.cli([...RUN, "--keep-going"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/1 changed, 1 unchanged, 3 failed\n$/),
  });
  expect(box.read("a/f.toml")).toBe("v = 2\n");
});

it.each([
  ["export const x = 1;", "default export"],
  ["export default (", "SyntaxError"],
  ["export default () => new Promise(() => {});", "never finished"],
])("reports the script %j", (script, message) => {
  expect(project({ "bump.mjs": script }).cli(RUN)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it.each([
  ["run", "a/f.toml"],
  ["test", "a"],
])("says so when the arguments of %s are swapped", (command, first) => {
  const box = project();
  const { status, stderr } = box.cli([command, first, "bump.mjs"]);
  expect(status).toBe(2);
  expect(stderr).toContain(`${first} is not a JavaScript or TypeScript file. The script is the first argument.`);
  expect(stderr).not.toContain("node:internal");
  expect(box.read("a/f.toml")).toBe("v = 1\n");
});

it("takes builders and dates from another copy of the package", () => {
  const box = project({
    "bump.cjs":
      'const t = require("tomlwright"); module.exports = (doc) => doc.set("v", [t.float(1), new t.LocalTime(7, 0)]);',
  });
  box.link();
  expect(box.cli(["run", "bump.cjs", "a/f.toml"]).status).toBe(0);
  expect(box.read("a/f.toml")).toBe("v = [1.0, 07:00:00]\n");
});

it("refuses a file that changed while the script ran", () => {
  const box = project({
    "bump.mjs":
      'import fs from "node:fs"; export default (doc, { file }) => { fs.writeFileSync(file, "v = 9"); doc.set("v", 3); };',
  });
  expect(box.cli(["run", "bump.mjs", "a/f.toml"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("changed on disk"),
  });
  expect(box.read("a/f.toml")).toBe("v = 9");
});

it("keeps a file whole when its write fails half way, and writes no other", () => {
  const large = `v = 1\n${"# padding\n".repeat(1000)}`;
  const box = project({ "c/large.toml": large, "d/f.toml": "v = 1\n" });
  const { status, stderr } = box.spawn("bash", ["-c", 'ulimit -f 4; exec "$@"', "-", process.execPath, CLI, ...RUN]);
  expect(stderr).toMatch(/Cannot write c\/large\.toml[\s\S]*No file was written/);
  expect([status, box.read("c/large.toml"), readdirSync(box.path("c")), box.read("a/f.toml")]).toEqual([
    2,
    large,
    ["large.toml"],
    "v = 1\n",
  ]);
});

it("keeps a file whole when it is killed while writing", () => {
  // Dies with half of the new text on disk.
  const killer = `const fs = require("node:fs");
    fs.fsync = fs.fsyncSync = (file) => { fs.ftruncateSync(file, 3); process.kill(process.pid, "SIGKILL"); };
    require("node:module").syncBuiltinESMExports();`;
  const box = project({ "killer.cjs": killer });
  expect(box.spawn(process.execPath, ["--require", "./killer.cjs", CLI, ...RUN]).status).toBe("SIGKILL");
  expect(box.read("a/f.toml")).toBe("v = 1\n");
  expect([box.cli(RUN).status, readdirSync(box.path("a"))]).toEqual([0, ["f.toml"]]);
});

it("shows colour and progress only on a terminal", () => {
  const box = project({
    "slow.mjs": "export default () => new Promise((done) => setTimeout(done, 600));",
    "terminal.cjs": "process.stderr.isTTY = true;",
    "bad.cfg": "?",
  });
  const onTerminal = (args, NO_COLOR) =>
    box.spawn(process.execPath, ["--require", "./terminal.cjs", CLI, ...args], { env: { NO_COLOR, TERM: "xterm" } })
      .stderr;
  expect(onTerminal(["run", "slow.mjs", "*/f.toml"], "")).toContain("Editing 1/2");
  expect(box.cli(["run", "slow.mjs", "*/f.toml"]).stderr).toBe("0 changed, 2 unchanged, 0 failed\n");
  expect(["", "1"].map((noColor) => onTerminal(["check", "bad.cfg"], noColor).includes("\x1b["))).toEqual([
    true,
    false,
  ]);
});
