import { describe, expect, it } from "vitest";
import {
  buildDeps,
  checkWorkspace,
  crate,
  deps,
  devDeps,
  manifest,
  root,
  section,
  sharedDeps,
} from "../support/cargo.js";

const ROOT = "Cargo.toml";
const APP = "crates/app/Cargo.toml";
const LIB = "crates/lib/Cargo.toml";
const git = "https://example.com/ext";
const patch = (...lines) => section("patch.crates-io", ...lines);
const override = (spec, profile = "dev") => section(`profile.${profile}.package.${spec}`, "opt-level = 3");

/** Removes `app`'s one dependency, which `line` is. `given` and `gives` are the sections of the root. */
async function checkRoot({ line = 'ext = "1"', beside = {}, given, gives }) {
  const [before, after] = [root(...given), root(...gives)];
  return await checkWorkspace({
    given: { [ROOT]: before, [APP]: crate("app", deps(line)), ...beside },
    edit: (workspace) => workspace.remove(line.split(/[ .]/)[0], { package: "app" }),
    gives: { [APP]: crate("app"), ...(after !== before && { [ROOT]: after }) },
  });
}
const drops = (text, rest) => checkRoot({ given: [text], gives: [], ...rest });
const keeps = (text, rest) => checkRoot({ given: [text], gives: [text], ...rest });

describe("a workspace's entry", () => {
  const line = "ext.workspace = true";

  it("goes with its last use, and a note names it", async () => {
    const { notes } = await drops(sharedDeps('ext = "1"'), { line });
    expect(notes).toEqual([expect.stringContaining("workspace.dependencies.ext")]);
  });

  it("stays if it was unused before", () =>
    checkRoot({ line, given: [sharedDeps('a = "1"', 'ext = "1"')], gives: [sharedDeps('a = "1"')] }));

  it("stays if the dependency did not inherit it", () => keeps(sharedDeps('ext = "1"')));

  it.each([
    ["a dependency", deps(line)],
    ["a dev-dependency", devDeps(line)],
    ["a build dependency", buildDeps(line)],
    ["a target's dependency", section("target.'cfg(unix)'.dependencies", line)],
  ])("stays while another member inherits it as %s", (_, table) =>
    keeps(sharedDeps('ext = "1"'), { line, beside: { [LIB]: crate("lib", table) } }),
  );

  it("stays while the same member inherits it as a dev-dependency", () =>
    checkWorkspace({
      given: { [ROOT]: root(sharedDeps('ext = "1"')), [APP]: crate("app", deps(line), devDeps(line)) },
      edit: (workspace) => workspace.remove("ext"),
      gives: { [APP]: crate("app", devDeps(line)) },
    }));

  it("goes with a dev-dependency that was its last use", () =>
    checkWorkspace({
      given: { [ROOT]: root(sharedDeps('ext = "1"')), [APP]: crate("app", devDeps(line)) },
      edit: (workspace) => workspace.remove("ext", { kind: "dev" }),
      gives: { [ROOT]: root(), [APP]: crate("app") },
    }));

  it("goes though another member has an entry of its own", () =>
    drops(sharedDeps('ext = "1"'), { line, beside: { [LIB]: crate("lib", deps('ext = "1"')) } }));

  it("goes though a package in another workspace inherits that key", () =>
    drops(sharedDeps('ext = "1"'), {
      line,
      beside: {
        [LIB]: crate("lib", deps('tool = { path = "../../vendor/tool" }')),
        "vendor/tool/Cargo.toml": crate("tool", deps(line), sharedDeps('ext = "1"')),
      },
    }));

  it("leaves a workspace behind, though it was all that made one", () =>
    checkWorkspace({
      given: { [ROOT]: crate("app", deps(line), sharedDeps('ext = "1"')) },
      edit: (workspace) => workspace.remove("ext"),
      gives: { [ROOT]: crate("app", section("workspace")) },
    }));

  it("is not what a root package's own entry is, so that gets no note", async () => {
    const { notes } = await checkWorkspace({
      given: { [ROOT]: crate("app", deps('ext = "1"'), section("workspace")) },
      edit: (workspace) => workspace.remove("ext"),
      gives: { [ROOT]: crate("app", section("workspace")) },
    });
    expect(notes).toEqual([]);
  });
});

describe("a patch", () => {
  const onPath = 'ext = { path = "vendor/ext" }';
  const vendored = { "vendor/ext/Cargo.toml": crate("ext@1.2.0") };
  const withLib = (table) => ({ ...vendored, [LIB]: crate("lib", table) });

  it("goes with its last use, and a note names it", async () => {
    const { notes } = await drops(patch(onPath), { beside: vendored });
    expect(notes).toEqual([expect.stringContaining("patch.crates-io.ext")]);
  });

  it("goes if it is from a repository", () => drops(patch(`ext = { git = "${git}" }`)));

  it("goes by its package's name, whatever the keys are", () =>
    drops(patch('fixed = { path = "vendor/ext", package = "ext" }'), {
      line: 'key = { version = "1", package = "ext" }',
      beside: vendored,
    }));

  it("goes together with the workspace's entry", () =>
    drops(manifest(sharedDeps('ext = "1"'), patch(onPath)), { line: "ext.workspace = true", beside: vendored }));

  it("goes if it has no version, like the requirement", () =>
    drops(patch(onPath), {
      line: 'ext = "0.0.0"',
      beside: { "vendor/ext/Cargo.toml": section("package", 'name = "ext"') },
    }));

  it("stays if it is for another package", () =>
    keeps(patch('log = { path = "vendor/log" }'), { beside: { "vendor/log/Cargo.toml": crate("log") } }));

  it("stays if it is for another registry", () => keeps(section("patch.corp", onPath), { beside: vendored }));

  it("stays if it is for another release", () => keeps(patch(onPath), { line: 'ext = "2"', beside: vendored }));

  it.each([
    ["a dependency", deps('ext = "1.1"')],
    ["a dev-dependency", devDeps('ext = "1.1"')],
  ])("stays while another member has it as %s", (_, table) => keeps(patch(onPath), { beside: withLib(table) }));

  it("goes though another member has another release", () =>
    drops(patch(onPath), { beside: withLib(deps('ext = "2"')) }));

  it("goes though another member has that name from another registry", () =>
    drops(patch(onPath), { beside: withLib(deps('ext = { version = "1", registry = "corp" }')) }));

  it("stays while its package is in the build by its path", () =>
    keeps(patch(onPath), { beside: withLib(deps('ext = { path = "../../vendor/ext" }')) }));

  it.each([
    ["a registry by its name", "patch.corp", 'ext = { version = "1", registry = "corp" }'],
    ["a registry by its address", 'patch."https://example.com/index"', 'ext = { version = "1", registry = "corp" }'],
    ["a repository", `patch."${git}"`, `ext = { git = "${git}" }`],
  ])("goes if it is for %s", (_, table, line) => drops(section(table, onPath), { line, beside: vendored }));

  it("takes along a patch that only its own package used", () =>
    drops(patch(onPath, `log = { git = "${git}" }`), {
      beside: { "vendor/ext/Cargo.toml": crate("ext", deps('log = "1"')) },
    }));

  describe("that a package outside the workspace has", () => {
    const withTool = (table) => ({
      ...withLib(deps('tool = { path = "../../vendor/tool" }')),
      "vendor/tool/Cargo.toml": crate("tool", table),
    });

    it("stays for its build", () => keeps(patch(onPath), { beside: withTool(deps('ext = "1"')) }));

    it("goes despite its tests, which are not built", () =>
      drops(patch(onPath), { beside: withTool(devDeps('ext = "1"')) }));
  });
});

describe("a replacement", () => {
  const replace = section("replace", '"ext:1.2.0" = { path = "vendor/ext" }');
  const beside = { "vendor/ext/Cargo.toml": crate("ext@1.2.0") };

  it("goes with its last use", () => drops(replace, { beside }));

  it("stays while another member uses it", () =>
    keeps(replace, { beside: { ...beside, [LIB]: crate("lib", deps('ext = "1"')) } }));

  it("stays when another package goes", () => keeps(replace, { line: 'log = "1"', beside }));
});

describe("a profile override", () => {
  it("goes from every profile, with or without a version", () =>
    drops(manifest(override("ext"), override('"ext@1.2.0"', "release"))));

  it("leaves the rest of its profile", () => {
    const rest = [section("profile.dev", "debug = 1"), override('"*"'), override("app")];
    return checkRoot({ given: [...rest, override("ext")], gives: rest });
  });

  it("goes with a package on a path outside the workspace, as do those of what it needed", () =>
    drops(manifest(override("tool"), override("ext")), {
      line: 'tool = { path = "../../vendor/tool" }',
      beside: { "vendor/tool/Cargo.toml": crate("tool", deps('ext = "1"')) },
    }));

  it("stays for a member, which is built anyway", () =>
    keeps(override("lib"), { line: 'lib = { path = "../lib" }', beside: { [LIB]: crate("lib") } }));

  it("stays while another member has it as a dev-dependency", () =>
    keeps(override("ext"), { beside: { [LIB]: crate("lib", devDeps('ext = "1"')) } }));
});

describe("what only the lock file shows", () => {
  const published = 'source = "registry+https://github.com/rust-lang/crates.io-index"\n';
  /** Each package is its name and version, its source, and what it needs. */
  const lock = (...packages) =>
    manifest(
      "version = 4\n",
      ...packages.map(([spec, source, ...needs]) => {
        const [name, version] = spec.split("@");
        return `[[package]]\nname = "${name}"\nversion = "${version}"\n${source}dependencies = ${JSON.stringify(needs)}\n`;
      }),
    );
  const forLeaf = manifest(patch('leaf = { path = "vendor/leaf" }'), override("leaf"));
  const leaf = { "vendor/leaf/Cargo.toml": crate("leaf") };

  it("goes with the package that needed it, however indirectly", () =>
    drops(forLeaf, {
      beside: {
        ...leaf,
        "Cargo.lock": lock(
          ["app@1.0.0", "", "ext"],
          ["ext@1.2.0", published, "mid"],
          ["leaf@1.0.0", ""],
          ["mid@1.0.0", published, "leaf"],
        ),
      },
    }));

  it("stays while another member's package needs it", () =>
    keeps(forLeaf, {
      line: 'leaf = "1"',
      beside: {
        ...leaf,
        [LIB]: crate("lib", deps('mid = "1"')),
        "Cargo.lock": lock(
          ["app@1.0.0", "", "leaf"],
          ["leaf@1.0.0", ""],
          ["lib@1.0.0", "", "mid"],
          ["mid@1.0.0", published, "leaf"],
        ),
      },
    }));

  it("goes though another package is left, and one release of that needs another", () =>
    drops(override("ext"), {
      beside: {
        [LIB]: crate("lib", deps('trick = "1"')),
        "Cargo.lock": lock(
          ["app@1.0.0", "", "ext"],
          ["ext@1.2.0", published],
          ["lib@1.0.0", "", "trick 1.0.0"],
          ["trick@1.0.0", published, "trick 2.0.0"],
          ["trick@2.0.0", published],
        ),
      },
    }));

  it("does not take a member's old needs for those of its published release", () =>
    drops(override("ext"), {
      beside: {
        [LIB]: crate("lib", deps('app = "0.9"')),
        "Cargo.lock": lock(
          ["app@0.9.0", published],
          ["app@1.0.0", "", "ext"],
          ["ext@1.2.0", published],
          ["lib@1.0.0", "", "app 0.9.0"],
        ),
      },
    }));
});
