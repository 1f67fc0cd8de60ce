import { array, commented, integer, parse, parseDocument, patch, raw, stringify, table } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf, refuses } from "../support/check.js";

const why = (value) => commented(value, "why");

describe.each([
  [
    { a: commented(1, { before: ["one", "", "two\nthree"], trailing: "end" }) },
    "# one\n#\n# two\n# three\na = 1 # end\n",
  ],
  [
    { a: why(integer(255, { base: 16 })), b: integer(why(1)), c: why(raw("1_0")) },
    "# why\na = 0xff\n# why\nb = 1\n# why\nc = 1_0\n",
  ],
  [{ t: why({ u: { a: why(1) } }) }, "# why\n[t]\n\n[t.u]\n# why\na = 1\n"],
  [{ l: [1, why(2)] }, "l = [\n    1,\n    # why\n    2,\n]\n"],
  [{ l: commented([why({ a: 1 }), { a: 2 }], "all") }, "# all\n# why\n[[l]]\na = 1\n\n[[l]]\na = 2\n"],
  [{ t: commented(table({ a: why(1), b: 2 }, { layout: "dotted" }), "all") }, "# all\n# why\nt.a = 1\nt.b = 2\n"],
  [{ l: [1, { a: why(1) }] }, "l = [\n    1,\n    {\n        # why\n        a = 1,\n    },\n]\n"],
  [
    { a: commented(1, { blankLineBefore: true }), b: commented(2, { before: "why", blankLineBefore: true }) },
    "a = 1\n\n# why\nb = 2\n",
  ],
  [{ l: [1, commented(2, { blankLineBefore: true })] }, "l = [\n    1,\n\n    2,\n]\n"],
  [{ a: commented(commented(1, { before: "old", trailing: "end" }), "new") }, "# new\na = 1 # end\n"],
  [why({ a: 1 }), "# why\n\na = 1\n"],
])("commented data %#", (data, text) => {
  it("is written by stringify", () => expect(stringify(data)).toBe(text));
  it("is written by patch, once", () => expect([patch("", data), patch(text, data)]).toEqual([text, text]));
  it("is written by merge", () => check({ given: "", edit: (doc) => doc.merge(data), gives: text }));
});

it.each([
  ["a = 1\n", (doc) => doc.set("a", why(1)), "# why\na = 1\n"],
  ["# is old\na = 1 # end\n", (doc) => doc.set("a", why(2)), "# why\na = 2 # end\n"],
  ["# Runtime\na = 1\nb = 1\n", (doc) => doc.set("a", why(2)), "# Runtime\n# why\na = 2\nb = 1\n"],
  [
    "# --- Web\n# Old.\na = 1\nb = 1\n",
    (doc) => doc.set("a", commented(2, { before: "New." })),
    "# --- Web\n# New.\na = 2\nb = 1\n",
  ],
  ["# old\na = 1\nb = 1\n", (doc) => doc.set("a", why(2)), "# why\na = 2\nb = 1\n"],
  ["a = 1 # end\n", (doc) => doc.set("a", commented(1, { trailing: null })), "a = 1\n"],
  ["l = [1]\n", (doc) => doc.append("l", why(2)), "l = [\n    1,\n    # why\n    2,\n]\n"],
  ["l = [1]\n", (doc) => doc.append("l", why(1), { unique: true }), "l = [1]\n"],
  ["", (doc) => doc.insert("l", 0, why(1)), "l = [\n    # why\n    1,\n]\n"],
  ["l = [\n  2,\n]\n", (doc) => doc.append("l", why(1), { sorted: true }), "l = [\n  # why\n  1,\n  2,\n]\n"],
  ["t = { a = 1 }\n", (doc) => doc.set("t.b", why(2)), "[t]\na = 1\n# why\nb = 2\n"],
  ["[d]\na = { x = 1 }\n", (doc) => doc.set("d.b", { x: why(2) }), "[d]\na = { x = 1 }\n\n[d.b]\n# why\nx = 2\n"],
  [
    "l = [\n  # Add more here.\n]\n",
    (doc) => doc.append("l", why({ a: why(1) })),
    "# Add more here.\n# why\n[[l]]\n# why\na = 1\n",
  ],
  [
    "l = [] # all\n",
    (doc) => doc.append("l", commented({ a: why(1) }, { trailing: "first" })),
    "# all\n[[l]] # first\n# why\na = 1\n",
  ],
  ["l = [{ a = 1 }]\n", (doc) => doc.set("l[0].a", why(1)), "[[l]]\n# why\na = 1\n"],
  ["t = { u = { a = 1 } }\n", (doc) => doc.set("t.u.a", why(1)), "[t]\n\n[t.u]\n# why\na = 1\n"],
  [
    "",
    (doc) => doc.set("l", array([{ a: why(1) }], { layout: "multiline" })),
    "l = [\n    {\n        # why\n        a = 1,\n    },\n]\n",
  ],
  [
    "a = 1\r\n",
    (doc) => doc.set("b", commented(2, { before: "why", blankLineBefore: true })),
    "a = 1\r\n\r\n# why\r\nb = 2\r\n",
  ],
  ["a = 1\n", (doc) => doc.merge({ a: why(2) }, { onConflict: "keep" }), "a = 1\n"],
  ["a = 1\n", (doc) => doc.merge({ a: 2 }, { onConflict: () => why(2) }), "# why\na = 2\n"],
  ["l = [\n  1,\n]\n", (doc) => doc.merge({ l: [why(2)] }, { arrays: "append" }), "l = [\n  1,\n  # why\n  2,\n]\n"],
  ["a = 1\n", (doc) => doc.set("b", 2, { comment: { blankLineBefore: true } }), "a = 1\n\nb = 2\n"],
  ["[t]\n", (doc) => doc.set("t.a", 1, { comment: { blankLineBefore: true } }), "[t]\na = 1\n"],
  ["a = 1\n\nb = 2\n", (doc) => doc.setComments("b", { blankLineBefore: true }), "a = 1\n\nb = 2\n"],
  ["a = 1\n# z = 1\n[t]\n", (doc) => doc.setComments("t", { blankLineBefore: true }), "a = 1\n# z = 1\n\n[t]\n"],
])("%j with %s", (given, edit, gives) => check({ given, edit, gives }));

it.each([
  ["a line break at the end", { a: commented(1, { trailing: "x\ny" }) }, "invalid-comment"],
  ["a control character", { a: commented(1, "\0") }, "invalid-comment"],
  ["a trailing comment on the document", commented({}, { trailing: "x" }), "invalid-comment"],
  ["a layout without room", { t: table({ a: why(1) }, { layout: "inline" }) }, "invalid-comment"],
  ["a table that would need TOML 1.1", { l: [1, { a: why(1) }] }, "invalid-format"],
])("refuses %s", (_, data, code) => {
  expect(errorOf(() => stringify(data, { version: "1.0" })).code).toBe(code);
  refuses({ given: "z = 1\n", edit: (doc) => doc.update(data), code, options: { version: "1.0" } });
});

describe("stringify with `comments`", () => {
  const text =
    "#:schema s\n# Top\n\n# why a\na = 0xF # end\n\nb.c = [\n  1, # one\n]\n\n# Banner\n\n# why t\n[t] # head\nx = 1\n# y = 2\n\n[[l]]\n# empty\n";

  it("writes a document's", () => expect(stringify(parseDocument(text), { comments: true })).toBe(text));

  it("writes a node's under another key", () => {
    const doc = parseDocument(text);
    expect(stringify({ z: doc.node("a"), u: commented(doc.node("t"), "new") }, { comments: true })).toBe(
      "# why a\nz = 0xF # end\n\n# Banner\n\n# new\n[u] # head\nx = 1\n# y = 2\n",
    );
  });

  it("keeps a section's last lines from the next header", () =>
    expect(stringify(parseDocument("[a]\n# empty\n\n[b]\n"), { comments: true, compact: true })).toBe(
      "[a]\n# empty\n\n[b]\n",
    ));

  it.each([undefined, false, "keep"])("writes none for %j", (comments) => {
    const written = stringify({ t: why(parseDocument(text).node("t")) }, { comments });
    expect([written, parse(written)]).toEqual(["# why\n[t]\nx = 1\n", { t: { x: 1 } }]);
  });
});

it.each([
  ["# x\na = 1 # x\n  # x\n", "a = 1\n"],
  ["l = [ # x\n  # x\n  1, # x\n  2\n  , # x\n]\n", "l = [\n  1,\n  2\n  ,\n]\n"],
  ["a = 1 # x\n      # keep\n", "a = 1 # keep\n"],
  ["a = 1 # keep\n      # x\nb = 1", "a = 1 # keep\nb = 1"],
  ["#:schema x\r\n# keep\r\n# x\r\na = '# x' # x\r\n", "#:schema x\r\n# keep\r\na = '# x'\r\n"],
  ["a = 1\n# x", "a = 1"],
  ["# x\n\na = 1\n\n# x\n\nb = 1\n# x\n\nc = 1\n\n# x\n", "a = 1\n\nb = 1\n\nc = 1\n"],
  ["a = 1\n\n# y\n\n# x\n\n# y\n\n", "a = 1\n\n# y\n\n# y\n\n"],
])("removes comments from %j", (given, gives) =>
  check({ given, edit: (doc) => doc.replaceComments((text) => (text === "x" ? null : undefined)), gives }),
);
