import { describe, expect, it } from "vitest";
import {
  checkWorkspace,
  crate,
  deps,
  devDeps,
  features,
  root,
  sharedDeps,
  workspaceRefuses,
} from "../support/cargo.js";

const git = "https://example.com/ext";
const ROOT = "Cargo.toml";
const APP = "crates/app/Cargo.toml";
const adding = (specs, options) => (workspace) => workspace.add(specs, { package: "app", ...options });
const inheriting = (specs, options) => adding(specs, { inherit: true, ...options });

describe("add, where the workspace has the dependency", () => {
  it.each([{}, { inherit: true }])("inherits it with %j, and leaves the workspace alone", (options) =>
    checkWorkspace({
      given: { [ROOT]: root(sharedDeps('ext = { version = "1", registry = "corp" }')), [APP]: crate("app") },
      edit: adding("ext", options),
      gives: { [APP]: crate("app", deps("ext.workspace = true")) },
    }),
  );

  it("inherits it in the root's own package", () =>
    checkWorkspace({
      given: { [ROOT]: crate("app", deps('log = "1"'), sharedDeps('ext = "1"')) },
      edit: adding("ext"),
      gives: { [ROOT]: crate("app", deps("ext.workspace = true", 'log = "1"'), sharedDeps('ext = "1"')) },
    }));

  it("inherits it under the workspace's spelling", () =>
    checkWorkspace({
      given: { [ROOT]: root(sharedDeps('my_dep = "1"')), [APP]: crate("app") },
      edit: adding("my-dep"),
      gives: { [APP]: crate("app", deps("my_dep.workspace = true")) },
    }));

  it("inherits it before it takes a member by its path", () =>
    checkWorkspace({
      given: {
        [ROOT]: root(sharedDeps('core = { path = "crates/core" }')),
        [APP]: crate("app"),
        "crates/core/Cargo.toml": crate("core"),
      },
      edit: adding("core"),
      gives: { [APP]: crate("app", deps("core.workspace = true")) },
    }));

  it("does not inherit it if a requirement is given", () =>
    checkWorkspace({
      given: { [ROOT]: root(sharedDeps('my_dep = "1"')), [APP]: crate("app") },
      edit: adding("my-dep@2"),
      gives: { [APP]: crate("app", deps('my-dep = "2"')) },
    }));

  it("does not take the root package's own dependency for the workspace's", async () => {
    const given = { [ROOT]: crate("top", deps('ext = "1"'), root()), [APP]: crate("app") };
    expect((await workspaceRefuses({ given, edit: adding("ext"), code: "invalid-argument" })).hint).toContain(
      "ext@VERSION",
    );
  });
});

describe("add, on an inherited dependency", () => {
  const given = { [ROOT]: root(sharedDeps('ext = "1"')), [APP]: crate("app", deps("ext.workspace = true")) };

  it.each([{}, { inherit: true }])("gives features to the member alone, with %j", (options) =>
    checkWorkspace({
      given: { ...given, [APP]: crate("app", deps('ext = { workspace = true, features = ["x"] }')) },
      edit: adding("ext", { features: ["y"], ...options }),
      gives: { [APP]: crate("app", deps('ext = { workspace = true, features = ["x", "y"] }')) },
    }),
  );

  it("inherits it for another kind too", () =>
    checkWorkspace({
      given,
      edit: adding("ext", { kind: "dev" }),
      gives: { [APP]: crate("app", deps("ext.workspace = true"), devDeps("ext.workspace = true")) },
    }));

  it("ends the inheritance with a requirement", () =>
    checkWorkspace({
      given,
      edit: adding("ext@2", { defaultFeatures: true }),
      gives: { [APP]: crate("app", deps('ext = "2"')) },
    }));

  it("finds it by its package's name and the key that the workspace gives it", () =>
    checkWorkspace({
      given: {
        [ROOT]: root(sharedDeps('key = { version = "1", package = "ext" }')),
        [APP]: crate("app", deps('key = { workspace = true, features = ["x"] }')),
      },
      edit: adding("ext", { rename: "key", features: ["y"] }),
      gives: { [APP]: crate("app", deps('key = { workspace = true, features = ["x", "y"] }')) },
    }));
});

describe("add with `inherit`, for a new dependency", () => {
  const given = { [ROOT]: root(), [APP]: crate("app") };

  it.each([
    ["ext@1", {}, 'ext = "1"'],
    ["ext@1", { registry: "corp" }, 'ext = { version = "1", registry = "corp" }'],
    ["ext", { git, tag: "v1" }, `ext = { git = "${git}", tag = "v1" }`],
    ["ext@1", { defaultFeatures: false }, 'ext = { version = "1", default-features = false }'],
    ["ext@1", { defaultFeatures: true }, 'ext = "1"'],
  ])("gives %s with %j to the workspace", (spec, options, line) =>
    checkWorkspace({
      given,
      edit: inheriting(spec, options),
      gives: { [ROOT]: root(sharedDeps(line)), [APP]: crate("app", deps("ext.workspace = true")) },
    }),
  );

  it("gives the features and `optional` to the member", () =>
    checkWorkspace({
      given,
      edit: inheriting("ext@1", { features: ["x"], optional: true }),
      gives: {
        [ROOT]: root(sharedDeps('ext = "1"')),
        [APP]: crate(
          "app",
          deps('ext = { workspace = true, features = ["x"], optional = true }'),
          features('ext = ["dep:ext"]'),
        ),
      },
    }));

  it("names a renamed package in the workspace alone", () =>
    checkWorkspace({
      given,
      edit: inheriting("ext@1", { rename: "key" }),
      gives: {
        [ROOT]: root(sharedDeps('key = { version = "1", package = "ext" }')),
        [APP]: crate("app", deps("key.workspace = true")),
      },
    }));

  it.each([{}, { path: "../core" }])("writes a path from the root, and a version even for tests, with %j", (options) =>
    checkWorkspace({
      given: { ...given, "crates/core/Cargo.toml": crate("core@0.3.1") },
      edit: inheriting("core", { kind: "dev", ...options }),
      gives: {
        [ROOT]: root(sharedDeps('core = { version = "0.3.1", path = "crates/core" }')),
        [APP]: crate("app", devDeps("core.workspace = true")),
      },
    }),
  );

  it("is refused in a package that has no workspace", async () => {
    const error = await workspaceRefuses({
      given: { [ROOT]: crate("app") },
      edit: inheriting("ext@1"),
      code: "invalid-argument",
    });
    expect(error.title).toContain("`app`");
  });
});

describe("add with `inherit`, for a dependency that only the member has", () => {
  it.each([
    ["a requirement", 'ext = "1" # why', 'ext = "1"', "ext.workspace = true # why"],
    [
      "the registry, and not the features",
      'ext = { version = "1", registry = "corp", features = ["x"] }',
      'ext = { version = "1", registry = "corp" }',
      'ext = { workspace = true, features = ["x"] }',
    ],
    [
      "a repository with its commit",
      `ext = { git = "${git}", rev = "0a1b2c3" }`,
      `ext = { git = "${git}", rev = "0a1b2c3" }`,
      "ext.workspace = true",
    ],
    [
      "the name of a renamed package",
      'ext = { version = "1", package = "fork" }',
      'ext = { version = "1", package = "fork" }',
      "ext.workspace = true",
    ],
    [
      "default features that are off",
      'ext = { version = "1", default-features = false }',
      'ext = { version = "1", default-features = false }',
      "ext = { workspace = true, default-features = false }",
    ],
  ])("moves %s to the workspace", (_, given, inRoot, inMember) =>
    checkWorkspace({
      given: { [ROOT]: root(), [APP]: crate("app", deps(given)) },
      edit: inheriting("ext"),
      gives: { [ROOT]: root(sharedDeps(inRoot)), [APP]: crate("app", deps(inMember)) },
    }),
  );

  it("moves the path of a dependency for tests with its version", () =>
    checkWorkspace({
      given: {
        [ROOT]: root(),
        [APP]: crate("app", devDeps('core = { version = "1", path = "../core" }')),
        "crates/core/Cargo.toml": crate("core"),
      },
      edit: inheriting("core", { kind: "dev" }),
      gives: {
        [ROOT]: root(sharedDeps('core = { version = "1", path = "crates/core" }')),
        [APP]: crate("app", devDeps("core.workspace = true")),
      },
    }));

  it("gives its key to the package that `rename` asks for", () =>
    checkWorkspace({
      given: { [ROOT]: root(), [APP]: crate("app", deps('key = "1"')) },
      edit: inheriting("ext@2", { rename: "key" }),
      gives: {
        [ROOT]: root(sharedDeps('key = { version = "2", package = "ext" }')),
        [APP]: crate("app", deps("key.workspace = true")),
      },
    }));
});

describe("add with `inherit` and a requirement, where the workspace has the dependency", () => {
  const withShared = (line) => ({
    [ROOT]: root(sharedDeps(line)),
    [APP]: crate("app", deps("ext = { workspace = true }")),
  });

  it.each([
    [
      "keeps its other fields",
      'ext = { version = "1", default-features = false, features = ["x"] }',
      'ext = { version = "2", default-features = false, features = ["x"] }',
    ],
    ["takes it back from its repository", `ext = { git = "${git}" }`, 'ext = "2"'],
  ])("moves the workspace's entry, and %s", (_, given, gives) =>
    checkWorkspace({ given: withShared(given), edit: inheriting("ext@2"), gives: { [ROOT]: root(sharedDeps(gives)) } }),
  );

  it("switches the default features on in the member alone", () =>
    checkWorkspace({
      given: withShared('ext = { version = "1", default-features = false }'),
      edit: inheriting("ext@1", { defaultFeatures: true }),
      gives: { [APP]: crate("app", deps("ext = { workspace = true, default-features = true }")) },
    }));

  it("does not take the default features from the other members", () =>
    workspaceRefuses({
      given: { ...withShared('ext = "1"'), "crates/lib/Cargo.toml": crate("lib", deps("ext.workspace = true")) },
      edit: inheriting("ext@1", { defaultFeatures: false }),
      code: "invalid-argument",
    }));
});
