import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

let loader = null;
afterAll(() => loader?.child.stdin.end());

/** The project as poetry-core loads it, in the interpreter that Poetry itself runs in. */
export async function load(folder) {
  if (loader === null) {
    const { stdout } = spawnSync("poetry", ["debug", "info", "--no-ansi"], { cwd: folder, encoding: "utf8" });
    const python = /^Base[\s\S]*Executable:\s*(.+)$/m.exec(stdout)[1];
    const child = spawn(python, [fileURLToPath(new URL("poetry-requirements.py", import.meta.url))], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    loader = { child, lines: createInterface(child.stdout)[Symbol.asyncIterator]() };
  }
  loader.child.stdin.write(`${folder}\n`);
  const project = JSON.parse((await loader.lines.next()).value);
  assert.equal(project.complaint, undefined);
  return project;
}
