import { describe, expect, it } from "vitest";
import {
  buildDeps,
  checkWorkspace,
  crate,
  deps,
  devDeps,
  features,
  root,
  section,
  sharedDeps,
  workspaceRefuses,
} from "../support/cargo.js";

const git = "https://example.com/ext";
const APP = "crates/app/Cargo.toml";
const unixDeps = (...lines) => section("target.'cfg(unix)'.dependencies", ...lines);
const adding = (specs, options) => (workspace) => workspace.add(specs, { package: "app", ...options });

/** Checks an edit that changes only the member `app`. `given` and `gives` are its sections. */
const checkApp = ({ beside = {}, given = [], edit, gives }) =>
  checkWorkspace({
    given: { "Cargo.toml": root(), ...beside, [APP]: crate("app", ...given) },
    edit,
    gives: { [APP]: crate("app", ...gives) },
  });

/** The error for an edit of the member `app`. */
const refusalOf = (edit, { beside = {}, given = [] } = {}) =>
  workspaceRefuses({
    given: { "Cargo.toml": root(), ...beside, [APP]: crate("app", ...given) },
    edit,
    code: "invalid-argument",
  });

describe("add, with a source", () => {
  it.each([
    ["ext@1.2", {}, 'ext = "1.2"'],
    ["ext@1", { registry: "corp" }, 'ext = { version = "1", registry = "corp" }'],
    ["ext@1", { rename: "key" }, 'key = { version = "1", package = "ext" }'],
    ["ext@1", { defaultFeatures: false }, 'ext = { version = "1", default-features = false }'],
    ["ext", { git, branch: "next" }, `ext = { git = "${git}", branch = "next" }`],
    ["ext", { git, rev: "0a1b2c3" }, `ext = { git = "${git}", rev = "0a1b2c3" }`],
    ["ext@1", { git }, `ext = { git = "${git}", version = "1" }`],
  ])("writes %s with %j", (spec, options, line) => checkApp({ edit: adding(spec, options), gives: [deps(line)] }));

  it.each([
    [
      "keeps the other fields",
      'ext = { version = "1", features = ["x"] }',
      'ext = { version = "2", features = ["x"] }',
    ],
    ["keeps the registry", 'ext = { version = "1", registry = "corp" }', 'ext = { version = "2", registry = "corp" }'],
    ["takes a dependency back from its repository", `ext = { git = "${git}" }`, 'ext = "2"'],
    [
      "takes a dependency back from its path",
      'ext = { path = "../../vendor/ext", features = ["x"] }',
      'ext = { version = "2", features = ["x"] }',
    ],
    [
      "updates a renamed dependency by its key",
      'ext = { version = "1", package = "fork" }',
      'ext = { version = "2", package = "fork" }',
    ],
  ])("NAME@REQ %s", (_, given, gives) =>
    checkApp({
      beside: { "vendor/ext/Cargo.toml": crate("ext", features("x = []")) },
      given: [deps(given)],
      edit: adding("ext@2"),
      gives: [deps(gives)],
    }),
  );

  it.each([
    ["ext", `ext = { git = "${git}" }`],
    ["ext@2", `ext = { version = "2", git = "${git}" }`],
  ])("drops the registry when %s moves to a repository", (spec, line) =>
    checkApp({
      given: [deps('ext = { version = "1", registry = "corp" }')],
      edit: adding(spec, { git }),
      gives: [deps(line)],
    }),
  );

  it("moves to another registry", () =>
    checkApp({
      given: [deps('ext = { version = "1", registry = "corp" }')],
      edit: adding("ext@2", { registry: "other" }),
      gives: [deps('ext = { version = "2", registry = "other" }')],
    }));

  it("gives a key to another package, without the old one's registry", () =>
    checkApp({
      given: [deps('key = { version = "1", package = "old", registry = "corp" }')],
      edit: adding("ext@2", { rename: "key" }),
      gives: [deps('key = { version = "2", package = "ext" }')],
    }));

  it("refuses a folder for a name", async () => {
    expect((await refusalOf(adding("../core"))).title).toContain('"../core"');
  });
});

describe("add, with a path", () => {
  const beside = { "vendor/my-lib/Cargo.toml": crate("my-lib@0.3.1+build5") };
  const path = "../../vendor/my-lib";
  const withVersion = `my-lib = { version = "0.3.1", path = "${path}" }`;

  it.each([["my-lib"], ["my_lib"], [[]]])("takes the name and the version from the package, given %j", (specs) =>
    checkApp({ beside, edit: adding(specs, { path }), gives: [deps(withVersion)] }),
  );

  it("writes the shortest path", () =>
    checkApp({ beside, edit: adding("my-lib", { path: "./../../vendor/my-lib/" }), gives: [deps(withVersion)] }));

  it("writes the requirement that is given", () =>
    checkApp({
      beside,
      edit: adding("my-lib@0.3", { path }),
      gives: [deps(`my-lib = { version = "0.3", path = "${path}" }`)],
    }));

  it("updates the entry under the package's own spelling", () =>
    checkApp({
      beside,
      given: [devDeps('my-lib = { version = "0.2", registry = "corp" }')],
      edit: adding("my_lib", { path, kind: "dev" }),
      gives: [devDeps(`my-lib = { version = "0.3.1", path = "${path}", registry = "corp" }`)],
    }));

  it("gives a dependency for tests no version", () =>
    checkApp({
      beside,
      edit: adding("my-lib", { path, kind: "dev" }),
      gives: [devDeps(`my-lib = { path = "${path}" }`)],
    }));

  it("moves the version that a dependency for tests has already", () =>
    checkApp({
      beside,
      given: [devDeps(`my-lib = { version = "0.3", path = "${path}" }`)],
      edit: adding("my-lib", { path, kind: "dev" }),
      gives: [devDeps(withVersion)],
    }));

  it("gives a dependency for tests no version because the normal one on that path has one", () =>
    checkApp({
      beside,
      given: [deps(withVersion)],
      edit: adding("my-lib", { path, kind: "dev" }),
      gives: [deps(withVersion), devDeps(`my-lib = { path = "${path}" }`)],
    }));

  it("gives a dependency for tests no version when it leaves a repository", () =>
    checkApp({
      beside,
      given: [devDeps(`my-lib = { git = "${git}" }`)],
      edit: adding("my-lib", { path, kind: "dev" }),
      gives: [devDeps(`my-lib = { path = "${path}" }`)],
    }));

  it("refuses a name that is not the package's, and names both", async () => {
    expect((await refusalOf(adding("ext", { path }), { beside })).title).toMatch(/`my-lib`.*`ext`/);
  });
});

describe("add, with no source, updates the entry", () => {
  it.each([
    ["a requirement", 'ext = "1"', 'ext = { version = "1", features = ["x"] }'],
    ["a repository", `ext = { git = "${git}", tag = "v1" }`, `ext = { git = "${git}", tag = "v1", features = ["x"] }`],
    ["a table", 'ext = { version = "1" }', 'ext = { version = "1", features = ["x"] }'],
  ])("and keeps %s, whatever else has its name", (_, given, gives) =>
    checkApp({
      beside: { "Cargo.toml": root(sharedDeps('ext = "2"')), "crates/ext/Cargo.toml": crate("ext@3.0.0") },
      given: [deps(given)],
      edit: adding("ext", { features: ["x"] }),
      gives: [deps(gives)],
    }),
  );

  it("and keeps a section", () =>
    checkApp({
      given: [section("dependencies.ext", 'version = "1" # why')],
      edit: adding("ext", { features: ["x"] }),
      gives: [section("dependencies.ext", 'version = "1" # why', 'features = ["x"]')],
    }));

  it("of its own table, not a normal one", () =>
    checkApp({
      given: [deps('ext = "1"'), devDeps('ext = "1.2"')],
      edit: adding("ext", { kind: "dev", features: ["x"] }),
      gives: [deps('ext = "1"'), devDeps('ext = { version = "1.2", features = ["x"] }')],
    }));

  it("to another tag", () =>
    checkApp({
      given: [deps(`ext = { git = "${git}", branch = "next" }`)],
      edit: adding("ext", { tag: "v2" }),
      gives: [deps(`ext = { git = "${git}", tag = "v2" }`)],
    }));

  it("of a renamed package", () =>
    checkApp({
      given: [deps('key = { version = "1", package = "ext" }')],
      edit: adding("ext", { rename: "key", features: ["x"] }),
      gives: [deps('key = { version = "1", package = "ext", features = ["x"] }')],
    }));

  it("and gives an optional dependency the feature that it lacked, as cargo does", () =>
    checkApp({
      given: [deps('ext = { version = "1", optional = true }')],
      edit: adding("ext"),
      gives: [deps('ext = { version = "1", optional = true }'), features('ext = ["dep:ext"]')],
    }));

  it("to be required", () =>
    checkApp({
      given: [deps('ext = { version = "1", features = ["x"], optional = true }')],
      edit: adding("ext", { optional: false }),
      gives: [deps('ext = { version = "1", features = ["x"] }')],
    }));

  it("and leaves `optional = false` as it is", () =>
    checkApp({
      given: [deps('ext = { version = "1", optional = false }')],
      edit: adding("ext", { defaultFeatures: false }),
      gives: [deps('ext = { version = "1", default-features = false, optional = false }')],
    }));
});

describe("add, with no source, reuses an entry of another kind", () => {
  const beside = { "vendor/ext/Cargo.toml": crate("ext") };
  const onPath = 'ext = { version = "1", path = "../../vendor/ext" }';
  const inRepository = `ext = { git = "${git}", tag = "v1", version = "1" }`;

  it.each([
    ["for its source alone", 'ext = { version = "1", default-features = false, features = ["x"] }', 'ext = "1"'],
    ["with its registry", 'ext = { version = "1", registry = "corp" }', 'ext = { version = "1", registry = "corp" }'],
    ["with its package", 'ext = { version = "1", package = "fork" }', 'ext = { version = "1", package = "fork" }'],
    ["with its path, and no version for tests", onPath, 'ext = { path = "../../vendor/ext" }'],
    [
      "with its path, and no registry for tests",
      'ext = { version = "1", path = "../../vendor/ext", registry = "corp" }',
      'ext = { path = "../../vendor/ext" }',
    ],
    ["with its repository, and no version for tests", inRepository, `ext = { git = "${git}", tag = "v1" }`],
  ])("%s", (_, given, gives) =>
    checkApp({
      beside,
      given: [deps(given)],
      edit: adding("ext", { kind: "dev" }),
      gives: [deps(given), devDeps(gives)],
    }),
  );

  it.each([onPath, inRepository])("with the version of %s for the build", (line) =>
    checkApp({
      beside,
      given: [deps(line)],
      edit: adding("ext", { kind: "build" }),
      gives: [deps(line), buildDeps(line)],
    }),
  );

  it("with its spelling", () =>
    checkApp({
      given: [deps('my_dep = "1"')],
      edit: adding("my-dep", { kind: "dev" }),
      gives: [deps('my_dep = "1"'), devDeps('my_dep = "1"')],
    }));

  it("before the workspace's", () =>
    checkApp({
      beside: { "Cargo.toml": root(sharedDeps('ext = "2"')) },
      given: [deps('ext = "1"')],
      edit: adding("ext", { kind: "dev" }),
      gives: [deps('ext = "1"'), devDeps('ext = "1"')],
    }));

  it.each([
    ["a normal one before one for the build", [deps('ext = "1.2"'), buildDeps('ext = "1.1"')]],
    ["one for the build before one for tests", [devDeps('ext = "1.1"'), buildDeps('ext = "1.2"')]],
    ["one with a target before one without", [deps('ext = "1.1"'), unixDeps('ext = "1.2"')]],
    [
      "a normal one before one for a target's build",
      [deps('ext = "1.2"'), section("target.'cfg(unix)'.build-dependencies", 'ext = "1.1"')],
    ],
    [
      "one for the build before one for a target's tests",
      [buildDeps('ext = "1.2"'), section("target.'cfg(unix)'.dev-dependencies", 'ext = "1.1"')],
    ],
  ])("%s", (_, given) =>
    checkApp({
      given,
      edit: adding("ext", { target: "cfg(windows)" }),
      gives: [...given, section("target.'cfg(windows)'.dependencies", 'ext = "1.2"')],
    }),
  );

  it("but not one whose key stands for another package", async () => {
    const given = [deps('key = { version = "1", package = "old" }')];
    expect((await refusalOf(adding("ext", { rename: "key", kind: "dev" }), { given })).hint).toContain("ext@VERSION");
  });
});

describe("add, with no source, takes a member", () => {
  const beside = { "crates/core/Cargo.toml": crate("core@0.3.1") };

  it("by its path and its version", () =>
    checkApp({ beside, edit: adding("core"), gives: [deps('core = { version = "0.3.1", path = "../core" }')] }));

  it("by its path alone for tests", () =>
    checkApp({ beside, edit: adding("core", { kind: "dev" }), gives: [devDeps('core = { path = "../core" }')] }));

  it("under another key", () =>
    checkApp({
      beside,
      edit: adding("core", { rename: "base" }),
      gives: [deps('base = { version = "0.3.1", path = "../core", package = "core" }')],
    }));

  it("at 0.0.0 if it has no version", () =>
    checkApp({
      beside: { "crates/core/Cargo.toml": section("package", 'name = "core"') },
      edit: adding("core"),
      gives: [deps('core = { version = "0.0.0", path = "../core" }')],
    }));

  it("and refuses any other name, since it asks no registry", async () => {
    expect((await refusalOf(adding("ext"), { beside })).hint).toContain("ext@VERSION");
  });
});

describe("the features of add", () => {
  it("may name their one dependency", () =>
    checkApp({
      edit: adding("ext@1", { features: ["x", "ext/y"] }),
      gives: [deps('ext = { version = "1", features = ["x", "y"] }')],
    }));

  it("each go to the dependency that they name", () =>
    checkApp({
      edit: adding(["ext@1", "log@1", "zip@1"], { features: ["log/std", "ext/x", "ext/y"] }),
      gives: [
        deps(
          'ext = { version = "1", features = ["x", "y"] }',
          'log = { version = "1", features = ["std"] }',
          'zip = "1"',
        ),
      ],
    }));

  it.each([
    [["ext@1", "log@1"], "std"],
    [["ext@1", "log@1"], "exts"],
    [["ext@1", "log@1"], "zip/std"],
    [["ext@1"], "zip/std"],
    [["ext@1"], "/std"],
  ])("are refused for %j if one is %s", async (specs, feature) => {
    const error = await refusalOf(adding(specs, { features: [feature] }));
    expect(error.title).toContain(`\`${feature}\``);
    expect(error.hint).toContain(`ext/${feature.split("/").at(-1)}`);
  });
});
