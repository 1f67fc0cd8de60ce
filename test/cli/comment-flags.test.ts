import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

it.each([
  ["Cargo.toml", '[package]\nname = "p"\n', "a@1", '# is needed\na = "1"\n'],
  ["pyproject.toml", '[project]\nname = "p"\n', "a", '    # is needed\n    "a",\n'],
])("adds a dependency with a comment to %s", (name, text, spec, lines) => {
  const box = sandbox({ [name]: text });
  expect(box.cli(["add", spec, "--comment", "is needed"]).status).toBe(0);
  expect(box.read(name)).toContain(lines);
});

it("names --pick for several commented-out forms, and takes it", () => {
  const box = sandbox({ "f.toml": "# a = 1\n# a = 2\n" });
  expect(box.cli(["uncomment", "f.toml", "a"]).stderr).toContain("--pick");
  box.cli(["uncomment", "f.toml", "a", "--pick", "last"]);
  expect(box.read("f.toml")).toBe("# a = 1\na = 2\n");
});
