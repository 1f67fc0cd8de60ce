import { parseDocument } from "tomlwright";
import { requirements } from "tomlwright/pyproject";
import { expect, it } from "vitest";

const inPoetry = (entries, options = {}) =>
  requirements(parseDocument(`[tool.poetry.dependencies]\n${entries}\n`), options);

// The carets and tildes are the examples of Poetry's manual.
it.each([
  ['"^1.2.3"', "a>=1.2.3,<2.0.0"],
  ['"^1"', "a>=1,<2"],
  ['"^0.2.3"', "a>=0.2.3,<0.3.0"],
  ['"^0.0.3"', "a>=0.0.3,<0.0.4"],
  ['"^0.0"', "a>=0.0,<0.1"],
  ['"^0"', "a>=0,<1"],
  ['"~1.2.3"', "a>=1.2.3,<1.3.0"],
  ['"^1!2.0"', "a>=1!2.0,<1!3.0"],
  ['{ git = "https://example.com/a", rev = "c0", tag = "v1" }', "a @ git+https://example.com/a@v1"],
  ['"~1"', "a>=1,<2"],
  ['"~=1.2"', "a~=1.2"],
  ['"1.2.*"', "a==1.2.*"],
  ['"*"', "a"],
  ['"=1.2"', "a==1.2"],
  ['">= 1.2 < 2, != 1.5"', "a>=1.2,<2,!=1.5"],
  ['"^2.0b1"', "a>=2.0b1,<3.0"],
  ['"^2 || ^1.5"', "a>=1.5,<3"],
  ['"1.2.* || >=1.5"', "a>=1.2,!=1.3.*,!=1.4.*"],
  ['"^1 || ^3.2"', "a>=1,<4.0,!=2.*,!=3.0.*,!=3.1.*"],
  ['"~2.7 || ^3.5"', undefined],
  ['"1.2.0 || 1.4.0"', undefined],
  ['{ version = "1", extras = ["x", "y"], platform = "linux" }', 'a[x,y]==1; sys_platform == "linux"'],
  [
    '{ git = "git@example.com:a/b.git", rev = "c0", subdirectory = "d", python = "<3.9" }',
    'a @ git+ssh://git@example.com/a/b.git@c0#subdirectory=d ; python_version < "3.9"',
  ],
  ['{ url = "https://example.com/a.whl" }', "a @ https://example.com/a.whl"],
  ['{ path = "/srv/a b" }', "a @ file:///srv/a%20b"],
])("writes Poetry's %s as %s", (value, text) => expect(inPoetry(`a = ${value}`)[0].text).toBe(text));

it("says which requirements only an extra installs", () => {
  const standard =
    '[project]\ndependencies = ["a (>=1)"]\noptional-dependencies.x = ["b"]\n[dependency-groups]\ng = ["c"]';
  const all = [
    ...requirements(parseDocument(standard)),
    ...inPoetry('d = "*"\ne = { version = "*", optional = true }'),
  ];
  expect(all.map(({ text, optional }) => `${text} ${optional}`)).toEqual([
    "a (>=1) false",
    "b true",
    "c false",
    "d false",
    "e true",
  ]);
});

it("lists the interpreter only on request", () => {
  const textsWith = (options) => inPoetry('a = "*"\npython = "^3.9"', options).map(({ text }) => text);
  expect([textsWith({}), textsWith({ python: true })]).toEqual([["a"], ["python>=3.9,<4.0", "a"]]);
});

it("takes a bare version of Python for its series, as Poetry does", () => {
  expect(inPoetry('python = "3.11"', { python: true })[0].text).toBe("python==3.11.*");
});
