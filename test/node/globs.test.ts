import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { editFiles } from "tomlwright/node";
import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

const NAMES = "1 _2 a B !n x/c x/y/c z/c .h/c target/c [b]/c".split(" ");

async function matches(box, pattern, options = {}) {
  const results = await editFiles(`${box.folder}/${pattern}`, () => {}, { dryRun: true, ...options });
  return [...results.keys()].map((path) => relative(box.folder, path).replace(".toml", "")).join(" ");
}

const tree = () => sandbox(Object.fromEntries(NAMES.map((name) => [`${name}.toml`, ""])));

// The matches are those that the command of 0.1.0 printed.
it.each([
  ["*.toml", "!n 1 B _2 a"],
  ["[!_]*.toml", "!n 1 B a"],
  ["[^_]*.toml", "!n 1 B a"],
  ["[a-z].toml", "a"],
  ["[[:digit:]].toml", "1"],
  ["?.toml", "1 B a"],
  ["{a,B}.toml", "B a"],
  ["{1..3}.toml", "1"],
  ["{x/{y,w},z}/c.toml", "x/y/c z/c"],
  ["@(x/y|z)/c.toml", "x/y/c z/c"],
  ["!(a|B).toml", "!n 1 _2"],
  ["+(x|z)/c.toml", "x/c z/c"],
  ["(x|z)/c.toml", "x/c z/c"],
  ["[^/]*.toml", "!n 1 B _2 a"],
  ["**/", "!n .h/c 1 B [b]/c _2 a x/c x/y/c z/c"],
  ["**/c.toml", ".h/c [b]/c x/c x/y/c z/c"],
  ["*/c.toml", ".h/c [b]/c x/c z/c"],
  ["target/*.toml", "target/c"],
  ["./x/**", "x/c x/y/c"],
  ["\\[b\\]/*.toml", "[b]/c"],
  ["[b]/*.toml", "[b]/c"],
  ["x/../*.toml", "!n 1 B _2 a"],
  ["*/../a.toml", "a"],
  ["!*.toml", "!n"],
])("%s matches what it did in 0.1.0", async (pattern, expected) => {
  expect(await matches(tree(), pattern)).toBe(expected);
});

it("takes a parent folder inside braces, and a negated class in `ignore`", async () => {
  const box = tree();
  expect(await matches(box, "x/{y,../z}/c.toml")).toBe("x/y/c z/c");
  expect(await matches(box, "*.toml", { ignore: box.path("[!_]*") })).toBe("_2");
});

it("follows a link to a file anywhere, and one to a folder outside of **", async () => {
  const box = sandbox({ "outside/f.toml": "", "outside/g.toml": "", "tree/own/f.toml": "" });
  symlinkSync("../outside", box.path("tree/folder"));
  symlinkSync("../../outside/g.toml", box.path("tree/own/link.toml"));
  expect(await matches(box, "tree/*/f.toml")).toBe("tree/folder/f tree/own/f");
  expect(await matches(box, "tree/**/*.toml")).toBe("tree/own/f tree/own/link");
});
