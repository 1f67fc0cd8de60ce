import { addDependency, dependencies } from "tomlwright/cargo";
import { describe, it } from "vitest";
import { deps, devDeps, features, manifest, section, sharedDeps } from "../support/cargo.js";
import { check } from "../support/check.js";

const git = "https://example.com/ext";

/** Adds `ext`, twice, since the second time must change nothing more. */
const adding =
  (options, name = "ext") =>
  (doc) => {
    addDependency(doc, name, options);
    addDependency(doc, name, options);
  };

/** Checks a table of cases: what holds, the lines of `[dependencies]`, the options, and the lines afterwards. */
const updates = (cases) =>
  it.each(cases)("%s", (_, given, options, gives) =>
    check({ given: deps(given), edit: adding(options), gives: deps(gives) }),
  );

describe("a new dependency", () => {
  it.each([
    ["is a string if it has only a version", { version: "1" }, 'ext = "1"'],
    ["has its version before its path", { path: "../ext", version: "1" }, 'ext = { version = "1", path = "../ext" }'],
    [
      "has its version after its repository",
      { version: "1", git, tag: "v1" },
      `ext = { git = "${git}", tag = "v1", version = "1" }`,
    ],
    ["may follow a branch", { git, branch: "next" }, `ext = { git = "${git}", branch = "next" }`],
    ["may be at a commit", { git, rev: "0a1b2c3" }, `ext = { git = "${git}", rev = "0a1b2c3" }`],
    [
      "may come from another registry",
      { version: "1", registry: "corp" },
      'ext = { version = "1", registry = "corp" }',
    ],
    [
      "may say where a repository's version is published",
      { git, version: "1", registry: "corp" },
      `ext = { git = "${git}", version = "1", registry = "corp" }`,
    ],
    ["is a dotted key if it is only inherited", { workspace: true }, "ext.workspace = true"],
    [
      "names its package under another key",
      { version: "1", rename: "other" },
      'other = { version = "1", package = "ext" }',
    ],
    ["does not name its package under its own key", { version: "1", rename: "ext" }, 'ext = "1"'],
    ["leaves its package's name to the workspace", { workspace: true, rename: "other" }, "other.workspace = true"],
    [
      "has each feature once",
      { version: "1", features: ["x", "y", "x"] },
      'ext = { version = "1", features = ["x", "y"] }',
    ],
    [
      "says nothing that is cargo's default",
      { version: "1", workspace: false, features: [], defaultFeatures: true, optional: false, public: false },
      'ext = "1"',
    ],
    [
      "has its fields in cargo's order",
      { public: true, features: ["x"], defaultFeatures: false, version: "1" },
      'ext = { version = "1", default-features = false, features = ["x"], public = true }',
    ],
  ])("%s", (_, options, gives) => check({ given: "", edit: adding(options), gives: deps(gives) }));

  it.each([
    [{ kind: "dev" }, "dev-dependencies"],
    [{ kind: "build" }, "build-dependencies"],
    [{ kind: "workspace" }, "workspace.dependencies"],
    [{ kind: "dev", target: "cfg(unix)" }, "target.'cfg(unix)'.dev-dependencies"],
  ])("goes, with %j, to [%s]", (place, table) =>
    check({ given: "", edit: adding({ version: "1", ...place }), gives: section(table, 'ext = "1"') }),
  );

  it("goes to its sorted place, whatever the file is called", () =>
    check({
      given: deps('zip = "1"'),
      edit: adding({ version: "1", features: ["x"] }),
      gives: deps('ext = { version = "1", features = ["x"] }', 'zip = "1"'),
    }));

  it("leaves the entry of another kind alone", () =>
    check({
      given: deps('ext = { path = "../ext" }'),
      edit: adding({ version: "2", kind: "dev" }),
      gives: manifest(deps('ext = { path = "../ext" }'), devDeps('ext = "2"')),
    }));
});

describe("the source", () => {
  updates([
    [
      "a version replaces a string, and keeps its quotes and comment",
      "ext = '1' # why",
      { version: "2" },
      "ext = '2' # why",
    ],
    [
      "a table with only a version stays a table",
      'ext = { version = "1" }',
      { version: "2" },
      'ext = { version = "2" }',
    ],
    [
      "a version keeps a repository and its tag",
      `ext = { git = "${git}", tag = "v1", version = "1" }`,
      { version: "1.1" },
      `ext = { git = "${git}", tag = "v1", version = "1.1" }`,
    ],
    [
      "a version keeps a registry",
      'ext = { version = "1", registry = "corp" }',
      { version: "2" },
      'ext = { version = "2", registry = "corp" }',
    ],
    [
      "a version keeps a path, also with `workspace: false`",
      'ext = { path = "ext" }',
      { version: "2", workspace: false },
      'ext = { version = "2", path = "ext" }',
    ],
    ["a registry joins a version", 'ext = "1"', { registry: "corp" }, 'ext = { version = "1", registry = "corp" }'],
    ["a path joins a version", 'ext = "1"', { path: "ext" }, 'ext = { version = "1", path = "ext" }'],
    [
      "a new path keeps the version and the registry",
      'ext = { version = "1", path = "old", registry = "corp" }',
      { path: "new" },
      'ext = { version = "1", path = "new", registry = "corp" }',
    ],
    [
      "a new path drops the old one's base",
      'ext = { path = "old", base = "dev" }',
      { path: "new" },
      'ext = { path = "new" }',
    ],
    [
      "the same path keeps its base",
      'ext = { path = "ext", base = "dev" }',
      { path: "ext" },
      'ext = { path = "ext", base = "dev" }',
    ],
    [
      "a path replaces a repository and its branch",
      `ext = { git = "${git}", branch = "next", features = ["x"] }`,
      { path: "ext" },
      'ext = { path = "ext", features = ["x"] }',
    ],
    [
      "a path with a registry replaces a repository",
      `ext = { git = "${git}" }`,
      { version: "1", path: "ext", registry: "corp" },
      'ext = { version = "1", path = "ext", registry = "corp" }',
    ],
    ["a repository replaces a string", 'ext = "1"', { git }, `ext = { git = "${git}" }`],
    [
      "a repository replaces a path, its version and its registry",
      'ext = { version = "1", path = "ext", registry = "corp" }',
      { git },
      `ext = { git = "${git}" }`,
    ],
    [
      "a new repository drops the old one's commit",
      'ext = { git = "https://example.com/old", rev = "0a1b2c3" }',
      { git },
      `ext = { git = "${git}" }`,
    ],
    [
      "the same repository with a new tag keeps the version",
      `ext = { git = "${git}", tag = "v1.0.0", version = "1" }`,
      { git, tag: "v1.0.1" },
      `ext = { git = "${git}", tag = "v1.0.1", version = "1" }`,
    ],
    [
      "a branch replaces a tag",
      `ext = { git = "${git}", tag = "v1" }`,
      { branch: "next" },
      `ext = { git = "${git}", branch = "next" }`,
    ],
    [
      "a tag replaces a branch",
      `ext = { git = "${git}", branch = "next" }`,
      { tag: "v1" },
      `ext = { git = "${git}", tag = "v1" }`,
    ],
  ]);
});

describe("the other fields", () => {
  updates([
    [
      "no options change nothing",
      'ext = { version = "1", default-features = true, optional = false }',
      undefined,
      'ext = { version = "1", default-features = true, optional = false }',
    ],
    [
      "fields that are left out stay",
      'ext = { version = "1", default-features = false, features = ["x"], public = true }',
      { version: "2" },
      'ext = { version = "2", default-features = false, features = ["x"], public = true }',
    ],
    [
      "features that are not sorted grow at the end",
      'ext = { version = "1", features = ["z", "x"] }',
      { features: ["y", "z"] },
      'ext = { version = "1", features = ["z", "x", "y"] }',
    ],
    [
      "default features are switched off",
      'ext = "1"',
      { defaultFeatures: false },
      'ext = { version = "1", default-features = false }',
    ],
    [
      "default features that are switched on need no key",
      'ext = { version = "1", default-features = false }',
      { defaultFeatures: true },
      'ext = { version = "1" }',
    ],
    [
      "`default_features` keeps its spelling",
      'ext = { version = "1", default_features = true }',
      { defaultFeatures: false },
      'ext = { version = "1", default_features = false }',
    ],
    [
      "a dependency is made public",
      'ext = { version = "1" }',
      { public: true },
      'ext = { version = "1", public = true }',
    ],
    [
      "a dependency that is private again needs no key",
      'ext = { version = "1", public = true }',
      { public: false },
      'ext = { version = "1" }',
    ],
    [
      "flags follow features, also where the keys have an order of their own",
      'ext = { default-features = false, version = "1" }',
      { public: true, features: ["x"] },
      'ext = { default-features = false, version = "1", features = ["x"], public = true }',
    ],
  ]);
});

describe("inheritance", () => {
  updates([
    ["takes the place of a string", 'ext = "1"', { workspace: true }, "ext.workspace = true"],
    [
      "takes the place of the whole source, and keeps the features",
      'ext = { version = "1", path = "ext", registry = "corp", features = ["x"] }',
      { workspace: true },
      'ext = { workspace = true, features = ["x"] }',
    ],
    ["ends with a path", "ext.workspace = true", { path: "ext" }, 'ext = { path = "ext" }'],
    ["ends with a repository", "ext.workspace = true", { git, tag: "v1" }, `ext = { git = "${git}", tag = "v1" }`],
    [
      "ends with a path that has a version",
      "ext = { workspace = true }",
      { path: "ext", version: "1" },
      'ext = { version = "1", path = "ext" }',
    ],
    ["needs no source to go on", "ext.workspace = true", {}, "ext.workspace = true"],
    [
      "lets a member switch the default features on",
      "ext = { workspace = true }",
      { defaultFeatures: true },
      "ext = { workspace = true, default-features = true }",
    ],
  ]);

  it.each([
    [{ path: "ext" }, 'path = "ext"'],
    [{ git }, `git = "${git}"`],
    [{ version: "1", workspace: false }, 'version = "1"'],
  ])("once ended by %j, needs no key for the default features", (source, field) =>
    check({
      given: deps("ext = { workspace = true, default-features = true }"),
      edit: (doc) => addDependency(doc, "ext", { ...source, defaultFeatures: true }),
      gives: deps(`ext = { ${field} }`),
    }),
  );

  it("leaves the package's name to the workspace", () =>
    check({
      given: deps('other = { version = "1", package = "ext", features = ["x"] }'),
      edit: adding({ workspace: true }, "other"),
      gives: deps('other = { workspace = true, features = ["x"] }'),
    }));
});

describe("the key", () => {
  updates([
    [
      "that `rename` gives to another package loses the old one's fields",
      'key = { version = "1", package = "old", registry = "corp", default-features = false, features = ["x"] }',
      { rename: "key", version: "2" },
      'key = { version = "2", package = "ext" }',
    ],
    [
      "that `rename` gives to another package loses the old one's version",
      'key = "1"',
      { rename: "key", path: "ext" },
      'key = { path = "ext", package = "ext" }',
    ],
    [
      "that `rename` gives back to its own package loses `package`",
      'ext = { version = "1", package = "fork", features = ["x"] }',
      { rename: "ext", version: "2" },
      'ext = { version = "2" }',
    ],
    [
      "that is renamed already keeps its fields",
      'key = { version = "1", package = "ext", features = ["x"] }',
      { rename: "key", version: "2" },
      'key = { version = "2", package = "ext", features = ["x"] }',
    ],
    [
      "of a renamed dependency is enough to update it",
      'ext = { version = "1", package = "fork", features = ["x"] }',
      { version: "2" },
      'ext = { version = "2", package = "fork", features = ["x"] }',
    ],
    [
      "that is inherited keeps its fields, since only the workspace knows its package",
      'key = { workspace = true, features = ["x"] }',
      { rename: "key", features: ["y"] },
      'key = { workspace = true, features = ["x", "y"] }',
    ],
    [
      "of a second release stands beside the first",
      'ext = "1"',
      { rename: "ext2", version: "2" },
      'ext = "1"\next2 = { version = "2", package = "ext" }',
    ],
  ]);

  it("is found with - for _, and keeps its spelling", () =>
    check({
      given: deps('log = "1"', 'my_dep = "1"'),
      edit: adding({ version: "2" }, "my-dep"),
      gives: deps('log = "1"', 'my_dep = "2"'),
    }));

  it("is the exact one if both spellings are there", () =>
    check({
      given: deps('my-dep = { path = "a" }', 'my_dep = "1"'),
      edit: adding({ version: "2" }, "my_dep"),
      gives: deps('my-dep = { path = "a" }', 'my_dep = "2"'),
    }));

  it.each([
    [{ path: "a" }, 'path = "a"'],
    [{ git }, `git = "${git}"`],
  ])("is spelled exactly with %j, where - and _ differ", (source, field) =>
    check({
      given: deps('my_dep = "1"'),
      edit: adding(source, "my-dep"),
      gives: deps(`my-dep = { ${field} }`, 'my_dep = "1"'),
    }),
  );
});

describe("the form", () => {
  updates([
    [
      "of one dotted line stays when its value changes",
      'ext.version = "1"',
      { version: "2", optional: false },
      'ext.version = "2"',
    ],
    [
      "of one dotted line becomes inline with a second field",
      'ext.version = "1"',
      { version: "2", public: true },
      'ext = { version = "2", public = true }',
    ],
    [
      "of several dotted lines stays",
      'ext.version = "1"\next.default-features = false',
      { features: ["x"] },
      'ext.version = "1"\next.default-features = false\next.features = ["x"]',
    ],
    [
      "follows a neighbour that has several dotted lines",
      'ext.workspace = true\nlog.workspace = true\nlog.features = ["std"]\nzip = "1"',
      { features: ["x"] },
      'ext.workspace = true\next.features = ["x"]\nlog.workspace = true\nlog.features = ["std"]\nzip = "1"',
    ],
    [
      "is inline if no neighbour has several dotted lines",
      'ext.workspace = true\nlog.workspace = true\nzip = { version = "1", features = ["std"] }',
      { features: ["x"] },
      'ext = { workspace = true, features = ["x"] }\nlog.workspace = true\nzip = { version = "1", features = ["std"] }',
    ],
  ]);

  it("of a section stays", () =>
    check({
      given: section("dependencies.ext", 'version = "1" # why'),
      edit: adding({ features: ["x"] }),
      gives: section("dependencies.ext", 'version = "1" # why', 'features = ["x"]'),
    }));
});

describe("what `dependencies` gives", () => {
  const passingBack = (changes) => (doc) => {
    const [dependency] = dependencies(doc);
    addDependency(doc, changes.name ?? dependency.name, { ...dependency, ...changes });
  };

  it.each([
    ["a string", deps('ext = "1"')],
    [
      "defaults that are spelled out",
      deps('ext = { version = "1", default-features = true, optional = false, public = false }'),
    ],
    ["an optional dependency with no feature", deps('ext = { version = "1", optional = true }')],
    ["a renamed dependency", deps(`key = { git = "${git}", tag = "v1", package = "ext", features = ["x"] }`)],
    ["an inherited dependency", deps("ext.workspace = true")],
    [
      "one that the workspace renames",
      manifest(
        section("package"),
        deps("key.workspace = true"),
        sharedDeps('key = { version = "1", package = "ext" }'),
      ),
    ],
  ])("can be passed back, and changes nothing in %s", (_, given) =>
    check({ given, edit: passingBack({}), gives: given }),
  );

  it("can be passed back with a flag changed", () =>
    check({
      given: deps('ext = { version = "1", public = false }'),
      edit: passingBack({ defaultFeatures: false }),
      gives: deps('ext = { version = "1", default-features = false, public = false }'),
    }));

  it("can be passed back with a path, which ends inheritance", () =>
    check({
      given: deps("ext.workspace = true"),
      edit: passingBack({ path: "ext" }),
      gives: deps('ext = { path = "ext" }'),
    }));

  it("can be passed back for another package under the same key", () =>
    check({
      given: deps('key = { version = "1", package = "ext" }'),
      edit: passingBack({ name: "fork" }),
      gives: deps('key = { version = "1", package = "fork" }'),
    }));

  it("differs from one flag alone, which is asked for even if it holds", () =>
    check({
      given: deps('ext = { version = "1", optional = true }'),
      edit: adding({ optional: true }),
      gives: manifest(deps('ext = { version = "1", optional = true }'), features('ext = ["dep:ext"]')),
    }));
});
