import { parse } from "smol-toml";
import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

const WORKSPACE = {
  "Cargo.toml": '[workspace]\nmembers = ["crates/*"]\n\n[workspace.package]\nversion = "1.2.0"\n',
  "crates/a/Cargo.toml": '[package]\nname = "a"\nversion.workspace = true\n',
  "crates/a/src/lib.rs": "",
  "crates/b/Cargo.toml": '[package]\nname = "b"\nversion = "0.1.0"\n',
};
const PROJECT = { "pyproject.toml": '[project]\nname = "app"\nversion = "1.0.0"\ndependencies = []\n' };

it("finds the manifest above, and reads cargo's flags", () => {
  const box = sandbox(WORKSPACE);
  const run = (...args) => box.cli(args, { cwd: box.path("crates/a/src") });
  expect(run("version")).toEqual({ status: 0, stdout: "1.2.0\n", stderr: "" });
  expect(run("add", "--optional", "serde@1", "-F", "derive, rc", "--no-default-features").status).toBe(0);
  expect(run("add", "--path", "../../b", "--dev").status).toBe(0);
  expect(parse(box.read("crates/a/Cargo.toml"))).toMatchObject({
    dependencies: { serde: { version: "1", optional: true, features: ["derive", "rc"], "default-features": false } },
    "dev-dependencies": { b: { path: "../b" } },
  });
  expect(run("upgrade", "serde@1.1", "--check").status).toBe(1);
  expect(run("remove", "b")).toMatchObject({ status: 2, stderr: expect.stringContaining("--dev") });
});

it("prints what moved as JSON, and writes nothing in a dry run", () => {
  const box = sandbox(WORKSPACE);
  expect(JSON.parse(box.cli(["bump", "minor", "--workspace", "--json", "--dry-run"]).stdout)).toEqual([
    { name: "a", from: "1.2.0", to: "1.3.0" },
    { name: "b", from: "0.1.0", to: "0.2.0" },
  ]);
  expect(box.read("Cargo.toml")).toBe(WORKSPACE["Cargo.toml"]);
});

it("reads uv's flags in a Python project", () => {
  const box = sandbox(PROJECT);
  for (const args of [["ant>=1"], ["--dev", "bee"], ["--optional", "cli", "cat"]])
    expect(box.cli(["add", ...args]).status).toBe(0);
  expect(parse(box.read("pyproject.toml"))).toMatchObject({
    project: { dependencies: ["ant>=1"], "optional-dependencies": { cli: ["cat"] } },
    "dependency-groups": { dev: ["bee"] },
  });
});

it.each([
  [WORKSPACE, ["add", "serde@1"], "--package"],
  [WORKSPACE, ["add", "serde@1", "-p", "a", "--group", "dev"], "is for Python"],
  [WORKSPACE, ["bump", "minor", "crates/*/Cargo.toml"], "is a glob"],
  [PROJECT, ["add", "ant", "--features", "fast"], "is for Cargo"],
  [PROJECT, ["add", "ant@1.5"], ">="],
  [PROJECT, ["version", "2.0"], "'bump'"],
  [WORKSPACE, ["add", "./crates/b", "-p", "a"], "--path"],
  [{}, ["version"], "no Cargo.toml or pyproject.toml"],
])("refuses case %$ in plain words", (files, args, words) => {
  expect(sandbox(files).cli(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

it("says what it did, in lines or as JSON", () => {
  const box = sandbox(PROJECT);
  expect(box.cli(["add", "ant>=1,<2", "--manifest-path", "pyproject.toml"]).stderr).toMatch(/added ant "ant>=1,<2"/);
  expect(JSON.parse(box.cli(["upgrade", "ant@2.1", "--strategy", "widen", "--json"]).stdout)).toMatchObject({
    changes: [{ name: "ant", list: "project.dependencies", from: "ant>=1,<2", to: "ant>=1,<3" }],
    skipped: [],
    notes: [],
  });
  expect(box.cli(["add", "ant"]).stderr).toMatch(/skipped ant: it is there already/);
});

it("makes an optional dependency a required one", () => {
  const box = sandbox(WORKSPACE);
  box.cli(["add", "serde@1", "--optional", "-p", "a"]);
  expect(box.cli(["add", "serde", "--no-optional", "-p", "a", "--dry-run"]).stdout).toMatch(/^-serde.*optional/m);
});

it("says that no tool reads a script's misspelt block", () => {
  const box = sandbox({ "s.py": "# /// script \n# dependencies = []\n# ///\n" });
  expect(box.cli(["add", "ant", "--manifest", "s.py"]).stderr).toMatch(/s\.py:\d+: No tool reads this block/);
});
