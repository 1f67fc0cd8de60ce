import { parseDocument } from "tomlwright";
import { removeRequirement, requirements } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { check, errorOf, refuses } from "../support/check.js";
import { add, poetry, remove, section } from "../support/pyproject.js";

const GIT = "https://h.test/ant.git";
const ZIP = "https://h.test/ant.zip";
const read = (...lines) => requirements(parseDocument(poetry(...lines)));
const several = (...tables) => poetry("ant = [", ...tables.map((table) => `    ${table},`), "]");

describe("reading Poetry's table", () => {
  it.each([
    ['"^1.2"', { specifier: "^1.2", extras: [], url: undefined, marker: undefined }],
    ['"*"', { specifier: "" }],
    ['{ version = "~1.2", extras = ["x", "y"] }', { specifier: "~1.2", extras: ["x", "y"] }],
    [`{ git = "${GIT}" }`, { specifier: "", url: `git+${GIT}` }],
    [`{ git = "${GIT}", rev = "1a2b" }`, { url: `git+${GIT}@1a2b` }],
    [`{ git = "${GIT}", tag = "v1" }`, { url: `git+${GIT}@v1` }],
    [`{ git = "${GIT}", branch = "next" }`, { url: `git+${GIT}@next` }],
    [`{ url = "${ZIP}" }`, { url: ZIP }],
    ['{ path = "../ant" }', { url: "../ant" }],
    [`{ version = "1", markers = "os_name == 'nt'" }`, { marker: "os_name == 'nt'" }],
    ['{ version = "1", python = "<3.11" }', { marker: 'python_version < "3.11"' }],
    ['{ version = "1", platform = "linux" }', { marker: 'sys_platform == "linux"' }],
  ])("understands %s", (value, parts) => {
    expect(read(`Ant_Hill = ${value}`)).toMatchObject([{ name: "Ant_Hill", normalizedName: "ant-hill", ...parts }]);
  });

  it("gives one requirement for each table of an array", () => {
    const found = read('ant = [{ version = "^1", python = "<3.11" }, { version = "^2", python = ">=3.11" }]');
    expect(found).toMatchObject([
      { name: "ant", specifier: "^1", node: { key: 0 } },
      { name: "ant", specifier: "^2", node: { key: 1 } },
    ]);
  });

  it("points at a version that is a number", () => {
    expect(errorOf(() => read("ant = 1.2"))).toMatchObject({
      code: "type-mismatch",
      path: ["tool", "poetry", "dependencies", "ant"],
    });
  });
});

describe("a new package in Poetry's table", () => {
  it.each([
    ["ant", '"*"'],
    ["ant>=1,<2", '">=1,<2"'],
    ["ant[x,y]", '{ version = "*", extras = ["x", "y"] }'],
    ["ant>=1; os_name == 'nt'", `{ version = ">=1", markers = "os_name == 'nt'" }`],
    [`ant @ git+${GIT}`, `{ git = "${GIT}" }`],
    [`ant @ git+${GIT}@release/1.x`, `{ git = "${GIT}", rev = "release/1.x" }`],
    [`ant @ git+${GIT}#subdirectory=py`, `{ git = "${GIT}", subdirectory = "py" }`],
    [`ant @ git+${GIT}@v1#subdirectory=py`, `{ git = "${GIT}", rev = "v1", subdirectory = "py" }`],
    ["ant @ git+ssh://git@h.test/ant.git", '{ git = "ssh://git@h.test/ant.git" }'],
    ["ant @ git+ssh://git@h.test/ant.git@v1", '{ git = "ssh://git@h.test/ant.git", rev = "v1" }'],
    [`ant @ ${ZIP}`, `{ url = "${ZIP}" }`],
    [`ant @ https://cache.test/git+${ZIP}`, `{ url = "https://cache.test/git+${ZIP}" }`],
    ["ant @ file:///srv/ant", '{ path = "/srv/ant" }'],
    ["ant @ file:../ant", '{ path = "../ant" }'],
    ["ant @ ../ant", '{ path = "../ant" }'],
    ["ant @ C:/libs/ant", '{ path = "C:/libs/ant" }'],
  ])("is written for %s as %s", (text, value) =>
    check({ given: poetry(), edit: add(text), gives: poetry(`ant = ${value}`) }),
  );

  it("leaves the other packages as they are", () =>
    check({ given: poetry('ant = "^1"'), edit: add("bee>=2"), gives: poetry('ant = "^1"', 'bee = ">=2"') }));
});

describe("an update in Poetry's table", () => {
  it.each([
    ["keeps the version, if none is given", '"^1"', "ant", '"^1"'],
    ["keeps a table's version too", '{ version = "^1" }', "ant[x]", '{ version = "^1", extras = ["x"] }'],
    ["keeps the index", '{ version = "^1", source = "corp" }', "ant>=2", '{ version = ">=2", source = "corp" }'],
    ["keeps the marker", '{ version = "^1", python = "<3.11" }', "ant>=2", '{ version = ">=2", python = "<3.11" }'],
    [
      "adds only the extras that are missing",
      '{ version = "^1", extras = ["Fast_IO"] }',
      "ant[fast-io,x]",
      '{ version = "^1", extras = ["Fast_IO", "x"] }',
    ],
    ["keeps a path, if no version is given", '{ path = "../ant" }', "ant[x]", '{ path = "../ant", extras = ["x"] }'],
    ["keeps a tag a tag", `{ git = "${GIT}", tag = "v1" }`, `ant @ git+${GIT}@v1`, `{ git = "${GIT}", tag = "v1" }`],
    [
      "moves to another revision",
      `{ git = "${GIT}", tag = "v1" }`,
      `ant @ git+${GIT}@v2`,
      `{ git = "${GIT}", rev = "v2" }`,
    ],
    ["drops a revision that the URL lacks", `{ git = "${GIT}", rev = "v1" }`, `ant @ git+${GIT}`, `{ git = "${GIT}" }`],
    ["puts a URL in place of a version", '"^1"', `ant @ ${ZIP}`, `{ url = "${ZIP}" }`],
    ["drops the index with the version", '{ version = "^1", source = "corp" }', `ant @ ${ZIP}`, `{ url = "${ZIP}" }`],
  ])("%s", (_behaviour, given, text, gives) =>
    check({ given: poetry(`ant = ${given}`), edit: add(text), gives: poetry(`ant = ${gives}`) }),
  );

  it.each([
    `git = "${GIT}", branch = "next", subdirectory = "py"`,
    `url = "${ZIP}"`,
    'path = "../ant", develop = true',
  ])("puts a version in place of %s", (location) =>
    check({
      given: poetry(`ant = { ${location} }`),
      edit: add("ant>=2"),
      gives: poetry('ant = { version = ">=2" }'),
    }),
  );
});

describe("a requirement with a marker, in Poetry's table", () => {
  const OLD = '{ version = "^1", python = "<3.10" }';
  const NEW = '{ version = "^2", python = ">=3.11" }';
  const TEXT = "ant>=1.5; python_version == '3.10'";
  const ADDED = `{ version = ">=1.5", markers = "python_version == '3.10'" }`;

  it("updates the entry whose `python` says the same", () =>
    check({
      given: several(OLD, NEW),
      edit: add("ant>=3; python_version >= '3.11'"),
      gives: several(OLD, '{ version = ">=3", python = ">=3.11" }'),
    }));

  it("makes an array of a table with another marker", () =>
    check({ given: poetry(`ant = ${OLD}`), edit: add(TEXT), gives: several(OLD, ADDED) }));

  it("joins an array of other markers", () =>
    check({ given: several(OLD, NEW), edit: add(TEXT), gives: several(OLD, NEW, ADDED) }));
});

describe("Poetry's `python`", () => {
  it("takes a version", () =>
    check({ given: poetry(), edit: add("python>=3.10"), gives: poetry().replace("^3.9", ">=3.10") }));

  it.each([
    ["python", {}],
    [`python @ ${ZIP}`, {}],
    ["python[x]>=3.10", {}],
    ["python>=3.10; os_name == 'nt'", {}],
    ["python>=3.10", { group: "dev" }],
    ["python>=3.10", { extra: "cli" }],
  ])("is no package, and refuses %s in %j", (text, place) => {
    refuses({ given: poetry(), edit: add(text, place), code: "invalid-argument" });
  });

  it("is not removed", () =>
    check({ given: poetry(), edit: (doc) => expect(removeRequirement(doc, "Python")).toBe(false), gives: poetry() }));
});

describe("Poetry's groups", () => {
  const group = (...lines) => section("tool.poetry.group.dev.dependencies", ...lines);
  const oldDev = (...lines) => section("tool.poetry.dev-dependencies", ...lines);

  it("update a package where it is, be that the old dev-dependencies", () =>
    check({
      given: poetry() + group('bee = "^1"') + oldDev('ant = "^1"'),
      edit: add("ant>=2", { group: "dev" }),
      gives: poetry() + group('bee = "^1"') + oldDev('ant = ">=2"'),
    }));

  it("lose a package that the project keeps", () =>
    check({
      given: poetry('ant = "^1"') + group('Ant = "^1"', 'bee = "^1"'),
      edit: remove("ant", { group: "dev" }),
      gives: poetry('ant = "^1"') + group('bee = "^1"'),
    }));
});
