import { formatDiagnostic, parseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf, refuses } from "../support/check.js";

const TEXT = '\uFEFF# top\n[a.b] # h\nx."y z" = [1, { k = 2024-01-02 }] # t\r\n\n[[a.c]]\nf = 1.0';
const outline = ({ kind, children, text }) =>
  children.length === 0
    ? `${kind}:${text}`
    : { [kind]: children.filter((each) => !/space|newline/.test(each.kind)).map(outline) };

it("has branches and tokens for every part of the text", () => {
  const [dot, equals] = ["punctuation:.", "punctuation:="];
  const table = {
    "inline-table": [
      "punctuation:{",
      { entry: [{ key: ["bare-key:k"] }, equals, "local-date:2024-01-02"] },
      "punctuation:}",
    ],
  };
  expect(outline(parseDocument(TEXT).syntax()).document).toEqual([
    "byte-order-mark:\uFEFF",
    "comment:# top",
    { header: ["punctuation:[", { key: ["bare-key:a", dot, "bare-key:b"] }, "punctuation:]"] },
    "comment:# h",
    {
      entry: [
        { key: ["bare-key:x", dot, 'string:"y z"'] },
        equals,
        { array: ["punctuation:[", "integer:1", "punctuation:,", table, "punctuation:]"] },
      ],
    },
    "comment:# t",
    { header: ["punctuation:[[", { key: ["bare-key:a", dot, "bare-key:c"] }, "punctuation:]]"] },
    { entry: [{ key: ["bare-key:f"] }, equals, "float:1.0"] },
  ]);
});

it("finds every place that names a table, in the current text", () => {
  const doc = parseDocument(TEXT, { filename: "f.toml" }).set("top", 1);
  const tokens = doc
    .syntax()
    .tokens()
    .filter(({ node }) => node === doc.node("a"));
  expect(tokens.map(({ location: { line, column } }) => [line, column])).toEqual([
    [4, 2],
    [7, 3],
  ]);
  expect(formatDiagnostic({ title: "Here", labels: [{ at: tokens[1] }] })).toContain("f.toml:7:3\n  |\n7 | [[a.c]]");
  expect(tokens[0].parent.parent.parent).toBe(doc.syntax());
});

it.each([
  ["# top", []],
  ["b] #", ["a", "b"]],
  ["# h", ["a", "b"]],
  ["x.", ["a", "b", "x"]],
  [", {", ["a", "b", "x", "y z"]],
  ["2024", ["a", "b", "x", "y z", 1, "k"]],
  ["[[", ["a", "c", 0]],
])("finds the node at %j", (part, path) => expect(parseDocument(TEXT).nodeAt(TEXT.indexOf(part)).path).toEqual(path));

it("has no node outside the text, and no token in an empty one", () => {
  const doc = parseDocument("");
  expect([doc.nodeAt(-1), doc.nodeAt(1), doc.syntax().tokens()]).toEqual([undefined, undefined, []]);
});

describe("applyEdits", () => {
  const edit = (start, end, text) => ({ start, end, text });

  it("replaces ranges of the current text, in any order, and keeps the diff", () => {
    const doc = parseDocument("# free\n\na = 1\n").set("a", 22);
    const old = [doc.node("a"), doc.node([])];
    doc.applyEdits([edit(12, 14, "3"), edit(0, 8, "")]).set("b", 4);
    expect(doc.diff()).toContain("-# free\n-\n-a = 1\n+a = 3\n+b = 4\n");
    for (const node of old) expect(errorOf(() => node.value).code).toBe("stale-node");
  });

  it("is taken back with its transaction", () => {
    const doc = parseDocument("a = 1");
    const node = doc.node("a");
    errorOf(() => doc.transaction(() => doc.applyEdits([edit(0, 5, "b = 2\n")]).set("b.c", 1)));
    expect([doc.toString(), node.value, doc.syntax().text]).toEqual(["a = 1", 1, "a = 1"]);
  });

  it.each([
    [[edit(0, 3, "b"), edit(2, 4, "")], "invalid-argument"],
    [[edit(4, 99, "")], "invalid-argument"],
    [[edit(4, 5, "?")], "invalid-value"],
  ])("refuses %j, and says where", (edits, code) => {
    expect(refuses({ given: "a = 1\n", edit: (doc) => doc.applyEdits(edits), code }).location.line).toBe(1);
  });
});

describe("commentOut and uncomment", () => {
  it.each([
    ["t.a", "[t]\n  # why\n  a = 1 # one\n        # two\n", "[t]\n  # why\n  # a = 1 # one\n  #       # two\n"],
    ["s", 's = """\r\nx\r\n\r\n"""', '# s = """\r\n# x\r\n#\r\n# """'],
    ["l[1]", "l = [\n  1,\n  2\n]\n", "l = [\n  1,\n  # 2\n]\n"],
    ["l[=b]", "l = [\n  'a',\n  'b',\n  # 'c',\n]\n", "l = [\n  'a',\n  # 'b',\n  # 'c',\n]\n"],
    ["t", "[t]\na = 1\n\n# b = 2\n\n[u]\n[t.v]\n", "# [t]\n# a = 1\n\n# # b = 2\n\n[u]\n# [t.v]\n"],
    ["p[n=1]", "[[p]]\nn = 1\n[p.s]\n\n[[p]]\nn = 2\n", "# [[p]]\n# n = 1\n# [p.s]\n\n[[p]]\nn = 2\n"],
  ])("undo each other at %s", (path, text, commented) => {
    check({ given: text, edit: (doc) => doc.commentOut(path), gives: commented });
    check({ given: commented, edit: (doc) => doc.uncomment(path), gives: text });
  });

  it.each([
    ["port", "#port = 80\n", "port = 80\n"],
    ["net", "# [net]\n# The port.\n# port = 80\n", "[net]\n# The port.\nport = 80\n"],
    ["l[1]", "l = [\n  1\n  # 2 # two\n]\n", "l = [\n  1,\n  2 # two\n]\n"],
    ["l[0]", "l = [\n  # 1 # one\n  2,\n]\n", "l = [\n  1, # one\n  2,\n]\n"],
  ])("uncomments a template's %s", (path, given, gives) => check({ given, edit: (doc) => doc.uncomment(path), gives }));

  it("keeps other nodes alive", () => {
    const doc = parseDocument("l = [\n  1,\n  2,\n  3,\n]\n");
    const [first, second, third] = doc.select("l[*]");
    doc.commentOut(first).commentOut(second).uncomment("l[=1]");
    expect([third.path, doc.has(second)]).toEqual([["l", 1], false]);
  });

  it.each([
    ["commentOut", "l[0]", "l = [1, 2]\n", "invalid-comment"],
    ["commentOut", "", "a = 1\n", "invalid-comment"],
    ["uncomment", "a", "# a is 1\n", "missing-key"],
    ["uncomment", "t.a", "[t]\n\n# [old]\n# a = 1\n", "missing-key"],
    ["uncomment", "a", "# a = 1\n# a = 2\n", "ambiguous-path"],
    ["uncomment", "a", "# a = 1\na = 2\n", "key-exists"],
    ["uncomment", "t", "# [t]\na = 1\n", "invalid-comment"],
  ])("refuses to %s %j in %j", (method, path, given, code) => {
    refuses({ given, edit: (doc) => doc[method](path), code });
  });
});
