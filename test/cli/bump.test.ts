import { describe, expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

describe("a Cargo workspace", () => {
  const crate = (name, rest) => `[package]\nname = "${name}"\nedition = "2021"\n${rest}\n`;
  const project = () => {
    const box = sandbox({
      "Cargo.toml": `[workspace]\nresolver = "2"\nmembers = ["crates/*"]\nexclude = ["crates/old"]\n\n[workspace.package]\nversion = "0.4.0"
\n[workspace.dependencies]\nbase = { path = "crates/base", version = "=0.4.0" }\n`,
      "crates/base/Cargo.toml": crate(
        "base",
        'version.workspace = true\n\n[dependencies]\nextra = { path = "../../extra", version = "0.4" }',
      ),
      "crates/tool/Cargo.toml": crate(
        "tool",
        "version = \"2.0.0\"\n\n[target.'cfg(unix)'.dependencies]\nbase.workspace = true",
      ),
      "crates/old/Cargo.toml": crate("old", 'version = "0.4.0"'),
      "extra/Cargo.toml": crate("extra", 'version = "0.4.0"'),
    });
    for (const folder of ["crates/base", "crates/tool", "extra"]) box.write(`${folder}/src/lib.rs`, "");
    return box;
  };

  it("moves the members that are in step, or those that are named", () => {
    const box = project();
    expect(box.cli(["bump", "minor", "--check"]).status).toBe(1);
    expect(box.cli(["bump", "minor"]).stderr.split("\n").sort()).toEqual([
      "",
      expect.stringContaining("0.4.0 is not the version of tool (2.0.0)"),
      "base 0.4.0 -> 0.5.0",
      "extra 0.4.0 -> 0.5.0",
    ]);
    expect(box.cli(["bump", "major", "--package", "tool"]).stderr).toBe("tool 2.0.0 -> 3.0.0\n");
    expect(box.cli(["bump", "patch"], { cwd: box.path("extra") }).stderr).toBe("extra 0.5.0 -> 0.5.1\n");
    expect(box.read("crates/old/Cargo.toml")).toContain("0.4.0");
  });

  it("leaves a workspace that cargo accepts with its lock file", ({ skip }) => {
    const box = project();
    const cargo = (...args) => box.spawn("cargo", [...args, "--offline"]);
    if (box.spawn("cargo", ["--version"]).status !== 0) skip("cargo is not installed.");
    expect(cargo("generate-lockfile").status).toBe(0);
    expect(box.cli(["bump", "1.0.0-rc.1"]).status).toBe(0);
    const { status, stdout, stderr } = cargo("metadata", "--locked", "--format-version", "1");
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout).packages.map(({ version }) => version)).toEqual(["1.0.0-rc.1", "1.0.0-rc.1", "2.0.0"]);
  });

  it.each([
    [["bump", "1.0"], "not a version"],
    [["bump", "minor", "--package", "nope"], "no package `nope`"],
    [["bump", "minor", "crates"], "there is no Cargo.toml"],
    [["bump", "minor", "extra"], "has both"],
  ])("refuses %j", (args, message) => {
    const box = project();
    box.write("extra/pyproject.toml", "");
    expect(box.cli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

it("bumps a project and its own entry in uv.lock", () => {
  const lock = (version) =>
    `[[package]]\nname = "other"\nversion = "1.2.3"\nsource = { editable = "x" }\n\n[[package]]\nname = "my-app"\nversion = "${version}"\nsource = { virtual = "." }\n`;
  const box = sandbox({
    "pyproject.toml": '[project]\nname = "My_App"\nversion = "1.2.3"\n',
    "uv.lock": lock("1.2.3"),
  });
  expect([box.cli(["bump", "minor"]).stderr, box.read("uv.lock")]).toEqual(["My_App 1.2.3 -> 1.3.0\n", lock("1.3.0")]);
  box.cli(["bump", "2.0-RC1"]);
  expect(box.read("uv.lock")).toBe(lock("2.0rc1"));
});
