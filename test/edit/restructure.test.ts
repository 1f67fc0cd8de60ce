import { describe, it } from "vitest";
import { check, refuses } from "../support/check.js";

const edits = (name, given, edit, gives) => it(name, () => check({ given, edit, gives }));

describe("rename", () => {
  edits(
    "reaches every header and dotted key",
    "[t]\nold . a = 1\n[u]\n[ t.old.b ] # b\n[[t.old.c]]\n",
    (doc) => doc.rename("t.old", "new"),
    "[t]\nnew . a = 1\n[u]\n[ t.new.b ] # b\n[[t.new.c]]\n",
  );
  edits(
    "keeps quotes that were a choice",
    "'a' = 1\n\"b c\" = 2\n",
    (doc) => doc.rename("a", "x").rename(["b c"], "y"),
    "'x' = 1\ny = 2\n",
  );
  edits("takes the key as text", "t = { a = 1 }\n", (doc) => doc.rename("t.a", "b.c"), 't = { "b.c" = 1 }\n');
  edits(
    "keeps the column of =",
    "a     = 1\nbb    = 2\nccccc = 3\n",
    (doc) => doc.rename("a", "ddd"),
    "ddd   = 1\nbb    = 2\nccccc = 3\n",
  );
  it("refuses a taken key", () =>
    refuses({ given: "a = 1\nb = 2\n", edit: (doc) => doc.rename("a", "b"), code: "key-exists" }));
});

describe("move", () => {
  edits(
    "carries spelling and comments",
    "[r]\nw = 1\n# why\ns = [\n  'E', # e\n] # end\n",
    (doc) => doc.move("r.s", "r.lint.s"),
    "[r]\nw = 1\n\n[r.lint]\n# why\ns = [\n  'E', # e\n] # end\n",
  );
  edits(
    "rewrites only the headers of a section",
    "[r]\n\n# i\n[r.i]\nx   = 1\n\n[r.i.j]\n",
    (doc) => doc.move("r.i", "r.lint.i"),
    "[r]\n\n# i\n[r.lint.i]\nx   = 1\n\n[r.lint.i.j]\n",
  );
  edits(
    "takes a section to its new relatives",
    "[a]\nx = 1\n# end\n\n[t.b]\n\n[z]\n",
    (doc) => doc.move("a", "t.a"),
    "[t.b]\n\n[t.a]\nx = 1\n# end\n\n[z]\n",
  );
  edits("reorders a key", "a = 1\n# b\nb = 2\n", (doc) => doc.move("b", "b", { before: "a" }), "# b\nb = 2\na = 1\n");
  edits("reorders an element", "a = [1, 0x2, 3]\n", (doc) => doc.move("a[1]", "a[-1]"), "a = [1, 3, 0x2]\n");
  edits(
    "puts comments that find no room above the entry",
    "t = { a = 1 }\nb = 2 # two\n",
    (doc) => doc.move("b", "t.b"),
    "# two\nt = { a = 1, b = 2 }\n",
  );
  edits("leaves no empty implicit parent", "[a.b]\nx = 1\n", (doc) => doc.move("a.b", "c"), "[c]\nx = 1\n");
  edits(
    "goes beside a parent that it empties",
    "[c]\n\n[c.a.d]\n",
    (doc) => doc.move("c.a.d", "c.e", { before: "a" }),
    "[c]\n\n[c.e]\n",
  );
  edits(
    "writes a comment once when its array is rewritten",
    "[[a]]\nx = 1 # one\n",
    (doc) => doc.move("a[0].x", "a[0]"),
    "a = [\n    1, # one\n    {},\n]\n",
  );
  it.each([
    ["t", "t.u", "invalid-move"],
    ["t.a", "b", "key-exists"],
    ["t.a", "b.c", "type-mismatch"],
    ["x", "y", "missing-key"],
  ])("refuses %s to %s", (from, to, code) =>
    refuses({ given: "b = 1\n[t]\na = 1\n", edit: (doc) => doc.move(from, to), code }),
  );
});

describe("sort", () => {
  edits(
    "carries comments, within groups",
    "d = 1\n# c\nc = 1 # cc\n\nb = 1\na = 1",
    (doc) => doc.sort(),
    "# c\nc = 1 # cc\nd = 1\n\na = 1\nb = 1",
  );
  edits(
    "leaves commas in place",
    "a = [\n  10, # ten\n  9\n]\n",
    (doc) => doc.sort("a"),
    "a = [\n  9,\n  10 # ten\n]\n",
  );
  edits(
    "sorts inside braces",
    "t = { b = 1, a.y = 2, a.x = 3 }\n",
    (doc) => doc.sort("t"),
    "t = { a.y = 2, a.x = 3, b = 1 }\n",
  );
  edits(
    "sorts sections with their sub-tables",
    "# Banner\n\n# b\n[b]\n\n[a]\nx = 1\n\n[b.c]\n",
    (doc) => doc.sort(),
    "# Banner\n\n[a]\nx = 1\n\n# b\n[b]\n\n[b.c]\n",
  );
  edits(
    "takes a comparison",
    "[[p]]\nn = 2\n\n[[p]]\nn = 1\n",
    (doc) => doc.sort("p", (a, b) => a.n - b.n),
    "[[p]]\nn = 1\n\n[[p]]\nn = 2\n",
  );
  it("needs one for tables", () =>
    refuses({ given: "a = [{}, {}]\n", edit: (doc) => doc.sort("a"), code: "type-mismatch" }));
});

describe("setFormat on tables and arrays", () => {
  const converts = (given, format, gives) =>
    it(`${JSON.stringify(format)} on ${JSON.stringify(given)}`, () =>
      check({ given, edit: (doc) => doc.setFormat("t", format), gives }));
  converts("# t\nt = { a = 0x1 } # end\nz = 1\n", { layout: "section" }, "z = 1\n\n# t\n[t] # end\na = 0x1\n");
  converts(
    "# t\n[t]\n# a\na = 1 # one\n\n[t.u]\nb = 2\n",
    { layout: "inline" },
    "# t\n# a\n# one\nt = { a = 1, u = { b = 2 } }\n",
  );
  converts(
    "[t]\na = 1 # one\n\n# free\n\nb = 2\n",
    { layout: "multiline-inline" },
    "t = {\n    a = 1, # one\n\n    # free\n\n    b = 2,\n}\n",
  );
  converts("# t\nt = { a = 1, b = 2 }\nz = 1\n", { layout: "dotted" }, "# t\nt.a = 1\nt.b = 2\nz = 1\n");
  converts("t.a = 1\nz = 1\nt.b = 2\n", { layout: "inline", padding: 0 }, "t = {a = 1, b = 2}\nz = 1\n");
  converts("[t]\n\n[t.u]\n", { layout: "implicit" }, "[t.u]\n");
  converts("[t.u]\n", { layout: "section" }, "[t]\n\n[t.u]\n");
  converts("[t]\n# a\na = 1\n", { indent: 4, headerIndent: 2, padding: 1 }, "  [ t ]\n    # a\n    a = 1\n");
  converts(
    "t = [1, 2]\n",
    { layout: "multiline", indent: "\t", closingIndent: 1, trailingComma: false },
    "t = [\n\t1,\n\t2\n ]\n",
  );
  converts("t = [ # all\n  1, # one\n  2,\n] # end\n", { layout: "inline" }, "# all\n# one\nt = [1, 2] # end\n");
  converts("t = [1]\n", { padding: 1, trailingComma: true }, "t = [ 1, ]\n");
  converts(
    "# t\nt = [\n  { a = 1 }, # one\n  { a = 2 },\n]\n",
    { layout: "tables" },
    "# t\n[[t]] # one\na = 1\n\n[[t]]\na = 2\n",
  );
  converts(
    "[[t]]\na = 1\n\n# two\n[[t]]\na = 2\n",
    { layout: "multiline" },
    "t = [\n    { a = 1 },\n    # two\n    { a = 2 },\n]\n",
  );

  it.each([
    ["t = [1]\n", "t", { layout: "tables" }],
    ["t = {}\n", "t", { layout: "dotted" }],
    ["t = { u = {} }\n", "t.u", { layout: "section" }],
    ["[t]\na = 1\n", "t", { layout: "implicit" }],
    ["[[t]]\n", "t[0]", { layout: "inline" }],
    ["t = { a = 1 }\n", "t", { layout: "multiline-inline" }],
    ["t = [1]\n", "t", { base: 16 }],
    ["t = [1]\n", "t", { indent: "\nx = 1" }],
  ])("refuses what %j cannot be", (given, path, format) =>
    refuses({ given, edit: (doc) => doc.setFormat(path, format), code: "invalid-format", options: { version: "1.0" } }),
  );
});

describe("comments on shared lines", () => {
  edits(
    "stay when every item of the line is rewritten",
    "t = {\n  u.a = 1, u.b = 2, # both\n}\n",
    (doc) => doc.setFormat("t.u", { layout: "inline" }),
    "t = {\n  u = { a = 1, b = 2 }, # both\n}\n",
  );
  edits(
    "stay free when the comma before them goes",
    "a = [\n  1\n  , # free\n  2\n]\n",
    (doc) => doc.delete("a[0]"),
    "a = [\n  # free\n\n  2\n]\n",
  );
});

it("keeps the comments of a lone dotted line on that line when it becomes inline", () => {
  check({
    given: "# above\na.b.c = 1 # beside\n",
    edit: (doc) => doc.setFormat("a", { layout: "inline" }),
    gives: "# above\na = { b.c = 1 } # beside\n",
  });
});
