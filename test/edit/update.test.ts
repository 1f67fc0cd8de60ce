import { parse, parseDocument, patch } from "tomlwright";
import { expect, it } from "vitest";
import { check } from "../support/check.js";

const updates = (name, given, data, gives) => it(name, () => check({ given, edit: (doc) => doc.update(data), gives }));
const LIST = 'a = [\n  "ant>=1", # small\n  "bee", # stripy\n  "cow", # large\n]\n';
const ENTRIES = '# one\n[[p]]\nname = "a"\nv = 1\n\n# two\n[[p]]\nname = "b"\nv = 1\n';

updates("keeps the order of existing keys", "b = 1\na = 2\n", { a: 2, b: 3 }, "b = 3\na = 2\n");
updates(
  "puts a new key between its neighbours",
  "z = 1\na = 2\n",
  { y: 0, z: 1, m: 0, a: 2 },
  "y = 0\nz = 1\nm = 0\na = 2\n",
);
updates(
  "puts a new section between its neighbours",
  "[z]\n\n[a]\n",
  { z: {}, m: { x: 1 }, a: {} },
  "[z]\n\n[m]\nx = 1\n\n[a]\n",
);
updates(
  "does not trust the place of integer-like keys",
  "b = 1\n9 = 2\n",
  { b: 1, 9: 2, 3: 0, c: 4 },
  "b = 1\nc = 4\n9 = 2\n3 = 0\n",
);
updates(
  "trusts it in a Map",
  "b = 1\na = 2\n",
  new Map([
    ["b", 1],
    ["3", 0],
    ["a", 2],
  ]),
  "b = 1\n3 = 0\na = 2\n",
);
updates("keeps a new top-level table a section", "a = 1\n", { t: { x: 1 }, a: 1 }, "a = 1\n\n[t]\nx = 1\n");
updates(
  "turns a section into [[entries]] in place",
  "[a]\nx = 1\n\n[b]\n",
  { a: [{ x: 1 }], b: {} },
  "[[a]]\nx = 1\n\n[b]\n",
);
updates("takes undefined for absent", "a = 1\nb = 2\n", { a: undefined, b: 2 }, "b = 2\n");
updates(
  "never takes a deleted key for a renamed one",
  "x = 0\n\n# old\nold = 0xF # gone\n",
  { x: 0, fresh: 15 },
  "x = 0\n\nfresh = 15\n",
);
updates("keeps a dotted table whose keys all change", "t.a = 1\nz = 1\n", { t: { b: 2 }, z: 1 }, "t.b = 2\nz = 1\n");
updates("removes one element", LIST, { a: ["ant>=1", "cow"] }, 'a = [\n  "ant>=1", # small\n  "cow", # large\n]\n');
updates(
  "changes one element and removes the next",
  LIST,
  { a: ["ant>=2", "cow"] },
  'a = [\n  "ant>=2", # small\n  "cow", # large\n]\n',
);
updates(
  "moves elements with their comments",
  LIST,
  { a: ["cow", "ant>=1", "bee"] },
  'a = [\n  "cow", # large\n  "ant>=1", # small\n  "bee", # stripy\n]\n',
);
updates(
  "follows an element that is changed and moved",
  LIST,
  { a: ["cow", "ant>=2"] },
  'a = [\n  "cow", # large\n  "ant>=2", # small\n]\n',
);
updates("keeps the layout of a wholly new array", LIST, { a: ["x"] }, 'a = [\n  "x",\n]\n');
updates(
  "tells a changed [[entry]] from a removed one",
  ENTRIES,
  { p: [{ name: "b", v: 2 }] },
  '# two\n[[p]]\nname = "b"\nv = 2\n',
);
updates(
  "swaps [[entries]]",
  ENTRIES,
  { p: parse(ENTRIES).p.reverse() },
  '# two\n[[p]]\nname = "b"\nv = 1\n\n# one\n[[p]]\nname = "a"\nv = 1\n',
);

updates(
  "takes the spelling and comments along with a list that moves to another table",
  "[a]\nn = 1\n# why\nlist = [\n  'x', # one\n  'y',\n]\n",
  { a: { n: 1, b: { list: ["x", "y"] } } },
  "[a]\nn = 1\n\n[a.b]\n# why\nlist = [\n  'x', # one\n  'y',\n]\n",
);
updates(
  "takes them along with a section",
  "[a]\nn = 1\n\n# why\n[b]\nx = 0x1 # one\n",
  { a: { n: 1, b: { x: 1 } } },
  "[a]\nn = 1\n\n# why\n[a.b]\nx = 0x1 # one\n",
);
updates(
  "leaves a heading with its group when the first key moves",
  "[a]\n# Heading\nx = [0x1] # one\ny = 2\n\n[b]\nz = 3\n",
  { a: { y: 2 }, b: { z: 3, x: [1] } },
  "[a]\n# Heading\ny = 2\n\n[b]\nz = 3\nx = [0x1] # one\n",
);
it.each([
  ["another key", "[a]\nx = [0x1] # c\n[b]\n", { a: {}, b: { y: [1] } }],
  ["another value", "[a]\nx = [0x1] # c\n[b]\n", { a: {}, b: { x: [2] } }],
  ["a switch", "[a]\nx = 0x1 # c\n[b]\n", { a: {}, b: { x: 1 } }],
  ["one of two new keys", "[a]\nx = [0x1] # c\n[b]\n[c]\n", { a: {}, b: { x: [1] }, c: { x: [1] } }],
])("does not take %s for a moved one", (_, text, data) => {
  expect(patch(text, data)).not.toMatch(/0x|#/);
  expect(parse(patch(text, data))).toEqual(data);
});

it("updates below a path", () =>
  check({ given: "a = 1\n[t]\nb = 2\n", edit: (doc) => doc.update({ c: 3 }, "t"), gives: "a = 1\n[t]\nc = 3\n" }));

it("changes no byte for unchanged data", () => {
  const text =
    "\uFEFFa=0x0_F\r\n'b' . c=[ 1e0,-0.0,nan,\"\\u0041\", '''\r\nx\r\n''' ]\n[[ d ]]\nt=1979-05-27 07:32z\nn=9223372036854775807";
  expect(patch(text, parse(text))).toBe(text);
  expect(patch(text, parse(text, { integers: "bigint" }), { integers: "bigint" })).toBe(text);
});

it.each([
  ["set", (doc) => doc.set("a[1]", 1), "a = [{}, 1]\n# free\n"],
  ["update", (doc) => doc.update({ a: [{}, 1] }), "a = [{}, 1]\n\n# free\n"],
])("leaves the free comments of an [[entry]] that %s makes a scalar", (_, edit, gives) =>
  check({ given: "[[a]]\n[[a]]\n# free\n\nx = 1\n", edit, gives }),
);

it.each([
  ["# why\r\na.b = 5\r\n", { b: 5, a: {} }],
  ["[a.b]\r\nc = 1\r\n", { d: { b: { c: 1 } }, e: 1 }],
])("keeps the line breaks of a file whose only value moves", (given, data) => {
  expect(parseDocument(given).update(data).toString()).not.toMatch(/(?<!\r)\n/);
});
