import { expect, it } from "vitest";
import { checkProject, groups, named, poetry, project, projectRefuses, section } from "../support/pyproject.js";

const [ROOT, WEB] = ["pyproject.toml", "web/pyproject.toml"];
const WORKSPACE = section("tool.uv.workspace", 'members = ["web"]');

it("upgrades a package in every list of every member, and no other", () =>
  checkProject({
    given: {
      [ROOT]: project("ant>=1.1", "bee>=1.1") + WORKSPACE,
      [WEB]: named("web", "Ant[x]==1.2") + groups('dev = ["ant>=1.0,<2"]'),
    },
    edit: (app) => app.upgrade("ant@1.5"),
    gives: {
      [ROOT]: project("ant>=1.5", "bee>=1.1") + WORKSPACE,
      [WEB]: named("web", "Ant[x]==1.5") + groups('dev = ["ant>=1.5,<2"]'),
    },
  }));

it("leaves a bare name bare", () =>
  checkProject({ given: { [ROOT]: project("ant") }, edit: (app) => app.upgrade("ant@1.5"), gives: {} }));

it("leaves Poetry's `*` as it is", () =>
  checkProject({ given: { [ROOT]: poetry('ant = "*"') }, edit: (app) => app.upgrade("ant@1.5"), gives: {} }));

it("upgrades the version in a table of Poetry's", () =>
  checkProject({
    given: { [ROOT]: poetry('ant = { version = "^1.1", extras = ["x"] }') },
    edit: (app) => app.upgrade("ant@1.5"),
    gives: { [ROOT]: poetry('ant = { version = "^1.5", extras = ["x"] }') },
  }));

it("takes a version that was copied from a tag", () =>
  checkProject({
    given: { [ROOT]: project("ant>=1.1") },
    edit: (app) => app.upgrade("ant@v1.5"),
    gives: { [ROOT]: project("ant>=1.5") },
  }));

it.each(["ant", "ant@", "ant@>=1.5", "ant==1.5", "ant@latest", "ant[x]@1.5", " ant@1.5"])(
  "refuses %j, and shows how to write it for that package",
  async (spec) => {
    const given = { [ROOT]: project("ant>=1.1") };
    const error = await projectRefuses({ given, edit: (app) => app.upgrade(spec), code: "invalid-argument" });
    expect(error).toMatchObject({ title: expect.stringContaining(spec), hint: expect.stringMatching(/\bant@\d/) });
  },
);

it("upgrades nothing if one of the packages is not a dependency", async () => {
  const { title } = await projectRefuses({
    given: { [ROOT]: project("ant>=1.1") },
    edit: (app) => app.upgrade(["ant@1.5", "yak@2"]),
    code: "missing-key",
  });
  expect(title).toContain("yak");
});

it("refuses to upgrade an entry that is no requirement, and points at it", async () => {
  const { path } = await projectRefuses({
    given: { [ROOT]: project("ant>=1.1") + groups('dev = ["bee", "ant 1.1"]') },
    edit: (app) => app.upgrade("ant@1.5"),
    code: "invalid-manifest",
  });
  expect(path).toEqual(["dependency-groups", "dev", 1]);
});
