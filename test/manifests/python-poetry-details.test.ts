// In Poetry 2 a standard list holds the requirement, and Poetry's own table only adds details to it.

import { removeRequirement } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { check } from "../support/check.js";
import { add, extras, groups, project, remove, section } from "../support/pyproject.js";

const details = (...lines) => section("tool.poetry.dependencies", ...lines);
const devDetails = (...lines) => section("tool.poetry.group.dev.dependencies", ...lines);
const several = (...tables) => details("ant = [", ...tables.map((table) => `    ${table},`), "]");
const ANT = 'ant = { source = "corp" }';
const BEE = 'bee = { source = "corp" }';
const [NT, POSIX] = ["os_name == 'nt'", "os_name == 'posix'"];
const where = (marker, version) => `{ version = "${version}", markers = "${marker}" }`;

describe("a new version", () => {
  it.each([
    ['"^1"', '">=2"'],
    ['{ version = "^1", source = "corp" }', '{ version = ">=2", source = "corp" }'],
    ['{ source = "corp" }', '{ source = "corp" }'],
    [where(NT, "^1"), where(NT, ">=2")],
  ])("turns the details %s into %s", (given, gives) =>
    check({
      given: project("ant>=1", "bee>=1") + details(`ant = ${given}`, 'bee = "^1"'),
      edit: add("ant>=2"),
      gives: project("ant>=2", "bee>=1") + details(`ant = ${gives}`, 'bee = "^1"'),
    }),
  );

  it("reaches the details for its marker alone", () =>
    check({
      given: project(`ant>=1; ${NT}`, `ant>=1; ${POSIX}`) + several(where(NT, "^1"), where(POSIX, "^1")),
      edit: add(`ant>=2; ${POSIX}`),
      gives: project(`ant>=1; ${NT}`, `ant>=2; ${POSIX}`) + several(where(NT, "^1"), where(POSIX, ">=2")),
    }));

  it("reaches the details for the marker of the entry that it updates", () =>
    check({
      given: project(`ant>=1; ${NT}`) + several(where(NT, "^1"), where(POSIX, "^1")),
      edit: add("ant>=2"),
      gives: project(`ant>=2; ${NT}`) + several(where(NT, ">=2"), where(POSIX, "^1")),
    }));

  it("reaches details without a marker, though it has one", () =>
    check({
      given: project(`ant>=1; ${NT}`) + details('ant = "^1"'),
      edit: add(`ant>=2; ${NT}`),
      gives: project(`ant>=2; ${NT}`) + details('ant = ">=2"'),
    }));

  it("in a group reaches that group's details alone", () =>
    check({
      given: project("ant") + groups('dev = ["ant>=1"]') + details('ant = "^1"') + devDetails('ant = "^1"'),
      edit: add("ant>=1.5", { group: "dev" }),
      gives: project("ant") + groups('dev = ["ant>=1.5"]') + details('ant = "^1"') + devDetails('ant = ">=1.5"'),
    }));
});

it.each(['"^1"', '{ git = "https://h.test/ant.git" }'])("leaves the details %s when only an extra is added", (value) =>
  check({
    given: project("ant") + details(`ant = ${value}`),
    edit: add("ant[x]"),
    gives: project("ant[x]") + details(`ant = ${value}`),
  }),
);

describe("a new URL", () => {
  const GIT = "https://h.test/ant.git";
  const AT_URL = `ant @ git+${GIT}@v2`;

  it.each(['"^1"', '{ version = "^1", source = "corp" }', `{ git = "${GIT}", tag = "v1" }`])(
    "drops details that only say where the package came from: %s",
    (value) =>
      check({
        given: project("ant", "bee") + details(`ant = ${value}`, BEE),
        edit: add(AT_URL),
        gives: project(AT_URL, "bee") + details(BEE),
      }),
  );

  it("drops each of several such details, and their table", () =>
    check({
      given: project("ant") + several('{ version = "^1", source = "corp" }', '{ version = "^2" }'),
      edit: add(AT_URL),
      gives: project(AT_URL),
    }));

  it("is written into details that say more", () =>
    check({
      given: project("ant") + details(`ant = { git = "${GIT}", rev = "v1", extras = ["x"] }`),
      edit: add(AT_URL),
      gives: project(AT_URL) + details(`ant = { git = "${GIT}", rev = "v2", extras = ["x"] }`),
    }));

  it("leaves details that have it already", () => {
    const same = details(`ant = { git = "${GIT}", tag = "v2", develop = true }`);
    check({ given: project("ant") + same, edit: add(AT_URL), gives: project(AT_URL) + same });
  });
});

describe("when a package is removed, its details", () => {
  it("go, and the others stay", () =>
    check({
      given: project("ant", "bee") + details('Ant = { source = "corp" }', BEE),
      edit: remove("ant"),
      gives: project("bee") + details(BEE),
    }));

  it("go with their table, but not with [tool.poetry]", () =>
    check({
      given: project("ant", "bee") + section("tool.poetry") + details(ANT),
      edit: remove("ant"),
      gives: project("bee") + section("tool.poetry"),
    }));

  it("stay while an extra uses them", () =>
    check({
      given: project("ant", "bee") + extras('cli = ["ant"]') + details(ANT),
      edit: remove("ant"),
      gives: project("bee") + extras('cli = ["ant"]') + details(ANT),
    }));

  it("go for the project, and stay for a group", () =>
    check({
      given: project("ant", "bee") + groups('dev = ["ant"]') + details(ANT, BEE) + devDetails(ANT),
      edit: remove("ant"),
      gives: project("bee") + groups('dev = ["ant"]') + details(BEE) + devDetails(ANT),
    }));

  it("go for a group, and stay for the project", () =>
    check({
      given: project("ant") + groups('dev = ["ant", "bee"]') + details(ANT) + devDetails(ANT),
      edit: remove("ant", { group: "dev" }),
      gives: project("ant") + groups('dev = ["bee"]') + details(ANT),
    }));

  it("stay if the list did not have it", () =>
    check({
      given: project("bee") + details(ANT),
      edit: (doc) => expect(removeRequirement(doc, "ant")).toBe(false),
      gives: project("bee") + details(ANT),
    }));
});

it("keeps a table of details that was empty before the removal", () =>
  check({ given: project("ant", "bee") + details(), edit: remove("ant"), gives: project("bee") + details() }));
