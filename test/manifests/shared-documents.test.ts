import { parseDocument } from "tomlwright";
import { addDependency, loadWorkspace } from "tomlwright/cargo";
import { loadProject } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { check } from "../support/check.js";

describe.each([
  ["Cargo.toml", loadWorkspace, "package", '\n[dependencies]\na = "1"\n'],
  ["pyproject.toml", loadProject, "project", 'dependencies = ["a"]\n'],
])("the documents of %s", (name, load, table, rest) => {
  const text = `[${table}]\nname = "p"\nversion = "1.0.0"\n${rest}`;
  const open = async () => {
    const workspace = await load({ read: (path) => (path === name ? text : undefined), list: () => [] });
    return { workspace, doc: workspace.documents().get(name) };
  };

  it("can be edited between operations", async () => {
    const { workspace, doc } = await open();
    expect(await workspace.version()).toBe("1.0.0");
    doc.set([table, "version"], "2.0.0");
    await workspace.bump("patch");
    expect([...workspace.changedFiles()]).toEqual([[name, text.replace("1.0.0", "2.0.1")]]);
  });

  it("keep their nodes through a refusal", async () => {
    const { workspace, doc } = await open();
    const nodes = doc.select("**");
    await expect(workspace.remove(["a", "missing"])).rejects.toThrow("missing");
    expect([String(doc), nodes.every((node) => doc.has(node))]).toEqual([text, true]);
  });
});

it.each([
  ["a.workspace = true\n", "b.workspace = true\n"],
  ["a = { workspace = true }\n", "b = { workspace = true }\n"],
  ["", "b.workspace = true\n"],
])("a table that comes to inherit below %j is %j", (above, result) =>
  check({
    given: `[dependencies]\n${above}b = { version = "1", path = "../b" }\n`,
    edit: (doc) => addDependency(doc, "b", { workspace: true }),
    gives: `[dependencies]\n${above}${result}`,
  }),
);

it("puts [project] above the tools, though [build-system] is last", () => {
  const doc = parseDocument("[tool.a]\n\n[build-system]\n", { filename: "pyproject.toml" }).set("project", {});
  expect(String(doc)).toBe("[project]\n\n[tool.a]\n\n[build-system]\n");
});
