import { removeRequirement } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { check, refuses } from "../support/check.js";
import { add, poetry, remove, section } from "../support/pyproject.js";

const extras = (...lines) => section("tool.poetry.extras", ...lines);
const OPTIONAL = 'ant = { version = "^1", optional = true }';
const CLI = { extra: "cli" };

describe("adding to one of Poetry's extras", () => {
  it("makes a new package optional, and names it", () =>
    check({
      given: poetry(OPTIONAL) + extras('cli = ["ant"]'),
      edit: add("bee>=2", CLI),
      gives: poetry(OPTIONAL, 'bee = { version = ">=2", optional = true }') + extras('cli = ["ant", "bee"]'),
    }));

  it("names an optional package as its key spells it", () =>
    check({
      given: poetry(OPTIONAL) + extras("cli = []", 'web = ["ant"]'),
      edit: add("ANT", CLI),
      gives: poetry(OPTIONAL) + extras('cli = ["ant"]', 'web = ["ant"]'),
    }));

  it("does not name a package again in another spelling", () =>
    check({
      given: poetry(OPTIONAL) + extras('cli = ["Ant"]'),
      edit: add("ant>=2", CLI),
      gives: poetry('ant = { version = ">=2", optional = true }') + extras('cli = ["Ant"]'),
    }));

  it("makes an entry for another marker optional too", () => {
    const first = '{ version = "^1", platform = "linux", optional = true }';
    const second = `{ version = ">=2", markers = "os_name == 'nt'", optional = true }`;
    check({
      given: poetry("ant = [", `    ${first},`, "]") + extras('cli = ["ant"]'),
      edit: add("ant>=2; os_name == 'nt'", CLI),
      gives: poetry("ant = [", `    ${first},`, `    ${second},`, "]") + extras('cli = ["ant"]'),
    });
  });

  it.each(['"^1"', '{ version = "^1", optional = false }'])("refuses a package that is always needed: %s", (value) => {
    const error = refuses({ given: poetry(`ant = ${value}`), edit: add("ant", CLI), code: "invalid-argument" });
    expect(error.path).toEqual(["tool", "poetry", "dependencies", "ant"]);
  });

  it("updates a package that it names already, though that is not optional", () =>
    check({
      given: poetry('ant = "^1"') + extras('cli = ["ant"]'),
      edit: add("ant>=2", CLI),
      gives: poetry('ant = ">=2"') + extras('cli = ["ant"]'),
    }));
});

describe("removing from one of Poetry's extras", () => {
  it("takes an optional package with its last mention", () =>
    check({
      given: poetry(OPTIONAL, 'bee = "^1"') + extras('cli = ["Ant", "bee"]'),
      edit: remove("ant", CLI),
      gives: poetry('bee = "^1"') + extras('cli = ["bee"]'),
    }));

  it("keeps a package that another extra names", () =>
    check({
      given: poetry(OPTIONAL) + extras('cli = ["ant"]', 'web = ["ant"]'),
      edit: remove("ant", CLI),
      gives: poetry(OPTIONAL) + extras("cli = []", 'web = ["ant"]'),
    }));

  it.each(['"^1"', '{ version = "^1", optional = false }'])("keeps a package that is not optional: %s", (value) =>
    check({
      given: poetry(`ant = ${value}`) + extras('cli = ["ant"]'),
      edit: remove("ant", CLI),
      gives: poetry(`ant = ${value}`) + extras("cli = []"),
    }),
  );

  it("takes a name that has no package", () =>
    check({
      given: poetry() + extras('cli = ["ant"]'),
      edit: remove("ant", CLI),
      gives: poetry() + extras("cli = []"),
    }));

  it("leaves an optional package that it does not name", () =>
    check({
      given: poetry(OPTIONAL) + extras("cli = []"),
      edit: (doc) => expect(removeRequirement(doc, "ant", CLI)).toBe(false),
      gives: poetry(OPTIONAL) + extras("cli = []"),
    }));
});

it("takes a package that leaves the project out of every extra", () =>
  check({
    given: poetry(OPTIONAL, 'bee = "^1"') + extras('cli = ["ant", "bee"]', 'web = ["Ant"]'),
    edit: remove("ant"),
    gives: poetry('bee = "^1"') + extras('cli = ["bee"]', "web = []"),
  }));

it("leaves the extras alone when a package leaves a group", () => {
  const group = (...lines) => section("tool.poetry.group.dev.dependencies", ...lines);
  check({
    given: poetry(OPTIONAL) + extras('cli = ["ant"]') + group('ant = "^1"', 'bee = "^1"'),
    edit: remove("ant", { group: "dev" }),
    gives: poetry(OPTIONAL) + extras('cli = ["ant"]') + group('bee = "^1"'),
  });
});
