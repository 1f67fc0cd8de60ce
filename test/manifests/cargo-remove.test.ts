import { removeDependency } from "tomlwright/cargo";
import { describe, expect, it } from "vitest";
import { crate, deps, devDeps, manifest, section, sharedDeps } from "../support/cargo.js";
import { check, refuses } from "../support/check.js";

/** Removes a dependency that must be there. */
const removing = (name, place) => (doc) => expect(removeDependency(doc, name, place)).toBe(true);

describe("removeDependency", () => {
  it("takes the entry and its comment, and nothing else", () =>
    check({
      given: manifest(deps('ext = "1" # why', 'log = "1"'), devDeps('ext = "1"')),
      edit: removing("ext"),
      gives: manifest(deps('log = "1"'), devDeps('ext = "1"')),
    }));

  it("takes the entry of the kind that is asked for, and the table that this empties", () =>
    check({
      given: manifest(deps('ext = "1"'), devDeps('ext = "1"')),
      edit: removing("ext", { kind: "dev" }),
      gives: deps('ext = "1"'),
    }));

  it("leaves nothing of a target whose last dependency goes", () =>
    check({
      given: crate("app", section("target.'cfg(unix)'.dependencies.ext", 'version = "1"')),
      edit: removing("ext", { target: "cfg(unix)" }),
      gives: crate("app"),
    }));

  it("says so if the table lacks the dependency, and changes nothing", () => {
    const given = manifest(deps('log = "1"'), devDeps('ext = "1"'));
    check({ given, edit: (doc) => expect(removeDependency(doc, "ext")).toBe(false), gives: given });
  });

  it("refuses a name with a version", () => {
    refuses({ given: deps('ext = "1"'), edit: (doc) => removeDependency(doc, "ext@1"), code: "invalid-argument" });
  });

  it("refuses an option that it does not know, where it might take the wrong entry", () => {
    const edit = (doc) => removeDependency(doc, "ext", { dev: true });
    refuses({ given: deps('ext = "1"'), edit, code: "invalid-argument" });
  });
});

describe("the name to remove", () => {
  it.each([
    ["may have - for _", 'my_dep = "1"', "my-dep"],
    ["may be the key of a renamed package", 'key = { version = "1", package = "ext" }', "key"],
    ["may be the name of a renamed package", 'key = { version = "1", package = "my-dep" }', "my_dep"],
  ])("%s", (_, line, name) => check({ given: deps('a = "1"', line), edit: removing(name), gives: deps('a = "1"') }));

  it("is a key before it is a package's name", () =>
    check({
      given: deps('old = { version = "1", package = "ext" }', 'ext = "2"'),
      edit: removing("ext"),
      gives: deps('old = { version = "1", package = "ext" }'),
    }));

  it("is refused if it is a package with two keys, which the error names", () => {
    const error = refuses({
      given: deps('one = { version = "1", package = "ext" }', 'two = { version = "2", package = "ext" }'),
      edit: (doc) => removeDependency(doc, "ext"),
      code: "ambiguous-path",
    });
    expect(error.title).toMatch(/`one`.*`two`/);
    expect(error.location.line).toBe(3);
  });
});

describe("removing a workspace's entry", () => {
  const edit = removing("ext", { kind: "workspace" });

  it("leaves the package's own", () =>
    check({
      given: crate("app", deps('ext = "1"'), sharedDeps('ext = "1"', 'log = "1"')),
      edit,
      gives: crate("app", deps('ext = "1"'), sharedDeps('log = "1"')),
    }));

  it("takes the table that this empties", () =>
    check({
      given: manifest(section("workspace", "members = []"), sharedDeps('ext = "1"')),
      edit,
      gives: section("workspace", "members = []"),
    }));

  it.each([
    ["a section", sharedDeps('ext = "1"'), "[workspace]\n"],
    ["a dotted key", 'workspace.dependencies.ext = "1"\n', "[workspace]\n"],
    ["an inline table", 'workspace = { dependencies = { ext = "1" } }\n', "workspace = {}\n"],
  ])("leaves a workspace, though %s was all that made it one", (_, given, gives) => check({ given, edit, gives }));

  it("writes no [workspace] while another table makes it one", () =>
    check({
      given: manifest(section("workspace.package"), sharedDeps('ext = "1"')),
      edit,
      gives: section("workspace.package"),
    }));
});
