import { chmodSync } from "node:fs";
import { Readable } from "node:stream";
import { editFiles, readDocument } from "tomlwright/node";
import { describe, expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

const TEXT = "l = ['a', 'c']\n\n[[p]]\nn = 'a'\nv = 1\n\n[[p]]\nn = 'b'\n";
const piped = (command, ...args) => sandbox({ "o.toml": "l = ['z']" }).cli([command, "-", ...args], { input: TEXT });

it.each([
  [["set", "p[n=b].v", "2", "l[0]", "x"], `${TEXT.replace("'a'", "'x'")}v = 2\n`],
  [["set", "p[*].v", "2"], TEXT.replace("1", "2")],
  [["set", "p[*].v", "2", "--if-missing"], `${TEXT}v = 2\n`],
  [["set", "x", "2", "p[n=z].v", "2", "--existing"], TEXT],
  [["set", "x", "{a=1}", "--before", "l", "--layout", "dotted"], `x.a = 1\n${TEXT}`],
  [["insert", "l", "-1", "1"], TEXT.replace("'c'", "'1', 'c'")],
  [["append", "l", "b", "--sorted"], TEXT.replace("'c'", "'b', 'c'")],
  [["delete", "l[*]", "--comments", "keep"], TEXT.replace("'a', 'c'", "")],
  [["rename", "**.n", "m"], TEXT.replaceAll("n =", "m =")],
  [["merge", "o.toml", "--arrays", "append"], TEXT.replace("'c'", "'c', 'z'")],
  [["merge", "o.toml", "--on-conflict", "keep"], TEXT],
  [["get", "p[*].n"], "a\nb\n"],
  [["get", "p", "--lines"], "{ n = 'a', v = 1 }\n{ n = 'b' }\n"],
  [["get", "p[*]", "--json"], '{"n":"a","v":1}\n{"n":"b"}\n'],
  [["get", "--keys"], "l\np\n"],
  [["get", "x", "--default", "-5"], "-5\n"],
])("%j", (args, stdout) => expect(piped(...args)).toEqual({ status: 0, stdout, stderr: "" }));

it.each([
  [["set", "p[*].z", "1"], "Nothing in <stdin> matches"],
  [["set", "p[n=z].v", "1"], "No element of `p`"],
  [["set", "a", "1", "b"], "missing required argument"],
  [["set", "a", "1", "--layout", "inline"], "is neither"],
  [["set", "a", "1", "--dryrun"], "Did you mean --dry-run?"],
  [["insert", "l", "first", "x"], "not a whole number"],
  [["get", "l[0]", "--keys"], "to be a table"],
])("refuses %j", (args, message) => {
  expect(piped(...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

it("edits and reads the files of a glob, all or none", () => {
  const box = sandbox({ "a/f.toml": "v = 1\n", "b/f.toml": "v = 2\n", "c/f.toml": "?" });
  expect([box.cli(["set", "*/f.toml", "v", "2"]).status, box.read("a/f.toml")]).toEqual([2, "v = 1\n"]);
  expect(box.cli(["set", "*/f.toml", "v", "2", "--ignore", "c"]).stderr).toBe("1 changed, 1 unchanged, 0 failed\n");
  expect(box.cli(["get", "**/*.toml", "v", "--ignore", "c/**"]).stdout).toBe("a/f.toml: 2\nb/f.toml: 2\n");
  expect([box.cli(["set", "d/e/f.toml", "v", "1", "--create"]).status, box.read("d/e/f.toml")]).toEqual([0, "v = 1\n"]);
});

describe("test", () => {
  const SCRIPT = `import type { Codemod } from "tomlwright";
    const edit: Codemod = (doc, { args, toml }) => doc.set("dependencies.a", { path: toml.string(args.path!, { style: "literal" }) });
    export default edit;`;
  const TEST = ["test", "s.ts", "cases", "--arg", "path=x=y", "--filename", "Cargo.toml"];

  it("writes, compares and shows a diff", () => {
    const box = sandbox({ "s.ts": SCRIPT, "cases/one/input.toml": "" });
    expect(box.cli(TEST)).toMatchObject({ status: 1, stderr: expect.stringContaining("expected.toml is missing") });
    expect([box.cli([...TEST, "--update"]).status, box.cli(TEST).status]).toEqual([0, 0]);
    expect(box.read("cases/one/expected.toml")).toBe("[dependencies]\na = { path = 'x=y' }\n");
    box.write("cases/one/expected.toml", "[dependencies]\n");
    expect(box.cli(TEST)).toMatchObject({ status: 1, stdout: expect.stringContaining("+a = { path") });
  });

  it("fails without cases, and on a script that never settles", () => {
    const box = sandbox({ "s.mjs": 'export default (doc) => doc.append("l", 1);', "cases/one/input.toml": "" });
    expect(box.cli(["test", "s.mjs", "."])).toMatchObject({ status: 2, stderr: expect.stringContaining("no cases") });
    expect(box.cli(["test", "s.mjs", "cases", "--update"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("second run"),
    });
  });
});

describe("editFiles", () => {
  const increment = (docs) => [...docs.values()].map((doc) => doc.set("v", doc.get("v") + 1));

  it("takes its locks without deadlock", async () => {
    const box = sandbox({ a: "v = 0", b: "v = 0" });
    const orders = Array.from({ length: 10 }, (_, index) => (index % 2 ? ["a", "b"] : ["b", "a"]));
    const results = await Promise.all(orders.map((names) => editFiles(names.map(box.path), increment)));
    expect([box.read("a"), box.read("b"), [...results[0].values()][0].changed]).toEqual(["v = 10", "v = 10", true]);
  });

  it("writes none if one cannot be written", async () => {
    const box = sandbox({ a: "v = 0", b: "v = 0" });
    chmodSync(box.path("b"), 0o444);
    await expect(editFiles(box.path("*"), increment)).rejects.toMatchObject({ code: "file-read-only" });
    expect(box.read("a")).toBe("v = 0");
    expect((await editFiles(box.path("*"), increment, { ignore: box.path("b") })).size).toBe(1);
  });
});

it("reads a stream, as far as the limit", async () => {
  const bytes = Buffer.from("a = 'é'");
  expect((await readDocument(Readable.from([bytes.subarray(0, 6), bytes.subarray(6)]))).get("a")).toBe("é");
  async function* endless() {
    for (;;) yield bytes;
  }
  await expect(readDocument(endless(), { limits: { maxLength: 99 } })).rejects.toMatchObject({
    code: "limit-exceeded",
  });
});
