import { parseDocument } from "tomlwright";
import { addDependency, dependencies } from "tomlwright/cargo";
import { describe, expect, it } from "vitest";
import { crate, deps, manifest, root, section, sharedDeps } from "../support/cargo.js";
import { refuses } from "../support/check.js";

const git = "https://example.com/ext";

/** The error for adding a dependency. */
const refusalOf = (options, { name = "ext", given = "", code = "invalid-argument" } = {}) =>
  refuses({ given, edit: (doc) => addDependency(doc, name, options), code });

/** Adds a dependency, which must then be read as it was given. */
function accepts(options, { name = "ext", given = "" } = {}) {
  const doc = parseDocument(given);
  addDependency(doc, name, options);
  expect(dependencies(doc)).toContainEqual(expect.objectContaining({ name, ...options }));
}

describe("names", () => {
  it.each(["a", "_private", "serde_json", "sha-2", "größe"])("takes the package %s", (name) =>
    accepts({ version: "1" }, { name }),
  );

  it.each(["", "2d", "-ext", "my ext", "ext.rs", "ext@1"])("refuses the package %j", (name) => {
    const error = refusalOf({ version: "1" }, { name });
    expect(error.title).toContain(`"${name}"`);
    expect(error.hint).not.toContain("--path");
  });

  it.each(["../ext", git])("points from the name %s to the flags for a source", (name) => {
    expect(refusalOf({ version: "1" }, { name }).hint).toMatch(/--path.*--git/);
  });

  it("refuses a key that could not be a package's name", () => {
    expect(refusalOf({ version: "1", rename: "my key" }).title).toContain("my key");
  });

  it("refuses a registry's address for its name", () => {
    expect(refusalOf({ version: "1", registry: "https://example.com" }).title).toContain("https://example.com");
  });

  it.each(["std", "c++17", "v1.2", "no-dep"])("takes the feature %s", (feature) =>
    accepts({ version: "1", features: [feature] }),
  );

  it.each(["a b", "a,b", "log/std", "dep:log"])("refuses the feature %j", (feature) => {
    expect(refusalOf({ version: "1", features: ["std", feature] }).title).toContain(feature);
  });
});

describe("sources", () => {
  it.each([
    [{ path: "ext", git }, "path", "git"],
    [{ git, registry: "corp" }, "git", "registry"],
    [{ git, branch: "next", tag: "v1" }, "branch", "tag"],
    [{ git, tag: "v1", rev: "0a1b2c3" }, "tag", "rev"],
    [{ workspace: true, version: "1" }, "workspace", "version"],
    [{ workspace: true, path: "ext" }, "workspace", "path"],
    [{ workspace: true, git }, "workspace", "git"],
    [{ workspace: true, branch: "next" }, "workspace", "branch"],
    [{ workspace: true, tag: "v1" }, "workspace", "tag"],
    [{ workspace: true, rev: "0a1b2c3" }, "workspace", "rev"],
    [{ workspace: true, registry: "corp" }, "workspace", "registry"],
  ])("refuses %j, and names both", (options, one, other) => {
    expect(refusalOf(options).title).toMatch(new RegExp(`\`${one}\`.*\`${other}\``));
  });

  it.each(["ssh://git@example.com/ext.git", "file:///repos/ext", "git://example.com/ext", "HTTPS://example.com/ext"])(
    "takes the repository %s",
    (url) => accepts({ git: url }),
  );

  it.each([
    "git@example.com:ext",
    "example.com/ext",
    "https://",
    "://example.com",
    "git clone https://example.com",
    "https://example .com",
  ])("refuses the repository %j", (url) => expect(refusalOf({ git: url }).title).toContain(url));

  it.each([{}, { features: ["x"] }, { registry: "corp" }, { workspace: false }])(
    "refuses a new dependency with %j, at its table",
    (options) => {
      const error = refusalOf(options, { given: deps('log = "1"') });
      expect(error.title).toContain("`ext`");
      expect(error.path).toEqual(["dependencies"]);
    },
  );

  it("does not take the old package's source for a key's new package", () => {
    const error = refusalOf({ rename: "key" }, { given: deps('key = { version = "1", package = "old" }') });
    expect(error.path).toEqual(["dependencies", "key"]);
  });

  it.each([{ branch: "next" }, { tag: "v1" }, { rev: "0a1b2c3" }])("refuses %j with no repository", (options) => {
    expect(refusalOf(options, { given: deps('ext = "1"') }).path).toEqual(["dependencies", "ext"]);
  });

  it("refuses a tag with a path that replaces the repository", () => {
    refusalOf({ path: "ext", tag: "v1" }, { given: deps(`ext = { git = "${git}" }`) });
  });

  it("refuses a registry for a dependency from a repository", () => {
    const error = refusalOf({ registry: "corp" }, { given: deps(`ext = { git = "${git}" }`) });
    expect(error.title).toContain("`registry`");
    expect(error.path).toEqual(["dependencies", "ext"]);
  });
});

describe("targets", () => {
  it.each([
    "x86_64-unknown-linux-gnu",
    "thumbv8m.main-none-eabi",
    "cfg(unix)",
    "cfg( unix )",
    "cfg(r#async)",
    "cfg(a)",
    "cfg(allocator)",
    'cfg(target_os="linux")',
    'cfg(target_os  =  "linux")',
    'cfg(target_env = "")',
    'cfg(greeting = "hi, (you)!")',
    "cfg(not(unix))",
    "cfg(not (unix))",
    "cfg(all())",
    "cfg(any(unix,))",
    "cfg(any(unix, windows, wasi))",
    'cfg(all(not(any(unix, windows)), target_arch = "wasm32"))',
  ])("takes %s", (target) => accepts({ version: "1", target }));

  it.each([
    "x86_64 linux",
    "not(unix)",
    "cfg(unix",
    "cfg(unix))",
    "cfg(unix)x",
    "xcfg(unix)",
    "cfg()",
    "cfg(!)",
    "cfg(!unix)",
    "cfg(any(unix, !))",
    "cfg(64bit)",
    "cfg(unix windows)",
    "cfg(unix, windows)",
    "cfg(target_os = linux)",
    'cfg(target_os == "linux")',
    'cfg(target_os = "linux)',
    "cfg(not())",
    "cfg(not(unix, windows))",
    "cfg(any(unix windows))",
    "cfg(any(,))",
    "cfg(either(unix))",
  ])("refuses %s", (target) => expect(refusalOf({ version: "1", target }).title).toContain(target));
});

describe("kinds", () => {
  it.each([
    ["dev", "optional"],
    ["dev", "public"],
    ["build", "public"],
    ["workspace", "optional"],
    ["workspace", "public"],
  ])("refuses a %s dependency that is %s", (kind, flag) => {
    expect(refusalOf({ version: "1", kind, [flag]: true }).title).toMatch(new RegExp(`${kind}.*${flag}`));
  });

  it("takes an optional build dependency", () => accepts({ version: "1", kind: "build", optional: true }));

  it("blames `public` in a build dependency that is optional too", () => {
    expect(refusalOf({ version: "1", kind: "build", optional: true, public: true }).title).toContain("public");
  });

  it("takes flags that are off in any kind", () =>
    accepts({ version: "1", kind: "dev", optional: false, public: false }));

  it("refuses a workspace's entry that inherits", () => {
    refusalOf({ kind: "workspace", workspace: true }, { given: root() });
  });

  it("refuses a dependency of a workspace that is no package", () => {
    expect(refusalOf({ version: "1" }, { given: root() }).path).toEqual(["workspace"]);
  });

  it("takes a workspace's entry there", () => accepts({ version: "1", kind: "workspace" }, { given: root() }));

  it("takes a dependency of a workspace that is a package too", () =>
    accepts({ version: "1" }, { given: crate("app", root()) }));
});

describe("an inherited dependency", () => {
  const given = deps("ext.workspace = true");

  it.each([{ version: "2" }, { registry: "corp" }, { branch: "next" }, { tag: "v1" }, { rev: "0a1b2c3" }])(
    "cannot have %j, which is for the workspace to say",
    (options) => {
      expect(refusalOf(options, { given, code: "defined-elsewhere" }).path).toEqual(["dependencies", "ext"]);
    },
  );

  it("needs a source to stop inheriting", () => {
    expect(refusalOf({ workspace: false }, { given }).path).toEqual(["dependencies", "ext"]);
  });
});

describe("switching off the default features that the workspace has on", () => {
  const off = { workspace: true, defaultFeatures: false };
  const code = "defined-elsewhere";
  const inEdition = (edition, ...sections) =>
    manifest(section("package", 'name = "app"', `edition = "${edition}"`), ...sections);
  const shared = sharedDeps('log = { version = "1", default-features = false }', 'ext = "1"');

  it("is refused in edition 2024, at the workspace's entry", () => {
    expect(refusalOf(off, { given: inEdition(2024, shared), code }).path).toEqual(["workspace", "dependencies", "ext"]);
  });

  it("is refused for a dependency that is inherited already", () => {
    refusalOf({ defaultFeatures: false }, { given: inEdition(2024, deps("ext.workspace = true"), shared), code });
  });

  it("is refused for a key that the workspace renames", () => {
    const given = inEdition(2024, sharedDeps('key = { version = "1", package = "ext" }'));
    refusalOf({ ...off, rename: "key" }, { given, code });
  });

  it("is refused if the edition is inherited too", () => {
    const edition = [section("package", "edition.workspace = true"), section("workspace.package", 'edition = "2024"')];
    refusalOf(off, { given: manifest(...edition, shared), code });
  });

  it.each([
    ["in edition 2021, where cargo only warns", off, inEdition(2021, shared)],
    ["with no edition", off, crate("app", shared)],
    ["in a member, which does not know its workspace", off, inEdition(2024)],
    [
      "if the workspace has them off too",
      off,
      inEdition(2024, sharedDeps('ext = { version = "1", default-features = false }')),
    ],
    ["for a dependency with a source of its own", { version: "1", defaultFeatures: false }, inEdition(2024, shared)],
  ])("is not refused %s", (_, options, given) => accepts(options, { given }));

  it("is not what inheriting them does", () => accepts({ workspace: true }, { given: inEdition(2024, shared) }));
});
