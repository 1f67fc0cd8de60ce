// A lock is a hidden folder beside the file. Whoever has the only claim in that folder holds it.
//
// proper-lockfile does not serve here. It judges a lock by its age alone, so a killed holder blocks
// others for seconds and a busy one is robbed; two waiters can both take over a stale lock; and it
// cannot wait synchronously. Each claim here has a name of its own, so removing a dead one is safe.
//
// Git sees none of it: a claim is an empty folder, and the holder's files stand beside a `.gitignore`.

import {
  chmodSync,
  existsSync,
  lchownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  promises,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { TomlError } from "../base/diagnostics/errors.js";
import { attempt, succeeds, systemCodeOf } from "./file-errors.js";
import { displayNameOf } from "./file-paths.js";
import { isAbandoned, newClaimName, shortNameOf } from "./lock-owner.js";
import { keepOwner, withRetries } from "./system-calls.js";

/** The permission bits that let anyone write. */
export const ANY_WRITE_BIT = 0o222;

/** The names of lock folders. */
export const LOCK_FOLDER = /^\.tomlwright-\w+\.lock$/;

const IGNORE_FILE = ".gitignore";

/** The folder that locks a real file. */
export function lockFolderOf(target: string): string {
  return join(dirname(target), `.tomlwright-${shortNameOf(basename(target))}.lock`);
}

/** The note in a lock's folder; `""` if there is none. */
export function noteIn(folder: string): string {
  const text = attempt(() => readFileSync(join(folder, IGNORE_FILE), "utf8")) ?? "";
  try {
    return String(JSON.parse(text.slice(text.indexOf("#") + 1)));
  } catch {
    // The holder died while writing it, and so before it changed any file.
    return "";
  }
}

/** One thread's claim on one file. */
export class FileLock {
  /** The real file. */
  readonly target: string;
  readonly folder: string;
  readonly #claim = newClaimName();
  readonly #makesFolders: boolean;
  #firstMadeFolder: string | undefined;
  /** The names of the holder's own files in the folder. */
  readonly #files: string[] = [];
  /** The names of the files that a dead holder left there. */
  #leftovers: string[] = [];
  /** Why the file's folder takes no lock. It then takes no write either, so only a write has to fail. */
  #failure: unknown;
  #isReleased = false;

  constructor(target: string, makesFolders: boolean) {
    this.target = target;
    this.folder = lockFolderOf(target);
    this.#makesFolders = makesFolders;
  }

  /** Takes the lock; or gives the path of the claim that is in the way. */
  tryAcquire(): string | undefined {
    let hasFolder = false;
    try {
      const isNew = this.#makeFolder();
      hasFolder = true;
      const holder = isNew ? undefined : this.#findRival();
      if (holder) return holder;
      withRetries(() => mkdirSync(this.#pathOf(this.#claim)));
      const rival = this.#findRival();
      if (rival) withRetries(() => rmdirSync(this.#pathOf(this.#claim)));
      return rival;
    } catch (error) {
      // The last holder removed the folder just now.
      if (systemCodeOf(error) === "ENOENT" && (hasFolder || this.#firstMadeFolder)) return this.folder;
      // Another user made it, and died before opening it to others.
      const isShut = hasFolder && systemCodeOf(error) === "EACCES";
      if (isShut && succeeds(() => rmdirSync(this.folder))) return this.tryAcquire();
      this.#failure = hasFolder ? this.#unusableError(error) : error;
      return undefined;
    }
  }

  /** Throws unless the file can be written under this lock. */
  checkHeld(): void {
    if (this.#failure) throw this.#failure;
    if (existsSync(this.#pathOf(this.#claim))) return;
    throw new TomlError("file-locked", {
      title: `The lock on ${displayNameOf(this.target)} was taken for abandoned, and removed, during the edit`,
      hint: "Nothing was written. Repeat the edit.",
    });
  }

  /**
   * Leaves a note for the next holder to read, if this one is killed. It is a comment in the `.gitignore`.
   * `twin` is a lock that has the same note. A second name for its file costs the disk far less than a new file.
   */
  leaveNote(note: string, twin?: FileLock): void {
    const path = this.#pathOf(IGNORE_FILE);
    if (this.#files.length === 0) this.#files.push(IGNORE_FILE);
    if (twin && succeeds(() => linkSync(twin.#pathOf(IGNORE_FILE), path))) return;
    withRetries(() => writeFileSync(path, `*\n#${JSON.stringify(note)}\n`));
  }

  /** A new path on the file's own file system, which is cleaned up with the lock even after a kill. */
  temporaryPath(): string {
    if (this.#files.length === 0) this.leaveNote("");
    const name = `${this.#claim}.${this.#files.length}`;
    this.#files.push(name);
    return this.#pathOf(name);
  }

  /** The note that a killed holder left; `""` if there is none. */
  readLeftoverNote(): string {
    return this.#leftovers.includes(IGNORE_FILE) ? noteIn(this.folder) : "";
  }

  /** Removes the files that a killed holder left. */
  clearLeftovers(): void {
    for (const name of this.#leftovers.splice(0).sort().reverse()) this.#remove(name);
  }

  /** Shows that the holder is alive, to those who cannot ask the system. */
  touch(): void {
    attempt(() => utimesSync(this.#pathOf(this.#claim), new Date(), new Date()));
  }

  /** Gives the lock up, and removes the folders that were made for a file that was never written. */
  release(): void {
    if (this.#isReleased) return;
    this.#removeOwnFiles();
    attempt(() => withRetries(() => rmdirSync(this.#pathOf(this.#claim))));
    const top = this.#firstMadeFolder ?? this.folder;
    for (let folder = this.folder; folder.length >= top.length; folder = dirname(folder)) {
      attempt(() => withRetries(() => rmdirSync(folder)));
    }
  }

  /** Does the usual part of {@link release} without blocking, so that the waits of many locks for the disk overlap. */
  async startRelease(): Promise<void> {
    this.#removeOwnFiles();
    try {
      await promises.rmdir(this.#pathOf(this.#claim));
      await promises.rmdir(this.folder);
      this.#isReleased = this.#firstMadeFolder === undefined;
    } catch {
      // `release` tries again.
    }
  }

  #removeOwnFiles(): void {
    for (const name of this.#files.splice(0).reverse()) {
      const isThere = attempt(() => lstatSync(this.#pathOf(name), { throwIfNoEntry: false }));
      if (isThere) attempt(() => withRetries(() => unlinkSync(this.#pathOf(name))));
    }
  }

  #pathOf(name: string): string {
    return this.folder + sep + name;
  }

  #remove(name: string): void {
    attempt(() => withRetries(() => rmSync(this.#pathOf(name), { recursive: true, force: true })));
  }

  /** Says whether the folder is new. */
  #makeFolder(): boolean {
    const parent = dirname(this.target);
    if (this.#makesFolders) {
      this.#firstMadeFolder = withRetries(() => mkdirSync(parent, { recursive: true })) ?? this.#firstMadeFolder;
    }
    const { mode, uid, gid } = statSync(parent);
    // Root may write anywhere, so the mode is checked too. Windows gives folders that mode for other reasons.
    if ((mode & ANY_WRITE_BIT) === 0 && process.platform !== "win32") {
      throw new TomlError("write-failed", {
        title: `Cannot write ${displayNameOf(this.target)}: its folder is read-only`,
        hint: "The file is as it was. To edit it, make the folder writable: chmod u+w",
      });
    }
    try {
      withRetries(() => mkdirSync(this.folder));
    } catch (error) {
      if (systemCodeOf(error) !== "EEXIST") throw error;
      // What a dead holder left is removed, so a link here must not lead that anywhere else.
      if (lstatSync(this.folder, { throwIfNoEntry: false })?.isDirectory() === false) throw this.#unusableError(error);
      return false;
    }
    // Whoever may replace the file may also queue for it, and clear a dead claim.
    const isOwn = uid === process.getuid?.() && gid === process.getgid?.();
    if (!isOwn) keepOwner((...owner) => lchownSync(this.folder, ...owner), { uid, gid });
    attempt(() => chmodSync(this.folder, mode));
    return true;
  }

  #findRival(): string | undefined {
    const names = withRetries(() => readdirSync(this.folder));
    for (const claim of names.filter((name) => !name.includes(".") && name !== this.#claim)) {
      if (!isAbandoned(claim, this.#pathOf(claim))) return this.#pathOf(claim);
      this.#remove(claim);
    }
    this.#leftovers = names.filter((name) => name.includes("."));
    return undefined;
  }

  #unusableError(cause: unknown): unknown {
    if (!["EACCES", "EPERM", "EEXIST"].includes(systemCodeOf(cause) ?? "")) return cause;
    return new TomlError("file-locked", {
      title: `Cannot lock ${displayNameOf(this.target)}: ${displayNameOf(this.folder)} cannot be used or cleared`,
      hint: "Nothing was written. If no edit is running, have its owner remove it.",
      cause,
    });
  }
}
