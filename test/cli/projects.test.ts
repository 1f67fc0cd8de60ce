import { symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { NEW, OLD, treeOf } from "../support/disk.js";
import { CLI, sandbox } from "../support/sandbox.js";

/** Moves the data of `a.toml` to the file that the argument `to` names. */
const MOVE = `export async function project(project, { args }) {
  const old = await project.read("a.toml");
  if (!old) return;
  (await project.open(args.to ?? "b.toml", { create: true })).merge(old);
  project.remove("a.toml");
}`;

describe("run", () => {
  it("calls `project` once, and a dry run prints what git can apply", () => {
    const box = sandbox({ "s.mjs": MOVE, "a.toml": OLD });
    expect(box.cli(["run", "s.mjs", "--check"]).status).toBe(1);
    const { stdout: input } = box.cli(["run", "s.mjs", "--dry-run"]);
    expect(treeOf(box)).toEqual({ "s.mjs": MOVE, "a.toml": OLD });
    box.spawn("git", ["apply"], { input });
    expect(treeOf(box)).toEqual({ "s.mjs": MOVE, "b.toml": OLD });
    box.spawn("git", ["apply", "-R"], { input });
    expect(box.cli(["run", "s.mjs", "--arg", "to=c.toml"]).stderr).toBe("2 changed, 0 unchanged, 0 failed\n");
    expect(treeOf(box)).toEqual({ "s.mjs": MOVE, "c.toml": OLD });
  });

  it.each([
    [MOVE, ["a.toml"], "takes no files"],
    ["export default () => {}", [], "missing required argument 'files'"],
    ['export const project = (files) => { files.remove("a.toml"); throw new Error("its own"); }', [], "its own"],
  ])("refuses %#, and writes nothing", (script, files, message) => {
    const box = sandbox({ "s.mjs": script, "a.toml": OLD });
    expect(box.cli(["run", "s.mjs", ...files])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(treeOf(box)).toEqual({ "s.mjs": script, "a.toml": OLD });
  });

  it("undoes all that a failed call did to the project, under --keep-going", () => {
    const script = `export default async (doc, { file, project, dryRun }) => {
      (await project.open("log.toml", { create: true })).append("seen", [file, dryRun].join());
      (await project.open("new-" + file, { create: true })).set("n", 2);
      doc.set("n", 2);
      if (file === "b.toml") throw project.remove("c.toml");
    }`;
    const box = sandbox({ "s.mjs": script, "a.toml": OLD, "b.toml": OLD, "c.toml": OLD });
    expect(box.cli(["run", "s.mjs", "?.toml", "--keep-going"]).stderr).toMatch(/5 changed, 0 unchanged, 1 failed\n$/);
    expect(treeOf(box)).toEqual({
      ...{ "s.mjs": script, "a.toml": NEW, "b.toml": OLD, "c.toml": NEW, "new-a.toml": NEW, "new-c.toml": NEW },
      "log.toml": 'seen = ["a.toml,false", "c.toml,false"]\n',
    });
  });

  it("writes a new file that a failed call opened and a later one edited", () => {
    const script = `let log; export default async (doc, { file, project }) => {
      log ??= await project.open("log", { create: true });
      log.append("seen", file);
      if (file === "a.toml") throw new Error("no");
    }`;
    const box = sandbox({ "s.mjs": script, "a.toml": OLD, "b.toml": OLD });
    box.cli(["run", "s.mjs", "*.toml", "--keep-going"]);
    expect(box.read("log")).toBe('seen = ["b.toml"]\n');
  });

  it("fails if the script edits after it has ended", () => {
    const script = 'export default (doc) => { setTimeout(() => doc.set("n", 2), 500); }';
    const { status, stderr } = sandbox({ "s.mjs": script, "a.toml": OLD }).cli(["run", "s.mjs", "a.toml"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("too late")]);
  });

  const USE = 'const edit = (doc) => addDependency(doc.set("n", integer(2)), "a", { version: "1" });';
  const IMPORTS = `import { integer } from "tomlwright"; import { addDependency } from "tomlwright/cargo"; ${USE}`;
  it.each([
    ["s.mjs", `${IMPORTS} export default edit;`],
    ["s.ts", `${IMPORTS} export default edit;`],
    [
      "s.cjs",
      `const { integer } = require("tomlwright"), { addDependency } = require("tomlwright/cargo"); ${USE}
      module.exports = edit;`,
    ],
  ])("lends the package to %s", (name, script) => {
    const box = sandbox({ [name]: script, "a.toml": OLD });
    expect(box.cli(["run", name, "a.toml"]).stderr).toBe("1 changed, 0 unchanged, 0 failed\n");
    expect(box.read("a.toml")).toBe(`${NEW}\n[dependencies]\na = "1"\n`);
  });

  it.each([
    ["the same project", ["run", "s.mjs"]],
    ["the new file", ["set", "b.toml", "n", "5"]],
    ["the removed file", ["set", "a.toml", "n", "5"]],
  ])("is killed between a creation and a removal, which the next edit of %s finishes", (_, args) => {
    const hook = `const fs = require("node:fs"), real = fs.renameSync; let count = 0;
      fs.renameSync = (...args) => (++count === 2 ? process.kill(process.pid, "SIGKILL") : real(...args));
      require("node:module").syncBuiltinESMExports();`;
    const box = sandbox({ "s.mjs": MOVE, "hook.cjs": hook, "a.toml": OLD });
    expect(box.spawn(process.execPath, ["-r", "./hook.cjs", CLI, "run", "s.mjs"]).status).toBe("SIGKILL");
    expect(box.cli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("has now been finished") });
    expect(box.cli(["run", "s.mjs"]).status).toBe(0);
    expect(treeOf(box)).toEqual({ "s.mjs": MOVE, "hook.cjs": hook, "b.toml": OLD });
  });
});

describe("test", () => {
  const testOf = (files, script = MOVE) => {
    const inCase = Object.entries(files).map(([name, text]) => [`cases/one/${name}`, text]);
    const box = sandbox({ "s.mjs": script, ...Object.fromEntries(inCase) });
    return { box, run: (...flags) => box.cli(["test", "s.mjs", "cases", ...flags]) };
  };
  const INPUT = { "input/a.toml": OLD, "input/d/notes": "Tea" };
  const THROWS = 'export const project = () => { throw new Error("no tea\\nat all"); }';

  it.each([
    [{ ...INPUT, "expected/b.toml": OLD, "expected/d/notes": "Tea" }, MOVE, 0, "1 passed"],
    [
      { ...INPUT, "expected/b.toml": OLD, "expected/d/notes": "Coffee" },
      MOVE,
      1,
      "differs from cases/one/expected/d/notes",
    ],
    [{ ...INPUT, "expected/b.toml": OLD }, MOVE, 1, "extra file"],
    [{ "input/a.toml": OLD, "expected/b.toml": OLD, "expected/a.toml": OLD }, MOVE, 1, "missing the file"],
    [{ "input/a.toml": OLD, "args.toml": "to = 7", "expected/7": OLD }, MOVE, 0, "1 passed"],
    [{ "input/a.toml": OLD, "args.toml": 'to = "../x"', "expected/x": OLD }, MOVE, 2, "outside"],
    [{ "expected/a.toml": OLD }, MOVE, 2, "cases/one/input"],
    [{ ...INPUT, "error.txt": "no tea\n" }, THROWS, 0, "1 passed"],
    [{ ...INPUT, "error.txt": "script failed" }, THROWS, 1, "It is: no tea"],
    [{ ...INPUT, "error.txt": "" }, THROWS, 1, "does not match"],
    [{ "input.toml": "tea = ", "error.txt": "tea" }, "export default () => {}", 2, "0 passed"],
    [{ ...INPUT, "error.txt": "no tea" }, MOVE, 1, "must throw"],
    [
      { "input.toml": OLD, "expected.toml": "m = 1\n" },
      'export default (doc) => doc.rename("n", "m")',
      2,
      "second run",
    ],
    [INPUT, 'export default (doc) => doc.append("l", 1)', 1, "A second run changes"],
    [{ "input.toml": OLD }, "export default (_, { file, project }) => project.remove(file)", 1, "needs the folders"],
  ])("judges case %#", (files, script, status, message) => {
    const { box, run } = testOf(files, script);
    const before = treeOf(box);
    expect(run()).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect(treeOf(box)).toEqual(before);
  });

  it("runs an ordinary codemod on the files that --filename names", () => {
    const files = { "input/d/a.toml": OLD, "input/b.toml": OLD, "expected/d/a.toml": NEW, "expected/b.toml": OLD };
    const { run } = testOf(files, 'export default (doc) => doc.set("n", 2)');
    expect([run("--filename", "a.toml").status, run().status]).toEqual([0, 1]);
  });

  it("writes the expected folder anew, and never through a link in it", () => {
    const { box, run } = testOf({ ...INPUT, "expected/stale": "" });
    box.write("outside", "mine");
    symlinkSync(box.path("outside"), box.path("cases/one/expected/b.toml"));
    expect([run("--update").status, run().status, box.read("outside")]).toEqual([0, 0, "mine"]);
    expect(Object.values(treeOf(box, "cases/one/expected/"))).toEqual([OLD, "Tea"]);
  });

  it("updates the message of an error", () => {
    const { box, run } = testOf({ ...INPUT, "error.txt": "coffee" }, THROWS);
    expect([run("--update").status, box.read("cases/one/error.txt")]).toEqual([0, "no tea\n"]);
  });
});

it("sorts by name", () => {
  const { stdout } = sandbox().cli(["sort", "-", "l", "--by", "name"], { input: 'l = ["a-b", "B", "a>=1"]' });
  expect(stdout).toBe('l = ["a>=1", "a-b", "B"]');
});
