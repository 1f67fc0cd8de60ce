// A project on the disk: each file is locked before it is read, and all that changed are written together.

import { lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { present } from "../base/collections/lists.js";
import { TomlError } from "../base/diagnostics/errors.js";
import { filenameFrom } from "../base/values/options.js";
import { readBytesSync } from "./bytes.js";
import { commitAll } from "./commit.js";
import { attempt, fileError, isAbsence, withFileErrors } from "./file-errors.js";
import type { FileLock } from "./file-lock.js";
import { LOCK_FOLDER } from "./file-lock.js";
import { displayNameOf, relativePathOf, targetOf } from "./file-paths.js";
import { findInFolder } from "./globs.js";
import { LockSet } from "./locking.js";
import type { EditFileOptions, Opening, StagedFile } from "./open-file.js";
import { OpenFile } from "./open-file.js";
import type { FileStore, ProjectFile } from "./open-project.js";
import { OpenProject } from "./open-project.js";
import { stageRemoval } from "./removed-file.js";
import { remember } from "./seen-files.js";

/** How a project's files are opened, locked and found. */
export interface DiskOptions extends EditFileOptions {
  readonly ignore?: readonly string[] | undefined;
}

/** A staged file, with its path from the project's folder. */
export type ProjectChange = StagedFile & { readonly path: string };

/** Runs work on a folder's project, and gives its locks up afterwards. Nothing is written unless the work commits. */
export async function withDiskProject<Result>(
  folder: string,
  options: DiskOptions,
  work: (disk: DiskProject) => Promise<Result>,
): Promise<Result> {
  const locks = new LockSet(options);
  const disk = new DiskProject(resolve(folder), options, locks);
  try {
    return await locks.run(() => work(disk));
  } finally {
    await disk.opened.close();
    await locks.release();
  }
}

/** The disk under a project. */
export class DiskProject implements FileStore {
  readonly opened: OpenProject;
  readonly #folder: string;
  readonly #options: DiskOptions;
  /** None in a dry run. */
  readonly #locks: LockSet | undefined;
  #folderLock: FileLock | undefined;
  #isLooking = false;
  /** Kept, since a caller who catches the error for a missing file must not pass over this one too. */
  #interruption: unknown;

  constructor(folder: string, options: DiskOptions, locks: LockSet) {
    this.#folder = folder;
    this.#options = options;
    this.#locks = options.dryRun ? undefined : locks;
    this.opened = new OpenProject(this);
  }

  /** Starts an edit whose files are known. */
  async lockFiles(paths: readonly string[]): Promise<void> {
    await this.#locks?.takeAll(
      paths.map((path) => this.#targetOf(path)),
      Boolean(this.#options.create),
    );
  }

  /** Starts an edit whose files are not. It locks them in any order, so two on one folder have to take turns. */
  async lockFolder(): Promise<void> {
    const target = join(this.#targetOf("."), "*");
    await this.#locks?.take(target, true);
    this.#folderLock = this.#locks?.get(target);
  }

  /** Starts an edit whose files `look` finds by reading them. Gives nothing if one has changed before it was locked. */
  async lockWhatIsRead<Result>(look: () => Promise<Result>): Promise<Result | undefined> {
    this.#isLooking = true;
    const result = await look();
    this.#isLooking = false;
    const { files } = this.opened;
    await this.#locks?.takeAll(
      files.map(({ identity }) => identity),
      false,
    );
    const isCurrent = ({ identity, file: { original } }: ProjectFile): boolean =>
      original !== null && Boolean(attempt(() => readFileSync(identity))?.equals(original));
    return this.#locks === undefined || files.every(isCurrent) ? result : undefined;
  }

  /** Ends the edit, and gives a function for each file that stages it. Removals come last, so a kill loses no text. */
  async close(): Promise<(() => ProjectChange)[]> {
    const { files, removed } = await this.opened.close();
    if (this.#interruption) throw this.#interruption;
    for (const { path } of removed) await this.#locks?.take(this.identityOf(path, true), false);
    const realFolder = this.identityOf(".");
    // git applies no diff through a link.
    const realPathOf = (identity: string): string | undefined => {
      const path = displayNameOf(identity, realFolder);
      return isAbsolute(path) || this.#options.filename ? undefined : path;
    };
    const gone = new Set(removed.map(({ path }) => path));
    return [
      ...files.map(({ path, identity, file }) => () => ({
        path: gone.has(path) ? this.normalize(realPathOf(identity) ?? identity) : path,
        ...file.stage(this.#lockOf(identity), realPathOf(identity)),
      })),
      ...removed.map(({ path, original }) => () => {
        const identity = this.identityOf(path, true);
        const name = realPathOf(identity) ?? path;
        return { path, ...stageRemoval(this.#diskPathOf(path), name, this.#lockOf(identity), original) };
      }),
    ];
  }

  /** Writes staged files, all or none. */
  async commit(staged: readonly StagedFile[]): Promise<void> {
    await commitAll(
      staged.flatMap(({ change }) => change ?? []),
      this.#folderLock,
    );
  }

  /** Ends the edit, and writes all its files. */
  async finish(): Promise<ProjectChange[]> {
    const staged = (await this.close()).map((stage) => stage());
    await this.commit(staged);
    return staged;
  }

  normalize(path: string): string {
    return relativePathOf(path, this.#folder);
  }

  identityOf(path: string, isOfLink = false): string {
    const whole = this.#diskPathOf(path);
    return (
      attempt(() => (isOfLink ? join(targetOf(dirname(whole)), basename(whole)) : targetOf(whole))) ?? resolve(whole)
    );
  }

  /** A file that cannot be looked at is not absent: reading it gives the error. */
  kindOf(path: string, isOfLink = false): "file" | "folder" | undefined {
    try {
      const stats = (isOfLink ? lstatSync : statSync)(this.#diskPathOf(path), { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? "folder" : "file");
    } catch (error) {
      return isAbsence(error) ? undefined : "file";
    }
  }

  readBytes(path: string): Uint8Array {
    return readBytesSync(this.#diskPathOf(path), this.#options);
  }

  list(folder: string): string[] {
    try {
      return readdirSync(resolve(this.#folder, folder)).filter((name) => !LOCK_FOLDER.test(name));
    } catch (error) {
      if (isAbsence(error)) return [];
      throw fileError("read", this.#diskPathOf(folder), error);
    }
  }

  find(pattern: string, created: readonly string[]): Promise<string[]> {
    return findInFolder(this.#folder, pattern, { ignore: this.#options.ignore }, created);
  }

  async claim(path: string, mayCreate: boolean): Promise<void> {
    if (this.#isLooking) return;
    // Also in a dry run, which has to fail where the real one would.
    const target = this.#targetOf(path);
    try {
      await this.#locks?.take(target, mayCreate);
    } catch (error) {
      if (error instanceof TomlError && error.code === "edit-interrupted") this.#interruption = error;
      throw error;
    }
  }

  openFile(path: string, identity: string, opening: Omit<Opening, "name">): OpenFile {
    const name = filenameFrom(this.#options.filename) ?? displayNameOf(path, this.#folder);
    const file = new OpenFile(this.#diskPathOf(path), { ...opening, name }, this.#options);
    remember(file.document, file.path, file.original, identity);
    return file;
  }

  /** The path for the system and for its errors. A caller's function may have changed the working directory. */
  #diskPathOf(path: string): string {
    return process.cwd() === this.#folder && !isAbsolute(path) ? path : displayNameOf(resolve(this.#folder, path));
  }

  #targetOf(path: string): string {
    const whole = this.#diskPathOf(path);
    return withFileErrors("read", whole, () => targetOf(whole));
  }

  /** A file without a lock would pass for a dry run's, and never be written. */
  #lockOf(identity: string): FileLock | undefined {
    return this.#locks && present(this.#locks.get(identity));
  }
}
