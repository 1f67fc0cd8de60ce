// Loading a user's script, and keeping it from ending the command or holding it up.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { TomlDocument } from "../document/document.js";
import { nameOf } from "./files.js";
import { Exit, exit, isExiting, reportError, ScriptError } from "./output.js";

/** A script's default export. */
export type Script = (document: TomlDocument, context: { file: string }) => unknown;

/** Loads a script, hands it to `work`, and ends the process. */
export async function withScript(path: string, work: (script: Script) => Promise<void>): Promise<void> {
  process.on("exit", () => {
    if (isExiting()) return;
    reportError(`${path} never finished, or ended the process itself, so no file was written`);
    process.exitCode = Exit.Error;
  });
  // A rejection that nothing handles arrives here too.
  process.on("uncaughtException", (cause) => {
    reportError(new ScriptError(`${path} failed outside its own call, so the run was stopped`, { cause }));
    exit(Exit.Error);
  });
  const folder = process.cwd();
  try {
    const script = await load(path);
    process.chdir(folder);
    await work(async (document, context) => {
      const { exitCode } = process;
      try {
        await script(document, context);
      } catch (cause) {
        throw new ScriptError(`The script failed on ${nameOf(context.file)}`, { cause });
      } finally {
        // The files' names are relative to this folder, and the exit code is the command's to give.
        if (process.cwd() !== folder) process.chdir(folder);
        process.exitCode ||= exitCode;
      }
    });
  } catch (error) {
    reportError(error);
    process.exitCode = Exit.Error;
  }
  exit();
}

async function load(path: string): Promise<Script> {
  if (!existsSync(path)) throw new Error(`Cannot load ${path}: there is no such file`);
  let exported: unknown;
  try {
    exported = (await import(pathToFileURL(resolve(path)).href)).default;
  } catch (cause) {
    throw new ScriptError(`Cannot load ${path}`, { cause });
  }
  // A module compiled to CommonJS has its default export one level down.
  const script = (exported as { default?: unknown } | undefined)?.default ?? exported;
  if (typeof script === "function") return script as Script;
  throw new Error(`${path} must have a function as its default export: export default (doc, { file }) => { ... }`);
}
