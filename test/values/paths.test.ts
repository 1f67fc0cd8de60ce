import { formatPath, parseDocument, parsePath, TomlPathError } from "tomlwright";
import { expect, it } from "vitest";
import { check, errorOf } from "../support/check.js";

it.each([
  ["", []],
  ["bin[0].name", ["bin", 0, "name"]],
  ["a[-1][2]", ["a", -1, 2]],
  ['target."cfg(unix)".1', ["target", "cfg(unix)", "1"]],
  ['"".""', ["", ""]],
  ['"a\\"\\n"', ['a"\n']],
])("%j", (text, steps) => {
  expect(parsePath(text)).toEqual(steps);
  expect(formatPath(steps)).toBe(text);
});

it("takes spaces, literal keys and any script", () =>
  expect(parsePath(" a . 'b.c' [ 1 ].größe")).toEqual(["a", "b.c", 1, "größe"]));

it.each(["a.", ".a", "a b", "a[", "a[01]", "a[x]", "a[0]b", "'a", "a=1"])("refuses %j", (text) => {
  const error = errorOf(() => parsePath(text));
  expect(error).toBeInstanceOf(TomlPathError);
  expect(error.message).toContain(text);
});

it.each([[[1.5]], [[null]], [undefined], [{}]])("refuses the path %j", (path) => {
  expect(errorOf(() => parseDocument("").get(path)).code).toBe("invalid-path");
});

it.each(["t = { a = [{ b = 1 }] }", "t.a = [{ b = 1 }]", "[t]\na = [{ b = 1 }]", "[[t.a]]\nb = 1"])(
  "reaches into %j",
  (text) => {
    const doc = parseDocument(text);
    expect([doc.get("t.a[-1].b"), doc.has("t.a[1]"), doc.has("t.a.0"), doc.has("t.toString")]).toEqual([
      1,
      false,
      false,
      false,
    ]);
  },
);

it("finds keys under NFC if asked, and keeps their spelling", () => {
  const given = '"e\u0301" = 1\n';
  expect(parseDocument(given).has(["\u00e9"])).toBe(false);
  const options = { normalizeKeys: true };
  check({ given, options, edit: (doc) => doc.set(["\u00e9"], 2), gives: '"e\u0301" = 2\n' });
  check({
    given,
    options,
    edit: (doc) => doc.update({ "\u00e9": 1, "o\u0308": 2 }).set(["\u00f6"], 3),
    gives: `${given}"o\u0308" = 3\n`,
  });
});
