// What every editing command does with its files: lock them, edit each, and write all of them or none.

import { statSync } from "node:fs";
import type { Project } from "../codemod.js";
import type { TomlDocument } from "../document/document.js";
import type { DiskProject } from "../node/disk-project.js";
import { withDiskProject } from "../node/disk-project.js";
import { attempt } from "../node/file-errors.js";
import { isGlob } from "../node/globs.js";
import type { StagedFile } from "../node/open-file.js";
import { OpenFile } from "../node/open-file.js";
import { bytesOf, type CommonFlags, filesOf, nameOf, STANDARD_STREAMS } from "./file-argument.js";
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
  readonly edit: (document: TomlDocument, file: string, project: Project) => unknown;
  /** Whether `edit` is a user's script, which may never yield. Its run ends with counts, even without a glob. */
  readonly isScript?: boolean;
}

/** Edits the files that FILE arguments stand for. */
export async function editAll(patterns: readonly string[], flags: EditFlags, job: Job): Promise<void> {
  const batch = new Batch(flags, job.isScript || patterns.some(isGlob));
  const files = await filesOf(patterns, flags, (error) => batch.fail(error));
  const locked = isDryRun(flags) ? [] : files.filter((file) => file !== STANDARD_STREAMS);
  if (locked.length > 0 && !job.isScript && !locked.some(mayBlock)) catchInterrupts();
  await withWorkingDirectory(flags, async (disk) => {
    await disk.lockFiles(locked);
    await batch.editFiles(disk, files, job);
    await batch.finish(disk);
    if (job.isScript) reportLateEdits(disk);
  });
}

/** Lets a script edit the working directory as a whole. */
export function editWhole(flags: EditFlags, edit: (project: Project) => unknown): Promise<void> {
  return withWorkingDirectory(flags, async (disk) => {
    await disk.lockFolder();
    await disk.opened.visitors.run(() => edit(disk.opened.project));
    await nextTurn();
    await new Batch(flags, true).finish(disk);
    reportLateEdits(disk);
  });
}

/** Whether the flags say that nothing is written. */
export function isDryRun({ dryRun, check }: EditFlags): boolean {
  return Boolean(dryRun || check);
}

/** Work that a script did not await may still edit a document. */
function reportLateEdits({ opened }: DiskProject): void {
  const written = opened.files.map(({ file }) => ({ file, revision: file.document["~revision"] }));
  process.once("exit", () => {
    const late = written.find(({ file, revision }) => file.document["~revision"] !== revision);
    if (late === undefined) return;
    reportError(
      `The script edited ${late.file.name} after its call had ended, too late to be written. Await that work.`,
    );
    process.exitCode = Exit.Error;
  });
}

function withWorkingDirectory(flags: EditFlags, work: (disk: DiskProject) => Promise<void>): Promise<void> {
  const { tomlVersion: version, create, ignore } = flags;
  return withDiskProject(".", { version, create, ignore, dryRun: isDryRun(flags) }, work);
}

class Batch {
  readonly #flags: EditFlags;
  readonly #isSummarised: boolean;
  readonly #progress = new Progress();
  /** The names of the files whose edit failed, and was undone. */
  readonly #undone = new Set<string>();
  /** Standard input, once its edit has succeeded. */
  #piped: OpenFile | undefined;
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

  async editFiles({ opened }: DiskProject, files: readonly string[], job: Job): Promise<void> {
    await this.#forEach("Editing", files, async (file) => {
      const isPiped = file === STANDARD_STREAMS;
      if (!isPiped && opened.isRemoved(file)) return;
      const open = await (isPiped ? this.#openPiped() : opened.open(file, Boolean(this.#flags.create)));
      if (isPiped) opened.visitors.add(open.document);
      this.#undone.add(open.name);
      await opened.runStep(open.document, () => job.edit(open.document, file, opened.project));
      this.#undone.delete(open.name);
      if (isPiped) this.#piped = open;
    });
  }

  /** Writes what has been edited, or reports on it. */
  async finish(disk: DiskProject): Promise<void> {
    const piped = this.#piped;
    const stages = [...(await disk.close()), ...(piped ? [() => piped.stage(undefined)] : [])];
    const isWriting = !isDryRun(this.#flags) && stages.length > Number(piped !== undefined);
    if (isWriting) catchInterrupts();
    const staged: StagedFile[] = [];
    const failedBefore = this.#failedCount;
    await this.#forEach("Writing", stages, (stage) => staged.push(stage()));
    this.#progress.clear();
    // What a script has moved from one file to another must not be written by half.
    const isApart = Boolean(this.#flags.keepGoing) && !disk.opened.isShared;
    const isStopped = !isApart && this.#failedCount > (this.#flags.keepGoing ? failedBefore : 0);
    const changed = staged.filter((each) => each.changed);
    const written = isStopped ? [] : await this.#commit(disk, isApart ? changed.map((each) => [each]) : [changed]);
    if (piped && !isStopped && !isDryRun(this.#flags) && (isApart || written.length === changed.length))
      print(piped.text());
    if (isWriting) await nextTurn();
    if (!this.#isSummarised) return;

    const unchangedCount = staged.filter((each) => !each.changed && !each.isNew && !this.#undone.has(each.name)).length;
    if (this.#failedCount > 0 && !isApart && written.length === 0) {
      const advice = " With --keep-going, those that did not fail would be.";
      note(`No file was written.${this.#flags.keepGoing || disk.opened.isShared ? "" : advice}`);
    }
    const counts = `${written.length} changed, ${unchangedCount} unchanged, ${this.#failedCount} failed`;
    const heldCount = isApart ? 0 : changed.length - written.length;
    note(heldCount > 0 ? `${counts}, ${heldCount} held back` : counts);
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

  async #openPiped(): Promise<OpenFile> {
    const opening = { name: nameOf(STANDARD_STREAMS), original: await bytesOf(STANDARD_STREAMS) };
    const whenMissing = this.#flags.create ? "create" : "refuse";
    return new OpenFile(STANDARD_STREAMS, { ...opening, whenMissing }, { version: this.#flags.tomlVersion });
  }

  /** Writes each group, or reports on it as the flags say. Gives the files that this succeeded for. */
  async #commit(disk: DiskProject, groups: readonly (readonly StagedFile[])[]): Promise<StagedFile[]> {
    const written: StagedFile[] = [];
    for (const group of groups) {
      try {
        await disk.commit(group);
        for (const each of group) written.push(each);
      } catch (error) {
        this.fail(error);
      }
    }
    for (const { name, diff } of written) {
      if (this.#flags.dryRun) printDiff(diff());
      if (this.#flags.check) noteWouldChange(name);
    }
    return written;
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
