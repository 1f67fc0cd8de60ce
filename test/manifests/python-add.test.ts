import { describe, expect, it } from "vitest";
import { check, refuses } from "../support/check.js";
import { add, extras, groups, include, list, project, section } from "../support/pyproject.js";

describe("the list that gets a requirement", () => {
  const HEAD = '[project]\nname = "app"\nversion = "1.0.0"\n';
  const oldDev = (...items) => section("tool.uv", `dev-dependencies = ${list(...items)}`);

  it("is made with one entry to a line, whatever the file is called", () =>
    check({ given: HEAD, edit: add("ant"), gives: `${HEAD}dependencies = [\n    "ant",\n]\n` }));

  it("is at the top of a script's block, with one entry to a line", () =>
    check({
      given: 'requires-python = ">=3.9"\n',
      edit: add("ant", { script: true }),
      gives: 'requires-python = ">=3.9"\ndependencies = [\n    "ant",\n]\n',
    }));

  it("is the extra's alone", () =>
    check({
      given: project("ant>=1") + extras('cli = ["ant>=1"]', 'web = ["ant>=1"]'),
      edit: add("ant>=2", { extra: "cli" }),
      gives: project("ant>=1") + extras('cli = ["ant>=2"]', 'web = ["ant>=1"]'),
    }));

  it("is uv's old dev-dependencies, if the package is there", () =>
    check({
      given: project() + groups('dev = ["bee"]') + oldDev("ant>=1"),
      edit: add("ant>=2", { group: "dev" }),
      gives: project() + groups('dev = ["bee"]') + oldDev("ant>=2"),
    }));

  it("is the standard group, for a package that uv's old dev-dependencies lack", () =>
    check({
      given: project() + groups('dev = ["bee"]') + oldDev("ant"),
      edit: add("cow", { group: "dev" }),
      gives: project() + groups('dev = ["bee", "cow"]') + oldDev("ant"),
    }));

  it("gets it without the spaces around it", () =>
    check({ given: project("ant"), edit: add("  bee >= 1 "), gives: project("ant", "bee >= 1") }));

  it("cannot be in something that is no document", () => {
    const { title } = refuses({ given: project(), edit: (doc) => add("ant")(doc.toJS()), code: "invalid-argument" });
    expect(title).toContain("document");
  });
});

describe("a new requirement keeps the order of a list that is sorted", () => {
  const [OLD, NEW] = ["ant<2; os_name == 'nt'", "Ant>=2; os_name != 'nt'"];

  it.each([
    ["at its start", ["bee", "cow"], "ant", ["ant", "bee", "cow"]],
    ["at its end", ["ant", "bee"], "cow", ["ant", "bee", "cow"]],
    ["by names in normal form", ["a_b", "a-d", "Cow"], "A.c>=1", ["a_b", "A.c>=1", "a-d", "Cow"]],
    ["by version, before a namesake", [NEW, "bee"], OLD, [OLD, NEW, "bee"]],
    ["by version, after a namesake", [OLD, "bee"], NEW, [OLD, NEW, "bee"]],
    ["by name, and not by version", [NEW, OLD, "c_a", "c-b"], "bee", [NEW, OLD, "bee", "c_a", "c-b"]],
    [
      "by names as they are spelt, in either case",
      ["a>=1", "a-d", "a_c", "Cow"],
      "bee",
      ["a>=1", "a-d", "a_c", "bee", "Cow"],
    ],
    ["by the whole text, in either case", ["a-b>=1", "a>=1", "Cow"], "bee", ["a-b>=1", "a>=1", "bee", "Cow"]],
    ["by name, capitals first", ["Yak", "a>=1", "a-b", "cow"], "bee", ["Yak", "a>=1", "a-b", "bee", "cow"]],
    [
      "by the whole text, capitals first",
      ["Yak", "a-b>=1", "a>=1", "cow"],
      " bee",
      ["Yak", "a-b>=1", "a>=1", "bee", "cow"],
    ],
  ])("%s", (_how, given, text, gives) =>
    check({ given: project(...given), edit: add(text), gives: project(...gives) }),
  );
});

it("puts a new requirement last in a list that is not sorted", () =>
  check({ given: project("cow", "ant", "yak"), edit: add("bee"), gives: project("cow", "ant", "yak", "bee") }));

describe("a group's includes", () => {
  const DOCS = include("docs");
  const dev = (...items) => project() + groups(`dev = ${list(...items)}`, "docs = []");

  it.each([
    ["stay first", [DOCS, "bee"], "ant", [DOCS, "ant", "bee"]],
    ["stay last", ["ant", DOCS], "bee", ["ant", "bee", DOCS]],
    ["come before the first requirement", [DOCS], "ant", [DOCS, "ant"]],
  ])("%s", (_where, given, text, gives) =>
    check({ given: dev(...given), edit: add(text, { group: "dev" }), gives: dev(...gives) }),
  );
});
