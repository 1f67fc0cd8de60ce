import { removeRequirement } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { check, refuses } from "../support/check.js";
import { extras, groups, project, projectRefuses, remove, section } from "../support/pyproject.js";

describe("a removal takes the package", () => {
  const lists = (main, cli, dev) => project(...main) + extras(`cli = [${cli}]`) + groups(`dev = [${dev}]`);
  const EVERYWHERE = lists(["ant"], '"ant"', '"ant"');

  it("from the project alone", () =>
    check({ given: EVERYWHERE, edit: remove("ant"), gives: lists([], '"ant"', '"ant"') }));

  it("from one extra alone", () =>
    check({ given: EVERYWHERE, edit: remove("ant", { extra: "cli" }), gives: lists(["ant"], "", '"ant"') }));

  it("from one group alone", () =>
    check({ given: EVERYWHERE, edit: remove("ant", { group: "dev" }), gives: lists(["ant"], '"ant"', "") }));

  it("with all its entries, and none of those between them", () =>
    check({
      given: project("Ant_Hill<2; os_name == 'nt'", "bee", "ant-hill[x]", "cow", "ant.hill>=2", "dog"),
      edit: remove("ANT-HILL"),
      gives: project("bee", "cow", "dog"),
    }));

  it("from both the group `dev` and uv's old dev-dependencies", () =>
    check({
      given: project() + groups('dev = ["ant", "bee"]') + section("tool.uv", 'dev-dependencies = ["ant", "cow"]'),
      edit: remove("ant", { group: "dev" }),
      gives: project() + groups('dev = ["bee"]') + section("tool.uv", 'dev-dependencies = ["cow"]'),
    }));

  it("from a script", () =>
    check({
      given: 'dependencies = ["ant", "bee"]\n',
      edit: remove("ant", { script: true }),
      gives: 'dependencies = ["bee"]\n',
    }));
});

it.each([{}, { extra: "cli" }, { group: "dev" }])("says that a package is not in %j, and makes no list", (place) =>
  check({
    given: project("bee"),
    edit: (doc) => expect(removeRequirement(doc, "ant", place)).toBe(false),
    gives: project("bee"),
  }),
);

it.each([
  ["a name with a version", (doc) => removeRequirement(doc, "ant>=1"), "ant>=1"],
  ["a name with extras", (doc) => removeRequirement(doc, "ant[x]"), "ant[x]"],
  ["a list of names", (doc) => removeRequirement(doc, ["ant"]), "name"],
  ["plain data for the document", (doc) => removeRequirement(doc.toJS(), "ant"), "document"],
])("refuses %s, and says which argument is wrong", (_what, edit, fact) => {
  expect(refuses({ given: project("ant[x]>=1"), edit, code: "invalid-argument" }).title).toContain(fact);
});

describe("a project's `remove` of a package that is not in the list", () => {
  const given = {
    "pyproject.toml":
      project("ant") +
      extras('cli = ["bee"]') +
      groups('lint = ["cow"]') +
      section("tool.uv", 'constraint-dependencies = ["dog<2"]'),
  };
  const refusal = (names, options = {}) =>
    projectRefuses({ given, edit: (app) => app.remove(names, options), code: "missing-key" });

  it.each([
    [{}, /yak.*dependencies/],
    [{ extra: "cli" }, /yak.*extra.*cli/],
    [{ group: "lint" }, /yak.*group.*lint/],
  ])("names the package and the list %j", async (options, facts) => {
    expect((await refusal("yak", options)).title).toMatch(facts);
  });

  it.each([
    ["ant", { group: "lint" }, /--group\b.*--optional/, ["project", "dependencies", 0]],
    ["bee", {}, /--optional cli/, ["project", "optional-dependencies", "cli", 0]],
    ["cow", {}, /--group lint/, ["dependency-groups", "lint", 0]],
  ])("points at %s in its own list, and names the flags for that", async (name, options, flags, path) => {
    expect(await refusal(name, options)).toMatchObject({ hint: expect.stringMatching(flags), path });
  });

  it("does not point at a constraint, which no flag reaches", async () => {
    expect(await refusal("dog")).toMatchObject({ hint: undefined, path: undefined });
  });

  it("removes none of the other packages", () => refusal(["ant", "yak"]));
});
