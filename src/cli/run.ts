import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import type { TomlDocument } from "../document/document.js";
import { needsWriting } from "../node/disk.js";
import { fileError } from "../node/errors.js";
import { type EditFlags, finish, isChanged, nameOf, open, STANDARD_STREAMS } from "./files.js";
import { expandFiles } from "./globs.js";
import { counted, diagnosticsOf, Exit, note, reportError } from "./output.js";
import { Progress } from "./progress.js";

/** The options of `run`. */
export interface RunFlags extends EditFlags {
  readonly keepGoing?: boolean;
}

type Codemod = (document: TomlDocument, context: { file: string }) => unknown;

interface Edited {
  readonly file: string;
  readonly document: TomlDocument;
  readonly changed: boolean;
}

/** `run SCRIPT FILES...` */
export async function run(script: string, patterns: string[], flags: RunFlags): Promise<void> {
  // Stands if the script's promise never settles, and the process just runs out of work.
  const abandoned = (): void => {
    reportError(`${script} never finished, so no file was written`);
    process.exitCode = Exit.Error;
  };
  process.once("beforeExit", abandoned);
  try {
    const codemod = await load(script);
    if (codemod) await new Run(flags).on(await expandFiles(patterns), codemod);
    else process.exitCode = Exit.Error;
  } finally {
    process.off("beforeExit", abandoned);
  }
}

async function load(script: string): Promise<Codemod | undefined> {
  if (!existsSync(script)) throw new Error(`Cannot load ${script}: there is no such file`);
  let exported: unknown;
  try {
    exported = (await import(pathToFileURL(resolve(script)).href)).default;
  } catch (error) {
    reportScriptError(`Cannot load ${script}`, error);
    return undefined;
  }
  // A module compiled to CommonJS has its default export one level down.
  const codemod = (exported as { default?: unknown } | undefined)?.default ?? exported;
  if (typeof codemod === "function") return codemod as Codemod;
  throw new Error(`${script} must have a function as its default export: export default (doc, { file }) => { ... }`);
}

/** An exception of the script's own keeps its stack; a `TomlError` shows its excerpt instead. */
function reportScriptError(title: string, error: unknown): void {
  reportError(title);
  if (diagnosticsOf(error) === undefined) note(inspect(error));
  else reportError(error);
}

class Run {
  readonly #flags: RunFlags;
  readonly #progress = new Progress();
  readonly #failed: string[] = [];

  constructor(flags: RunFlags) {
    this.#flags = flags;
  }

  async on(files: readonly string[], codemod: Codemod): Promise<void> {
    const edited: Edited[] = [];
    for (const [index, file] of files.entries()) {
      this.#progress.show("Editing", index, files.length);
      const result = await this.#edit(file, codemod);
      if (result) edited.push(result);
      else this.#failed.push(file);
    }
    const unchangedCount = files.length - this.#failed.length - edited.filter(({ changed }) => changed).length;
    const isStopped = this.#failed.length > 0 && !this.#flags.keepGoing;
    const changedCount = isStopped ? 0 : await this.#finishAll(edited);
    this.#progress.clear();

    const heldCount = files.length - changedCount - unchangedCount - this.#failed.length;
    if (isStopped) note("No file was written. With --keep-going, those that did not fail would be.");
    note(
      `${changedCount} changed, ${unchangedCount} unchanged, ${this.#failed.length} failed${heldCount > 0 ? `, ${heldCount} held back` : ""}`,
    );
    if (this.#failed.length > 0) process.exitCode = Exit.Error;
  }

  async #edit(file: string, codemod: Codemod): Promise<Edited | undefined> {
    let isInScript = false;
    try {
      const document = await open(file, this.#flags);
      isInScript = true;
      await codemod(document, { file });
      isInScript = false;
      const changed = isChanged(document);
      // A file that cannot be written should stop the run before any other is.
      if (changed && this.#writes && file !== STANDARD_STREAMS) needsWriting(document, file, document.toBytes());
      return { file, document, changed };
    } catch (error) {
      this.#progress.clear();
      if (isInScript) reportScriptError(`The script failed on ${nameOf(file)}`, error);
      else reportError(fileError("write", file, error));
      return undefined;
    }
  }

  /** Gives the number of changed files that were finished. */
  async #finishAll(edited: readonly Edited[]): Promise<number> {
    const finished: string[] = [];
    const failedBefore = this.#failed.length;
    for (const [index, { file, document, changed }] of edited.entries()) {
      if (this.#writes) this.#progress.show("Writing", index, edited.length);
      else this.#progress.clear();
      try {
        await finish(file, document, changed, this.#flags);
        if (changed) finished.push(nameOf(file));
      } catch (error) {
        this.#progress.clear();
        reportError(error);
        this.#failed.push(file);
        if (!this.#flags.keepGoing) break;
      }
    }
    if (this.#failed.length > failedBefore) {
      this.#progress.clear();
      note(
        finished.length === 0
          ? "No file was written."
          : [`Wrote ${counted(finished.length, "file")}:`, ...finished].join("\n  "),
      );
    }
    return finished.length;
  }

  get #writes(): boolean {
    return !this.#flags.dryRun && !this.#flags.check;
  }
}
