import { parse, parseDocument, stringify, table } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf, refuses } from "../support/check.js";

describe("wrong arguments", () => {
  const given = "a = 1\nl = [2, 1] # c\n";

  it.each([
    [(doc) => doc.merge({ a: 2 }, { onconflict: "error" }), "Write `onConflict`"],
    [(doc) => doc.merge({ a: 2 }, { conflict: "keep" }), "Write `onConflict`"],
    [(doc) => doc.merge({ a: 2 }, { onConflict: "replace", on_conflict: "keep" }), "Write `onConflict`"],
    [(doc) => doc.merge({ a: undefined }, { deletes: ["l"] }), "`deletes` must be true or false"],
    [(doc) => doc.append("l", 1, { uniqe: 1 }), "Write `unique`"],
    [(doc) => doc.setComments("a", new URL("https://example.com")), "must be a string"],
    [(doc) => doc.setComments("a", { trailing: true }), "must be a string"],
    [(doc) => doc.merge({ a: 2 }, "keep"), '{ onConflict: "keep" }'],
    [(doc) => doc.append("l", 0, { sort: true }), "Write `sorted`"],
    [(doc) => doc.set("b", 0, { at: "top" }), '"start" or "end"'],
    [(doc) => doc.set("b", 0, { at: 0 }), '"start" or "end"'],
    [() => stringify({}, { skipEmptyParent: false }), "Write `skipEmptyParents`"],
    [(doc) => doc.set("b", 0, { befor: "a" }), "Write `before`"],
    [(doc) => doc.set("b", 0, { before: "a", at: "end" }), "only one"],
    [(doc) => doc.append("l", 0, { unique: "false" }), "`unique` must be true or false"],
    [(doc) => doc.setComments("a", { before: ["x", undefined] }), "`comments.before[1]` must be a string"],
    [(doc) => doc.setFormat("l", "multiline"), "`format` must be an object"],
    [(doc) => doc.delete(["l", async () => false]), "synchronous"],
    [(doc) => doc.sort("l", () => Promise.resolve(0)), "synchronous"],
    [(doc) => doc.replaceComments(async () => "d"), "synchronous"],
    [(doc) => doc.merge({ a: 2 }, { onConflict: async () => 3 }), "synchronous"],
    [(doc) => doc.merge({ a: 2 }, { onConflict: () => doc.delete("a") }), "took `a` out"],
    [(doc) => doc.sort("l", () => doc.delete("l[0]")), "must not edit"],
    [() => stringify({}, { line_width: 9 }), "Write `lineWidth`"],
    [() => parse("", { filename: {} }), "`filename` must be a string"],
  ])("refuses %s", (edit, message) => {
    expect(refuses({ given, edit, code: "invalid-argument" }).message).toContain(message);
  });

  it.each([{ at: new Date(0) }, { at: 1.7e12 }, { at: "2024-01-02" }, { at: null }])("takes %j for no place", (own) =>
    check({ given: "a = 1\n", edit: (doc) => doc.set("b", 2, { ...own, before: "a" }), gives: "b = 2\na = 1\n" }),
  );

  it("lets a misspelt switch pass that asks for what happens anyway", () =>
    check({ given: "l = [2]\n", edit: (doc) => doc.append("l", 1, { sort: false }), gives: "l = [2, 1]\n" }));

  it("lets other fields pass, and what `forEach` and `map` hand over", () => {
    const doc = parseDocument("a = 1\nb = 2\nc = 3\n", { owner: "me", file: "x", indents: [] });
    ["a"].forEach(doc.delete, doc);
    new Set(["b"]).forEach(doc.delete, doc);
    expect([doc.toString()].map(parse)).toEqual([{ c: 3 }]);
  });
});

describe("paths", () => {
  const doc = parseDocument('p = [{ n = "a", v = 1 }, { n = "a", v = 2 }]\nm = [[1], [2]]\n');

  it.each([
    ['p[n="a"][v=2].v'],
    [["p", { n: "a" }, { v: 2 }, "v"]],
    [["p", { n: "a" }, ({ v }) => v > 1, "v"]],
    ["m[=[2]][=2]"],
  ])("follows the filters of %j", (path) => expect(doc.get(path)).toBe(2));

  it.each([
    [".a.b", "`a.b`"],
    ["p.0.v", "`p[0].v`"],
    [["p", "1"], '["p",1]'],
    ["p[name]", '`p[name="value"]`'],
    ['t["a b"]', '`t."a b"`'],
  ])("says how to spell %j", (path, spelling) => expect(errorOf(() => doc.set(path, 1)).hint).toContain(spelling));
});

it.each([
  ["n = [1, 2.5]\n", (doc) => doc.append("n", 7), "n = [1, 2.5, 7]\n"],
  ["n = [2.5]\n", (doc) => doc.append("n", 7), "n = [2.5, 7.0]\n"],
  ["# Names\nb = 1\nc = 1\n", (doc) => doc.set("z", 1, { at: "start" }), "# Names\nz = 1\nb = 1\nc = 1\n"],
  ["b = 1\nc = 1\nd = 1\n", (doc) => doc.set("a", 1, { at: "end" }), "b = 1\nc = 1\nd = 1\na = 1\n"],
  ["b = 1\nc = 1\n", (doc) => doc.move("c", "c", { at: "start" }), "c = 1\nb = 1\n"],
  ["[s.b]\n\n[z]\n\n# [old]\n", (doc) => doc.set("s.a", {}, { at: "end" }), "[s.b]\n\n[z]\n\n# [old]\n\n[s.a]\n"],
  ["[b]\n\n[c]\n\n[d]\n", (doc) => doc.set("a.x.n", 1, { at: "end" }), "[b]\n\n[c]\n\n[d]\n\n[a.x]\nn = 1\n"],
  ["[[p]]\n\n[[p]]\n", (doc) => doc.set("p[0].t", {}, { at: "end" }), "[[p]]\n\n[p.t]\n\n[[p]]\n"],
  ["[s.a]\n\n[z]\n", (doc) => doc.move("s.a", "s.a", { at: "end" }), "[z]\n\n[s.a]\n"],
  ["n = 1\n\n[a]\n", (doc) => doc.set("z", {}, { at: "start" }), "n = 1\n\n[z]\n\n[a]\n"],
  [
    "t = {\n    x = 1,\n  }\n",
    (doc) => doc.set("u", table({ x: 2 }, doc.node("t").format)),
    "t = {\n    x = 1,\n  }\nu = {\n    x = 2,\n  }\n",
  ],
  ["t = {\n  x = 1,\n  }\n", (doc) => doc.setFormat("t", { closingIndent: 0 }), "t = {\n  x = 1,\n}\n"],
])("%j with %s", (given, edit, gives) => check({ given, edit, gives }));

// The cases of RFC 7386, appendix A, whose target and result are tables without null.
it.each([
  [{ a: "b" }, { a: null }, {}],
  [{ a: "b", b: "c" }, { a: undefined }, { b: "c" }],
  [{ a: { b: "c" } }, { a: { b: "d", c: null } }, { a: { b: "d" } }],
  [{ a: [{ b: "c" }] }, { a: [1] }, { a: [1] }],
  [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
  [{ a: { b: { c: 1 } } }, { a: { b: null } }, { a: {} }],
])("merges into %j the patch %j", (target, patch, result) => {
  expect(parse(parseDocument(stringify(target)).merge(patch, { deletes: true }).toString())).toEqual(result);
});
