import { parseDocument, table } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, refuses } from "../support/check.js";

describe("a new value takes the form of its default", () => {
  it.each([
    ["#a.b = 1\n\n#z = 1\n", "a.b", 2, "#a.b = 1\na.b = 2\n\n#z = 1\n"],
    ["#a.b.c = 1\n#a.d = 1\n", "a.b.c", 2, "#a.b.c = 1\na.b.c = 2\n#a.d = 1\n"],
    ["#a.b = 1\n\n#a.c = 1\n", "a", { b: 2, c: 2 }, "#a.b = 1\na.b = 2\n\n#a.c = 1\na.c = 2\n"],
    ["#a.b = { c = 1 }\n", "a.b.c", 2, "#a.b = { c = 1 }\na.b = { c = 2 }\n"],
    ["# a = { b = 1 }\n\n[t]\n", "a.b", 2, "# a = { b = 1 }\na = { b = 2 }\n\n[t]\n"],
    ["# a = [{ b = 1 }]\n", "a", [{ b: 2 }], "# a = [{ b = 1 }]\na = [{ b = 2 }]\n"],
    ["t = {\n  # a = 1\n  z = 1,\n}\n", "t.a", 2, "t = {\n  # a = 1\n  a = 2,\n  z = 1,\n}\n"],
    ["[t]\nx = 1\n\n# [[t.a]]\n", "t.a", [{ b: 2 }], "[t]\nx = 1\n\n# [[t.a]]\n\n[[t.a]]\nb = 2\n"],
    ["[t]\nx = { b = 1 }\n\n# [t.a]\n", "t.a", { b: 2 }, "[t]\nx = { b = 1 }\n\n# [t.a]\n\n[t.a]\nb = 2\n"],
    ["[t]\nx = {}\n\n# [[t.a.b]]\n", "t.a.b", [{ c: 2 }], "[t]\nx = {}\n\n# [[t.a.b]]\n\n[[t.a.b]]\nc = 2\n"],
    [
      "[[t]]\nx = 1\n\n# [[t.a]]\n\n[[t]]\n",
      "t[0].a",
      [{ b: 2 }],
      "[[t]]\nx = 1\n\n# [[t.a]]\n\n[[t.a]]\nb = 2\n\n[[t]]\n",
    ],
    ["# See:\n#    [s]\n#    x = 1\n\n#a.b = 1\n", "a.b", 2, "# See:\n#    [s]\n#    x = 1\n\n#a.b = 1\na.b = 2\n"],
  ])("%j", (given, path, value, gives) => check({ given, edit: (doc) => doc.set(path, value), gives }));

  it("unless a layout is asked for", () =>
    check({
      given: "#a.b = 1\n",
      edit: (doc) => doc.set("a", table({ b: 2 }, { layout: "inline" })),
      gives: "#a.b = 1\na = { b = 2 }\n",
    }));
});

it.each([
  ["[t]\n# a = 1\nb = 1\n# c = 1\n", "t", "dotted", "# t.a = 1\n# t.c = 1\nt.b = 1\n"],
  ["[t]\nb = 1\n\n[t.u]\n# a = 1\nb = 1\n", "t", "inline", "# t.u.a = 1\nt = { b = 1, u = { b = 1 } }\n"],
  ["t = {\n  # a = 1\n  b = 1,\n}\n", "t", "inline", "# t.a = 1\nt = { b = 1 }\n"],
  ["[t]\n# a = 1\nb = 1\n", "t", "multiline-inline", "t = {\n    # a = 1\n    b = 1,\n}\n"],
  ["# t.b = 0\nt.b = 1\nt.c = 1\n", "t", "inline", "# t.b = 0\nt = { b = 1, c = 1 }\n"],
])("keeps the commented-out keys of %j in their table", (given, path, layout, gives) =>
  check({ given, edit: (doc) => doc.setFormat(path, { layout }), gives }),
);

describe("several commented-out forms", () => {
  it.each([
    ["# a = 1\n# a = 2\n", "a", "a = 1\n# a = 2\n", "# a = 1\na = 2\n"],
    ["# a.x = 1\n# a = 2\n", "a", "a.x = 1\n# a = 2\n", "# a.x = 1\na = 2\n"],
    ["# [a]\n# x = 1\n\n# [a]\n# x = 2\n", "a", "[a]\nx = 1\n\n# [a]\n# x = 2\n", "# [a]\n# x = 1\n\n[a]\nx = 2\n"],
    ["# [a]\n# x = 1\n# x = 2\n", "a", "[a]\nx = 1\n# x = 2\n", "[a]\n# x = 1\nx = 2\n"],
    ["l = [\n  # 1,\n  # 2,\n]\n", "l[0]", "l = [\n  1,\n  # 2,\n]\n", "l = [\n  # 1,\n  2,\n]\n"],
  ])("in %j need a pick", (given, path, first, last) => {
    expect(refuses({ given, edit: (doc) => doc.uncomment(path), code: "ambiguous-path" }).hint).toMatch(
      /pick:.*--pick/,
    );
    check({ given, edit: (doc) => doc.uncomment(path, { pick: "first" }), gives: first });
    check({ given, edit: (doc) => doc.uncomment(path, { pick: "last" }), gives: last });
  });

  it("take no other word", () =>
    void refuses({ given: "# a = 1\n", edit: (doc) => doc.uncomment("a", { pick: "all" }), code: "invalid-argument" }));
});

it.each([
  ["# [a.x]\n# n = 1\n\n[a.y]\nn = 1\n", "a"],
  ["# a.x = 1\na.y = 1\n", "a"],
  ["# a = 1\na = 2\n# a = 3\n", "a"],
])(
  "does not comment out what could not come back alone: %j",
  (given, path) => void refuses({ given, edit: (doc) => doc.commentOut(path), code: "invalid-comment" }),
);

describe("a value that is not TOML", () => {
  const broken = '#l = [\n# One to a line\n#  "a",\n#]\n';

  it.each([
    [`#[t]\n${broken}#z = 1\n`, "t"],
    [`#[t]\n#z = 1\n#s = """\n\n#"""\n`, "t"],
    ["# [t]\n# host = 127.0.0.1\n# z = 1\n", "t"],
    ["# [t]\n# path = <your path>\n# z = 1\n", "t"],
    [broken, "l"],
    [`#t.z = 1\n${broken.replace("l", "t.l")}`, "t"],
  ])(
    "keeps all of %j commented out",
    (given, path) => void refuses({ given, edit: (doc) => doc.uncomment(path), code: "invalid-comment" }),
  );

  it.each([
    [`${broken}#z = 1\n`, "z", `${broken}z = 1\n`],
    [`${broken}#l = []\n`, "l", `${broken}l = []\n`],
    [`#[t]\n#z = 1\n#[u]\n${broken}`, "t", `[t]\nz = 1\n#[u]\n${broken}`],
    ["#[t]\n# z = [a|b]\n#z = 1\n", "t", "[t]\n# z = [a|b]\nz = 1\n"],
    ["#[t]\n# size = the number of doors\n#z = 1\n", "t", "[t]\n# size = the number of doors\nz = 1\n"],
  ])("is not in the way in %j", (given, path, gives) => check({ given, edit: (doc) => doc.uncomment(path), gives }));
});

it.each([
  ["an example in a note", "# See:\n#\n#     [s]\n#     x = 1\n\n"],
  ["a banner", "# [s]\n# x = 1\n\n# ==== Pump ====\n\n"],
])("uncomments a key below %s", (_, above) =>
  check({ given: `${above}#a.b = 1\n`, edit: (doc) => doc.uncomment("a.b"), gives: `${above}a.b = 1\n` }),
);

it("takes no key out of a commented-out table that stands between two entries", () =>
  void refuses({ given: "a = 1\n#[[t]]\n#x = 1\n\nb = 1\n", edit: (doc) => doc.uncomment("x"), code: "missing-key" }));

it("takes no decorated comment after a value for a banner", () => {
  const given = "[t]\n\nx = 1 # --- y ---\nt.z = 1\n";
  check({ given, edit: (doc) => doc.commentOut("t").uncomment("t"), gives: given });
});

it("uncomments an example without the keys below its note", () =>
  check({
    given: "# See:\n#   [s]\n#   x = 1\n\n#a = 1\n",
    edit: (doc) => doc.uncomment("s"),
    gives: "# See:\n  [s]\n  x = 1\n\n#a = 1\n",
  }));

it.each(["\u2028", "\u2029"])("takes back a key with the separator %j", (separator) => {
  const given = `"a${separator}b" = 1\n`;
  check({ given, edit: (doc) => doc.commentOut([`a${separator}b`]).uncomment([`a${separator}b`]), gives: given });
});

it.each([
  ["", "b = 1\nc = 1\nd = 1\n\na.x = 1\n\n# free\n\ne = 1\n", "b = 1\nc = 1\nd = 1\n\na.x = 1\n\n# free\n\ne = 1\n"],
  ["[t]\na = 1\n# x = 1\n", "[t]\na = 1\n#x = 1\n# y = 1\n", "[t]\na = 1\n# x = 1\n# y = 1\n"],
  ["[t]\n# x = 1\na = 1\n", "[t]\n# About x.\n# x = 1\na = 1\n", "[t]\n# About x.\n# x = 1\na = 1\n"],
  ["[t]\n# x = 1\na = 1\n", "[t]\na = 1\n# x = 1\nb = 1\n", "[t]\n# x = 1\na = 1\nb = 1\n"],
  ["[t]\na = 1\n# x = 1\n", "[t]\na = 1\n# x = 2\n", "[t]\na = 1\n# x = 2\n# x = 1\n"],
  ["# The port.\nport = 80\n\nz = 1\n", "# The port.\n# port = 80\n\nz = 1\n", "# The port.\nport = 80\n\nz = 1\n"],
  ["a = 1\n# About c.\n# c = 3\n", "a = 1\n# About c.\nc = 3\n", "a = 1\n# About c.\n# c = 3\nc = 3\n"],
  ["# Web\nb = 1\nc = 1\nd = 1\n", "# Web\na = 1\nb = 1\n", "# Web\na = 1\nb = 1\nc = 1\nd = 1\n"],
  ["# is slow\na = 1\n", "# is slow\nb = 1\n", "# is slow\na = 1\n# is slow\nb = 1\n"],
  ["a = 1\n\n#[t]\n#x = 1\n", "a = 1\n\n#[t]\n#x = 1\n\nb = 1\n", "a = 1\nb = 1\n\n#[t]\n#x = 1\n"],
  ["# a = 0\n#\n# More.\n", "# a = 0\n#\n# More.\n\na = 1\n", "# a = 0\na = 1\n#\n# More.\n"],
  ["", "# x = 1\n\nx = 2\n# x = 1\n", "# x = 1\n\nx = 2\n# x = 1\n"],
  // A heading stays single, though a key comes between it and the one that it stands on.
  [
    "# Theme\nc = 1\nd = 1\ne = 1\nf = 1\n",
    "b = 1\n# Theme\nc = 1\nd = 1\n",
    "# Theme\nb = 1\nc = 1\nd = 1\ne = 1\nf = 1\n",
  ],
  ["# --- Lint\nc = 1\nd = 1\n", "# --- Lint\n# Why e.\ne = 1\nc = 1\n", "# --- Lint\nc = 1\nd = 1\n# Why e.\ne = 1\n"],
])("merges into %j the template %j, and a second time changes nothing", (given, template, gives) => {
  const merge = (doc) => doc.merge(parseDocument(template));
  check({ given, edit: merge, gives });
  check({ given: gives, edit: merge, gives });
});

it("a table that is copied into an array keeps the commented-out keys of its sub-table apart", () =>
  check({
    given: "l = [\n  1,\n]\n",
    edit: (doc) => doc.append("l", parseDocument("[t]\na = 1\n\n[t.lamp]\n# watts = 40\non = true\n").node("t")),
    gives: "l = [\n  1,\n  # lamp.watts = 40\n  { a = 1, lamp = { on = true } },\n]\n",
  }));
