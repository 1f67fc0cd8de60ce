import { removeRequirement } from "tomlwright/pyproject";
import { describe, it } from "vitest";
import { check } from "../support/check.js";
import { add, extras, groups, project, remove, section, sources } from "../support/pyproject.js";

const ANT = 'ant = { path = "../ant" }';
const BEE = 'bee = { path = "../bee" }';
const several = (...tables) => sources("ant = [", ...tables.map((table) => `    ${table},`), "]");
const FOR_NT = `{ path = "../nt", marker = "os_name == 'nt'" }`;
const FOR_POSIX = `{ path = "../posix", marker = "os_name == 'posix'" }`;
const FOR_CPU = '{ path = "../cpu", extra = "cpu" }';
const FOR_GPU = '{ path = "../gpu", extra = "Big_GPU" }';
const FOR_DEV = '{ path = "../dev", group = "dev" }';

describe("when a package is removed, its source", () => {
  it("goes, and the others stay", () =>
    check({
      given: project("ant", "bee") + sources(ANT, BEE),
      edit: remove("ant"),
      gives: project("bee") + sources(BEE),
    }));

  it("goes with its table, if it was the last", () =>
    check({ given: project("ant") + sources(ANT), edit: remove("ant"), gives: project() }));

  it("goes in any spelling", () =>
    check({
      given: project("ant.hill") + sources('Ant_Hill = { path = "../ant" }'),
      edit: remove("ant-hill"),
      gives: project(),
    }));

  it("goes for every marker", () =>
    check({ given: project("ant") + several(FOR_NT, FOR_POSIX), edit: remove("ant"), gives: project() }));

  it.each([
    ["an extra", extras('cli = ["Ant"]')],
    ["a group", groups('dev = ["ant"]')],
    ["the build", section("build-system", 'requires = ["ant"]')],
  ])("stays while %s uses it", (_user, use) =>
    check({ given: project("ant") + use + sources(ANT), edit: remove("ant"), gives: project() + use + sources(ANT) }),
  );

  it("stays in a workspace's root, whose members may inherit it", () => {
    const rest = section("tool.uv.workspace", 'members = ["libs/*"]') + sources(ANT);
    check({ given: project("ant") + rest, edit: remove("ant"), gives: project() + rest });
  });

  it("stays if the package was not there", () =>
    check({
      given: project("bee") + sources(ANT),
      edit: (doc) => removeRequirement(doc, "ant"),
      gives: project("bee") + sources(ANT),
    }));

  it("goes for the extra that lost it, and stays for the others", () =>
    check({
      given: project("ant") + extras('cpu = ["ant"]', 'big-gpu = ["ant"]') + several(FOR_CPU, FOR_GPU),
      edit: remove("ant", { extra: "cpu" }),
      gives: project("ant") + extras("cpu = []", 'big-gpu = ["ant"]') + several(FOR_GPU),
    }));

  it("goes for the group that lost it, though an extra of that name has the package", () =>
    check({
      given: project() + extras('dev = ["ant"]') + groups('dev = ["ant"]') + several(FOR_DEV),
      edit: remove("ant", { group: "dev" }),
      gives: project() + extras('dev = ["ant"]') + groups("dev = []"),
    }));

  it("stays for a group that keeps it", () =>
    check({
      given: project("ant") + groups('dev = ["ant"]') + several(FOR_DEV),
      edit: remove("ant"),
      gives: project() + groups('dev = ["ant"]') + several(FOR_DEV),
    }));
});

it("removes from a group beside an override that is a table", () => {
  const uv = section("tool.uv", 'override-dependencies = [{ package = { name = "yak" }, dependencies = ["bee>=2"] }]');
  check({
    given: project() + groups('dev = ["ant"]') + uv,
    edit: remove("ant", { group: "dev" }),
    gives: project() + groups("dev = []") + uv,
  });
});

describe("when a package gets a URL, a source", () => {
  const AT_URL = "ant @ https://h.test/ant.zip";
  const forPosix = groups(`dev = ["ant ; os_name=='posix'"]`);

  it("that would override it goes", () =>
    check({
      given: project("ant", "bee") + sources(ANT, BEE),
      edit: add(AT_URL),
      gives: project(AT_URL, "bee") + sources(BEE),
    }));

  it("goes for every marker, if the requirement has none", () =>
    check({ given: project("ant") + several(FOR_NT, FOR_POSIX), edit: add(AT_URL), gives: project(AT_URL) }));

  it("without a marker goes, though the requirement has one", () =>
    check({
      given: project("ant ; os_name == 'nt'") + sources(ANT),
      edit: add(`${AT_URL} ; os_name == 'nt'`),
      gives: project(`${AT_URL} ; os_name == 'nt'`),
    }));

  it("goes for the requirement's marker, and stays for another", () =>
    check({
      given: project("ant ; os_name=='nt'") + forPosix + several(FOR_NT, FOR_POSIX),
      edit: add(`${AT_URL} ; os_name=='nt'`),
      gives: project(`${AT_URL} ; os_name=='nt'`) + forPosix + several(FOR_POSIX),
    }));

  it("goes for the requirement's extra, and stays for another", () =>
    check({
      given: project() + extras('cpu = ["ant"]', 'big-gpu = ["ant"]') + several(FOR_CPU, FOR_GPU),
      edit: add(AT_URL, { extra: "big.gpu" }),
      gives: project() + extras('cpu = ["ant"]', `big-gpu = ["${AT_URL}"]`) + several(FOR_CPU),
    }));

  it("goes for the requirement's group, and stays for an extra", () =>
    check({
      given: project() + extras('cpu = ["ant"]') + groups('dev = ["ant"]') + several(FOR_CPU, FOR_DEV),
      edit: add(AT_URL, { group: "dev" }),
      gives: project() + extras('cpu = ["ant"]') + groups(`dev = ["${AT_URL}"]`) + several(FOR_CPU),
    }));

  it("stays for a group, if the requirement is an extra's", () =>
    check({
      given: project() + extras('dev = ["ant"]') + groups('dev = ["ant"]') + several(FOR_DEV),
      edit: add(AT_URL, { extra: "dev" }),
      gives: project() + extras(`dev = ["${AT_URL}"]`) + groups('dev = ["ant"]') + several(FOR_DEV),
    }));
});

it("keeps the source of a package that gets a version", () =>
  check({ given: project("ant") + sources(ANT), edit: add("ant>=2"), gives: project("ant>=2") + sources(ANT) }));
