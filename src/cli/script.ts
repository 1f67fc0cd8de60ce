// Keeps a user's script from ending the command, or holding it up.

import type { ProjectContext } from "../codemod.js";
import type { CodemodModule } from "../node/run-codemod.js";
import type { EditFlags } from "./batch.js";
import { nameOf } from "./file-argument.js";
import { loadScript } from "./load-script.js";
import { Exit, exitNow, isExiting, nextTurn, reportError, ScriptError, UsageError } from "./output.js";

/** The options of the commands that take a script. */
export interface ScriptFlags extends EditFlags {
  readonly arg?: string[];
}

/** A loaded script, whose functions throw a `ScriptError`, with its arguments. */
export interface Script extends CodemodModule {
  readonly args: ProjectContext["args"];
}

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
  const guarded = async (failure: string, call: () => unknown): Promise<void> => {
    const { exitCode } = process;
    try {
      await call();
    } catch (cause) {
      throw new ScriptError(failure, { cause });
    } finally {
      // The files' names are relative to this folder, and the exit code is the command's to give.
      if (process.cwd() !== folder) process.chdir(folder);
      process.exitCode ||= exitCode;
    }
  };
  try {
    const { default: editFile, project } = await loadScript(path);
    process.chdir(folder);
    await work({
      args,
      default:
        editFile &&
        ((document, context) =>
          guarded(`The script failed on ${nameOf(context.file)}`, () => editFile(document, context))),
      project: project && ((files, context) => guarded("The script failed", () => project(files, context))),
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

function argsOf(pairs: readonly string[]): ProjectContext["args"] {
  const entries = pairs.map((pair) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new UsageError(`option '--arg' takes name=value, not '${pair}'`);
    return [name, value];
  });
  return Object.fromEntries(entries);
}
