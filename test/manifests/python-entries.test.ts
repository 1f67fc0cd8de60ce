import { parseDocument } from "tomlwright";
import { removeRequirement, requirements } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { check, refuses } from "../support/check.js";
import { add, groups, include, project, remove } from "../support/pyproject.js";

const [NT, POSIX] = ["; os_name == 'nt'", "; os_name == 'posix'"];

describe("of several entries for a package, a requirement means", () => {
  it.each([
    ["the one with its marker", [`a>=1${NT}`, `a>=1${POSIX}`], `a>=2${POSIX}`, [`a>=1${NT}`, `a>=2${POSIX}`]],
    ["the one without a marker, if it has none", [`a>=1${NT}`, "a>=1"], "a>=2", [`a>=1${NT}`, "a>=2"]],
    ["none, if its marker is new", ["a>=1"], `a>=2${NT}`, ["a>=1", `a>=2${NT}`]],
    ["the one that has its extras", ["a[x,y]>=1", "a[z]>=1"], "a[x]>=2", ["a[x,y]>=2", "a[z]>=1"]],
    ["the one that has no further extras", ["a[x,y]>=1", "a[x]>=1"], "a[x]>=2", ["a[x,y]>=1", "a[x]>=2"]],
    ["the one without extras, if it has none", ["a[x]>=1", "a>=1"], "a>=2", ["a[x]>=1", "a>=2"]],
    ["the one that has some of its extras", ["a[z]>=1", "a[x]>=1"], "a[x,y]>=2", ["a[z]>=1", "a[x,y]>=2"]],
    ["the marker before the extras", [`a[x]>=1${NT}`, "a>=1"], "a[x]>=2", [`a[x]>=1${NT}`, "a[x]>=2"]],
    ["a malformed one as if it had no extras", ["a[x]>=1", "a 1.0"], "a>=2", ["a[x]>=1", "a>=2"]],
  ])("%s", (_which, given, text, gives) =>
    check({ given: project(...given), edit: add(text), gives: project(...gives) }),
  );
});

it("shows each entry that could be meant, and points at the first", () => {
  const error = refuses({
    given: `[project]\ndependencies = [\n  "ant",\n  "bee<2${NT}",\n  "bee<3${POSIX}",\n]\n`,
    edit: add("bee>=1"),
    code: "ambiguous-path",
  });
  expect(error.title).toMatch(/bee<2; os_name == 'nt'.*bee<3; os_name == 'posix'/);
  expect(error.labels.map(({ at }) => at.line)).toEqual([4, 5]);
  expect(error.path).toEqual(["project", "dependencies", 1]);
});

describe("an entry's name", () => {
  const NAMES = [
    ["a", "a"],
    ["A", "a"],
    ["2to3", "2to3"],
    ["PyQt5", "pyqt5"],
    ["3D_Viewer", "3d-viewer"],
    ["zope.interface", "zope-interface"],
    ["types-python-dateutil", "types-python-dateutil"],
    ["ant--hill", "ant-hill"],
    ["ant-Hill", "ant-hill"],
    ["  ant", "ant"],
  ];

  it.each(NAMES)("is read from %j as %s", (spelt, normal) => {
    const found = requirements(parseDocument(project(spelt, `${spelt}>=1`, `${spelt} [x]`)));
    expect(found.map(({ normalizedName }) => normalizedName)).toEqual([normal, normal, normal]);
  });

  it("is not the start of a longer one", () =>
    check({
      given: project("ant", "ant-hill", "ant.eater", "ant2", "ant_", "giant"),
      edit: remove("ant"),
      gives: project("ant-hill", "ant.eater", "ant2", "ant_", "giant"),
    }));
});

describe("a string that is no requirement", () => {
  it.each(["ant 1.0", "ant[x", "ant==1.0+cpu beta", "ant https://h.test/ant.zip"])(
    "is removed by the name that it starts with: %s",
    (text) => check({ given: project(text, "bee"), edit: remove("ant"), gives: project("bee") }),
  );

  it.each([
    ["git+https://h.test/ant.git", "git"],
    ["https://h.test/ant.zip", "https"],
    ["libs/ant", "libs"],
    ["  libs/ant", "libs"],
    ["libs\\ant", "libs"],
    ["./libs", "libs"],
  ])("is a URL or a path in %j, and no entry for %s", (text, name) =>
    check({
      given: project(text),
      edit: (doc) => expect(removeRequirement(doc, name)).toBe(false),
      gives: project(text),
    }),
  );

  it("is not listed", () => {
    const found = requirements(parseDocument(project("", "ant 1.0", "libs/cow", "bee")));
    expect(found.map(({ name }) => name)).toEqual(["bee"]);
  });
});

describe("a value of the wrong type is refused, and pointed at", () => {
  it.each([
    ["a string for a list", '[project]\ndependencies = "ant"\n', {}, ["project", "dependencies"], "array"],
    ["an include outside a group", project("ant", include("dev")), {}, ["project", "dependencies", 1], "string"],
    ["a number in a group", groups('dev = ["ant", 1]'), { group: "dev" }, ["dependency-groups", "dev", 1], "string"],
  ])("%s", (_what, given, place, path, wanted) => {
    const error = refuses({ given, edit: add("bee", place), code: "type-mismatch" });
    expect(error).toMatchObject({ path, title: expect.stringContaining(wanted) });
  });
});
