import { array, float, integer, LocalDateTime, parseDocument, raw, stringify, table } from "tomlwright";
import { expect, it } from "vitest";
import { errorOf } from "../support/check.js";

it.each([
  [
    "keeps key order, values first",
    { t: { z: 1, a: 2 }, b: [], skipped: undefined },
    {},
    "b = []\n\n[t]\nz = 1\na = 2\n",
  ],
  [
    "writes arrays of tables",
    { a: [{ b: { c: 1 } }, {}], m: [{ x: 1 }, 2] },
    {},
    "m = [{ x = 1 }, 2]\n\n[[a]]\n\n[a.b]\nc = 1\n\n[[a]]\n",
  ],
  [
    "writes numbers",
    { a: [1, -0, 1e21, 2 ** 53, 2n ** 62n, -Infinity, Number.NaN] },
    {},
    "a = [1, -0.0, 1e21, 9007199254740992.0, 4611686018427387904, -inf, nan]\n",
  ],
  [
    "takes Map and toTOML",
    {
      a: new Map([
        ["2", 1],
        ["1", { toTOML: () => "x" }],
      ]),
    },
    {},
    '[a]\n2 = 1\n1 = "x"\n',
  ],
  [
    "takes layouts",
    { a: table({ b: 1 }, { layout: "dotted" }), c: array([{}], { layout: "inline" }), d: raw(" { e=1 } ") },
    {},
    "a.b = 1\nc = [{}]\nd = { e=1 }\n",
  ],
  ["lineWidth, just enough", { a: [100, 200] }, { lineWidth: 14 }, "a = [100, 200]\n"],
  [
    "lineWidth and indent",
    { a: [100, 200], b: "no wrapping here" },
    { lineWidth: 13, indent: "\t" },
    'a = [\n\t100,\n\t200,\n]\nb = "no wrapping here"\n',
  ],
  [
    "wrapStrings",
    { a: "one two three four" },
    { lineWidth: 14, wrapStrings: true, indent: 2 },
    'a = """\\\n  one two \\\n  three four\\\n  """\n',
  ],
  ["indentTables", { a: { x: 1, b: { y: 2 } } }, { indentTables: true, indent: 2 }, "[a]\nx = 1\n\n  [a.b]\n  y = 2\n"],
  ["compact", { a: [1, { b: 2, c: 3 }], t: { d: 4 } }, { compact: true }, "a=[1,{b=2,c=3}]\n[t]\nd=4\n"],
  ["asciiOnly", { é: "😀" }, { asciiOnly: true }, '"\\u00E9" = "\\U0001F600"\n'],
  ["skipEmptyParents", { a: { b: {} } }, {}, "[a.b]\n"],
  ["skipEmptyParents off", { a: { b: {} } }, { skipEmptyParents: false }, "[a]\n\n[a.b]\n"],
  ["dateTimeSeparator", { a: new LocalDateTime(2000, 1, 2) }, { dateTimeSeparator: " " }, "a = 2000-01-02 00:00:00\n"],
  [
    "plainNumbers",
    { a: integer(4096, { base: 16, groupSize: 2 }), b: float(1500, { notation: "scientific" }) },
    { plainNumbers: true },
    "a = 4096\nb = 1500.0\n",
  ],
  ["newline and bom", { a: 1, t: {} }, { newline: "\r\n", bom: true }, "\uFEFFa = 1\r\n\r\n[t]\r\n"],
  ["integers", { a: 1, b: 1n }, { integers: "bigint" }, "a = 1.0\nb = 1\n"],
])("%s", (_name, data, options, text) => {
  expect(stringify(data, options)).toBe(text);
  expect(parseDocument("", options).update(data).toString()).toBe(text);
});

it("lets a document's own style come before the options", () => {
  const doc = parseDocument("a = [\n  1,\n]\n", { newline: "\r\n", indent: 8, compact: true, bom: true });
  expect(doc.set("b", [2]).toString()).toBe("a = [\n  1,\n]\nb = [\n  2,\n]\n");
});

it("names the path of what it cannot write", () => {
  const error = errorOf(() => stringify({ a: [{ "b c": null }] }));
  expect(error).toMatchObject({
    code: "unsupported-value",
    path: ["a", 0, "b c"],
    title: expect.stringContaining('a[0]."b c"'),
  });
});

it("tells deep data from cyclic data, and from data that is only shared", () => {
  const cycle = [];
  cycle.push({ cycle });
  const deep = Array.from({ length: 100_000 }).reduce((inner) => [inner], []);
  const endless = () => ({ toTOML: endless });
  expect([cycle, deep, endless()].map((a) => errorOf(() => stringify({ a })).code)).toEqual([
    "circular-value",
    "limit-exceeded",
    "limit-exceeded",
  ]);
  const shared = [1];
  expect(stringify({ a: shared, b: shared })).toBe("a = [1]\nb = [1]\n");
});

it.each([[[]], ["a = 1"], [new Date()]])("needs a table, not %j", (data) =>
  expect(errorOf(() => stringify(data)).code).toBe("type-mismatch"),
);

it.each(["1 # c", "1\nb = 2", "", "0x"])("refuses the raw text %j", (text) =>
  expect(errorOf(() => raw(text)).name).toBe("TomlSyntaxError"),
);

it("checks raw text against the version", () =>
  expect(errorOf(() => stringify({ a: raw("07:32") }, { version: "1.0" })).code).toBe("disabled-feature"));
