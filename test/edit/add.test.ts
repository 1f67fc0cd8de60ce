import { raw, table } from "tomlwright";
import { describe, it } from "vitest";
import { check, refuses } from "../support/check.js";

const adds = (name, given, path, value, gives, options = undefined) =>
  it(name, () => check({ given, edit: (doc) => doc.set(path, value, options), gives }));

describe("the style of a new key", () => {
  adds("follows line ends", "[t]\r\na = 1\r\n", "t.b", { x: [{ y: 1 }] }, "[t]\r\na = 1\r\n\r\n[[t.b.x]]\r\ny = 1\r\n");
  adds(
    "follows the nearest of mixed line ends",
    "a = 1\n[t]\r\nb = 1\r\n",
    "t.c",
    2,
    "a = 1\n[t]\r\nb = 1\r\nc = 2\r\n",
  );
  adds("leaves a file without a final newline", "a = 1", "b", 2, "a = 1\nb = 2");
  adds("follows indent and spacing", "[t]\n\ta=1\n", "t.b", [1], "[t]\n\ta=1\n\tb=[1]\n");
  adds("lines up with aligned keys", "name    = 1\nversion = 2\n", "id", 3, "name    = 1\nversion = 2\nid      = 3\n");
  adds("takes the nearest quotes", "b = \"x\"\na = 'y'\n", "c", "z", "b = \"x\"\na = 'y'\nc = 'z'\n");
  adds("ignores quotes that were forced", 'b = "x"\na = \'y"\'\n', "c", "z", 'b = "x"\na = \'y"\'\nc = "z"\n');
  adds("takes the document's habit in an empty table", "a = 'x'\n[t]\n", "t.b", "y", "a = 'x'\n[t]\nb = 'y'\n");
  adds("quotes keys where the siblings do", '"b" = 1\n"a" = 2\n', "c", 3, '"b" = 1\n"a" = 2\n"c" = 3\n');
  adds("follows padding", "a = {x = [ 1 ]}\n", "b", { x: [2] }, "a = {x = [ 1 ]}\nb = {x = [ 2 ]}\n");
  adds(
    "spells an array in a new table like the one under the same key in its model",
    `a = ["x"]\nb = ["x"]\nc = { v = "1", f = [ 'y' ] }\n`,
    "d",
    { v: "2", f: ["z", "it's"] },
    `a = ["x"]\nb = ["x"]\nc = { v = "1", f = [ 'y' ] }\nd = { v = "2", f = [ 'z', "it's" ] }\n`,
  );
  adds("is not led by one sloppy neighbour", "c = 1\nb = 2\na= 3\n", "d", 4, "c = 1\nb = 2\na= 3\nd = 4\n");
  adds("breaks an array as its neighbour does", "a = [\n  1\n]\n", "b", [2, 3], "a = [\n  1\n]\nb = [\n  2,\n  3\n]\n");
  adds(
    "wraps an array that is too long",
    "",
    "a",
    ["x".repeat(40), "y".repeat(40)],
    `a = [\n    "${"x".repeat(40)}",\n    "${"y".repeat(40)}",\n]\n`,
  );
  adds("writes several lines as such", "a = 'x'\n", "b", "1\n2\n3\n4\n", "a = 'x'\nb = '''\n1\n2\n3\n4\n'''\n");
  adds("keeps a key as text", "", ['a" = 1\n[b]'], "x\ny = 1", '"a\\" = 1\\n[b]" = "x\\ny = 1"\n');
  adds("reuses a parent's spelling", "[t.'a b'.x]\n", ["t", "a b", "y", "z"], 1, "[t.'a b'.x]\n\n[t.'a b'.y]\nz = 1\n");
});

describe("a new inline table among aligned ones", () => {
  const given = "a = { x = 1,   y = 2 }\nb = { x = 100, y = 2 }\n";
  const boxed = 'a = { fg   = "red"     }\nb = { bold = true      }\n';
  const gets = (name, above, value, line) => adds(name, above, "c", value, `${above}${line}\n`);
  gets("lines up its keys", given, { x: 10, y: 2 }, "c = { x = 10,  y = 2 }");
  gets("keeps one space after a value that is too wide", given, { x: 10000, y: 2 }, "c = { x = 10000, y = 2 }");
  gets("lines up its `=` and its brace", boxed, { bg: "a=b, }" }, 'c = { bg   = "a=b, }"  }');
  const roomy = "a = {  x = 100  }\nb = {  x = 200  }\n";
  gets("takes two spaces on lines of one length as a habit", roomy, { x: 1 }, "c = {  x = 1  }");
  gets("keeps that habit after a wide value", roomy, { x: 10000 }, "c = {  x = 10000  }");
  gets("is not led by one padded line", "b = { x = 100,  y = 2 }\n", { x: 1, y: 2 }, "c = { x = 1, y = 2 }");
  gets("keeps the padding that is asked for", given, table({ x: 1, y: 2 }, { padding: "" }), "c = {x = 1, y = 2}");
  gets("keeps raw text", given, raw("{ x = 1, y = 2 }"), "c = { x = 1, y = 2 }");
  adds("lines up in place of a scalar", `${given}c = 1\n`, "c", { x: 10, y: 2 }, `${given}c = { x = 10,  y = 2 }\n`);
  adds(
    "lines up as an element",
    "t = [\n  { x = 1,   y = 2 },\n  { x = 100, y = 2 },\n]\n",
    "t[2]",
    { x: 10, y: 2 },
    "t = [\n  { x = 1,   y = 2 },\n  { x = 100, y = 2 },\n  { x = 10,  y = 2 },\n]\n",
  );
});

describe("the form of a new table", () => {
  adds(
    "is a section if it is nested and far wider than the inline table like it",
    '[t]\nserver = { run = "x" }\n',
    "t.debugger",
    { run: "y".repeat(70), env: { a: 1 } },
    `[t]\nserver = { run = "x" }\n\n[t.debugger]\nrun = "${"y".repeat(70)}"\n\n[t.debugger.env]\na = 1\n`,
  );
  adds(
    "is inline beside a nested inline table that is long too",
    `[t]\nserver = { run = "${"x".repeat(60)}", env = {} }\n`,
    "t.debugger",
    { run: "y".repeat(70), env: { a: 1 } },
    `[t]\nserver = { run = "${"x".repeat(60)}", env = {} }\ndebugger = { run = "${"y".repeat(70)}", env = { a = 1 } }\n`,
  );
  adds(
    "is inline among versions",
    '[deps]\nant = "1"\n',
    "deps.bee",
    { path: "b" },
    '[deps]\nant = "1"\nbee = { path = "b" }\n',
  );
  adds(
    "is a section among settings",
    "[lint]\nwidth = 9\n",
    "lint.rules",
    { all: true },
    "[lint]\nwidth = 9\n\n[lint.rules]\nall = true\n",
  );
  adds(
    "is inline for a version in an empty table",
    "[deps]\n",
    "deps.bee",
    { version: "2" },
    '[deps]\nbee = { version = "2" }\n',
  );
  adds(
    "is inline for a missing parent among versions",
    '[deps]\nant = "1"\n',
    "deps.bee.path",
    "b",
    '[deps]\nant = "1"\nbee = { path = "b" }\n',
  );
  adds("is dotted in a dotted table", "a.b = 1\n", "a.c.d", 2, "a.b = 1\na.c.d = 2\n");
  adds(
    "follows its twin in the next entry",
    "[[j]]\n[[j]]\nenv = { a = 1 }\n",
    "j[0].env",
    { b: 2 },
    "[[j]]\nenv = { b = 2 }\n[[j]]\nenv = { a = 1 }\n",
  );
  adds(
    "is one section for missing parents",
    "[deps]\na = { v = 1 }\n",
    "tool.x.v",
    1,
    "[deps]\na = { v = 1 }\n\n[tool.x]\nv = 1\n",
  );
  adds(
    "follows the indent and gaps of sections",
    "[a]\n  x = 1\n[b]\n  x = 2\n",
    "c",
    { x: 3 },
    "[a]\n  x = 1\n[b]\n  x = 2\n[c]\n  x = 3\n",
  );
  adds("stays on one line inside braces", "a = { b = 1 }\n", "a.c", { d: [{}] }, "a = { b = 1, c = { d = [{}] } }\n");
});

describe("the place of a new key", () => {
  adds(
    "is in order in a sorted table",
    "ant = 1\ncow = 2\neel = 3\n",
    "dog",
    0,
    "ant = 1\ncow = 2\ndog = 0\neel = 3\n",
  );
  adds("is last in an unsorted one", "cow = 1\nant = 2\neel = 3\n", "bee", 0, "cow = 1\nant = 2\neel = 3\nbee = 0\n");
  adds(
    "is last after two keys, which prove nothing",
    "name = 1\nversion = 2\n",
    "readme",
    0,
    "name = 1\nversion = 2\nreadme = 0\n",
  );
  adds(
    "is in order where only a few keys were added out of place",
    "a = 1\nx = 1\nb = 1\nc = 1\ne = 1\nf = 1\ny = 1\ng = 1\n",
    "d",
    0,
    "a = 1\nx = 1\nb = 1\nc = 1\nd = 0\ne = 1\nf = 1\ny = 1\ng = 1\n",
  );
  adds(
    "is last where more than a quarter are out of place",
    "a = 1\nx = 1\nb = 1\nc = 1\ne = 1\ny = 1\nz = 1\nf = 1\ng = 1\n",
    "d",
    0,
    "a = 1\nx = 1\nb = 1\nc = 1\ne = 1\ny = 1\nz = 1\nf = 1\ng = 1\nd = 0\n",
  );
  adds(
    "is in its sorted group",
    "x = 1\ny = 1\nz = 1\n\na = 1\nc = 1\nd = 1\n",
    "b",
    0,
    "x = 1\ny = 1\nz = 1\n\na = 1\nb = 0\nc = 1\nd = 1\n",
  );
  adds(
    "is with its family",
    "tokio = 1\nserde = 1\nlog = 1\n",
    "serde_json",
    0,
    "tokio = 1\nserde = 1\nserde_json = 0\nlog = 1\n",
  );
  adds(
    "follows the order of the table beside",
    "a = { v = 1, p = 2, f = 3 }\nb = { v = 1, f = 3 }\n",
    "b.p",
    2,
    "a = { v = 1, p = 2, f = 3 }\nb = { v = 1, p = 2, f = 3 }\n",
  );
  adds(
    "is never between a comment and its owner",
    "a = 1\n# c\nc = 1\nd = 1\n",
    "b",
    0,
    "a = 1\nb = 0\n# c\nc = 1\nd = 1\n",
  );
  adds(
    "is above comments that end the section",
    "[t]\na = 1\n# b = 2\n\n[u]\n",
    "t.c",
    3,
    "[t]\na = 1\nc = 3\n# b = 2\n\n[u]\n",
  );
  adds(
    "is below the banner and above the first header",
    "#:schema s\n# Banner\n\n# t\n[t]\n",
    "a",
    1,
    "#:schema s\n# Banner\n\na = 1\n\n# t\n[t]\n",
  );
  adds("is apart from a file's only comment", "# Banner\n", "a", 1, "# Banner\n\na = 1\n");
  adds(
    "is beside relatives",
    "[t.a]\nx = 1\n# end\n\n# u\n[u]\n",
    "t.a.b.y",
    2,
    "[t.a]\nx = 1\n# end\n\n[t.a.b]\ny = 2\n\n# u\n[u]\n",
  );
  adds("gives an implicit table its header", "[u]\n\n# b\n[t.b]\n", "t.x", 1, "[u]\n\n[t]\nx = 1\n\n# b\n[t.b]\n");
  adds(
    "is inside its own [[entry]]",
    "[[j]]\n\n# two\n[[j]]\n",
    "j[0].r.n",
    1,
    "[[j]]\n\n[j.r]\nn = 1\n\n# two\n[[j]]\n",
  );
  adds("is before a given sibling", "a = 1\n\n# b\nb = 2\n", "z", 0, "a = 1\n\nz = 0\n# b\nb = 2\n", { before: "b" });
  adds(
    "is after a sibling given by path",
    "[t]\na = 1\nb = 2\n",
    "t.z",
    { x: 1 },
    "[t]\na = 1\nz = { x = 1 }\nb = 2\n",
    { after: "t.a" },
  );
  adds("is before a given section", "[a]\n\n[b]\n", "z", { x: 1 }, "[z]\nx = 1\n\n[a]\n\n[b]\n", { before: "a" });
  adds(
    "puts the comma before the comment",
    "t = {\n  a = 1 # one\n}\n",
    "t.b",
    2,
    "t = {\n  a = 1, # one\n  b = 2\n}\n",
  );

  it("refuses a sibling that is not there", () =>
    refuses({ given: "a = 1\n", edit: (doc) => doc.set("b", 1, { after: "c" }), code: "missing-key" }));
});

it("keeps the order of the data when the table before has a sub-table further down", () => {
  check({
    given: "[a]\n\n[c]\n\n[a.x]\n",
    edit: (doc) => doc.update({ a: { x: {} }, b: {}, c: {} }),
    gives: "[a]\n\n[b]\n\n[c]\n\n[a.x]\n",
  });
});

it("puts a key with its topic rather than with values of its shape", () => {
  const [top, bottom] = ["ui-text = { fg = 1 }\nui-text-dim = { fg = 2 }\n", "\nx = { bg = 1 }\ny = { bg = 2 }\n"];
  check({
    given: top + bottom,
    edit: (doc) => doc.set("ui-text-focus", { bg: 3 }),
    gives: `${top}ui-text-focus = { bg = 3 }\n${bottom}`,
  });
});

it("writes a nested table like the sibling that has a table under that key", () => {
  const given = "[t]\na = { id = 1, v.ref = 1 }\nb = { id = 2, v = 2 }\n";
  check({
    given,
    edit: (doc) => doc.set("t.c", { id: 3, v: { ref: 3 } }),
    gives: `${given}c = { id = 3, v.ref = 3 }\n`,
  });
});

it("writes a short table with a table in it inline, among inline tables", () =>
  check({
    given: 'info = { fg = "blue" }\nhint = { fg = "green" }\n',
    edit: (doc) => doc.set("warning", { underline: { color: "yellow" } }),
    gives: 'info = { fg = "blue" }\nhint = { fg = "green" }\nwarning = { underline = { color = "yellow" } }\n',
  }));

it.each([
  [31, 'z = { v = "1", list = ["abc"] }\n'],
  [30, 'z = { v = "1", list = [\n  "abc",\n] }\n'],
])("wraps inside an inline table only past a lineWidth of %i", (lineWidth, added) => {
  const given = 'a = { v = "1", list = [\n  "a long element",\n] }\n';
  check({
    given,
    options: { lineWidth },
    edit: (doc) => doc.set("z", { v: "1", list: ["abc"] }),
    gives: given + added,
  });
});

describe("the place that another table shows", () => {
  adds(
    "is that in the table with the same key under a neighbouring parent",
    "[[l]]\nindent = { width = 4, unit = 1 }\n[[l]]\nindent = { unit = 2 }\n",
    "l[1].indent.width",
    2,
    "[[l]]\nindent = { width = 4, unit = 1 }\n[[l]]\nindent = { width = 2, unit = 2 }\n",
  );
  adds(
    "is directly after the key that precedes it there",
    "a = { z = 1, y = 1, x = 1 }\nb = { z = 2, y = 2, own = 2 }\n",
    "b.x",
    2,
    "a = { z = 1, y = 1, x = 1 }\nb = { z = 2, y = 2, x = 2, own = 2 }\n",
  );
  adds(
    "comes before keys that are in order by chance",
    "a = { name = 1, path = 1, test = 1, doc = 1 }\nb = { name = 2, path = 2, test = 2 }\n",
    "b.doc",
    2,
    "a = { name = 1, path = 1, test = 1, doc = 1 }\nb = { name = 2, path = 2, test = 2, doc = 2 }\n",
  );
  adds(
    "does not upset a sorted table that has keys of its own",
    "a = { ant = 1, dog = 1, fox = 1 }\nb = { ant = 2, cow = 2, fox = 2 }\n",
    "b.dog",
    2,
    "a = { ant = 1, dog = 1, fox = 1 }\nb = { ant = 2, cow = 2, dog = 2, fox = 2 }\n",
  );
});
