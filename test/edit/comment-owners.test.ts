import { parseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check } from "../support/check.js";

const other = (text) => parseDocument(text);

describe("a comment above the first of a group", () => {
  const above = (comment) => `[d]\n${comment}\ncow = 1\nant = 1\n`;

  it.each(["# Optional dependencies", "# Runtime:", "# ---- Used by the server ----", "# Tools for the docs"])(
    "is a heading if it is %j",
    (comment) => {
      check({ given: above(comment), edit: (doc) => doc.delete("d.cow"), gives: `[d]\n${comment}\nant = 1\n` });
      check({ given: above(comment), edit: (doc) => doc.sort("d"), gives: `[d]\n${comment}\nant = 1\ncow = 1\n` });
    },
  );

  it.each([
    "# 2.x needs a newer compiler",
    "# TODO: drop",
    "# https://example.com/1",
    "# Slow.",
    "# Held back for\n# old phones",
  ])("is the item's own if it is %j", (comment) => {
    check({ given: above(comment), edit: (doc) => doc.delete("d.cow"), gives: "[d]\nant = 1\n" });
    check({ given: above(comment), edit: (doc) => doc.sort("d"), gives: `[d]\nant = 1\n${comment}\ncow = 1\n` });
    const sorted = `${comment}\nbee = 1\ncow = 1\ndoe = 1\n`;
    check({ given: `[d]\n${sorted}`, edit: (doc) => doc.set("d.ant", 1), gives: `[d]\nant = 1\n${sorted}` });
  });
});

it.each([
  [
    "a reason below a heading goes alone",
    "# Runtime\n# It is pinned.\nz = 1\ny = 1\n",
    (doc) => doc.delete("z"),
    "# Runtime\ny = 1\n",
  ],
  ["the reason of an only key goes", "[t]\n# 2.x needs Rust 1.80\nz = 1\n", (doc) => doc.delete("t.z"), "[t]\n"],
  [
    "a narrower value does not capture a comment",
    "x = 100 # one\n      # about y\ny = 2\n",
    (doc) => doc.set("x", 1),
    "x = 1 # one\n\n      # about y\ny = 2\n",
  ],
  [
    "a comment that wraps from a bracket's line follows a longer key",
    "x = [1, # one\n        # two\n     2]\n",
    (doc) => doc.rename("x", "xyz"),
    "xyz = [1, # one\n          # two\n     2]\n",
  ],
  [
    "a changed wrapped comment keeps its lines",
    "x = 1 # this goes\n      # on\n",
    (doc) => doc.setComments("x", { trailing: doc.node("x").comments.trailing.replace("this", "that") }),
    "x = 1 # that goes\n      # on\n",
  ],
  [
    "`before` replaces code too",
    "# x = 1\ny = 1\n",
    (doc) => doc.setComments("y", { before: ["why"] }),
    "# why\ny = 1\n",
  ],
  [
    "a string keeps code and a rule",
    "# --- A ---\n# old\n# y = 0\ny = 1\n",
    (doc) => doc.setComments("y", "new"),
    "# --- A ---\n# new\n# y = 0\ny = 1\n",
  ],
  [
    "a merged document keeps the comments of both arrays",
    'l = [\n  "a", # ours\n  "b", # goes\n]\n',
    (doc) => doc.merge(other("l = [\n  # theirs\n  'a',\n  'zebra', # new\n  # last\n]\n")),
    "l = [\n  # theirs\n  \"a\", # ours\n  'zebra', # new\n  # last\n]\n",
  ],
  [
    "a node over a table fills the places that have no comment",
    "[t]\nx = 1 # ours\ny = 1\n",
    (doc) => doc.set("t", other("[s]\nx = 2 # theirs\ny = 2 # new\n# z = 3\n").node("s")),
    "[t]\nx = 2 # ours\ny = 2 # new\n# z = 3\n",
  ],
  [
    "a scalar moves with its comment, out of a table that goes",
    "[old]\nn = 0x20 # why\n\n[new]\nk = 1\n",
    (doc) => doc.update({ new: { k: 1, n: 32 } }),
    "[new]\nk = 1\nn = 0x20 # why\n",
  ],
  [
    "a section's code follows it into another form",
    "[y]\nk = 1\n\n[z]\nv = 1\n# w = 2\n",
    (doc) => doc.setFormat("z", { layout: "inline" }),
    "# z.w = 2\nz = { v = 1 }\n\n[y]\nk = 1\n",
  ],
  [
    "banners sort with their sections",
    "# ==== Last ====\n\n[z]\n\n# ==== First ====\n\n[y]\n",
    (doc) => doc.sort(),
    "# ==== First ====\n\n[y]\n\n# ==== Last ====\n\n[z]\n",
  ],
  [
    "a banner moves with its section",
    "[x]\n\n# ---- Y ----\n\n[y]\n\n[z]\n",
    (doc) => doc.move("y", "y", { after: "z" }),
    "[x]\n\n[z]\n\n# ---- Y ----\n\n[y]\n",
  ],
  [
    "a section goes below its template",
    "[x]\n\n# [tool.y]\n# n = 1\n\n[z]\n",
    (doc) => doc.set("tool.y.n", 2),
    "[x]\n\n# [tool.y]\n# n = 1\n\n[tool.y]\nn = 2\n\n[z]\n",
  ],
  [
    "a column survives a sort that moves the element without a comma",
    'l = [\n  "zebra", # z\n  "yak",   # y\n  "ant"    # a\n]\n',
    (doc) => doc.sort("l"),
    'l = [\n  "ant",   # a\n  "yak",   # y\n  "zebra"  # z\n]\n',
  ],
  [
    "long commented-out code is no reason",
    `# x = [\n${"# 1,\n".repeat(99)}# ]\ny = 1\n`,
    (doc) => doc.delete("y"),
    `# x = [\n${"# 1,\n".repeat(99)}# ]\n`,
  ],
  [
    "the comment of a shared line stays with the value that becomes dotted keys",
    't = {\n  a = 1, b = "s" # why\n}\n',
    (doc) => doc.set("t", other("b.x = 1\nb.y = 2\n")),
    "t = {\n  b.x = 1, b.y = 2 # why\n}\n",
  ],
  [
    "the comment after a shared line survives new keys that break the line up",
    't = {\n  a = 1, b = "s" # why\n}\n',
    (doc) => doc.set("t", other("a = 1\nb.x = 1 # x\n")),
    "t = {\n  a = 1,\n  # why\n  b.x = 1 # x\n}\n",
  ],
  [
    "the comment above a shared line survives new keys that break the line up",
    't = {\n  # why\n  b = "s", a = 1\n}\n',
    (doc) => doc.set("t", other("a = 1\nb.x = 1 # x\n")),
    "t = {\n  # why\n  b.x = 1, # x\n  a = 1\n}\n",
  ],
  ...[(doc) => doc.insert("t", 0, "a"), (doc) => doc.update({ t: ["a", { n: "b" }, { n: "c" }] })].map((edit) => [
    "a comment from inside a table does not become the heading of an element that comes before it",
    '[[t]]\n# --- Names ---\n\nn = "b"\n\n[[t]]\nn = "c"\n',
    edit,
    't = [\n    "a",\n    # --- Names ---\n    { n = "b" },\n    { n = "c" },\n]\n',
  ]),
  [
    "a free comment is no placeholder for a key that only moves within its section",
    '[t]\nx.a = "s" # why\n# free\n',
    (doc) => doc.update({ t: { a: "s" } }),
    '[t]\na = "s" # why\n# free\n',
  ],
  [
    "the closing comment of a copy does not break a one-line table",
    "t = { a.b = 1, c = 2 }\n",
    (doc) => doc.set("t.a", other("b = 2\n# closing\n")),
    "# closing\nt = { a.b = 2, c = 2 }\n",
  ],
  [
    "the closing comment of a copy arrives once in a table on several lines",
    "t = {\n  c = 2,\n  a.b = 1\n}\n",
    (doc) => doc.set("t.a", other("b = 2\n# closing\n")).set("t.a", other("b = 2\n# closing\n")),
    "t = {\n  c = 2,\n  a.b = 2\n  # closing\n}\n",
  ],
  [
    "a new table brings its comments into [[tables]] that become brackets",
    "[[c]]\nn = 1\n",
    (doc) => doc.merge(other("c = [\n  { n = 1 },\n  # why\n  { m = 2 }, # new\n  3,\n]\n")),
    "c = [\n    { n = 1 },\n    # why\n    { m = 2 }, # new\n    3,\n]\n",
  ],
  [
    "a free comment does not join the code of the section above a header that goes",
    "[a]\n# x = 1\n[b]\n# free\n\n[c]\n",
    (doc) => [doc.delete("b"), doc.delete("a")],
    "# free\n\n[c]\n",
  ],
  [
    "code that came with a new header does not go with the section above it",
    "# a = 0\na.b = 1\n\n[z]\n",
    (doc) => doc.merge(other("a.c = 1\nz = 3\n[a.b]\nc = 2\n")),
    "a.c = 1\nz = 3\n\n# a = 0\n[a.b]\nc = 2\n",
  ],
  [
    "a free comment does not become the placeholder of the section above a header that goes",
    "[a]\n[b]\n# free\n\n[c]\n",
    (doc) => doc.merge({ b: 0, a: { x: 1 } }),
    "b = 0\n[a]\nx = 1\n# free\n\n[c]\n",
  ],
  [
    "a dotted key that becomes braces leaves the comments inside its value there",
    "t.a = { b = 1 # why\n  # closing\n}\n",
    (doc) => doc.setFormat("t", { layout: "inline" }),
    "t = { a = {\n    b = 1, # why\n    # closing\n} }\n",
  ],
])("%s", (_name, given, edit, gives) => check({ given, edit, gives }));

it("reports a wrapped comment whole, for its own item alone", () => {
  const doc = parseDocument("x = 1 # this goes\n      # on\n# why\ny = 2\n");
  expect([doc.node("x").comments.trailing, doc.node("y").comments.before]).toEqual(["this goes on", ["why"]]);
});
