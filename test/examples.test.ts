import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, sandbox } from "./support/sandbox.js";

const example = (name) => join(ROOT, "examples", name);

it("shares the dependencies that agree", () => {
  const files = {
    "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\n',
    "a/Cargo.toml": '[dependencies]\nserde = "1" # wire format\nrand = "0.8"\n',
    "b/Cargo.toml": '[dependencies]\nserde = { version = "1", features = ["derive"] }\nrand = "0.9"\n',
  };
  const box = sandbox(files);
  expect(box.spawn(process.execPath, [example("share-dependencies.mjs")]).stderr).toBe("");
  expect(Object.keys(files).map(box.read)).toEqual([
    '[workspace]\nmembers = ["a", "b"]\n\n[workspace.dependencies]\nserde = "1"\n',
    '[dependencies]\nserde.workspace = true # wire format\nrand = "0.8"\n',
    '[dependencies]\nserde = { workspace = true, features = ["derive"] }\nrand = "0.9"\n',
  ]);
});

it("moves Ruff's lint settings, as its golden files show", () => {
  const args = ["test", example("ruff-lint.ts"), example("ruff-lint-cases"), "--filename", "pyproject.toml"];
  expect(sandbox().cli(args)).toMatchObject({ status: 0, stderr: expect.stringContaining("1 passed, 0 failed") });
});
