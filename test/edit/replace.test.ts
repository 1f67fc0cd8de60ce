import { array, dateTime, float, integer, LocalDate, LocalTime, OffsetDateTime, raw, string, table } from "tomlwright";
import { describe, it } from "vitest";
import { check, refuses } from "../support/check.js";

const becomes = (old, value, spelling, options = undefined) =>
  check({
    given: `a   =  ${old}  # why\n`,
    edit: (doc) => doc.set("a", value),
    gives: `a   =  ${spelling}  # why\n`,
    options,
  });

describe("a replaced scalar", () => {
  it.each([
    ["'1.0'", "1.1", "'1.1'"],
    ['"x"', 'say "hi"\n', '"say \\"hi\\"\\n"'],
    ['"""\nx\n"""', "y\nz\n", '"""\ny\nz\n"""'],
    ["'''x'''", "it's", "'''it's'''"],
    ['"""x"""', '\na""""', '"""\n\na""\\"\\""""'],
    ["0xFF", 171, "0xAB"],
    ["0xdead_beef", 0xcafef00d, "0xcafe_f00d"],
    ["0b0001", 2, "0b0010"],
    ["0o755", 420, "0o644"],
    ["1_000", 2500000, "2_500_000"],
    ["+1", 2, "+2"],
    ["2.0", 3, "3.0"],
    ["1.50", 2.5, "2.50"],
    ["3.14159", 3, "3.0"],
    ["1E+03", 25000, "2.5E+04"],
    ["inf", 1, "1.0"],
    ["1", 1.5, "1.5"],
    ["1979-05-27 07:32:00.000+00:00", new Date(0), "1970-01-01 00:00:00.000+00:00"],
    ["07:32", new LocalTime(8, 0), "08:00"],
  ])("keeps its style: %j set to %j", (old, value, spelling) => becomes(old, value, spelling));

  it.each([
    ["'x'", "it's", '"it\'s"'],
    ["'''x'''", "'''", '"""\'\'\'"""'],
    ["0xFF", -1, "-1"],
    ["1.50", 2.125, "2.125"],
    ["0.5", 1e300, "1e300"],
    ["07:32", new LocalTime(8, 0, 5), "08:00:05"],
    ["1", "one", '"one"'],
    ["1.0", 2n, "2"],
  ])("gives way where its style cannot hold the value: %j", (old, value, spelling) => becomes(old, value, spelling));

  it.each([
    ['"\\u0078"', "x"],
    ["0x0a", 10],
    ["1", 1n],
    ["1e2", 100],
    ["+nan", Number.NaN],
    ["1979-05-27t00:00:00-07:00", new Date("1979-05-27T07:00:00Z")],
    ["{ b=1,a = [ 2 ] }", { a: [2], b: 1 }],
  ])("does not change for an equal value: %j", (old, value) => becomes(old, value, old));

  it("changes for the same instant under another offset", () =>
    becomes("1979-05-27T07:00:00Z", OffsetDateTime.from("1979-05-27T00:00:00-07:00"), "1979-05-27T00:00:00-07:00"));

  it("keeps the folds of a folded string", () =>
    becomes('"""\n  $a\\\n  $c\\\n  """', "  $a$b$c", '"""\n  $a\\\n  $b\\\n  $c\\\n  """'));

  it("drops a fold that would swallow the new value's space", () => becomes('"""a\\\n  b"""', "a c", '"""a c"""'));

  it.each([
    [integer(255, { base: 16, uppercase: true }), "0xFF"],
    [float(1), "1.0"],
    [string("C:\\x", { style: "literal" }), "'C:\\x'"],
    [dateTime("1979-05-27T07:32:00", { separator: " " }), "1979-05-27 07:32:00"],
    [new LocalDate(1979, 5, 27), "1979-05-27"],
    [array([1], { layout: "multiline", indent: 1 }), "[\n 1,\n]"],
    [table({ b: 1 }, { padding: 0 }), "{b = 1}"],
    [raw("0b1"), "0b1"],
  ])("takes a builder's format: %#", (value, spelling) => becomes("1", value, spelling));

  it("writes every number as a float with bigint integers", () => becomes("1", 1, "1.0", { integers: "bigint" }));
});

describe("a value of another shape", () => {
  it("keeps the key's place and comments when it becomes a table", () =>
    check({
      given: '# old API\nant = "1" # pinned\nbee = "2"\n',
      edit: (doc) => doc.set("ant", { version: "1" }),
      gives: '# old API\nant = { version = "1" } # pinned\nbee = "2"\n',
    }));

  it("becomes dotted among dotted siblings like it", () =>
    check({
      given: '[package]\nversion = "1" # ours\nedition.workspace = true\n',
      edit: (doc) => doc.set("package.version", { workspace: true }),
      gives: "[package]\nversion.workspace = true # ours\nedition.workspace = true\n",
    }));

  it("turns a section into an entry of its parent", () =>
    check({
      given: '[deps]\nant = "1"\n\n# fast\n[deps.bee]\nversion = "2"\n\n[other]\n',
      edit: (doc) => doc.set("deps.bee", "2"),
      gives: '[deps]\nant = "1"\n# fast\nbee = "2"\n\n[other]\n',
    }));

  it("writes out a dotted table that is emptied, without capturing keys", () =>
    check({ given: "x.a = 1 # about a\ny.b = 2\n", edit: (doc) => doc.set("x", {}), gives: "x = {}\ny.b = 2\n" }));

  it("writes out an implicit table that is emptied", () =>
    check({ given: "[a.b]\nx = 1\n\n[c]\n", edit: (doc) => doc.set("a", {}), gives: "[a]\n\n[c]\n" }));

  it("writes out emptied [[entries]]", () =>
    check({ given: "x = 1\n\n[[a]]\ny = 2\n", edit: (doc) => doc.set("a", []), gives: "x = 1\na = []\n" }));

  it("updates a table member by member", () =>
    check({
      given: "[pool]\n\tmin = 0x1 # floor\n\tmax = 5\n\t# idle = 3\n",
      edit: (doc) => doc.set("pool", { max: 9, min: 1 }),
      gives: "[pool]\n\tmin = 0x1 # floor\n\tmax = 9\n\t# idle = 3\n",
    }));

  it("treats __proto__ and constructor as keys", () =>
    check({
      given: "__proto__.x = 1\n",
      edit: (doc) => doc.set("__proto__.x", 2).set("constructor", 3),
      gives: "__proto__.x = 2\nconstructor = 3\n",
    }));
});

describe("a refused value", () => {
  const cycle = {};
  cycle.self = cycle;
  it.each([
    [null, "unsupported-value"],
    [undefined, "unsupported-value"],
    [() => 1, "unsupported-value"],
    [Symbol("x"), "unsupported-value"],
    [new Array(1), "unsupported-value"],
    [new Set(), "unsupported-value"],
    [new Map([[1, 1]]), "unsupported-value"],
    ["\ud800", "unsupported-value"],
    [{ "\ud800": 1 }, "unsupported-value"],
    [cycle, "circular-value"],
    [2n ** 63n, "integer-out-of-range"],
    [new Date(Number.NaN), "invalid-date-time"],
    [integer(1.5), "type-mismatch"],
    [integer(-1, { base: 16 }), "invalid-format"],
    [float(0.125, { precision: 2 }), "invalid-format"],
    [string("it's", { style: "literal" }), "invalid-format"],
  ])("changes nothing: %#", (value, code) =>
    refuses({ given: "[t]\na = 1\nb = 2\n", edit: (doc) => doc.set("t", { a: 5, b: [value] }), code }),
  );

  it.each([
    ["a.b", "type-mismatch"],
    ["list.b", "type-mismatch"],
    ["list[2]", "index-out-of-range"],
    ["new[1]", "index-out-of-range"],
    ["a..b", "invalid-path"],
    ["", "type-mismatch"],
  ])("has no place at %j", (path, code) =>
    refuses({ given: "a = 1\nlist = [1]\n", edit: (doc) => doc.set(path, 1), code }),
  );
});
