// Loading a user's script, and keeping it from ending the command or holding it up.

import { existsSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { editAndWait } from "../base/diagnostics/async-visitors.js";
import type { Codemod, CodemodContext } from "../codemod.js";
import type { TomlDocument } from "../document/document.js";
import type { EditFlags } from "./batch.js";
import { nameOf } from "./file-argument.js";
import { Exit, exitNow, isExiting, nextTurn, reportError, ScriptError, UsageError } from "./output.js";

/** The options of the commands that take a script. */
export interface ScriptFlags extends EditFlags {
  readonly arg?: string[];
}

/** A loaded script, with its arguments. */
export type Script = (document: TomlDocument, file: string) => Promise<void>;

/** In milliseconds. A timer or a socket that outlasts this after the last file is one that would never end. */
const WAIT_FOR_LEFTOVERS = 2000;
/** In milliseconds. Reads and writes of files get longer, because they do end. */
const LONGEST_WAIT_FOR_FILES = 30_000;

/** Loads a script, hands it to `work`, and sees that the process ends. */
export async function withScript(
  path: string,
  flags: ScriptFlags,
  work: (script: Script) => Promise<void>,
): Promise<void> {
  const args = argsOf(flags.arg ?? []);
  let isFinished = false;
  process.on("exit", () => {
    if (isFinished || isExiting()) return;
    reportError(`${path} never finished, or ended the process itself, so no file was written`);
    process.exitCode = Exit.Error;
  });
  // A rejection that nothing handles arrives here too.
  process.on("uncaughtException", (cause) => {
    reportError(new ScriptError(`${path} failed outside its own call, so the run was stopped`, { cause }));
    exitNow(Exit.Error);
  });
  const folder = process.cwd();
  try {
    // A static import of the whole namespace would put it into a shared chunk, where no bundler can shake it.
    const toml = await import("../index.js");
    const script = await load(path);
    process.chdir(folder);
    await work(async (document, file) => {
      const { exitCode } = process;
      try {
        await editAndWait([document], () => script(document, { file, args, toml }));
      } catch (cause) {
        throw new ScriptError(`The script failed on ${nameOf(file)}`, { cause });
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
  isFinished = true;
  await nextTurn();
  limitLingering();
}

/** Lets the process end by itself, as a script's pending work finishes; and ends it if that takes too long. */
function limitLingering(): void {
  const deadline = Date.now() + LONGEST_WAIT_FOR_FILES;
  let hasRunHandlers = false;
  process.once("beforeExit", () => {
    hasRunHandlers = true;
  });
  setInterval(() => {
    const isWriting = process.getActiveResourcesInfo().some((name) => /^(?:FSReq|FileHandle|CloseReq)/.test(name));
    if (isWriting && Date.now() < deadline) return;
    const code = Number(process.exitCode ?? Exit.Done);
    if (!hasRunHandlers) process.emit("beforeExit", code);
    process.stdout.write("", () => process.stderr.write("", () => exitNow(code)));
  }, WAIT_FOR_LEFTOVERS).unref();
}

function argsOf(pairs: readonly string[]): CodemodContext["args"] {
  const entries = pairs.map((pair) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new UsageError(`option '--arg' takes name=value, not '${pair}'`);
    return [name, value];
  });
  return Object.freeze(Object.fromEntries(entries));
}

async function importScript(path: string): Promise<{ default?: unknown }> {
  if (!/\.[cm]?ts$/.test(path)) return import(pathToFileURL(path).href);
  const { createJiti } = await import("jiti");
  // Without a cache, nothing is left beside the script.
  return createJiti(path, { fsCache: false }).import(path);
}

/** A file with no extension may be a script too, which Node takes for JavaScript. */
function isScriptFile(path: string): boolean {
  return /^(\.[cm]?[jt]sx?)?$/.test(extname(path)) && !statSync(path).isDirectory();
}

async function load(path: string): Promise<Codemod> {
  if (!existsSync(path)) throw new Error(`Cannot load ${path}: there is no such file`);
  let exported: unknown;
  try {
    exported = (await importScript(resolve(path))).default;
  } catch (cause) {
    // Only asked after a failure, since a loader of the user's own may take other extensions.
    if (!isScriptFile(path))
      throw new UsageError(`${path} is not a JavaScript or TypeScript file. The script is the first argument.`);
    throw new ScriptError(`Cannot load ${path}`, { cause });
  }
  // A module compiled to CommonJS has its default export one level down.
  const script = (exported as { default?: unknown } | undefined)?.default ?? exported;
  if (typeof script === "function") return script as Codemod;
  throw new Error(`${path} must have a function as its default export: export default (doc, { file }) => { ... }`);
}
