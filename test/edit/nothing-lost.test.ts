import { createRequire } from "node:module";
import { inspect } from "node:util";
import { Temporal } from "temporal-polyfill";
import * as own from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf, refuses } from "../support/check.js";

const { float, integer, parse, parseDocument, patch, string, stringify, table } = own;
const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

describe.each([
  ["this copy", own],
  ["another copy", createRequire(import.meta.url)("../../dist/index.cjs")],
])("data from %s of the package", (_name, library) => {
  const other = library.parseDocument("# own\n'a' = 0xF # line\nf = 1.0\nd = 2024-01-02\n\n[t]\nk = 'v'\n");

  it.each([
    ["a = 1 # c\n", (doc) => doc.update(library.parseDocument("a = 2 # d\n")), "a = 2 # c\n"],
    ["a = 0x1\nf = 1\n", (doc) => doc.update(library.parseDocument("a = 1\nf = 1.0")), "a = 0x1\nf = 1.0\n"],
    ["l = [1]\n", (doc) => doc.append("l", other.node("a")), "l = [1, 0xF]\n"],
    ["l = [1]\n", (doc) => doc.append("l", other.node("f"), { unique: true }), "l = [1, 1.0]\n"],
    ["", (doc) => doc.set("b", [{ t: other.node("t") }]), "[[b]]\n\n[b.t]\nk = 'v'\n"],
    ["", (doc) => doc.set("b", library.integer(other.node("a"), { base: 2 })), "b = 0b1111\n"],
    ["", (doc) => doc.set("b", library.table(other.node("t"), { layout: "inline" })), "b = { k = 'v' }\n"],
    ["", (doc) => doc.merge({ b: other.node("a") }), "# own\nb = 0xF # line\n"],
    ["", (doc) => doc.merge(other), other.toString()],
    ["d = 2024-01-02\n", (doc) => doc.set("d", other.get("d")), "d = 2024-01-02\n"],
  ])("is written into %j", (given, edit, gives) => check({ given, edit, gives }));

  it("is stringified with its spelling", () => {
    expect(stringify({ x: other })).toBe("[x]\n'a' = 0xF\nf = 1.0\nd = 2024-01-02\n\n[x.t]\nk = 'v'\n");
  });

  it("compares as dates, and goes stale as nodes", () => {
    const doc = parseDocument("d = 2000-01-01");
    expect(own.LocalDate.from("2024-01-02").equals(other.get("d"))).toBe(true);
    expect(String(doc.getOr("d", other.get("d")))).toBe("2000-01-01");
    const copy = other.clone();
    const node = copy.node("d");
    copy.delete("d");
    expect(doc.has(node)).toBe(false);
  });
});

it("refuses an instance that would be written as an empty table", () => {
  class Secret {
    #value = 1;
    get value() {
      return this.#value;
    }
  }
  expect(errorOf(() => stringify({ a: new Secret() }))).toMatchObject({ code: "unsupported-value", hint: /toTOML/ });
  expect(stringify({ a: Object.assign(new Secret(), { b: 1 }), c: Object.create(null) })).toBe("[a]\nb = 1\n\n[c]\n");
});

describe("data that has lost its types", () => {
  const text = `d = 2024-01-02\nt = 07:32:00.5\no = 1979-05-27 07:32:00-07:00\nn = [inf, nan, -0.0, 9007199254740993, "inf"]
l = [\n  2024-01-02, # a\n  1979-05-27T07:32:00Z, # b\n]\n`;
  const throughJson = (options) => JSON.parse(JSON.stringify(parseDocument(text, options)));

  it.each([{}, { integers: "bigint" }])("is no change under %j", (options) => {
    expect(patch(text, structuredClone(parse(text, options)), options)).toBe(text);
    expect(patch(text, throughJson(options), options)).toBe(text);
  });

  it("is followed when elements move", () => {
    const data = throughJson();
    data.l = ["x", ...data.l.reverse()];
    expect(patch(text, data)).toContain('  "x",\n  1979-05-27T07:32:00Z, # b\n  2024-01-02, # a\n');
  });

  it.each([
    [(doc) => doc.update({ d: "2024-01-03" }), 'd = "2024-01-03"\n'],
    [(doc) => doc.update({ d: string("2024-01-02") }), 'd = "2024-01-02"\n'],
    [(doc) => doc.set("d", "2024-01-02"), 'd = "2024-01-02"\n'],
    [(doc) => doc.update({ d: { year: 2025, month: 1, day: 2 } }), "d = 2025-01-02\n"],
  ])("can still be changed: %$", (edit, gives) => check({ given: "d = 2024-01-02\n", edit, gives }));
});

describe("merge", () => {
  const options = { extensions: { numberSuffix: true } };
  it.each(["a = 1.0", "a = 1_s", "l = [1.0]"])("sees a conflict with %s", (text) => {
    const edit = (doc) => doc.merge(parseDocument(text, options), { onConflict: "error" });
    refuses({ given: "a = 1\nl = [1]\n", edit, code: "merge-conflict", options });
  });

  it.each([
    ["a = 1\n", { a: float(1) }, "a = 1.0\n"],
    ["a = 15\n", { a: integer(15, { base: 16 }) }, "a = 0xf\n"],
    ["[t]\na = 1\n", { t: table({ b: 2 }, { layout: "inline" }) }, "t = { a = 1, b = 2 }\n"],
    ["b = 1\n", parseDocument("#!keep\na = 1"), "b = 1\n#!keep\na = 1\n"],
    ["#!keep\nb = 1\n", parseDocument("#!keep\na = 1"), "#!keep\nb = 1\na = 1\n"],
    ["#\na = 1\n", parseDocument("# one\n#\n# two\na = 1"), "#\n# one\n#\n# two\na = 1\n"],
    ["# one\n#\na = 1\n", parseDocument("# one\n#\na = 1"), "# one\n#\na = 1\n"],
    ["a = 1\n", parseDocument("# top\n\na = 1\n# end\n"), "# top\n\na = 1\n# end\n"],
  ])("into %j loses nothing, and repeats nothing", (given, data, gives) => {
    check({ given, edit: (doc) => doc.merge(data).merge(data), gives });
  });
});

it.each([
  ["a[0]", "a[1].x"],
  ["a[2]", "a[-1].x"],
  ["a[2]", "a[0].x"],
  ["a[0].n", "a[1].x"],
])("finds the value at its destination after moving %s to %s", (from, to) => {
  const doc = parseDocument(lines(3, (index) => `[[a]]\nn = ${index}\n`));
  const value = doc.get(from);
  expect(doc.move(from, to).get(to)).toEqual(value);
});

it("keeps the instant of a time whose offset has seconds", () => {
  const time = Temporal.ZonedDateTime.from("1970-06-01T12:00[Africa/Monrovia]");
  expect(stringify({ time })).toBe("time = 1970-06-01T12:44:30Z\n");
});

it("refuses two spellings of one key under normalizeKeys, unless the file has both", () => {
  const [both, options] = [{ "\u00e9": 1, "e\u0301": 2 }, { normalizeKeys: true }];
  for (const edit of [(doc) => doc.update(both), (doc) => doc.merge(both), (doc) => doc.append("l", both)]) {
    refuses({ given: '"\u00e9" = 0\n', edit, code: "key-exists", options });
  }
  expect(patch(stringify(both), both, options)).toBe(stringify(both));
});

it("takes a string as the comment above", () => {
  check({ given: "a = 1\n", edit: (doc) => doc.setComments("a", "hi"), gives: "# hi\na = 1\n" });
});

it("shows documents and nodes", () => {
  const doc = parseDocument("a = [1]");
  expect(inspect([doc, doc.node("a[0]")])).toMatch(
    /TomlDocument { a: \[ 1 \] },\s+TomlNode { path: 'a\[0\]'.*value: 1 }/,
  );
});

describe("only a TomlError leaves the library", () => {
  it.each([
    (doc) => doc.setComments("a", { above: "x" }),
    (doc) => doc.setComments("a", null),
    (doc) => doc.set("a", 2, { comment: { text: "x" } }),
    (doc) => doc.set("a", 2, null),
    (doc) => doc.visit(),
    (doc) => doc.sort("", "up"),
    (doc) => doc.transaction(1),
    () => parseDocument("", null),
  ])("for a wrong argument: %$", (edit) => void refuses({ given: "a = 1\n", edit, code: "invalid-argument" }));

  it("when a sibling in a large table is emptied by the move", () => {
    const doc = parseDocument(`[a.b]\n${lines(300, (index) => `[s${1000 + index}]\n`)}`);
    expect(doc.move("a.b", "b", { after: "a" }).toString()).toMatch(/^\[b\]$/m);
  });
});
