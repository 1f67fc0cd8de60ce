import { loadProject } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { memoryFiles } from "../support/memory-files.js";
import {
  checkProject,
  extras,
  groups,
  named,
  poetry,
  project,
  projectRefuses,
  section,
  sources,
} from "../support/pyproject.js";

const [ROOT, WEB] = ["pyproject.toml", "web/pyproject.toml"];
const WORKSPACE = section("tool.uv.workspace", 'members = ["web"]');
const GIT = sources('ant = { git = "https://example.com/ant", tag = "v1" }');

/** Runs a call on one manifest, which must then have a text. */
const checkCall = (given, [method, ...args], gives) =>
  checkProject({
    given: { [ROOT]: given },
    edit: (app) => app[method](...args),
    gives: gives ? { [ROOT]: gives } : {},
  });

describe("upgrade", () => {
  it("moves only the highest of the entries that differ by marker", async () => {
    const text = (version) => project(`ant==${version}; python_version >= '3.10'`, "ant==1.9; python_version < '3.10'");
    const { changes, skipped } = await checkCall(text("2.1"), ["upgrade", "ant@2.2"], text("2.2"));
    const [from, to] = ["2.1", "2.2"].map((version) => `ant==${version}; python_version >= '3.10'`);
    expect(changes).toEqual([{ package: "app", name: "ant", list: "project.dependencies", from, to }]);
    expect(skipped).toEqual([{ package: "app", name: "ant", reason: expect.stringContaining("marker") }]);
  });

  it("leaves what would rule out or raise an entry that is held back", async () => {
    const text = (version) =>
      project(`ant==${version}; os_name == 'nt'`, "ant==1.0; os_name != 'nt'") +
      groups('dev = ["ant>=1"]') +
      section("tool.poetry.dependencies", 'ant = { version = ">=1", source = "corp" }');
    expect((await checkCall(text("2.0"), ["upgrade", "ant@2.1"], text("2.1"))).skipped).toHaveLength(3);
  });

  it("skips a wheel on a path", () =>
    checkCall(project("ant>=1") + sources('ant = { path = "ant-1.0-py3-none-any.whl" }'), ["upgrade", "ant@2"]));

  it("skips a package whose source decides its version", async () => {
    const { skipped } = await checkCall(project("ant>=1") + GIT, ["upgrade", "ant@2"]);
    expect(skipped).toEqual([{ package: "app", name: "ant", reason: expect.stringContaining("example.com/ant") }]);
  });

  it("reaches one group only, also of PDM's", () => {
    const text = (version) => project("ant>=1") + section("tool.pdm.dev-dependencies", `test = ["ant>=${version}"]`);
    return checkCall(text("1"), ["upgrade", "ant@2", { group: "test" }], text("2"));
  });

  it("names the requirements in tables that it does not read, and no module of that name", async () => {
    const others =
      section("tool.hatch.envs.test", 'dependencies = ["bee", "Ant"]') +
      section("tool.pixi.pypi-dependencies", 'ant = ">=1"') +
      section("tool.isort", 'known_third_party = ["ant"]');
    const { notes } = await checkCall(project("ant>=1") + others, ["upgrade", "ant@2"], project("ant>=2") + others);
    expect(notes).toEqual([
      expect.stringContaining("pyproject.toml:7: `tool.hatch.envs.test.dependencies[1]`"),
      expect.stringContaining("pyproject.toml:10: `tool.pixi.pypi-dependencies.ant`"),
    ]);
  });
});

describe("a result is refused", () => {
  it.each([
    [{ [ROOT]: project() }, ["add", "ant>=2,<1"], "invalid-argument", /No version of `ant`/],
    [
      { [ROOT]: project("ant<2; os_name == 'nt'") },
      ["add", "ant>=2", { group: "dev" }],
      "invalid-argument",
      /No version/,
    ],
    [{ [ROOT]: project("ant==1.0") }, ["add", "ant>=2", { group: "dev" }], "invalid-argument", /No version of `ant`/],
    [
      { [ROOT]: project("ant>=1") + WORKSPACE, [WEB]: named("web", "ant<2") },
      ["upgrade", "ant@2", { package: "app" }],
      "invalid-argument",
      /"<2" in `web`/,
    ],
    [
      { [ROOT]: project("ant") + WORKSPACE + GIT, [WEB]: named("web", "ant") },
      ["add", "ant @ https://example.com/ant.zip"],
      "defined-elsewhere",
      /source of `ant`.* in `web`/,
    ],
  ])("%#: %j", async (given, [method, ...args], code, words) => {
    expect((await projectRefuses({ given, edit: (app) => app[method](...args), code })).message).toMatch(words);
  });

  it("but not for two extras that pip installs one at a time", () =>
    checkCall(
      project() + extras('old = ["ant<2"]'),
      ["add", "ant>=2", { extra: "new" }],
      project() + extras('new = ["ant>=2"]', 'old = ["ant<2"]'),
    ));
});

describe("bump", () => {
  const notesOf = async (given, ...args) => (await (await loadProject(memoryFiles(given))).bump(...args)).notes;

  it("moves a cap on a sibling", () => {
    const text = (range) => project(`web${range}`) + WORKSPACE + sources("web = { workspace = true }");
    return checkProject({
      given: { [ROOT]: text(">=1.0.0,<1.1.0"), [WEB]: named("web") },
      edit: (app) => app.bump("minor", { package: "web", dependents: "fix" }),
      gives: { [ROOT]: text(">=1.1.0,<1.2.0"), [WEB]: named("web").replace("1.0.0", "1.1.0") },
    });
  });

  it("moves a project's pin on itself", () => {
    const text = project() + extras("x = []", 'all = ["app[x]==1.0.0"]');
    return checkCall(text, ["bump", "minor"], text.replaceAll("1.0.0", "1.1.0"));
  });

  it.each([
    [{ [ROOT]: project() + section("tool.bumpversion", 'current_version = "1.0.0"') }, /^pyproject.toml:7: .* 1.0.1/],
    [{ [ROOT]: project(), "demo/pyproject.toml": named("demo", "app==1.0.0") }, /^demo\/pyproject.toml:4: /],
    [{ [ROOT]: project().replace("1.0.0", "0.0.0") }, /placeholder/],
    [{ [ROOT]: project().replace("1.0.0", "1.3.0rc1") }, /bump release/],
    [
      {
        [ROOT]: section("tool.uv.workspace", 'members = ["web", "lib"]'),
        [WEB]: named("web"),
        "lib/pyproject.toml": '[project]\nname = "lib"\ndynamic = ["version"]\n',
      },
      /dynamic version: lib/,
    ],
  ])("says what it leaves: %#", async (given, words) =>
    expect(await notesOf(given, "patch")).toEqual([expect.stringMatching(words)]),
  );
});

describe("for Poetry, add", () => {
  it.each([
    ["ant@^1.2", 'ant = "^1.2"'],
    [
      "ant @ git+https://example.com/a.git#subdirectory=py&egg=ant",
      'ant = { git = "https://example.com/a.git", subdirectory = "py" }',
    ],
    ["ant @ file:///srv/my%20lib", 'ant = { path = "/srv/my lib" }'],
  ])("takes %s", (text, line) => checkCall(poetry(), ["add", text, { group: "main" }], poetry(line)));

  it.each(["ant===1.0", "ant==1.0rc1.*", "ant; os_name == 'x\ny'"])("refuses %j", (text) =>
    projectRefuses({ given: { [ROOT]: poetry() }, edit: (app) => app.add(text), code: "invalid-argument" }),
  );

  it("keeps the index under another marker", async () => {
    const app = await loadProject(memoryFiles({ [ROOT]: poetry('ant = { version = "^1", source = "corp" }') }));
    await app.add("ant>=1.5; os_name == 'nt'");
    expect(app.documents().get(ROOT).get("tool.poetry.dependencies.ant[1].source")).toBe("corp");
  });

  it("hides no group behind one that only includes another", () => {
    const text = (...lines) =>
      project() +
      groups("lint = []", 'dev = [{ include-group = "lint" }]') +
      section("tool.poetry.group.dev.dependencies", 'ant = "^1"', ...lines);
    return checkCall(text(), ["add", "bee>=1", { group: "dev" }], text('bee = ">=1"'));
  });
});

it("says that an override sets a new requirement aside", async () => {
  const override = section("tool.uv", 'override-dependencies = ["ant==1.0"]');
  const { notes } = await checkCall(project("ant>=1") + override, ["add", "ant>=2"], project("ant>=2") + override);
  expect(notes).toEqual([expect.stringContaining('pyproject.toml:7: uv takes "ant==1.0"')]);
});
