import fc from "fast-check";
import { float, integer, parse, parseDocument, string, stringify } from "tomlwright";
import { expect, it } from "vitest";
import { check, refuses } from "../support/check.js";

const options = { extensions: { hexFloat: true, numberSuffix: true } };
const DECIMAL = { base: 10, uppercase: false, width: 0, groupSize: 0, plusSign: false, suffix: "" };

it.each([
  ["0x00_FF", { ...DECIMAL, base: 16, uppercase: true, width: 4, groupSize: 2 }],
  ["+1_0_00_ms", { ...DECIMAL, groupSize: 2, plusSign: true, suffix: "ms" }],
  ["1_000.50", { notation: "fixed", precision: 2, groupSize: 3, suffix: "" }],
  ["12E+03", { notation: "scientific", precision: 0, groupSize: 0, suffix: "" }],
  ["0x1.8p1", { notation: "hex", precision: 1, groupSize: 0, suffix: "" }],
  ["-nan", { notation: "auto", groupSize: 0, suffix: "" }],
  ["'x'", { style: "literal", leadingNewline: false }],
  ['"""\n\\u0041"""', { style: "multiline-basic", leadingNewline: true }],
  ["1979-05-27t07:32z", { separator: "t", seconds: false, fractionDigits: 0 }],
  ["07:32:00.100", { seconds: true, fractionDigits: 3 }],
  ["[ 1,2, ]", { layout: "inline", trailingComma: true, padding: " " }],
  ["[\n\t1\n ]", { layout: "multiline", indent: "\t", closingIndent: " ", trailingComma: false }],
  ["{a=1 }", { layout: "inline", padding: "" }],
  ["{\n  a = 1,\n}", { layout: "multiline-inline", indent: "  ", closingIndent: "" }],
])("reads the format of %j, and setting it changes nothing", (text, format) => {
  const given = `a = ${text}\n`;
  expect(parseDocument(given, options).node("a").format).toEqual(format);
  check({ given, options, edit: (doc) => doc.setFormat("a", format), gives: given });
});

it("reads the form of tables and arrays outside brackets", () => {
  const doc = parseDocument(" [ a.b ]\n  c.d = 1\n[[e]]\n");
  expect(["a", "a.b", "a.b.c", "e"].map((path) => doc.node(path).format)).toEqual([
    { layout: "implicit" },
    { layout: "section", indent: "  ", headerIndent: " ", padding: " " },
    { layout: "dotted", indent: "  " },
    { layout: "tables" },
  ]);
});

it.each([
  ["1_000", { base: 16 }, "0x3e8"],
  ["5", { base: 2, width: 8, groupSize: 4 }, "0b0000_0101"],
  ["0xff", { uppercase: true }, "0xFF"],
  ["0xff", { base: 10, plusSign: true, suffix: "px" }, "+255_px"],
  ["1500.0", { notation: "scientific" }, "1.5e3"],
  ["1e21", { notation: "fixed", groupSize: 7 }, "1_0000000_0000000_0000000.0"],
  ["1.5", { precision: 3 }, "1.500"],
  ["0.5", { notation: "hex" }, "0x1p-1"],
  ['"a\\nb"', { style: "multiline-literal" }, "'''\na\nb'''"],
  ['"""\nx"""', { leadingNewline: false }, '"""x"""'],
  ["1979-05-27T07:32:00Z", { separator: " ", seconds: false }, "1979-05-27 07:32Z"],
  ["07:32", { fractionDigits: 2 }, "07:32:00.00"],
])("respells %j with %j", (before, format, after) =>
  check({ given: `a = ${before} # c`, options, edit: (doc) => doc.setFormat("a", format), gives: `a = ${after} # c` }),
);

it.each([
  ["-1", { base: 2 }],
  ["1", { width: 3 }],
  ["1", { suffix: "ms" }],
  ["1", { style: "basic" }],
  ["1.25", { precision: 1 }],
  ["1.5", { notation: "hex" }],
  ['"\\n"', { style: "literal" }],
  ["07:32:01", { seconds: false }],
  ["07:32:00.25", { fractionDigits: 1 }],
])("refuses %j with %j", (text, format) =>
  refuses({ given: `a = ${text}`, edit: (doc) => doc.setFormat("a", format), code: "invalid-format" }),
);

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 2000 });

it("writes any float in any notation so that it reads back", () =>
  holds(fc.double(), fc.constantFrom("auto", "fixed", "scientific", "hex"), fc.nat(4), (value, notation, groupSize) => {
    expect(parse(stringify({ a: float(value, { notation, groupSize }) }, options), options).a).toBe(value);
  }));

it("writes any integer in any base so that it reads back", () =>
  holds(fc.bigInt(0n, 2n ** 63n - 1n), fc.constantFrom(2, 8, 10, 16), fc.nat(4), (value, base, groupSize) => {
    expect(parse(stringify({ a: integer(value, { base, groupSize }) }), { integers: "bigint" }).a).toBe(value);
  }));

it("writes any text over any style so that it reads back", () => {
  const text = fc.string({ unit: fc.constantFrom(..."\"'\\\n\r\t #aé😀\0\x7f"), maxLength: 14 });
  const old = fc.constantFrom('"x"', "'x'", '"""x"""', "'''\nx'''", '"""\r\n a\\\r\n  a\\\r\n  """');
  holds(text, old, fc.boolean(), (value, spelling, asciiOnly) => {
    const edited = parseDocument(`a = ${spelling}`, { asciiOnly })
      .set("a", value)
      .set([`k${value}`], string(value));
    expect(parse(edited.toString(), { version: "1.0" })).toEqual({ a: value, [`k${value}`]: value });
    expect(parse(stringify({ a: value }, { wrapStrings: true, lineWidth: 9, asciiOnly })).a).toBe(value);
  });
});
