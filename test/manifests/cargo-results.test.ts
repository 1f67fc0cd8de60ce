import { loadWorkspace } from "tomlwright/cargo";
import { describe, expect, it } from "vitest";
import {
  checkWorkspace,
  crate,
  deps,
  devDeps,
  features,
  manifest,
  root,
  section,
  sharedDeps,
  workspaceRefuses,
} from "../support/cargo.js";
import { memoryFiles } from "../support/memory-files.js";

const [ROOT, A, B] = ["Cargo.toml", "crates/a/Cargo.toml", "crates/b/Cargo.toml"];
const INHERITED = "ext.workspace = true";
/** `a` inherits `ext`, and `b` has it as given. */
const sharing = (inRoot, inB) => ({
  [ROOT]: root(sharedDeps(`ext = ${inRoot}`)),
  [A]: crate("a", deps(INHERITED)),
  [B]: crate("b", deps(inB)),
});
const FORKED = {
  [ROOT]: crate(
    "app",
    deps('ext = "1"'),
    section("patch.crates-io", 'ext = { git = "https://example.com/e", tag = "v1" }'),
  ),
};
const change = (owner, from, to, list = "dependencies") => ({ package: owner, name: "ext", list, from, to });

describe("a result lists", () => {
  it("each member that inherits a changed entry", async () => {
    const { changes } = await checkWorkspace({
      given: sharing('"1"', INHERITED),
      edit: (workspace) => workspace.add("ext@1.2", { package: "b", inherit: true }),
      gives: { [ROOT]: root(sharedDeps('ext = "1.2"')) },
    });
    expect(changes).toEqual([change("a", "1", "1.2"), change("b", "1", "1.2")]);
  });

  it("what comes, what goes and what was there already, through edits of every kind", async () => {
    const workspace = await loadWorkspace(memoryFiles(sharing('"1"', 'other = "1"')));
    const options = { package: "b", kind: "dev" };
    expect((await workspace.add("ext", options)).changes).toEqual([change("b", null, "1", "dev-dependencies")]);
    expect(await workspace.add("ext", options)).toMatchObject({
      changes: [],
      skipped: [{ package: "b", name: "ext" }],
    });
    workspace.documents().get(ROOT).set("workspace.dependencies.ext", "2");
    expect((await workspace.remove("ext", options)).changes).toEqual([change("b", "2", null, "dev-dependencies")]);
  });
});

describe("a member that starts or stops inheriting", () => {
  const inherit = (workspace) => workspace.add("ext", { package: "b", inherit: true });

  it("leaves the workspace's requirement, and keeps its default features", async () => {
    const { changes } = await checkWorkspace({
      given: sharing('{ version = "0.9", default-features = false }', 'ext = "0.8"'),
      edit: inherit,
      gives: { [B]: crate("b", deps("ext = { workspace = true, default-features = true }")) },
    });
    expect(changes).toEqual([change("b", "0.8", "0.9")]);
  });

  it.each([
    ['{ version = "1", registry = "corp" }', /source of `ext` from corp to crates-io, in `b`/],
    ['{ package = "fork", version = "1" }', /package of `ext` from fork to ext/],
  ])("does not lose what %s says", async (own, words) => {
    const given = sharing('"1"', `ext = ${own}`);
    expect((await workspaceRefuses({ given, edit: inherit, code: "defined-elsewhere" })).message).toMatch(words);
  });

  it("does not lose its registry for a version alone", () =>
    workspaceRefuses({
      given: sharing('"1"', 'ext = { version = "1", registry = "corp" }'),
      edit: (workspace) => workspace.add("ext@1.2", { package: "b", inherit: true }),
      code: "defined-elsewhere",
    }));

  it("takes along the workspace's fields", () =>
    checkWorkspace({
      given: sharing('{ version = "1", registry = "corp", default-features = false, features = ["x"] }', INHERITED),
      edit: (workspace) => workspace.add("ext@2", { package: "b" }),
      gives: {
        [B]: crate("b", deps('ext = { version = "2", registry = "corp", default-features = false, features = ["x"] }')),
      },
    }));

  it("can move the tag of the workspace's repository", () =>
    checkWorkspace({
      given: sharing('{ git = "https://example.com/e", tag = "v1" }', INHERITED),
      edit: (workspace) => workspace.add("ext", { package: "b", inherit: true, tag: "v2" }),
      gives: { [ROOT]: root(sharedDeps('ext = { git = "https://example.com/e", tag = "v2" }')) },
    }));
});

describe("a result is refused", () => {
  const patched = {
    [ROOT]: root(section("patch.crates-io", 'ext = { path = "vendor/ext" }')),
    "vendor/ext/Cargo.toml": crate("ext"),
    [A]: crate("a", deps('ext = "1"')),
  };
  const lock = '[[package]]\nname = "ext"\nversion = "1.0.0"\nsource = "git+https://example.com/e?tag=v1#abc"\n';
  const optional = crate("a", deps('ext = { version = "1", optional = true }'));

  it.each([
    [sharing('"1"', INHERITED), ["upgrade", "ext@2", { package: "b" }], "defined-elsewhere", /requirement .* in `a`/],
    [{ ...FORKED, "Cargo.lock": lock }, ["upgrade", "ext@2"], "defined-elsewhere", /end the use of/],
    [patched, ["upgrade", "ext@2"], "defined-elsewhere", /end the use of `patch.crates-io.ext`/],
    [sharing('"=1.0.1"', 'ext = "1"'), ["add", "ext@1.2", { package: "b" }], "invalid-argument", /No release/],
    [sharing('"1"', 'ext = "1"'), ["add", "ext@1.2", { package: "b", rename: "e" }], "invalid-argument", /one release/],
    [
      { [ROOT]: root(), [A]: optional, [B]: crate("b", deps('a = { path = "../a" }'), features('full = ["a/ext"]')) },
      ["remove", "ext", { package: "a" }],
      "invalid-argument",
      /`a` has no feature `ext`.*`b` asks/,
    ],
  ])("%#: %j", async (given, [method, ...args], code, words) => {
    const error = await workspaceRefuses({ given, edit: (workspace) => workspace[method](...args), code });
    expect(error.message).toMatch(words);
  });

  it("but not for a problem that was there before", () =>
    checkWorkspace({
      given: sharing('"1"', "ext = { workspace = true, default-features = false }"),
      edit: (workspace) => workspace.add("ext", { package: "b", features: ["x"] }),
      gives: { [B]: crate("b", deps('ext = { workspace = true, default-features = false, features = ["x"] }')) },
    }));
});

describe("upgrade", () => {
  const sideBySide = (plain, old) =>
    crate("app", deps(`ext = "${plain}"`, `old = { package = "ext", version = "${old}" }`));

  it.each([
    ["ext@0.3.9", sideBySide("0.3.9", "0.1"), 1],
    ["ext@0.4", sideBySide("0.4", "0.1"), 1],
    ["old@0.1.5", sideBySide("0.3", "0.1.5"), 0],
  ])("keeps two releases apart: %s", async (spec, text, skippedCount) => {
    const given = { [ROOT]: sideBySide("0.3", "0.1") };
    const result = await checkWorkspace({
      given,
      edit: (workspace) => workspace.upgrade(spec),
      gives: { [ROOT]: text },
    });
    expect(result.skipped).toHaveLength(skippedCount);
  });

  it("skips a git dependency, and reaches one kind only", async () => {
    const text = (version) =>
      crate(
        "app",
        deps('ext = "1"', 'own = { git = "https://example.com/o", version = "1" }'),
        devDeps(`ext = "${version}"`),
      );
    const given = { [ROOT]: text("1") };
    const edit = (workspace) => workspace.upgrade("ext@1.2", { kind: "dev" });
    await checkWorkspace({ given, edit, gives: { [ROOT]: text("1.2") } });
    const { skipped } = await checkWorkspace({ given, edit: (workspace) => workspace.upgrade("own@2"), gives: {} });
    expect(skipped).toEqual([{ package: "app", name: "own", reason: expect.stringContaining("git") }]);
  });
});

describe("bump", () => {
  const notesOf = async (given, ...args) => (await (await loadWorkspace(memoryFiles(given))).bump(...args)).notes;

  it("names what it does not follow, with the file and the line", async () => {
    const notes = await notesOf(
      {
        [ROOT]: crate("app", section("package.metadata.deb", 'pkg-version = "1.0.0"', 'other-version = "2.0.0"')),
        "fuzz/Cargo.toml": crate("fuzz", deps('app = { path = "..", version = "1" }')),
        "fuzz/Cargo.lock": '[[package]]\nname = "app"\nversion = "1.0.0"\n',
        "template/Cargo.toml": "name = {{ name }}\n",
      },
      "major",
    );
    expect(notes.map((note) => note.split(": ")[0]).sort()).toEqual([
      "Cargo.toml:6",
      "fuzz/Cargo.lock:3",
      "fuzz/Cargo.toml:6",
    ]);
  });

  it("says which members an unpublished root does not speak for", async () => {
    const given = { [ROOT]: manifest(`${crate("demos@0.3.0")}publish = false\n`, root()), [A]: crate("a@0.8.0") };
    expect(await notesOf(given, "minor")).toEqual([expect.stringContaining("not the version of a (0.8.0)")]);
  });

  it("keeps a replacement", async () => {
    const given = {
      [ROOT]: root(section("replace", '"a:1.0.0" = { path = "crates/a" }')),
      [A]: crate("a"),
      [B]: crate("b", deps('a = "1"')),
    };
    expect(await notesOf(given, "major", { package: "a" })).toEqual([expect.stringContaining("[replace]")]);
  });

  it("follows a patch in the configuration", () =>
    checkWorkspace({
      given: {
        [ROOT]: root(),
        ".cargo/config.toml": section("patch.crates-io", 'a = { path = "crates/a" }'),
        [A]: crate("a"),
        [B]: crate("b", deps('a = "1.0"')),
      },
      edit: (workspace) => workspace.bump("major", { package: "a" }),
      gives: { [A]: crate("a@2.0.0"), [B]: crate("b", deps('a = "2.0"')) },
    }));
});

it("adds to the only default member, for the version of Rust that it inherits", () =>
  checkWorkspace({
    given: {
      [ROOT]: manifest(
        `${root()}default-members = ["crates/a"]\n`,
        section("workspace.package", 'rust-version = "1.56"'),
      ),
      [A]: `${crate("a")}rust-version.workspace = true\n`,
      [B]: crate("b"),
    },
    edit: (workspace) => workspace.add("ext@1", { optional: true }),
    gives: {
      [A]: manifest(`${crate("a")}rust-version.workspace = true\n`, deps('ext = { version = "1", optional = true }')),
    },
  }));

it.each([
  [FORKED, ["upgrade", "ext@2"], /^Cargo.toml:9: .* only applies if/],
  [
    { [ROOT]: crate("app", deps('ext = "=1.0.0"'), section('profile.dev.package."ext@1.0.0"')) },
    ["upgrade", "ext@2.0.0"],
    /rules out/,
  ],
  [
    {
      [ROOT]: crate(
        "app",
        deps('ext = { version = "1", optional = true }'),
        section("[bin]", 'required-features = ["ext"]'),
      ),
    },
    ["remove", "ext"],
    /requires the feature `ext`/,
  ],
  [sharing('"1"', 'ext = "2"'), ["add", "ext", { package: "b", inherit: true }], /not compatible/],
])("warns of what cargo would pass over: %#", async (given, [method, ...args], words) => {
  const workspace = await loadWorkspace(memoryFiles(given));
  expect((await workspace[method](...args)).notes).toEqual([expect.stringMatching(words)]);
});
