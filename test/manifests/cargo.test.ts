import { parseDocument } from "tomlwright";
import { addDependency, dependencies, removeDependency, setVersions } from "tomlwright/cargo";
import { describe, expect, it } from "vitest";
import { check, errorOf, refuses } from "../support/check.js";

const deps = (body) => `[dependencies]\n${body}\n`;

it("lists every dependency in one shape", () => {
  const doc =
    parseDocument(`dependencies.a = "1"\ndev_dependencies.b = { package = "c", path = "c", default_features = false }
[target.'cfg(unix)'.build-dependencies.d]\nworkspace = true\n[workspace.dependencies]\nd = { package = "e", version = "2" }`);
  expect(dependencies(doc)).toMatchObject([
    { name: "a", kind: "normal", version: "1", defaultFeatures: true, node: { raw: '"1"' } },
    { name: "c", key: "b", kind: "dev", path: "c", defaultFeatures: false },
    { name: "e", kind: "build", target: "cfg(unix)", workspace: true },
    { name: "e", kind: "workspace", version: "2" },
  ]);
  expect(errorOf(() => dependencies(parseDocument(deps("a = 1")))).location.line).toBe(2);
});

it.each([
  ["a = '1' # c", { features: ["x"] }, "a = { version = '1', features = ['x'] } # c"],
  [
    'a = { version = "1", features = ["b", "d"] }',
    { features: ["c", "b"] },
    'a = { version = "1", features = ["b", "c", "d"] }',
  ],
  ['a = { path = "a" }', { version: "2" }, 'a = { version = "2", path = "a" }'],
  ['a = { git = "g", tag = "t" }', { rev: "r" }, 'a = { git = "g", rev = "r" }'],
  ['a = { git = "g", tag = "t", version = "1" }', { path: "a" }, 'a = { path = "a", version = "1" }'],
  ["a.workspace = true # c", { features: ["x"] }, 'a = { workspace = true, features = ["x"] } # c'],
  ["a.workspace = true", { version: "1", workspace: false }, 'a = { version = "1" }'],
])("updates %s with %j", (given, options, gives) => {
  const edit = (doc) => [1, 2].map(() => addDependency(doc, "a", options));
  check({ given: deps(given), edit, gives: deps(gives) });
});

it("keeps features in step", () => {
  const given = `${deps('a = { version = "1", optional = true }')}\n[features]\nx = ["dep:a", "a?/y", "b"]\n`;
  const required = `${deps('a = { version = "1" }')}\n[features]\nx = ["a/y", "b"]\n`;
  check({ given, edit: (doc) => addDependency(doc, "a", { optional: false }), gives: required });
  check({ given, edit: (doc) => removeDependency(doc, "a"), gives: '[features]\nx = ["b"]\n' });
  expect(removeDependency(parseDocument(given), "z")).toBe(false);
});

it.each([
  ["i", { version: "2" }, "defined-elsewhere"],
  ["n", {}, "invalid-argument"],
  ["n", "1.0", "invalid-argument"],
  ["n@1", { version: "1" }, "invalid-argument"],
  ["n", { version: "latest" }, "invalid-argument"],
  ["n", { version: "1", feature: ["x"] }, "invalid-argument"],
  ["n", { version: "1", features: "x" }, "invalid-argument"],
  ["n", { path: "p", git: "g" }, "invalid-argument"],
  ["n", { version: "1", tag: "t" }, "invalid-argument"],
  ["n", { version: "1", kind: "dev", optional: true }, "invalid-argument"],
])("refuses %s with %j", (name, options, code) => {
  refuses({ given: deps("i.workspace = true"), edit: (doc) => addDependency(doc, name, options), code });
});

describe("setVersions", () => {
  const workspace = (requirement) =>
    new Map([
      [
        "Cargo.toml",
        parseDocument(
          `[package]\nname = "r"\nversion = "9.0.0"\n${deps(`x = { package = "a", path = "./a/", version = "${requirement}" }`)}`,
        ),
      ],
      ["a/Cargo.toml", parseDocument('[package]\nname = "a"\nversion = "0.4.0"\n')],
    ]);

  it.each([
    ["=0.4.0", "0.5.0", "upgrade", "=0.5.0"],
    ["0.4", "0.5.0", "upgrade", "0.5"],
    ["~ 0.4.0", "0.4.1", "upgrade", "~ 0.4.1"],
    ["0.4.*", "0.5.0", "upgrade", "0.5.*"],
    [">=0.4, <1", "0.5.0", "upgrade", ">=0.5, <1"],
    [">=0.4, <1", "1.0.0", "upgrade", ">=1.0, <2"],
    [">=0.4.0, <0.5.0", "0.5.1", "fix", ">=0.5.1, <0.6.0"],
    ["*", "0.5.0", "upgrade", "*"],
    ["0.4", "0.5.0-rc.1+b", "upgrade", "0.5.0-rc.1"],
    ["0.4.0", "0.4.1", "fix", "0.4.0"],
    ["0.4.0", "0.5.0", "fix", "0.5.0"],
  ])("moves %s to %s under %s", (requirement, a, dependents, moved) => {
    const docs = workspace(requirement);
    expect(setVersions(docs, { a }, { dependents })).toEqual([{ name: "a", from: "0.4.0", to: a }]);
    expect(docs.get("Cargo.toml").get("dependencies.x.version")).toBe(moved);
  });

  it.each([[{ r: "9.1.0", b: "1.0.0" }], [{ a: "v0.5.0" }], ["1.0"], [new Map()]])(
    "refuses %j, and changes nothing",
    (versions) => {
      const docs = workspace(">=0.4, <1");
      errorOf(() => setVersions(docs, versions));
      expect([...docs.values()].map((doc) => doc.diff())).toEqual(["", ""]);
    },
  );

  it("keeps the lock file's references apart from a registry's package of the same name", () => {
    const lock = (entries) => entries.map((entry) => `[[package]]\n${entry}\n`).join("\n");
    const own = (version) => `name = "a"\nversion = "${version}"`;
    const published = `${own("0.5.0")}\nsource = "registry+r"`;
    const user = (version) => `name = "r"\nversion = "9.0.0"\ndependencies = ["a ${version}"]`;
    const docs = workspace("0.4").set("Cargo.lock", parseDocument(lock([own("0.4.0"), published, user("0.4.0")])));
    setVersions(docs, { a: "0.6.0" });
    expect(docs.get("Cargo.lock").toString()).toBe(lock([published, own("0.6.0"), user("0.6.0")]));
  });
});
