import { parseDocument } from "tomlwright";
import { describe, expect, it } from "vitest";
import { check, errorOf } from "../support/check.js";

describe.each([
  [
    "crates/x/Cargo.toml",
    [
      [
        "[package]\n\n[features]\n\n[workspace]\n",
        ["dependencies.a", "1"],
        '[package]\n\n[dependencies]\na = "1"\n\n[features]\n\n[workspace]\n',
      ],
      [
        "[workspace]\n\n[package]\n\n[features]\n",
        ["dependencies.a", "1"],
        '[workspace]\n\n[package]\n\n[dependencies]\na = "1"\n\n[features]\n',
      ],
      ["[workspace]\n", ["profile.release.lto", true], "[workspace]\n\n[profile.release]\nlto = true\n"],
      [
        "",
        ["target.'cfg(unix)'.dependencies.nix", { path: "n" }],
        "[target.'cfg(unix)'.dependencies]\nnix = { path = \"n\" }\n",
      ],
      [
        "[[bin]]\nname = 'a'\npath = 'a.rs'\nrequired-features = []\n",
        ["bin[0].doc", false],
        "[[bin]]\nname = 'a'\npath = 'a.rs'\ndoc = false\nrequired-features = []\n",
      ],
      [
        "[package]\nedition = { workspace = true }\n\n[dependencies]\na = { features = [] }\n",
        ["package.metadata", { docs: { rs: { features: [] } } }],
        "[package]\nedition = { workspace = true }\n\n[dependencies]\na = { features = [] }\n\n[package.metadata.docs.rs]\nfeatures = []\n",
      ],
      ["[dependencies]\nz = '1'\na = '1'\n", ["dependencies.m", "1"], "[dependencies]\nz = '1'\na = '1'\nm = '1'\n"],
      [
        "[dependencies]\n\n[dev-dependencies]\na = { workspace = true }\n",
        ["dependencies.b", { workspace: true }],
        "[dependencies]\nb = { workspace = true }\n\n[dev-dependencies]\na = { workspace = true }\n",
      ],
      [
        "[dependencies]\na = { path = 'a', version = '1' }\nb = { path = 'b' }\n",
        ["dependencies.b.version", "2"],
        "[dependencies]\na = { path = 'a', version = '1' }\nb = { path = 'b', version = '2' }\n",
      ],
      [
        "[dependencies]\na = { path = 'a', version = '1' }\nb = { path = 'b', optional = true }\nc = { path = 'c', version = '1', optional = true }\n",
        ["dependencies.b.version", "2"],
        "[dependencies]\na = { path = 'a', version = '1' }\nb = { path = 'b', version = '2', optional = true }\nc = { path = 'c', version = '1', optional = true }\n",
      ],
      [
        "[package]\n\n[dependencies]\na = { workspace = true }\n",
        ["package.edition", { workspace: true }],
        "[package]\nedition = { workspace = true }\n\n[dependencies]\na = { workspace = true }\n",
      ],
      [
        "[package]\nedition = { workspace = true }\n\n[dependencies]\n",
        ["dependencies.a", { workspace: true }],
        "[package]\nedition = { workspace = true }\n\n[dependencies]\na = { workspace = true }\n",
      ],
      [
        "[package]\nedition = { workspace = true }\n\n[dependencies]\n\n[dev-dependencies]\nb.workspace = true\n",
        ["dependencies.a", { workspace: true }],
        "[package]\nedition = { workspace = true }\n\n[dependencies]\na.workspace = true\n\n[dev-dependencies]\nb.workspace = true\n",
      ],
    ],
  ],
  [
    "pyproject.toml",
    [
      ["[project]\ndependencies = []\n", ["project.dependencies", ["a"]], '[project]\ndependencies = [\n    "a",\n]\n'],
      [
        '[dependency-groups]\na = ["x"]\n',
        ["dependency-groups.b", ["y"]],
        '[dependency-groups]\na = ["x"]\nb = ["y"]\n',
      ],
      [
        "[tool.mypy]\nstrict = true\n",
        ["tool.mypy.overrides", [{}]],
        "[tool.mypy]\nstrict = true\n\n[[tool.mypy.overrides]]\n",
      ],
    ],
  ],
])("the conventions of %s", (filename, cases) => {
  it.each(cases)("apply to %j", (given, [path, value], gives) => {
    check({ given, edit: (doc) => doc.set(path, value), gives, options: { filename } });
  });
});

it("can be switched off, chosen by name, or lent to a transaction", () => {
  const add = (doc) => doc.set("dependencies.a", { path: "a" }).toString();
  const inline = '[dependencies]\na = { path = "a" }\n';
  expect(add(parseDocument("", { filename: "Cargo.toml", conventions: false }))).toBe('[dependencies.a]\npath = "a"\n');
  expect(add(parseDocument("", { conventions: "cargo" }))).toBe(inline);
  expect(parseDocument("").transaction(add, { conventions: "cargo" })).toBe(inline);
});

it("can be a user's own", () => {
  const conventions = { "**.tags": { sorted: true }, "": { order: ["name", "*", "tags"] } };
  const edit = (doc) => doc.append("tags", "a").set("name", "n");
  check({ given: 'tags = ["b"]\n', edit, gives: 'name = "n"\ntags = ["a", "b"]\n', options: { conventions } });
});

it.each(["Cargo", true, { a: { layout: "inline" } }, { a: { tableLayout: "flat" } }, { "a[b=1]": {} }, { a: 1 }])(
  "refuses the conventions %j",
  (conventions) => expect(errorOf(() => parseDocument("", { conventions })).code).toBe("invalid-argument"),
);
