import { parse, parseDocument, TomlSyntaxError, tryParseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf } from "../support/check.js";

describe("invalid input", () => {
  it.each([
    ["a = 1\na = 2", "duplicate-key", 2, 1],
    ["a = { b = 1, b = 2 }", "duplicate-key", 1, 14],
    [`a = { ${[..."bcdefghijklmnopb"].map((key) => `${key}=1`)} }`, "duplicate-key", 1, 67],
    ["a = { b = {}, b.c = 2 }", "duplicate-key", 1, 15],
    ["[a]\n[a]", "duplicate-table", 2, 2],
    ["a.b = 1\n[a]", "duplicate-table", 2, 2],
    ["[a.b]\n[a]\nb.c = 1", "duplicate-table", 3, 1],
    ["a = []\n[[a]]", "duplicate-key", 2, 3],
    ["a = 1900-02-29", "invalid-date-time", 1, 5],
    ["a = -9223372036854775809", "integer-out-of-range", 1, 5],
    ['a = "\\uD800"', "invalid-escape", 1, 6],
    ["# \x7f", "invalid-character", 1, 3],
    ["\uFEFFa = ?", "invalid-value", 1, 5],
    ["a = 1\rb = 2", "invalid-character", 1, 6],
    ["a = [\r\n1,\r\n", "unclosed-bracket", 1, 5],
    ['a = "\ud800"', "invalid-encoding", 1, 6],
  ])("%j", (text, code, line, column) => {
    for (const read of [parse, parseDocument]) {
      const error = errorOf(() => read(text, { filename: "f.toml" }));
      expect(error).toBeInstanceOf(TomlSyntaxError);
      expect(error).toMatchObject({ code, location: { filename: "f.toml", line, column }, hint: expect.any(String) });
    }
  });
});

describe("bytes", () => {
  const utf16 = Buffer.from("a = 1\n", "utf16le");
  it.each([
    [Buffer.concat([Buffer.of(0xff, 0xfe), utf16]), "UTF-16LE"],
    [utf16, "UTF-16LE"],
    [Buffer.from(utf16).swap16(), "UTF-16BE"],
    [Buffer.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0), "UTF-32LE"],
    [Buffer.from('a = "é"', "latin1"), "Windows-1252"],
  ])("names the encoding: %#", (bytes, encoding) => {
    expect(errorOf(() => parse(bytes))).toMatchObject({
      code: "invalid-encoding",
      title: expect.stringContaining(encoding),
      hint: expect.stringContaining("UTF-8"),
    });
  });

  it("locates the first bad byte, past a real replacement character", () => {
    const error = errorOf(() => parse(Buffer.concat([Buffer.from('# \uFFFD\na = "'), Buffer.of(0xe9, 0x22)])));
    expect(error).toMatchObject({
      title: expect.stringContaining("0xE9 at offset 11"),
      location: { line: 2, column: 6 },
    });
  });

  it("keeps a byte-order mark", () => {
    const bytes = Buffer.from("\uFEFFa = 'é'\r\n");
    expect(Buffer.from(parseDocument(bytes).toBytes())).toEqual(bytes);
  });
});

describe("features", () => {
  const USES = {
    inlineTableNewlines: "a = {\n}",
    inlineTableTrailingComma: "a = { b = 1, }",
    escapeE: 'a = "\\e"',
    escapeX: 'a = "\\x41"',
    optionalSeconds: "a = 07:32",
  };
  it.each(Object.keys(USES))("%s switches on its own", (feature) => {
    for (const [other, text] of Object.entries(USES)) {
      expect(tryParseDocument(text, { version: "1.0", features: { [feature]: true } }).ok).toBe(other === feature);
      expect(tryParseDocument(text, { features: { [feature]: false } }).errors?.[0].code).toBe(
        other === feature ? "disabled-feature" : undefined,
      );
    }
  });

  it.each([
    { version: "2" },
    { features: { typo: true } },
    { integers: "number" },
    { indent: "x" },
    { limits: { maxDepth: -1 } },
  ])("refuses %j", (options) => {
    expect(errorOf(() => parse("", options)).code).toBe("invalid-argument");
  });
});

describe("extensions", () => {
  it.each([
    ["null", "a = [null, 1]", { a: [null, 1] }, (doc) => doc.set("a[1]", null), "a = [null, null]"],
    ["hexFloat", "a = -0x1.8p1", { a: -3 }, (doc) => doc.set("a", 0.625), "a = 0x1.4p-1"],
    [
      "numberSuffix",
      "a = 1_000_msec\nb = 1.5_kg",
      { a: 1000, b: 1.5 },
      (doc) => doc.set("a", 25000).set("b", 2),
      "a = 25_000_msec\nb = 2.0_kg",
    ],
    ["unicodeBareKeys", "größe = 1", { größe: 1 }, (doc) => doc.set("名前", 2), "größe = 1\n名前 = 2"],
    [
      "controlCharactersInComments",
      "a = 1 # \x1b",
      { a: 1 },
      (doc) => doc.setComments("a", { before: "\x07" }),
      "# \x07\na = 1 # \x1b",
    ],
  ])("%s is off by default, and is read, edited and written", (name, given, data, edit, gives) => {
    const options = { extensions: { [name]: true } };
    expect(() => parse(given)).toThrow(TomlSyntaxError);
    expect(parse(given, options)).toEqual(data);
    check({ given, edit, gives, options });
  });

  it.each(["a = 0x1.8", "a = 0xF_kg", "a = 1_2x", "a = 1__kg", "# \0", "# \rx"])("still refuses %j", (text) => {
    expect(() =>
      parse(text, { extensions: { hexFloat: true, numberSuffix: true, controlCharactersInComments: true } }),
    ).toThrow(TomlSyntaxError);
  });
});

describe("limits", () => {
  const MILLION = 1_000_000;
  it.each([
    ["brackets", `a = ${"[".repeat(MILLION)}`],
    ["braces", `a = ${"{a=".repeat(MILLION)}`],
    ["key segments", `${"a.".repeat(MILLION)}a = 1`],
    ["header segments", `[${"a.".repeat(MILLION)}a]`],
  ])("stops a million %s", (_what, text) => {
    expect(errorOf(() => parse(text)).code).toBe("limit-exceeded");
    expect(tryParseDocument(text).errors.map(({ code }) => code)).toEqual(["limit-exceeded"]);
  });

  it("counts headers, dots and brackets together", () => {
    const text = "[a]\nb.c = [{ d = 1 }]";
    expect([4, 5].map((maxDepth) => tryParseDocument(text, { limits: { maxDepth } }).ok)).toEqual([false, true]);
  });

  it("holds edits to the same depth", () => {
    expect(errorOf(() => parseDocument("", { limits: { maxDepth: 2 } }).set("a.b", [1])).code).toBe("limit-exceeded");
  });

  it("never overflows the stack", () => {
    expect(errorOf(() => parse(`a = ${"[".repeat(MILLION)}`, { limits: { maxDepth: Infinity } })).code).toBe(
      "limit-exceeded",
    );
  });

  it("edits a number of a million digits", () => {
    expect(
      parseDocument(`a = 1.${"0".repeat(MILLION)}1`)
        .set("a", 2)
        .toString(),
    ).toBe("a = 2.0");
  });

  it("bounds the length", () =>
    expect(errorOf(() => parse("a = 1", { limits: { maxLength: 4 } })).code).toBe("limit-exceeded"));
});

describe("recovery", () => {
  const linesOf = (text, options = undefined) =>
    tryParseDocument(text, options).errors.map(({ location }) => location.line);

  it.each([
    ["skips the rest of a broken array", "a = [\n  1,\n  x,\n  [2],\n]\nb = ?\n", [3, 6]],
    ["skips the rest of a broken string", 'a = """\\q\nb = b\n"""\nc = ?\n', [1, 4]],
    ["skips the second line of an unclosed string", 'a = "one\ntwo"\nb = ?\n', [1, 3]],
    ["sees no duplicates under a broken header", "[a]\nx = 1\n[b\nx = 1\n[a]\nx = 1\n", [3, 5]],
    ["sees no duplicates below a broken [[header]]", "[[a]]\n[a.b]\n[[a]\n[a.b]\n", [3]],
    ["sees one error in a conflict", "<<<<<<< x\na = 1\n=======\na = 2\n>>>>>>> y\nb = ?\n", [1, 6]],
    ["goes on after an unclosed array", "a = [1, 2\nb = 1\nb = 2\n", [1, 3]],
  ])("%s", (_name, text, lines) => expect(linesOf(text)).toEqual(lines));

  it.each([
    ["a = [{\n  b = 1\n}\nc = 2\n", "unclosed-bracket", 1, 5],
    ["a = [{\n  b = 1\n}, {\n  b = True\n}\nc = 2\n", "invalid-value", 4, 7],
    ['a = [{\n  b = 1\n}, 2004-01-"2]\nc = 2\n', "invalid-number", 3, 4],
  ])("does not blame a bracket that is closed in %j", (text, code, line, column) =>
    expect(tryParseDocument(text).errors).toMatchObject([{ code, location: { line, column } }]),
  );

  it("stops at the stated count", () => {
    expect([linesOf("?\n".repeat(500)).length, linesOf("?\n".repeat(500), { maxErrors: 3 }).length]).toEqual([100, 3]);
  });

  it("gives the document when there is no error", () => expect(tryParseDocument("a = 1").document.get("a")).toBe(1));
});
