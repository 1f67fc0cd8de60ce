import { parse } from "tomlwright";
import { loadProject } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { memoryFiles } from "../support/memory-files.js";
import { checkProject, groups, named, project, projectRefuses, section, sources } from "../support/pyproject.js";

const [ROOT, CORE, WEB] = ["pyproject.toml", "libs/core/pyproject.toml", "libs/web/pyproject.toml"];
const WORKSPACE = section("tool.uv.workspace", 'members = ["libs/*"]');
const root = (...dependencies) => project(...dependencies) + WORKSPACE;
const core = (...dependencies) => named("My_Core", ...dependencies);
const web = (...dependencies) => named("web", ...dependencies);
const SHARED = sources('ant = { git = "https://h.test/ant.git" }');
const OWN = sources('ant = { path = "../../../ant" }');

describe("a requirement on a member", () => {
  const given = { [ROOT]: root(), [CORE]: core(), [WEB]: web("ant") };

  it("gets the workspace as its source, under the name in normal form", () =>
    checkProject({
      given,
      edit: (app) => app.add("my.core", { package: "web" }),
      gives: { [WEB]: web("ant", "my.core") + sources("my-core = { workspace = true }") },
    }));

  it("gets its source on one line, beside one that has a header", () => {
    const other = section("tool.uv.sources.ant", 'path = "../../../ant"');
    return checkProject({
      given: { ...given, [WEB]: web("ant") + other },
      edit: (app) => app.add("my-core", { package: "web" }),
      gives: { [WEB]: web("ant", "my-core") + sources("my-core = { workspace = true }") + other },
    });
  });

  it("keeps the source that it has", () => {
    const source = sources("My_Core = { workspace = true, editable = false }");
    return checkProject({
      given: { ...given, [WEB]: web("my-core") + source },
      edit: (app) => app.add("my-core>=1", { package: "web" }),
      gives: { [WEB]: web("my-core>=1") + source },
    });
  });

  it("cannot have a URL", async () => {
    const edit = (app) => app.add("web @ https://h.test/web.zip");
    expect((await projectRefuses({ given, edit, code: "invalid-argument" })).title).toContain("web");
  });

  it("cannot be that member's own", async () => {
    const edit = (app) => app.add("my-core", { package: "my-core" });
    expect((await projectRefuses({ given, edit, code: "invalid-argument" })).title).toContain("My_Core");
  });

  it.each([
    [{ extra: "all" }, { project: { "optional-dependencies": { all: ["app[cli]"] } } }],
    [{ group: "dev" }, { "dependency-groups": { dev: ["app[cli]"] } }],
  ])("can be that member's own in %j", async (place, data) => {
    const app = await loadProject(memoryFiles(given));
    await app.add("app[cli]", place);
    expect(parse(app.changedFiles().get(ROOT))).toMatchObject(data);
  });
});

describe("a requirement on another package", () => {
  const AT_URL = "ant @ https://h.test/ant.zip";

  it.each(["ant>=1", AT_URL])("gets no source and no note: %s", async (text) => {
    const { notes } = await checkProject({
      given: { [ROOT]: root(), [WEB]: web("bee") },
      edit: (app) => app.add(text, { package: "web" }),
      gives: { [WEB]: web(text, "bee") },
    });
    expect(notes).toEqual([]);
  });

  it("cannot have a URL that the root's source would override", async () => {
    const error = await projectRefuses({
      given: { [ROOT]: root() + SHARED, [WEB]: web("ant") },
      edit: (app) => app.add(AT_URL, { package: "web" }),
      code: "defined-elsewhere",
    });
    expect(error).toMatchObject({
      title: expect.stringContaining("tool.uv.sources.ant"),
      location: { filename: ROOT, line: 10 },
    });
  });

  it("can have a URL beside a source for another list", () => {
    const rest = groups('dev = ["ant"]') + sources('ant = { path = "../ant", group = "dev" }');
    return checkProject({
      given: { [ROOT]: project("ant") + rest },
      edit: (app) => app.add(AT_URL),
      gives: { [ROOT]: project(AT_URL) + rest },
    });
  });
});

describe("a note that a source decides the version", () => {
  const NOTE = expect.stringContaining("tool.uv.sources.ant");

  it.each([
    ["is given for the root's git source", SHARED, "", "ant>=2", [NOTE]],
    ["is given for a member's own URL", "", sources('ant = { url = "https://h.test/ant.zip" }'), "ant>=2", [NOTE]],
    ["is not given if no version is asked for", SHARED, "", "ant[x]", []],
    ["is not given for an index", sources('ant = { index = "corp" }'), "", "ant>=2", []],
    [
      "is not given if the member's index hides the root's git",
      SHARED,
      sources('ant = { index = "corp" }'),
      "ant>=2",
      [],
    ],
  ])("%s", async (_when, inRoot, inMember, text, notes) => {
    const result = await checkProject({
      given: { [ROOT]: root() + inRoot, [WEB]: web("ant") + inMember },
      edit: (app) => app.add(text, { package: "web" }),
      gives: { [WEB]: web(text) + inMember },
    });
    expect(result.notes).toEqual(notes);
  });
});

describe("when the root removes a package, its source", () => {
  const edit = (app) => app.remove("ant");

  it("stays while a member inherits it", () =>
    checkProject({
      given: { [ROOT]: root("ant") + SHARED, [CORE]: core(), [WEB]: web("ant") },
      edit,
      gives: { [ROOT]: root() + SHARED },
    }));

  it("goes if no member uses the package", () =>
    checkProject({ given: { [ROOT]: root("ant") + SHARED, [WEB]: web("bee") }, edit, gives: { [ROOT]: root() } }));

  it("goes if the members that use the package have sources of their own", () =>
    checkProject({
      given: { [ROOT]: root("ant") + SHARED, [WEB]: web("ant") + OWN },
      edit,
      gives: { [ROOT]: root() },
    }));
});

describe("when a member removes a package, the root's source", () => {
  const edit = (app) => app.remove("ant", { package: "web" });

  it("goes with its last use", () =>
    checkProject({
      given: { [ROOT]: root() + SHARED, [CORE]: core(), [WEB]: web("ant") },
      edit,
      gives: { [ROOT]: root(), [WEB]: web() },
    }));

  it("stays while another member inherits it", () =>
    checkProject({
      given: { [ROOT]: root() + SHARED, [CORE]: core("ant"), [WEB]: web("ant") },
      edit,
      gives: { [WEB]: web() },
    }));

  it("stays while the member inherits it for another list", () =>
    checkProject({
      given: { [ROOT]: root() + SHARED, [WEB]: web("ant") + groups('dev = ["ant"]') },
      edit,
      gives: { [WEB]: web() + groups('dev = ["ant"]') },
    }));

  it("stays while the root uses it", () =>
    checkProject({ given: { [ROOT]: root("ant") + SHARED, [WEB]: web("ant") }, edit, gives: { [WEB]: web() } }));

  it("stays if the member had a source of its own", () =>
    checkProject({ given: { [ROOT]: root() + SHARED, [WEB]: web("ant") + OWN }, edit, gives: { [WEB]: web() } }));
});

it("drops a member's own source, though another member inherits the root's", () =>
  checkProject({
    given: { [ROOT]: root() + SHARED, [CORE]: core("ant"), [WEB]: web("ant") + OWN },
    edit: (app) => app.remove("ant", { package: "web" }),
    gives: { [WEB]: web() },
  }));

it("removes from a member, though an override in the root is a table", () => {
  const uv = section("tool.uv", 'override-dependencies = [{ package = { name = "yak" }, dependencies = ["bee>=2"] }]');
  return checkProject({
    given: { [ROOT]: project() + uv + WORKSPACE, [WEB]: web("ant") },
    edit: (app) => app.remove("ant", { package: "web" }),
    gives: { [WEB]: web() },
  });
});
