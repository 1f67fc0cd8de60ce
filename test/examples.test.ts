import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, sandbox } from "./support/sandbox.js";

const example = (name) => join(ROOT, "examples", name);

it("bumps a workspace with its path dependencies", () => {
  const root = (version) =>
    `[workspace.package]\nversion = "${version}" # all crates\n\n[workspace.dependencies]\ncore = { path = "core", version = "=${version}" }\nlog = { version = "1.0.0" }\n`;
  const member = (version) =>
    `[package]\nversion.workspace = true\n\n[target.'cfg(unix)'.dev-dependencies.core]\npath = "../core"\nversion = '${version}'\n`;
  const box = sandbox({ "Cargo.toml": root("1.0.0"), "cli/Cargo.toml": member("1.0.0") });
  expect(box.cli(["run", example("bump-workspace.mjs"), "**/Cargo.toml"], { env: { VERSION: "1.1.0" } }).status).toBe(
    0,
  );
  expect([box.read("Cargo.toml"), box.read("cli/Cargo.toml")]).toEqual([root("1.1.0"), member("1.1.0")]);
});

it("shares the dependencies that agree", () => {
  const files = {
    "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\n',
    "a/Cargo.toml": '[dependencies]\nserde = "1" # wire format\nrand = "0.8"\n',
    "b/Cargo.toml": '[dependencies]\nserde = { version = "1", features = ["derive"] }\nrand = "0.9"\n',
  };
  const box = sandbox(files);
  expect(box.spawn(process.execPath, [example("share-dependencies.mjs"), ...Object.keys(files)]).stderr).toBe("");
  expect(Object.keys(files).map(box.read)).toEqual([
    '[workspace]\nmembers = ["a", "b"]\n\n[workspace.dependencies]\nserde = "1"\n',
    '[dependencies]\nserde = { workspace = true } # wire format\nrand = "0.8"\n',
    '[dependencies]\nserde = { workspace = true, features = ["derive"] }\nrand = "0.9"\n',
  ]);
});

it("adds and upgrades requirements", () => {
  const box = sandbox({
    "pyproject.toml": '[project]\ndependencies = [\n  "anyio",\n  "Typing_Extensions>=4", # backport\n]\n',
  });
  for (const REQUIREMENT of ["httpx>=0.28", "typing-extensions>=5", "zipp"]) {
    box.cli(["run", example("add-requirement.mjs"), "pyproject.toml"], { env: { REQUIREMENT } });
  }
  expect(box.read("pyproject.toml")).toBe(
    '[project]\ndependencies = [\n  "anyio",\n  "httpx>=0.28",\n  "typing-extensions>=5", # backport\n  "zipp",\n]\n',
  );
});

it("moves Ruff's lint settings, as its golden-file test shows", () => {
  const { status, stdout } = sandbox().spawn(
    process.execPath,
    ["--test", "--test-reporter=tap", example("golden-test/ruff-lint.test.mjs")],
    { env: { UPDATE: "" } },
  );
  expect([status, stdout.match(/^# pass \d+/m)[0]]).toEqual([0, "# pass 2"]);
});
