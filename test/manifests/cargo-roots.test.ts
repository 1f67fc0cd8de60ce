import { parseDocument } from "tomlwright";
import { loadWorkspace, setVersions } from "tomlwright/cargo";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/check.js";
import { memoryFiles } from "../support/memory-files.js";
import { sandbox } from "../support/sandbox.js";

const root = (version, fields = "") => `[workspace]\n${fields}\n[workspace.package]\nversion = "${version}"\n`;
const heir = (name, fields = "") => `[package]\nname = "${name}"\nversion.workspace = true\n${fields}`;
const documentsOf = (files) => new Map(Object.entries(files).map(([path, text]) => [path, parseDocument(text)]));

describe.each([
  [
    "the nearest root above it",
    { "Cargo.toml": root("1.0.0"), "a/Cargo.toml": root("2.0.0", 'members = ["p"]'), "a/p/Cargo.toml": heir("p") },
    "2.0.0",
  ],
  [
    "the next root, if the nearest excludes it",
    {
      "Cargo.toml": root("1.0.0", 'members = ["a/p"]'),
      "a/Cargo.toml": root("2.0.0", 'exclude = ["p"]'),
      "a/p/Cargo.toml": heir("p"),
    },
    "1.0.0",
  ],
  [
    "a root that excludes its folder, but names it as a member",
    { "Cargo.toml": root("1.0.0", 'members = ["a/p"]\nexclude = ["a"]'), "a/p/Cargo.toml": heir("p") },
    "1.0.0",
  ],
  [
    "the root that it names",
    { "r/Cargo.toml": root("3.0.0", 'members = ["../a/p"]'), "a/p/Cargo.toml": heir("p", 'workspace = "../../r"') },
    "3.0.0",
  ],
])("a package inherits from %s", (_name, files, version) => {
  it("for cargo", ({ skip }) => {
    const box = sandbox({ ...files, "a/p/src/lib.rs": "" });
    const args = ["metadata", "--offline", "--no-deps", "--format-version", "1"];
    const { status, stdout } = box.spawn("cargo", args, { cwd: box.path("a/p") });
    if (status === null) skip("cargo is not installed.");
    expect(JSON.parse(stdout).packages).toMatchObject([{ name: "p", version }]);
  });

  it("in a loaded workspace", async () => {
    expect(await (await loadWorkspace(memoryFiles(files), "a/p/Cargo.toml")).version()).toBe(version);
  });

  it("in setVersions", () => {
    expect(setVersions(documentsOf(files), { p: "9.0.0" })).toEqual([{ name: "p", from: version, to: "9.0.0" }]);
  });
});

it("finds a root above the folder that the paths start from", () => {
  const documents = documentsOf({ "../Cargo.toml": root("1.0.0"), "Cargo.toml": heir("p") });
  expect(setVersions(documents, "2.0.0")).toEqual([{ name: "p", from: "1.0.0", to: "2.0.0" }]);
});

it("does not move an excluded package with the version that it cannot inherit", () => {
  const files = { "Cargo.toml": root("1.0.0", 'exclude = ["old"]'), "p/Cargo.toml": heir("p") };
  const documents = documentsOf({ ...files, "old/Cargo.toml": heir("old") });
  expect(errorOf(() => setVersions(documents, { old: "2.0.0" })).code).toBe("missing-key");
  expect(setVersions(documents, "2.0.0")).toEqual([{ name: "p", from: "1.0.0", to: "2.0.0" }]);
});
