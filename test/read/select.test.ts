import { parseDocument, stringify } from "tomlwright";
import { expect, it } from "vitest";
import { check, errorOf, refuses } from "../support/check.js";

const TEXT = `l = ["a", "1", 1, 1.5]\n"*" = 0\n[[p]]\nname = "a"\nv = 1\n[t.x]\nv = 2\n[[p]]\nname = "b c"\nv = 1\ns.k = true\n`;
const doc = parseDocument(TEXT);
const paths = (nodes) => nodes.map(({ path }) => path.join("."));

it.each([
  ['p[name="a"].v', ["p.0.v"]],
  ["p[ name = b c ]", ["p.1"]],
  ["p[s.k=true]", ["p.1"]],
  ["p[v=1]", ["p.0", "p.1"]],
  ["l[=1]", ["l.1", "l.2"]],
  ['l[="1"]', ["l.1"]],
  ["l[=0x1]", ["l.2"]],
  ["p[*].name", ["p.0.name", "p.1.name"]],
  ["**.v", ["p.0.v", "t.x.v", "p.1.v"]],
  ["t.**", ["t", "t.x", "t.x.v"]],
  ["**.**.k", ["p.1.s.k"]],
  ['"*"', ["*"]],
  [["*"], ["*"]],
  ["l.*", []],
  ["t[name=a]", []],
  [["p", { name: "a", v: 1 }], ["p.0"]],
  [["p", (each) => each.s], ["p.1"]],
])("selects %j", (pattern, expected) => expect(paths(doc.select(pattern))).toEqual(expected));

it("reads from a node", () => {
  const node = doc.node("p");
  expect([node.key, node.get("[name=a].v"), node.get("[name=z]"), paths(node.select("[*].s"))]).toEqual([
    "p",
    1,
    undefined,
    ["p.1.s"],
  ]);
  expect(parseDocument(TEXT, { integers: "bigint" }).get(["p", { name: "a", v: 1 }, "v"])).toBe(1n);
});

it("edits through filters", () => {
  const given = "p = [{ n = 'a' }, { n = 'b' }, { n = 'c' }]\n";
  check({
    given,
    edit: (each) => each.set("p[n=b].v", 1).delete(["p", { n: "a" }]),
    gives: "p = [{ n = 'b', v = 1 }, { n = 'c' }]\n",
  });
  check({
    given,
    edit: (each) => each.move("p[n=a]", "p[n=b].x"),
    gives: "p = [{ n = 'b', x = { n = 'a' } }, { n = 'c' }]\n",
  });
});

it.each([
  ["p[name=z].v", "missing-key"],
  ["p[v=1].v", "ambiguous-path"],
  ["p[*].v", "invalid-path"],
  ["p[name==a]", "invalid-path"],
  ["p[name=]", "invalid-path"],
  ['p[name="a]', "invalid-path"],
  [["p", {}], "invalid-path"],
  [["p", { name: undefined }], "invalid-path"],
  [["p", { name: null }], "invalid-path"],
  ["p[name=1\ud8005]", "invalid-path"],
  ['p[name="\ud800"]', "invalid-path"],
])("refuses to set %j", (path, code) => void refuses({ given: TEXT, edit: (each) => each.set(path, 2), code }));

it("matches a field against a table without a prototype", () => {
  const source = Object.assign(Object.create(null), { git: "b" });
  const text = 'p = [{ source = { git = "a" } }, { source = { git = "b" } }]';
  expect(parseDocument(text).node(["p", { source }]).path).toEqual(["p", 1]);
});

it.each([
  ["an option", (value) => parseDocument("", { version: value })],
  ["a format", (value) => parseDocument("a = 1").setFormat("a", { base: value })],
  ["a type", (value) => parseDocument("a = 1").expect("a", value)],
])("gives a TomlError for an object without a prototype as %s", (_, call) => {
  expect(errorOf(() => call(Object.create(null))).message).toMatch(/\[object Object\]|not an object/);
});

it("shows the matches of an ambiguous path", () => {
  expect(errorOf(() => doc.get("p[v=1]")).message).toMatch(/p\[0\][\s\S]*p\[1\]/);
});

it("expects the type of each element", () => {
  expect(doc.expect("p", "table[]")).toHaveLength(2);
  expect(errorOf(() => doc.expect("l", "string[]"))).toMatchObject({ path: ["l", 2], location: { column: 16 } });
});

it.each([
  ['["a", "C"]', "b", '["a", "b", "C"]'],
  ["[1, 10]", 2, "[1, 2, 10]"],
  ["[]", 2, "[2]"],
])("appends to %s in order", (given, value, gives) => {
  check({ given: `l = ${given}`, edit: (each) => each.append("l", value, { sorted: true }), gives: `l = ${gives}` });
});

it("replaces the text of any comment", () => {
  const text = (word) => `#!x\n#${word}\n\na = [ # ${word}\n  "#x", # ${word}\n]\n# ${word}`;
  check({
    given: text("x"),
    edit: (each) => each.replaceComments((comment) => comment.replace("x", "y")),
    gives: text("y"),
  });
  refuses({ given: text("x"), edit: (each) => each.replaceComments(() => "\nb = 1"), code: "invalid-comment" });
});

it("fills the lines of a long array, at once or one by one", () => {
  const [options, l] = [{ fillArrays: true, lineWidth: 20 }, [1000, 2000, 3000, 4, 5, 6, 7, 8000]];
  const gives = "l = [\n    1000, 2000,\n    3000, 4, 5, 6,\n    7, 8000,\n]\n";
  expect(stringify({ l }, options)).toBe(gives);
  check({ given: "", edit: (each) => l.map((value) => each.append("l", value)), gives, options });
});

it("writes plain numbers without an exponent", () => {
  expect(stringify({ a: 1e30, b: 1e-8 }, { plainNumbers: true })).toBe(`a = 1${"0".repeat(30)}.0\nb = 0.00000001\n`);
});
