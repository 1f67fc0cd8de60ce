import { parse } from "smol-toml";
import { parseDocument } from "tomlwright";
import { addRequirement, loadProject, removeRequirement, requirements } from "tomlwright/pyproject";
import { expect, it } from "vitest";
import { refuses } from "../support/check.js";
import { memoryFiles } from "../support/memory-files.js";

const project = (dependencies, rest = "", version = "1.0.0") =>
  `[project]\nname = "app"\nversion = "${version}"\ndependencies = ${JSON.stringify(dependencies)}\n${rest}`;
const load = (text, others = {}) => loadProject(memoryFiles({ "pyproject.toml": text, ...others }));
const after = (text, edit) => {
  const doc = parseDocument(text);
  edit(doc);
  return parse(doc.toString());
};

it.each([
  ["1.0.0", "minor", "rc", "1.1.0rc1"],
  ["1.1.0rc1", "rc", undefined, "1.1.0rc2"],
  ["1.1.0rc2", "release", undefined, "1.1.0"],
  ["1.1.0.dev1", "dev", undefined, "1.1.0.dev2"],
  ["1.1.0", "post", undefined, "1.1.0.post1"],
  ["1.0.0+cpu", "patch", undefined, "1.0.1+cpu"],
])("bumps %s by %s (%s) to %s", async (from, level, pre, to) => {
  expect((await (await load(project([], "", from))).bump(level, { pre })).versions).toEqual([
    { name: "app", from, to },
  ]);
});

it("upgrades in every list, and says what to run for each lock file", async () => {
  const rest = `[project.optional-dependencies]\ncli = ["Ant==1.2"]\n[dependency-groups]\ndev = ["ant"]
[build-system]\nrequires = ["ant~=1.1"]\n[tool.uv]\nconstraint-dependencies = ["ant>=1.6"]
[tool.poetry.group.docs.dependencies]\nant = "^1.1"\n`;
  const loaded = await load(project(["ant>=1.1,<2"], rest), { "uv.lock": "version = 1\n", "poetry.lock": "" });
  const { notes } = await loaded.upgrade("ant@1.5");
  const found = requirements(parseDocument(loaded.changedFiles().get("pyproject.toml")), { all: true });
  expect(found.map(({ specifier }) => specifier).sort()).toEqual(["", "==1.5", ">=1.5,<2", ">=1.6", "^1.5", "~=1.5"]);
  expect(notes).toEqual([expect.stringContaining("`uv lock`"), expect.stringContaining("`poetry lock`")]);
});

it.each([
  "(python_version < '3.11') and os_name == 'nt'",
  'os_name=="nt" and python_version<"3.11"',
  "python_full_version < '3.11' and os_name == 'nt'",
])("takes the marker %s for the one that is there", (marker) => {
  const own = "python_version < '3.11' and os_name == 'nt'";
  const data = after(project([`ant>=1; ${own}`, "ant>=2; os_name == 'posix'"]), (doc) =>
    addRequirement(doc, `ant>=3; ${marker}`),
  );
  expect(data.project.dependencies).toEqual([`ant>=3; ${own}`, "ant>=2; os_name == 'posix'"]);
});

it("shows the entries that an edit could mean", () => {
  const given = project(["ant[a]>=1", "ant[b]>=1"]);
  const { message } = refuses({ given, edit: (doc) => addRequirement(doc, "ant>=2"), code: "ambiguous-path" });
  expect(message).toMatch(/ant\[a\][\s\S]*ant\[b\]/);
  expect(after(given, (doc) => addRequirement(doc, "ant[b]>=2")).project.dependencies).toEqual([
    "ant[a]>=1",
    "ant[b]>=2",
  ]);
});

it("drops a source with its last use", () => {
  const given = project(["ant"], '[dependency-groups]\ndev = ["ant"]\n[tool.uv.sources]\nant = { path = "ant" }\n');
  expect(after(given, (doc) => removeRequirement(doc, "ant")).tool.uv.sources).toEqual({ ant: { path: "ant" } });
  const both = after(given, (doc) => [removeRequirement(doc, "ant"), removeRequirement(doc, "ant", { group: "dev" })]);
  expect(both.tool?.uv?.sources?.ant).toBeUndefined();
});

it("edits and lists around an entry that is no requirement", () => {
  const doc = parseDocument(project(["-e file:///lib#egg=lib", "ant"]));
  addRequirement(doc, "bee");
  expect(requirements(doc).map(({ name }) => name)).toEqual(["ant", "bee"]);
  expect(doc.get("project.dependencies[0]")).toBe("-e file:///lib#egg=lib");
});
