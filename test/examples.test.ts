import { spawnSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseTOML } from "toml-eslint-parser";
import { runCodemod } from "tomlwright/node";
import { describe, expect, it } from "vitest";
import * as extractRuff from "../examples/extract-ruff.js";
import { load } from "./judges/poetry-core.js";
import { treeOf } from "./support/disk.js";
import { ROOT, readProjectFile, sandbox } from "./support/sandbox.js";

const example = (name) => join(ROOT, "examples", name);
const has = (tool) => spawnSync(tool, ["--version"]).status === 0;

/** A case's input and its expected files, each in a sandbox, with a source file for each crate. */
const sidesOf = (name) =>
  ["input", "expected"].map((side) => {
    const box = sandbox();
    cpSync(example(`${name}/${side}`), box.folder, { recursive: true });
    for (const file of Object.keys(treeOf(box)))
      if (file.endsWith("/Cargo.toml")) box.write(file.replace("Cargo.toml", "src/lib.rs"), "");
    return box;
  });

function packagesIn(box, flag) {
  const { stdout, stderr } = box.spawn("cargo", ["metadata", "--offline", "--format-version", "1", flag]);
  expect(stderr).toBe("");
  return JSON.parse(stdout.replaceAll(box.folder, "")).packages;
}

it.each(readdirSync(example("")).filter((name) => name.endsWith(".ts")))("%s gives its golden files", (name) => {
  const filename = name === "ruff-lint.ts" ? ["--filename", "pyproject.toml"] : [];
  const { status, stderr } = sandbox().cli([
    "test",
    example(name),
    example(name.replace(".ts", "-cases")),
    ...filename,
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/[1-9] passed, 0 failed/) });
});

describe("the golden files", () => {
  it.each([
    "extract-ruff-cases/nested-projects",
    "poetry-to-pep621-cases/library",
    "rename-crate-cases/patched-and-optional",
    "share-dependencies-cases/three-members",
  ])("of %s have each comment of the input once", (name) => {
    const [before, after] = sidesOf(name).map((box) =>
      Object.values(treeOf(box)).flatMap((text) => parseTOML(text).comments.map(({ value }) => value)),
    );
    expect(after.sort()).toEqual(before.sort());
    expect(before).not.toEqual([]);
  });

  it("of share-dependencies give each member what it had, says cargo", ({ skip }) => {
    if (!has("cargo")) skip("cargo is not installed.");
    const [before, after] = sidesOf("share-dependencies-cases/three-members").map((box) =>
      packagesIn(box, "--no-deps"),
    );
    expect(after).toEqual(before);
  });

  it("of rename-crate fit their lock file, says cargo", ({ skip }) => {
    if (!has("cargo")) skip("cargo is not installed.");
    const sides = sidesOf("rename-crate-cases/patched-and-optional").map((box) => packagesIn(box, "--locked"));
    expect(sides.map((packages) => packages.map(({ name }) => name).sort())).toEqual([
      ["kettle", "teapot", "tray"],
      ["teapot", "tray", "urn"],
    ]);
  });

  it.for(["library", "only-poetry"])(
    "of poetry-to-pep621 (%s) have the same requirements, says poetry-core",
    async (name, { skip }) => {
      if (!has("poetry")) skip("Poetry is not installed.");
      const found = [];
      for (const box of sidesOf(`poetry-to-pep621-cases/${name}`)) {
        const { requirements } = await load(box.folder);
        found.push(requirements.map((each) => JSON.stringify(each)).sort());
      }
      expect(found[1]).toEqual(found[0]);
    },
  );
});

it("moves Ruff's settings", async () => {
  const files = { "pyproject.toml": "tool.ruff.fix = true # quietly" };
  expect(await runCodemod(extractRuff, files)).toMatchInlineSnapshot(`
    {
      "pyproject.toml": "",
      "ruff.toml": "fix = true # quietly
    ",
    }
  `);
});

it("has the manual's snapshot test above", () => {
  const [shown] = /^it\(.*?^\}\);$/ms.exec(readProjectFile("docs/codemods.md"));
  expect(readProjectFile("test/examples.test.ts")).toContain(shown);
});
