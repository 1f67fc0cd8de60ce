import { commented, parseDocument } from "tomlwright";
import { addDependency } from "tomlwright/cargo";
import { addRequirement, loadProject } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { checkWorkspace, crate, deps } from "../support/cargo.js";
import { check } from "../support/check.js";
import { memoryFiles } from "../support/memory-files.js";

const ordersOf = (keys) =>
  keys.length < 2
    ? [keys]
    : keys.flatMap((key) => ordersOf(keys.filter((each) => each !== key)).map((rest) => [key, ...rest]));

describe.each([
  ["a label above a commented key goes", "# Old shim\na = 1\n# is slow\nb = 1\nc = 1\n", "ab", "c = 1\n"],
  ["a heading stays with the rest", "# Web\na = 1\nb = 1\n# is slow\nc = 1\nd = 1\n", "abc", "# Web\nd = 1\n"],
  ["a heading goes with its whole group", "z = 1\n\n# Web\na = 1\nb = 1\n\nc = 1\n", "ab", "z = 1\n\nc = 1\n"],
  ["a heading stops at the next", "# Web\na = 1\nb = 1\n# Data\nc = 1\nd = 1\n", "abc", "# Data\nd = 1\n"],
  ["no reason becomes a placeholder", "# Old shim\na = 1\n# Some other\nb = 1\n", "ab", ""],
])("in any order of deletions, %s", (_, lines, keys, left) => {
  const [given, gives] = [`[t]\n${lines}`, `[t]\n${left}`];
  it.each(ordersOf([...keys]).map((order) => [order]))("in a transaction: %j", (order) =>
    check({ given, edit: (doc) => doc.transaction(() => order.map((key) => doc.delete(["t", key]))), gives }),
  );

  it("in an update", () => {
    const data = Object.entries(parseDocument(given).get("t")).filter(([key]) => !keys.includes(key));
    check({ given, edit: (doc) => doc.set("t", Object.fromEntries(data)), gives });
  });

  it.each(ordersOf([...keys]).map((order) => [order]))("in a workspace: %j", (order) => {
    const manifestOf = (text) => crate("p", deps()) + text.replaceAll("= 1", '= "1"');
    return checkWorkspace({
      given: { "Cargo.toml": `${manifestOf(lines)}\n[lib]\n` },
      edit: (workspace) => workspace.remove(order),
      gives: { "Cargo.toml": left ? `${manifestOf(left)}\n[lib]\n` : crate("p", "[lib]\n") },
    });
  });
});

it("goes by the text alone once a call has ended", () =>
  check({
    given: "b = 1\nc = 1\n",
    edit: (doc) => doc.set("a", 1, { at: "start", comment: "Web" }).delete("a"),
    gives: "# Web\nb = 1\nc = 1\n",
  }));

it("takes back the owners of a failed step", () =>
  check({
    given: "# Web\na = 1\nb = 1\nc = 1\n",
    edit: (doc) =>
      doc.transaction(() => {
        expect(() => doc.transaction(() => doc.setComments("a", "is slow").set("z", null))).toThrow();
        doc.delete("a");
      }),
    gives: "# Web\nb = 1\nc = 1\n",
  }));

it.each([
  ["a rename", "# Ant tools\nant = 1\nb = 1\n", (doc) => doc.rename("ant", "z").delete("z"), "b = 1\n"],
  ["an addition", "# Web\na = 1\n", (doc) => doc.set("b", 1).delete("a"), "b = 1\n"],
])("keeps a reason its item's through %s", (_, given, edit, gives) =>
  check({ given, edit: (doc) => doc.transaction(edit), gives }),
);

it("gives no new key the heading of a group that goes", () =>
  check({
    given: "x = 1\n\n# Legacy\na = 1\nb = 1\n",
    edit: (doc) => doc.update({ x: 1, z: 1 }),
    gives: "x = 1\n\nz = 1\n",
  }));

describe.each([
  ["a description", "[t]\n# Litres.\n# a = 5\n", "[t]\n# Litres.\n# a = 5\n# why\na = 9\n"],
  ["other code", "[t]\n# z = 5\n", "[t]\n# z = 5\n# why\na = 9\n"],
  ["a placeholder", "[t]\n# Add more here.\n", "[t]\n# Add more here.\n# why\na = 9\n"],
  ["a heading", "[t]\n# Web\nb = 1\nc = 1\nd = 1\n", "[t]\n# Web\n# why\na = 9\nb = 1\nc = 1\nd = 1\n"],
])("a new key's comment leaves %s", (_, given, gives) => {
  it.each(["why", { before: ["why"] }])("as the option %j", (comment) =>
    check({ given, edit: (doc) => doc.set("t.a", 9, { comment }), gives }),
  );

  it("as a builder, also when it is set again", () =>
    check({ given, edit: (doc) => doc.set("t.a", commented(9, "why")).set("t.a", commented(9, "why")), gives }));
});

it("replaces only the reason below a default", () =>
  check({
    given: "# Litres.\n# a = 5\n# old\na = 9\n",
    edit: (doc) => doc.setComments("a", "new"),
    gives: "# Litres.\n# a = 5\n# new\na = 9\n",
  }));

describe("the comment of a dependency", () => {
  it.each([
    ["is slow", '# Web\n# is slow\nant = "1"\n'],
    [{ trailing: "is slow" }, '# Web\nant = "1" # is slow\n'],
  ])("is %j", (comment, lines) => {
    const rest = 'bee = "1"\ncow = "1"\ndog = "1"\n';
    const edit = (doc) => addDependency(doc, "ant", { version: "1", comment });
    check({ given: `[dependencies]\n# Web\n${rest}`, edit, gives: `[dependencies]\n${lines}${rest}` });
  });

  it("goes to the member, and not to the entry that it inherits", () =>
    checkWorkspace({
      given: { "Cargo.toml": crate("p", "[workspace]\n") },
      edit: (workspace) => workspace.add("a@1", { inherit: true, comment: "why" }),
      gives: {
        "Cargo.toml": crate(
          "p",
          deps("# why", "a.workspace = true"),
          '[workspace]\n\n[workspace.dependencies]\na = "1"\n',
        ),
      },
    }));

  it.each([
    [
      '[project]\ndependencies = ["b", "c"]\n',
      "a",
      '[project]\ndependencies = [\n    # why\n    "a",\n    "b",\n    "c",\n]\n',
    ],
    [
      '[project]\ndependencies = [\n  "c",\n  "b",\n]\n',
      "a",
      '[project]\ndependencies = [\n  "c",\n  "b",\n  # why\n  "a",\n]\n',
    ],
    ['[project]\ndependencies = [\n  # old\n  "a",\n]\n', "a>1", '[project]\ndependencies = [\n  # why\n  "a>1",\n]\n'],
    ['[tool.poetry.dependencies]\nb = "1"\n', "c>1", '[tool.poetry.dependencies]\nb = "1"\n# why\nc = ">1"\n'],
  ])("is written into %j", (given, text, gives) =>
    check({ given, edit: (doc) => addRequirement(doc, text, { comment: "why" }), gives }),
  );

  it("is an option of a Python project", async () => {
    const project = await loadProject(memoryFiles({ "pyproject.toml": '[project]\nname = "p"\n' }));
    await project.add("a", { comment: "why" });
    expect(project.changedFiles().get("pyproject.toml")).toContain('    # why\n    "a",\n');
  });
});
