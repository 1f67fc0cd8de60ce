// A lock is a hidden folder beside the file. Whoever has the only claim in that folder holds it.
//
// proper-lockfile does not serve here. It judges a lock by its age alone, so a killed holder blocks
// others for seconds and a busy one is robbed; two waiters can both take over a stale lock; and it
// cannot wait synchronously. Each claim here has a name of its own, so removing a dead one is safe.

import { chmodSync, mkdirSync, readdirSync, rmdirSync, statSync, unlinkSync, utimesSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { TomlError } from "../diagnostics/errors.js";
import { attempt, systemCodeOf } from "./errors.js";
import { isAbandoned, newClaimName, shortNameOf } from "./lock-owner.js";
import { displayNameOf } from "./paths.js";

/** The permission bits that let anyone write. */
export const ANY_WRITE_BIT = 0o222;

/** The names of lock folders. */
export const LOCK_FOLDER = /^\.tomlwright-\w+\.lock$/;

/** One process's claim on one file. */
export class FileLock {
  /** The real file. */
  readonly target: string;
  readonly #folder: string;
  readonly #claim = newClaimName();
  readonly #makesFolders: boolean;
  #firstMadeFolder: string | undefined;
  #temporaryCount = 0;
  /** Why the file's folder takes no lock. It then takes no write either, so only a write has to fail. */
  #failure: unknown;

  constructor(target: string, makesFolders: boolean) {
    this.target = target;

    this.#folder = join(dirname(target), `.tomlwright-${shortNameOf(basename(target))}.lock`);
    this.#makesFolders = makesFolders;
  }

  /** Takes the lock; or gives the path of the claim that is in the way. */
  tryAcquire(): string | undefined {
    let hasFolder = false;
    try {
      this.#makeFolder();
      hasFolder = true;
      const holder = this.#findRival();
      if (holder) return holder;
      writeFileSync(join(this.#folder, this.#claim), "");
      const rival = this.#findRival();
      if (rival) unlinkSync(join(this.#folder, this.#claim));
      return rival;
    } catch (error) {
      // The last holder removed the folder just now.
      if (systemCodeOf(error) === "ENOENT" && (hasFolder || this.#firstMadeFolder)) return this.#folder;
      this.#failure = error;
      return undefined;
    }
  }

  /** A new path on the file's own file system, which is cleaned up with the lock even after a kill. */
  temporaryPath(): string {
    if (this.#failure) throw this.#failure;
    return join(this.#folder, `${this.#claim}.${this.#temporaryCount++}`);
  }

  /** Shows other hosts that the holder is alive. */
  touch(): void {
    attempt(() => utimesSync(join(this.#folder, this.#claim), new Date(), new Date()));
  }

  /** Gives the lock up, and removes the folders that were made for a file that was never written. */
  release(): void {
    while (this.#temporaryCount > 0) {
      const path = join(this.#folder, `${this.#claim}.${--this.#temporaryCount}`);
      attempt(() => unlinkSync(path));
    }
    attempt(() => unlinkSync(join(this.#folder, this.#claim)));
    const top = this.#firstMadeFolder ?? this.#folder;
    for (let folder = this.#folder; folder.length >= top.length; folder = dirname(folder)) {
      attempt(() => rmdirSync(folder));
    }
  }

  #makeFolder(): void {
    const parent = dirname(this.target);
    if (this.#makesFolders) this.#firstMadeFolder = mkdirSync(parent, { recursive: true }) ?? this.#firstMadeFolder;
    const { mode } = statSync(parent);
    // Root may write anywhere, so the mode is checked too. Windows gives folders that mode for other reasons.
    if ((mode & ANY_WRITE_BIT) === 0 && process.platform !== "win32") {
      throw new TomlError("write-failed", {
        title: `Cannot write ${displayNameOf(this.target)}: its folder is read-only`,
        hint: "The file is as it was. To edit it, make the folder writable: chmod u+w",
      });
    }
    try {
      mkdirSync(this.#folder);
      // Whoever may replace the file may also queue for it.
      attempt(() => chmodSync(this.#folder, mode));
    } catch (error) {
      if (systemCodeOf(error) !== "EEXIST") throw error;
    }
  }

  #findRival(): string | undefined {
    for (const name of readdirSync(this.#folder)) {
      const [claim = name] = name.split(".");
      if (claim === this.#claim) continue;
      if (!isAbandoned(claim, join(this.#folder, claim))) return join(this.#folder, claim);
      attempt(() => unlinkSync(join(this.#folder, name)));
    }
    return undefined;
  }
}
