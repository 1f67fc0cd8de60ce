import { parseDocument, TomlError } from "tomlwright";
import { expect, it } from "vitest";

/** Gives each line that ends in `#` a comment of two lines, `start-N;` and `rest-N;`. */
const withWrappedComments = (lines) =>
  lines
    .map((line, number) =>
      line.endsWith("#") ? `${line} start-${number};\n${"#".padStart(line.length)} rest-${number};\n` : `${line}\n`,
    )
    .join("");

const DOCUMENTS = {
  sections: ["z = 1 #", "y = 'abc' #", "[t] #", "k = 1 #", "j = 2", "[t.u] #", "  m = 0x1 #", "[[r]] #", "q = 1 #"],
  "empty brackets": ["e = [] #", "f = {} #", "j = [ ] #", "[t]"],
  "padded brackets": ["g = [ 2, 1 ] #", "h = [ 1 ] #", "i = { z = 1 } #", "k = [1,] #", "l = [[1], [ 2 ]] #"],
  "dotted keys": ["i = { z = 1, y = 2 } #", "d.z = 1 #", "d.y = 2 #", "[t]", "b = [{ n = 1 }, { n = 0 }] #"],
  "an array with a shared line": ["a = [", "  3, #", "  9, 8,", "  1, #", "  2 #", "] #", "b = 1"],
  "a table with a shared line": ["a = {", "  z = 3, #", "  p = 9, o = 8,", "  y = [1], #", "  x = 2 #", "}"],
  "an array of tables": ["a = [", "  { n = 2 }, #", "  { n = 1 } #", "]", "[t]", "z = 1 #"],
};

const FORMATS = [
  ...["inline", "multiline", "multiline-inline", "section", "dotted", "tables"].map((layout) => ({ layout })),
  ...["", "    ", "\t"].map((indent) => ({ indent })),
  ...["", " "].map((padding) => ({ padding })),
  ...[true, false].map((trailingComma) => ({ trailingComma })),
  { headerIndent: "  " },
  { closingIndent: "  " },
  { layout: "multiline", indent: "      " },
  { base: 16 },
];

const callsAt = (path) => [
  ...FORMATS.map((format) => ["setFormat", path, format]),
  ...["moved", "t.moved", "new.deep.k"].map((to) => ["move", path, to]),
  ...[123456789, [1, 2], { n: 1 }, "two\nlines"].map((value) => ["set", path, value]),
  ...[5, "x".repeat(90)].map((value) => ["append", path, value]),
  ...[0, 1].map((index) => ["insert", path, index, 5]),
  ...["auto", "keep"].map((comments) => ["delete", path, { comments }]),
  ...["above", { trailing: "new" }].map((comments) => ["setComments", path, comments]),
  ["set", [...path, "new"], 1],
  ["rename", path, "a_longer_name"],
  ["sort", path],
];

/** The text after a call; `undefined` if the call does not apply there. */
function textAfter(given, [method, ...args]) {
  const doc = parseDocument(given);
  try {
    doc[method](...args);
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
  return doc.toString();
}

/** The place of each comment with a word, as its number, line and column. */
const placesOf = (text, word, lineOffset) =>
  text
    .replaceAll("\t", "    ")
    .split("\n")
    .flatMap((line, index) => {
      const [, number] = new RegExp(`# ${word}-(\\d+);`).exec(line) ?? [];
      return number ? [[number, index + lineOffset, line.indexOf("#")]] : [];
    });

it.each(Object.entries(DOCUMENTS))("keeps a wrapped comment whole through every edit of %s", (_name, lines) => {
  const given = withWrappedComments(lines);
  const paths = [];
  parseDocument(given).visit((node) => {
    paths.push(node.path);
  });
  const results = paths
    .flatMap(callsAt)
    .map((call) => [call, textAfter(given, call)])
    .filter(([, text]) => text !== undefined);
  expect(results.length).toBeGreaterThan(paths.length);
  for (const [call, text] of results)
    expect(placesOf(text, "rest", 0), `${JSON.stringify(call)} gave\n${text}`).toEqual(placesOf(text, "start", 1));
});

const arrayOf = (...lines) => ["a = [", ...lines, "]", ""].join("\n");

it.each([
  ["is added", arrayOf("  1 # one", "     # free"), ["setFormat", "a", { trailingComma: true }]],
  ["is removed", arrayOf("  1, # one", "    # free"), ["setFormat", "a", { trailingComma: false }]],
  ["goes with the last element", arrayOf("  1, # one", "  2", "    # free"), ["delete", "a[1]"]],
])("does not join free comments to a trailing one that moves when a comma %s", (_name, given, call) => {
  expect(textAfter(textAfter(given, call), ["delete", "a[0]"])).toContain("# free");
});

it("needs no blank line below a trailing comment that leaves a column with its comma", () => {
  const given = arrayOf("  1, # one", "  2", "     # free");
  expect(textAfter(given, ["delete", "a[1]"])).toBe(arrayOf("  1 # one", "     # free"));
});

it("needs no blank line either when a comma on a later line takes over", () => {
  const given = arrayOf("  1, # one", "  2", "     # free", "  ,");
  expect(textAfter(given, ["delete", "a[1]"])).toBe(arrayOf("  1 # one", "     # free", "  ,"));
});

it("keeps a wrapped comment whole when one edit shortens its line and then respells its table", () => {
  const given = "[[t]]\na = [\n  [1, 22222], # start\n              # rest\n]\n";
  const text = textAfter(given, ["move", "t[0].a[0][1]", "t[0]"]);
  expect(parseDocument(text).node("t[1].a[0]").comments.trailing).toBe("start rest");
});

it("keeps the comments inside a moved table whose first line has one that wraps", () => {
  const given = "a = [{ b = 1, # start\n              # rest\n  c = 2 }]\nd = []\n";
  expect(parseDocument(textAfter(given, ["move", "a[0]", "d[0]"])).node("d[0].b").comments.trailing).toBe("start rest");
});

it("joins no comment to one on a nested array's first line when its table changes form", () => {
  const given = "[t]\n  d = [1, # one\n         # two\n  2]\n";
  const doc = parseDocument(textAfter(given, ["setFormat", "t", { layout: "multiline-inline", indent: 1 }]));
  expect([doc.node("t.d[0]").comments.trailing, doc.node("t.d[1]").comments.before]).toEqual(["one", ["two"]]);
});
