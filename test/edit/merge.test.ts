import { parseDocument } from "tomlwright";
import { expect, it } from "vitest";
import { check, refuses } from "../support/check.js";

const BASE = "a = 1\nlist = [1]\n\n[t]\nx = 1 # ours\n";
const merges = (name, other, options, gives) =>
  it(name, () => check({ given: BASE, edit: (doc) => doc.merge(other, options), gives }));

merges(
  "merges data table by table",
  { b: 2, t: { x: 2, y: 3 } },
  {},
  "a = 1\nlist = [1]\nb = 2\n\n[t]\nx = 2 # ours\ny = 3\n",
);
merges("keeps on conflict", { a: 2, t: 5 }, { onConflict: "keep" }, BASE);
merges("sees no conflict in equal values", parseDocument("a = 0x1"), { onConflict: "error" }, BASE);
merges("appends arrays", parseDocument("list = [0x2]"), { arrays: "append" }, BASE.replace("[1]", "[1, 0x2]"));
merges(
  "asks a function",
  { a: 2, t: { x: 5 } },
  { onConflict: (ours, theirs, path) => (path[0] === "a" ? ours + theirs : undefined) },
  BASE.replace("a = 1", "a = 3"),
);
merges(
  "brings another document's spelling and comments",
  parseDocument(
    "# b\r\n'b' = 0xF\r\n\r\n[t]\r\nx = 1_0 # theirs\r\n\r\n# u\r\n[u]\r\nm = [\r\n 1, # one\r\n]\r\n\r\nn.o = 2\r\n# end\r\n",
  ),
  {},
  "a = 1\nlist = [1]\n# b\n'b' = 0xF\n\n[t]\n# theirs\nx = 1_0 # ours\n\n# u\n[u]\nm = [\n 1, # one\n]\n\nn.o = 2\n# end\n",
);

it("respells what the document's version cannot read", () =>
  check({
    given: "",
    options: { version: "1.0" },
    edit: (doc) => doc.merge(parseDocument('"\\e" = {\n  a = 07:32, # early\n}\n')),
    gives: '# early\n"\\u001B" = { a = 07:32:00 }\n',
  }));

it("refuses a null that the document cannot hold", () =>
  refuses({
    given: BASE,
    edit: (doc) => doc.merge(parseDocument("n = null", { extensions: { null: true } })),
    code: "unsupported-value",
  }));

it("shows both files in a conflict, and undoes the rest", () => {
  const other = parseDocument("b = 1\n[t]\nx = 2\n", { filename: "other.toml" });
  const { message } = refuses({
    given: BASE,
    options: { filename: "base.toml" },
    edit: (doc) => doc.merge(other, { onConflict: "error" }),
    code: "merge-conflict",
  });
  expect(message).toMatch(/other\.toml:3:5[\s\S]*x = 2[\s\S]*base\.toml:5:5[\s\S]*x = 1/);
});

it("remembers the file of each value", () => {
  const doc = parseDocument(BASE, { filename: "base.toml" }).merge(
    parseDocument("a = 2\n[u]\nv = [7, { w = 8 }]\n", { filename: "other.toml" }),
  );
  const places = (document) =>
    ["a", "t.x", "u", "u.v[1].w"]
      .map((path) => document.node(path).location)
      .map(({ filename, line, column }) => `${filename}:${line}:${column}`);
  expect(places(doc)).toEqual(["other.toml:1:5", "base.toml:5:5", "other.toml:2:1", "other.toml:3:15"]);
  expect(places(doc.clone())).toEqual(places(doc));
});
