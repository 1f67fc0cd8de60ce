import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");
export const readProjectFile = (...parts) => readFileSync(join(ROOT, ...parts), "utf8");

/** A temporary folder with files in it, which goes when the test ends. */
export function sandbox(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "tomlwright-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const spawn = (command, args, { env = {}, ...options } = {}) => {
    const { status, signal, stdout, stderr } = spawnSync(command, args, {
      cwd: folder,
      encoding: "utf8",
      env: { ...process.env, FORCE_COLOR: undefined, ...env },
      ...options,
    });
    return { status: status ?? signal, stdout, stderr };
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    spawn,
    read: (name) => readFileSync(path(name), "utf8"),
    cli: (args, options = undefined) => spawn(process.execPath, [CLI, ...args], options),
    /** Makes packages importable here: this one as it is built, and any of its dependencies. */
    link(...dependencies) {
      mkdirSync(path("node_modules"));
      symlinkSync(ROOT, path("node_modules/tomlwright"), "junction");
      for (const name of dependencies) {
        symlinkSync(join(ROOT, "node_modules", name), path(`node_modules/${name}`), "junction");
      }
    },
  };
}
