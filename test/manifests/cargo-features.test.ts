import { addDependency, removeDependency } from "tomlwright/cargo";
import { describe, expect, it } from "vitest";
import { buildDeps, crate, deps, devDeps, features, manifest, section, sharedDeps } from "../support/cargo.js";
import { check, refuses } from "../support/check.js";

const OPTIONAL = 'ext = { version = "1", optional = true }';

describe("an optional dependency", () => {
  const edit = (doc) => addDependency(doc, "ext", { version: "1", optional: true });

  it("gets a feature that switches it on", () =>
    check({ given: "", edit, gives: manifest(deps(OPTIONAL), features('ext = ["dep:ext"]')) }));

  it("gets it beside the features of other dependencies", () =>
    check({
      given: manifest(deps('extra = { version = "1", optional = true }'), features('all = ["dep:extra"]')),
      edit,
      gives: manifest(
        deps(OPTIONAL, 'extra = { version = "1", optional = true }'),
        features('all = ["dep:extra"]', 'ext = ["dep:ext"]'),
      ),
    }));

  it("gets none if a feature switches it on already", () => {
    const given = manifest(deps(OPTIONAL), features("std = []", 'fast = ["std", "dep:ext"]'));
    check({ given, edit, gives: given });
  });

  it("joins a feature that has its name", () =>
    check({
      given: manifest(deps('ext = "1"'), features('ext = ["std"]', "std = []")),
      edit,
      gives: manifest(deps(OPTIONAL), features('ext = ["std", "dep:ext"]', "std = []")),
    }));

  it("has a feature named after its key, not its package", () =>
    check({
      given: "",
      edit: (doc) => addDependency(doc, "ext", { version: "1", optional: true, rename: "key" }),
      gives: manifest(deps('key = { version = "1", package = "ext", optional = true }'), features('key = ["dep:key"]')),
    }));

  it.each(["1.59", "1.59.1", "1.9"])("gets none with Rust %s, which has no `dep:`", (rust) => {
    const given = section("package", `rust-version = "${rust}"`);
    check({ given, edit, gives: manifest(given, deps(OPTIONAL)) });
  });

  it.each(["1.60", "1.60.0", "1.100"])("gets one with Rust %s", (rust) => {
    const given = section("package", `rust-version = "${rust}"`);
    check({ given, edit, gives: manifest(given, deps(OPTIONAL), features('ext = ["dep:ext"]')) });
  });

  it.each([
    [features('fast = "dep:ext"'), ["features", "fast"]],
    [features("fast = [1]"), ["features", "fast", 0]],
    ["features = []\n", ["features"]],
  ])("is refused at the fault in %j", (given, path) => {
    expect(refuses({ given, edit, code: "type-mismatch" }).path).toEqual(path);
  });
});

describe("a dependency that is no longer optional", () => {
  const edit = (doc) => addDependency(doc, "ext", { optional: false });

  it.each([
    ["needs no `dep:`", '"dep:ext"', ""],
    ["is no feature any more", '"ext"', ""],
    ["has its weak features made plain", '"ext?/std"', '"ext/std"'],
    ["keeps its plain features", '"ext/std"', '"ext/std"'],
  ])("%s", (_, given, gives) =>
    check({
      given: manifest(deps(OPTIONAL), features(`fast = [${given}]`)),
      edit,
      gives: manifest(deps('ext = { version = "1" }'), features(`fast = [${gives}]`)),
    }),
  );

  it("keeps its features while it is optional in another table", () => {
    const rest = [buildDeps(OPTIONAL), features('fast = ["dep:ext", "ext?/std"]')];
    check({
      given: manifest(deps(OPTIONAL), ...rest),
      edit,
      gives: manifest(deps('ext = { version = "1" }'), ...rest),
    });
  });
});

describe("a dependency that is removed", () => {
  const edit = (doc) => removeDependency(doc, "ext");

  it.each(["dep:ext", "ext", "ext/std", "ext?/std"])("takes %s with it", (activation) =>
    check({
      given: manifest(deps(OPTIONAL), features("std = []", `fast = ["std", "${activation}"]`)),
      edit,
      gives: features("std = []", 'fast = ["std"]'),
    }),
  );

  it("leaves what refers to other dependencies, however alike they look", () => {
    const others = ['extra = { version = "1", optional = true }', 'next = { version = "1", optional = true }'];
    const fast = features('fast = ["dep:extra", "next", "next/ext", "extra?/ext"]');
    check({ given: manifest(deps(OPTIONAL, ...others), fast), edit, gives: manifest(deps(...others), fast) });
  });

  it("is not kept in the features by another dependency", () =>
    check({
      given: manifest(deps(OPTIONAL, 'log = { version = "1", optional = true }'), features('fast = ["ext/std"]')),
      edit,
      gives: manifest(deps('log = { version = "1", optional = true }'), features("fast = []")),
    }));

  it("is not kept in the features by the workspace's entry", () =>
    check({
      given: crate("app", deps("ext.workspace = true"), features('fast = ["ext/std"]'), sharedDeps('ext = "1"')),
      edit,
      gives: crate("app", features("fast = []"), sharedDeps('ext = "1"')),
    }));

  it("leaves a feature that has its name, and what switches that on", () =>
    check({
      given: manifest(deps(OPTIONAL), features('default = ["ext"]', 'ext = ["dep:ext", "std"]', "std = []")),
      edit,
      gives: features('default = ["ext"]', 'ext = ["std"]', "std = []"),
    }));

  it("is cleaned out by its key, when it is removed by its package's name", () =>
    check({
      given: manifest(deps('key = { version = "1", package = "ext", optional = true }'), features('a = ["dep:key"]')),
      edit,
      gives: features("a = []"),
    }));

  it("keeps its own features while another table has it", () =>
    check({
      given: manifest(deps(OPTIONAL), devDeps('ext = "1"'), features('fast = ["dep:ext", "ext?/std"]')),
      edit,
      gives: manifest(devDeps('ext = "1"'), features('fast = ["ext/std"]')),
    }));

  it("keeps all its features while one of the other tables has it as optional", () => {
    const rest = [devDeps('ext = "1"'), buildDeps(OPTIONAL), features('fast = ["dep:ext", "ext?/std"]')];
    check({ given: manifest(deps(OPTIONAL), ...rest), edit, gives: manifest(...rest) });
  });

  it("leaves alone what cargo could not read either", () => {
    const fast = features('fast = ["ext?std", "std?ext"]');
    check({ given: manifest(deps(OPTIONAL), fast), edit, gives: fast });
  });
});

it("touches no feature unless `optional` is given", () =>
  check({
    given: manifest(deps('ext = "1"'), features('fast = ["dep:ext"]')),
    edit: (doc) => addDependency(doc, "ext", { version: "2" }),
    gives: manifest(deps('ext = "2"'), features('fast = ["dep:ext"]')),
  }));
