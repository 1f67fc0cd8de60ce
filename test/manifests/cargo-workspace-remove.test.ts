import { describe, expect, it } from "vitest";
import { checkWorkspace, crate, deps, devDeps, root, section, sharedDeps, workspaceRefuses } from "../support/cargo.js";

const ROOT = "Cargo.toml";
const APP = "crates/app/Cargo.toml";

describe("remove", () => {
  it("takes several dependencies from the chosen member alone", () =>
    checkWorkspace({
      given: {
        [ROOT]: root(),
        [APP]: crate("app", deps('ext = "1"', 'log = "1"', 'zip = "1"')),
        "crates/lib/Cargo.toml": crate("lib", deps('ext = "1"')),
      },
      edit: (workspace) => workspace.remove(["ext", "zip"], { package: "app" }),
      gives: { [APP]: crate("app", deps('log = "1"')) },
    }));

  it("takes the entry of the kind and the target that are asked for", () =>
    checkWorkspace({
      given: { [ROOT]: crate("app", deps('ext = "1"'), section("target.'cfg(unix)'.dev-dependencies", 'ext = "1"')) },
      edit: (workspace) => workspace.remove("ext", { kind: "dev", target: "cfg(unix)" }),
      gives: { [ROOT]: crate("app", deps('ext = "1"')) },
    }));

  it("finds a renamed dependency by its package's name", () =>
    checkWorkspace({
      given: { [ROOT]: crate("app", deps('key = { version = "1", package = "ext" }')) },
      edit: (workspace) => workspace.remove("ext"),
      gives: { [ROOT]: crate("app") },
    }));

  it("finds an inherited dependency by the package that the workspace names", () =>
    checkWorkspace({
      given: {
        [ROOT]: root(sharedDeps('key = { version = "1", package = "ext" }')),
        [APP]: crate("app", deps("key.workspace = true")),
      },
      edit: (workspace) => workspace.remove("ext"),
      gives: { [ROOT]: root(), [APP]: crate("app") },
    }));

  it("does not take a member's own entry for the workspace's package under that key", () =>
    workspaceRefuses({
      given: {
        [ROOT]: root(sharedDeps('key = { version = "1", package = "ext" }')),
        [APP]: crate("app", deps('key = "1"')),
      },
      edit: (workspace) => workspace.remove("ext"),
      code: "missing-key",
    }));

  it("refuses a name with a version", () =>
    workspaceRefuses({
      given: { [ROOT]: crate("app", deps('ext = "1"')) },
      edit: (workspace) => workspace.remove("ext@1"),
      code: "invalid-argument",
    }));
});

describe("a name that is not there", () => {
  const errorFor = (sections, names, options) =>
    workspaceRefuses({
      given: { [ROOT]: crate("app", ...sections) },
      edit: (workspace) => workspace.remove(names, options),
      code: "missing-key",
    });

  it("is an error at the table, and the other names stay", async () => {
    const error = await errorFor([deps('log = "1"', 'zip = "1"')], ["log", "ext"]);
    expect(error.title).toMatch(/`ext`.*`dependencies`.*`app`/);
    expect(error.path).toEqual(["dependencies"]);
    expect(error.hint).toBeUndefined();
  });

  it.each([
    ["dev-dependencies", "--dev"],
    ["build-dependencies", "--build"],
    ["target.'cfg(unix)'.dependencies", "--target 'cfg(unix)'"],
    ["target.'cfg(unix)'.build-dependencies", "--build --target 'cfg(unix)'"],
  ])("is shown in [%s], with the flags %s", async (table, flags) => {
    const error = await errorFor([section(table, 'ext = "1"')], "ext");
    expect(error.location.line).toBe(6);
    expect(error.hint).toContain(`${table.split(".").at(-1)}\``);
    expect(error.hint).toContain(` ${flags}`);
    expect(error.hint.match(/--\w+/g)).toEqual(flags.match(/--\w+/g));
  });

  it("is shown among the normal dependencies, which need no flag", async () => {
    const error = await errorFor([deps('ext = "1"'), devDeps('log = "1"')], "ext", { kind: "dev" });
    expect(error.path).toEqual(["dependencies", "ext"]);
    expect(error.hint).toContain("no --dev");
  });

  it("is not shown among the workspace's entries, which no flag reaches", async () => {
    expect((await errorFor([sharedDeps('ext = "1"')], "ext")).hint).toBeUndefined();
  });
});
