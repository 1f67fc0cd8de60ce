import { parseDocument } from "tomlwright";
import { addRequirement, removeRequirement, requirements, setVersion } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { check, refuses } from "../support/check.js";

const project = (...list) => `[project]\ndependencies = [\n${list.map((text) => `  "${text}",\n`).join("")}]\n`;
const twice = (edit) => (doc) => [1, 2].map(() => edit(doc));

it("lists requirements with their parts and places", () => {
  const doc =
    parseDocument(`${project("A.b [x, y] (>=1,<2) ; os_name == 'nt'")}optional-dependencies.io = ["c @ https://h/c;d"]
[dependency-groups]\ndev = [{ include-group = "x" }, "e"]`);
  expect(requirements(doc)).toMatchObject([
    { name: "A.b", normalizedName: "a-b", extras: ["x", "y"], specifier: ">=1,<2", marker: "os_name == 'nt'" },
    { name: "c", url: "https://h/c;d", extra: "io" },
    { name: "e", group: "dev", node: { key: 1 } },
  ]);
});

it.each([
  [["My_Lib[x] >=1 ; os_name=='nt'"], "my-lib>=2", ["My_Lib[x] >=2 ; os_name=='nt'"]],
  [["a[x]>=1"], "a[Y]", ["a[Y,x]>=1"]],
  [["a>=1; os_name=='nt'"], "a @ https://h/a", ["a @ https://h/a ; os_name=='nt'"]],
  [["a>=1; os_name=='nt'"], "a>=2; os_name!='nt'", ["a>=1; os_name=='nt'", "a>=2; os_name!='nt'"]],
  [["a", "C"], "b", ["a", "b", "C"]],
  [["c", "a"], "b", ["c", "a", "b"]],
])("adds to %j the requirement %s", (given, text, gives) => {
  check({ given: project(...given), edit: twice((doc) => addRequirement(doc, text)), gives: project(...gives) });
});

it("finds a group in normal form, and sorts around its includes", () => {
  const group = (list) => `[dependency-groups]\nUnit_Tests = [{ include-group = "z" }, ${list}]\n`;
  check({
    given: group('"b"'),
    edit: (doc) => addRequirement(doc, "a", { group: "unit-tests" }),
    gives: group('"a", "b"'),
  });
});

it("removes every entry for a name", () => {
  check({
    given: project("A_b; os_name=='nt'", "c", "a-b"),
    edit: twice((doc) => removeRequirement(doc, "a.b")),
    gives: project("c"),
  });
});

it.each([
  [(doc) => addRequirement(doc, "a"), "defined-elsewhere"],
  [(doc) => setVersion(doc, "1.0"), "defined-elsewhere"],
  [(doc) => setVersion(doc, "one"), "invalid-argument"],
  [(doc) => removeRequirement(doc, "a>=1", { group: "g" }), "invalid-argument"],
  [(doc) => addRequirement(doc, "a", { group: "g", extra: "e" }), "invalid-argument"],
  [(doc) => addRequirement(doc, "a", { dev: true }), "invalid-argument"],
  ...["a 1.0", "a^1", "a@1.0", "a[x", "a; win", "a; os_name ==", ""].map((text) => [
    (doc) => addRequirement(doc, text, { group: "g" }),
    "invalid-argument",
  ]),
])("refuses what cannot be: %$", (edit, code) => {
  refuses({ given: '[project]\ndynamic = ["version", "dependencies"]\n', edit, code });
});

describe("Poetry's tables", () => {
  const poetry = (body, rest = "") =>
    `[tool.poetry]\nversion = "1.0"\n\n[tool.poetry.dependencies]\npython = "^3.9"\n${body}${rest}`;
  const extra = poetry('a = { version = "*", optional = true }\n', '\n[tool.poetry.extras]\nio = ["a"]\n');

  it.each([
    [poetry('My_Lib = "^1" # c\n'), (doc) => addRequirement(doc, "my-lib>=2"), poetry('My_Lib = ">=2" # c\n')],
    [poetry('a = "^1"\n'), (doc) => addRequirement(doc, "a[x]"), poetry('a = { version = "^1", extras = ["x"] }\n')],
    [
      poetry(""),
      (doc) => addRequirement(doc, "a @ git+https://h/a@v1"),
      poetry('a = { git = "https://h/a", rev = "v1" }\n'),
    ],
    [poetry(""), (doc) => addRequirement(doc, "a", { extra: "io" }), extra],
    [extra, (doc) => removeRequirement(doc, "a", { extra: "io" }), poetry("", "\n[tool.poetry.extras]\nio = []\n")],
    [
      poetry(""),
      (doc) => addRequirement(doc, "a", { group: "dev" }),
      poetry("", '\n[tool.poetry.group.dev.dependencies]\na = "*"\n'),
    ],
    [poetry('a = "1"\n'), (doc) => removeRequirement(doc, "A"), poetry("")],
    [poetry(""), (doc) => setVersion(doc, "2.0"), poetry("").replace("1.0", "2.0")],
    [
      poetry('a = "1"\n'),
      (doc) => addRequirement(doc, "a>=2; os_name == 'nt'"),
      poetry(`a = [\n    { version = "1" },\n    { version = ">=2", markers = "os_name == 'nt'" },\n]\n`),
    ],
  ])("are edited: %$", (given, edit, gives) => check({ given, edit: twice(edit), gives }));

  it("are listed", () => expect(requirements(parseDocument(extra))).toMatchObject([{ name: "a", extra: "io" }]));
});
