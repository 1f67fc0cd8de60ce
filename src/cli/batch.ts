// What every editing command does with its files: lock them, edit each, and write all of them or none.

import { statSync } from "node:fs";
import type { TomlDocument } from "../document/document.js";
import { commitAll } from "../node/commit.js";
import { attempt } from "../node/file-errors.js";
import { expandFiles, isGlob } from "../node/globs.js";
import { type Locks, withLocks } from "../node/locking.js";
import { OpenFile } from "../node/open-file.js";
import type { StagedWrite } from "../node/staged-write.js";
import { type CommonFlags, nameOf, openDocument, optionsFor, STANDARD_STREAMS } from "./file-argument.js";
import { catchInterrupts } from "./interrupts.js";
import { Exit, nextTurn, note, noteWouldChange, print, printDiff, reportError } from "./output.js";

/** The options that every editing command has. */
export interface EditFlags extends CommonFlags {
  readonly dryRun?: boolean;
  readonly check?: boolean;
  readonly create?: boolean;
  readonly keepGoing?: boolean;
}

/** What a command does to its files. */
export interface Job {
  /** Edits one file. An error fails that file. */
  readonly edit: (document: TomlDocument, file: string) => unknown;
  /** Whether `edit` is a user's script, which may never yield. Its run ends with counts, even without a glob. */
  readonly isScript?: boolean;
}

/** A file, or standard input, while it is edited. */
type Source = Pick<OpenFile, "document" | "stage" | "diff">;

interface Edited {
  readonly file: string;
  readonly source: Source;
  readonly changed: boolean;
  readonly write: StagedWrite | undefined;
}

/** Edits the files that FILE arguments stand for. */
export async function editAll(patterns: readonly string[], flags: EditFlags, job: Job): Promise<void> {
  const batch = new Batch(flags, job.isScript || patterns.some(isGlob));
  const files = await expandFiles(patterns, { ignore: flags.ignore, onUnreadable: (error) => batch.fail(error) });
  const locked = flags.dryRun || flags.check ? [] : files.filter((file) => file !== STANDARD_STREAMS);
  if (locked.length > 0 && !job.isScript && !locked.some(mayBlock)) catchInterrupts();
  await withLocks(locked, flags, (locks) => batch.run(files, locks, job));
}

class Batch {
  readonly #flags: EditFlags;
  readonly #isSummarised: boolean;
  readonly #progress = new Progress();
  #failedCount = 0;

  constructor(flags: EditFlags, isSummarised: boolean) {
    this.#flags = flags;
    this.#isSummarised = isSummarised;
  }

  fail(error: unknown): void {
    this.#progress.clear();
    reportError(error);
    this.#failedCount++;
    process.exitCode = Exit.Error;
  }

  async run(files: readonly string[], locks: Locks, job: Job): Promise<void> {
    const sources = new Map<string, Source>();
    await this.#forEach("Editing", files, async (file) => {
      const source = await this.#open(file);
      await job.edit(source.document, file);
      sources.set(file, source);
    });

    if (locks.size > 0) catchInterrupts();
    const edited: Edited[] = [];
    await this.#forEach("Writing", [...sources], ([file, source]) =>
      edited.push({ file, source, ...source.stage(locks.get(file)) }),
    );
    this.#progress.clear();
    const finished = this.#isStopped ? [] : await this.#finish(edited);
    if (locks.size > 0) await nextTurn();
    if (!this.#isSummarised) return;

    const unchangedCount = edited.filter(({ changed }) => !changed).length;
    const changedCount = finished.filter(({ changed }) => changed).length;
    const heldCount = this.#isStopped ? edited.length - unchangedCount : 0;
    if (this.#isStopped) note("No file was written. With --keep-going, those that did not fail would be.");
    const counts = `${changedCount} changed, ${unchangedCount} unchanged, ${this.#failedCount} failed`;
    note(heldCount > 0 ? `${counts}, ${heldCount} held back` : counts);
  }

  get #isStopped(): boolean {
    return this.#failedCount > 0 && !this.#flags.keepGoing;
  }

  async #forEach<Each>(stage: string, all: readonly Each[], work: (each: Each) => unknown): Promise<void> {
    for (const [index, each] of all.entries()) {
      this.#progress.show(stage, index, all.length);
      try {
        await work(each);
      } catch (error) {
        this.fail(error);
      }
      await nextTurn();
    }
  }

  async #open(file: string): Promise<Source> {
    const options = optionsFor(file, this.#flags);
    if (file !== STANDARD_STREAMS) return new OpenFile(file, { ...options, create: this.#flags.create });
    const document = await openDocument(file, this.#flags);
    const text = document.toString();
    return {
      document,
      stage: () => ({ changed: document.toString() !== text, write: undefined }),
      diff: () => document.diff(),
    };
  }

  /** Writes the files, or reports on them as the flags say. Gives those that this succeeded for. */
  async #finish(edited: readonly Edited[]): Promise<Edited[]> {
    const { dryRun, check, keepGoing } = this.#flags;
    const finished: Edited[] = [];
    for (const group of keepGoing ? edited.map((each) => [each]) : [edited]) {
      try {
        await commitAll(group.flatMap(({ write }) => write ?? []));
        for (const each of group) finished.push(each);
      } catch (error) {
        this.fail(error);
      }
    }
    for (const { file, source, changed } of finished) {
      if (dryRun && changed) printDiff(source.diff());
      if (check && changed) noteWouldChange(nameOf(file));
      if (!dryRun && !check && file === STANDARD_STREAMS) print(source.document.toString());
    }
    return finished;
  }
}

/** Whether reading a file may wait for another program, as reading a pipe does. */
function mayBlock(file: string): boolean {
  return attempt(() => statSync(file).isFile()) === false;
}

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A counter on standard error, shown only on a terminal and only once a run has taken a while. */
class Progress {
  #nextDraw = Date.now() + QUIET_MILLISECONDS;
  #isShown = false;

  /** Shows that `done` of `total` files are through a stage. */
  show(stage: string, done: number, total: number): void {
    if (Date.now() < this.#nextDraw || !process.stderr.isTTY) return;
    this.#nextDraw = Date.now() + REDRAW_MILLISECONDS;
    this.#isShown = true;
    process.stderr.write(`${CLEAR_LINE}${stage} ${done}/${total}`);
  }

  /** Frees the line for other output. */
  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
