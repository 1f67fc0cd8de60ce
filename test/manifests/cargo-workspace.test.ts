import { parse } from "smol-toml";
import { loadWorkspace } from "tomlwright/cargo";
import { describe, expect, it } from "vitest";
import { memoryFiles } from "../support/memory-files.js";

const crate = (name, version, rest = "") =>
  `[package]\nname = "${name}"\n${version ? `version = "${version}"` : "version.workspace = true"}\n${rest}`;
const root = (rest = "") => `[workspace]\nmembers = ["*"]\n${rest}`;
const load = (texts, manifest = undefined) => loadWorkspace(memoryFiles(texts), manifest);
const changed = (workspace, path) => parse(workspace.changedFiles().get(path));

describe("bump", () => {
  it.each([
    ["1.2.0", "minor", "rc", "1.3.0-rc.1"],
    ["1.3.0-rc.1", "rc", undefined, "1.3.0-rc.2"],
    ["1.3.0-alpha.4", "beta", undefined, "1.3.0-beta.1"],
    ["1.3.0-rc.2", "release", undefined, "1.3.0"],
    ["1.3.0-rc.2", "minor", undefined, "1.3.0"],
    ["1.2.0", "v1.0.0", undefined, "1.0.0"],
  ])("takes %s by %s (%s) to %s", async (from, level, pre, to) => {
    const workspace = await load({ "Cargo.toml": crate("a", from) });
    expect((await workspace.bump(level, { pre })).versions).toEqual([{ name: "a", from, to }]);
  });

  const mixed = {
    "Cargo.toml": root(),
    "a/Cargo.toml": crate("a", "1.0.0"),
    "b/Cargo.toml": crate("b", "1.0.0"),
    "tool/Cargo.toml": crate("tool", "0.1.0", "publish = false\n"),
  };
  const moves = async (texts, options) =>
    (await (await load(texts)).bump("minor", options)).versions.map(({ name, to }) => `${name} ${to}`);

  it("moves the publishable members if they share a version", async () => {
    expect(await moves(mixed)).toEqual(["a 1.1.0", "b 1.1.0"]);
    expect(await moves(mixed, { workspace: true, exclude: "b" })).toEqual(["a 1.1.0", "tool 0.2.0"]);
  });

  it("lists the versions if they share none", async () => {
    await expect(moves({ ...mixed, "b/Cargo.toml": crate("b", "2.0.0") })).rejects.toThrow(
      /1\.0\.0 \(a\), 2\.0\.0 \(b\)[\s\S]*--package[\s\S]*--workspace/,
    );
  });

  it("does not leave behind a member that inherits", async () => {
    const texts = {
      "Cargo.toml": root('[workspace.package]\nversion = "1.0.0"\n'),
      "a/Cargo.toml": crate("a"),
      "b/Cargo.toml": crate("b"),
    };
    expect(await moves(texts, { package: "a" })).toEqual(["a 1.1.0", "b 1.1.0"]);
    await expect(moves(texts, { exclude: "b" })).rejects.toMatchObject({ code: "defined-elsewhere" });
    expect(await (await load(texts, "b/Cargo.toml")).version()).toBe("1.0.0");
  });
});

describe("upgrade", () => {
  const upgraded = async (requirement) => {
    const workspace = await load({ "Cargo.toml": crate("a", "1.0.0", `[dependencies]\next = "${requirement}"\n`) });
    await workspace.upgrade("ext@0.5.2");
    return workspace.changedFiles().size > 0 ? changed(workspace, "Cargo.toml").dependencies.ext : "untouched";
  };

  it.each([
    ["=0.3.1", "=0.5.2"],
    ["0.3", "0.5.2"],
    ["~0.3.1", "~0.5.2"],
    [">=0.3, <0.6", ">=0.5.2, <0.6"],
    ["0.6", "untouched"],
  ])("makes %s into %s", async (from, to) => expect(await upgraded(from)).toBe(to));

  it("refuses a cap that rules the version out, and changes no other member", async () => {
    const workspace = await load({
      "Cargo.toml": root(),
      "a/Cargo.toml": crate("a", "1.0.0", '[dependencies]\next = "0.3"\n'),
      "b/Cargo.toml": crate("b", "1.0.0", '[dependencies]\next = ">=0.3, <0.4"\n'),
    });
    await expect(workspace.upgrade("ext@0.5")).rejects.toThrow("b/Cargo.toml:5:7");
    expect(workspace.changedFiles().size).toBe(0);
  });
});

describe("add", () => {
  const texts = { "Cargo.toml": root(), "a/Cargo.toml": crate("a", "1.0.0") };

  it("writes an inherited dependency in two places, and remove takes both away", async () => {
    const workspace = await load(texts);
    await workspace.add("ext@1", { package: "a", inherit: true, features: ["fast"] });
    expect(changed(workspace, "Cargo.toml").workspace.dependencies).toEqual({ ext: "1" });
    expect(changed(workspace, "a/Cargo.toml").dependencies).toEqual({ ext: { workspace: true, features: ["fast"] } });
    await workspace.remove("ext", { package: "a" });
    expect(workspace.changedFiles().size).toBe(0);
  });

  it("takes a dependency from a repository back to the registry", async () => {
    const workspace = await load({ "Cargo.toml": crate("a", "1.0.0") });
    await workspace.add("ext", { git: "https://example.com/ext", tag: "v1" });
    expect(changed(workspace, "Cargo.toml").dependencies.ext).toEqual({ git: "https://example.com/ext", tag: "v1" });
    await workspace.add("ext@2");
    expect(changed(workspace, "Cargo.toml").dependencies.ext).toEqual({ version: "2" });
  });

  it.each([
    ["ext", {}, "ext@VERSION"],
    ["ext@latest", {}, "latest"],
    ["ext@1", { kind: "dev", optional: true }, "cannot be optional"],
    ["ext@1", { target: "cfg(unix" }, "cfg"],
    ["ext", { git: "git@example.com:ext" }, "ssh://"],
    ["ext", { git: "https://example.com/ext", registry: "corp" }, "`git` and `registry`"],
    ["ext@1", { dev: true }, "dev"],
    ["a", {}, "itself"],
  ])("refuses %s with %j", async (spec, options, words) => {
    const workspace = await load(texts);
    await expect(workspace.add(spec, { package: "a", ...options })).rejects.toThrow(words);
    expect(workspace.changedFiles().size).toBe(0);
  });
});
