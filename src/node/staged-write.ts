// A write in steps, so that several files can be prepared before any is replaced.
//
// write-file-atomic and atomically do not serve here. Both take a short write for a whole one, which
// on a full disk puts half a file in place, and neither can stop between writing and renaming.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  fsyncSync,
  open,
  openSync,
  readFileSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { TomlError } from "../base/diagnostics/errors.js";
import type { TomlDocument } from "../document/document.js";
import { attempt, fileError, succeeds, systemCodeOf, withFileErrors } from "./file-errors.js";
import { ANY_WRITE_BIT, type FileLock } from "./file-lock.js";
import { displayNameOf } from "./file-paths.js";
import type { PlannedRename } from "./killed-edit.js";
import { lastSeenBy, remember } from "./seen-files.js";
import { keepOwner, syncFolder, withRetries } from "./system-calls.js";

/** What any program's new file gets, less the umask. */
const USUAL_MODE = 0o666;
const OWNER_ONLY = 0o600;

/** What a {@link StagedWrite} writes. */
export interface WriteRequest {
  readonly path: string;
  readonly document: TomlDocument;
  readonly bytes: Uint8Array;
  /** The permissions of a new file. */
  readonly mode?: number | undefined;
  /** Whether the text was computed from the file's. Then another's change is a conflict even if it gave the same text. */
  readonly isEdit: boolean;
}

/** A change to a locked file, which is made in steps. */
export interface StagedChange {
  readonly lock: FileLock;
  readonly path: string;
  /** False if the file is as it should be already. */
  readonly isNeeded: boolean;
  /** The rename that is left once it is prepared. */
  readonly plan: PlannedRename;
  prepare(): Promise<void>;
  rename(): void;
  /** Makes the whole change at once, and says whether one was needed. */
  commit(): boolean;
  /** Takes a rename back. */
  undo(): void;
}

/** A document's text on its way into a locked file. */
export class StagedWrite implements StagedChange {
  readonly lock: FileLock;
  readonly isNeeded: boolean;
  readonly #request: WriteRequest;
  #stats: Stats | undefined;
  #previous: Uint8Array | undefined;
  #temporary = "";

  /** Checks that the file may be written. */
  constructor(lock: FileLock, request: WriteRequest) {
    this.lock = lock;
    this.#request = request;
    this.isNeeded = this.#explained(() => this.#needsWriting());
    if (this.isNeeded) this.#explained(() => lock.checkHeld());
    else this.#remember(request.bytes);
  }

  get path(): string {
    return this.#request.path;
  }

  get plan(): PlannedRename {
    return { target: this.lock.target, temporary: this.#temporary, before: this.#previous, after: this.#request.bytes };
  }

  /** Writes the text beside the file. Making the file and waiting for the disk can overlap with other files'. */
  async prepare(): Promise<void> {
    const opening = this.#newTemporary();
    // If that fails, the synchronous call has the retries and the words for it.
    const opened = await new Promise<number | undefined>((resume) => open(...opening, (_error, file) => resume(file)));
    const file = this.#explained(() =>
      this.#fill(opened ?? withRetries(() => openSync(...opening)), this.#request.bytes),
    );
    try {
      await new Promise<void>((resume, fail) => fsync(file, (error) => (error ? fail(error) : resume())));
    } catch (error) {
      throw fileError("write", this.path, error);
    } finally {
      closeSync(file);
    }
  }

  /** Puts the prepared text in place. */
  rename(): void {
    this.#explained(() => {
      // Checked again now that only the rename is left, for editors that know nothing of the lock.
      this.#needsWriting();
      this.#renameTemporary();
      this.#remember(this.#request.bytes);
    });
  }

  commit(): boolean {
    if (!this.isNeeded) return false;
    this.#explained(() => this.#writeTemporary(this.#request.bytes));
    this.rename();
    syncFolder(dirname(this.lock.target));
    return true;
  }

  undo(): void {
    this.#explained(() => {
      if (this.#previous) {
        this.#writeTemporary(this.#previous);
        this.#renameTemporary();
      } else withRetries(() => unlinkSync(this.lock.target));
      this.#remember(this.#previous ?? null);
    });
  }

  #explained<Result>(work: () => Result): Result {
    return withFileErrors("write", this.path, work);
  }

  #remember(bytes: Uint8Array | null): void {
    remember(this.#request.document, this.path, bytes, this.lock.target);
  }

  /** Whether the file holds other text. Throws if it must not be written. */
  #needsWriting(): boolean {
    const { target } = this.lock;
    const { document, bytes, isEdit } = this.#request;
    const stats = withRetries(() => statSync(target, { throwIfNoEntry: false }));
    if (stats && !stats.isFile()) {
      throw new TomlError("write-failed", {
        title: `Cannot write ${displayNameOf(this.path)}: it is ${stats.isDirectory() ? "a directory" : "not a regular file"}`,
      });
    }
    const current = stats && withRetries(() => readFileSync(target));
    [this.#stats, this.#previous] = [stats, current];
    const isThere = current?.equals(bytes) ?? false;
    const expected = lastSeenBy(document, this.path, target);
    if ((isEdit || !isThere) && (expected === null ? current : expected && !current?.equals(expected))) {
      throw changedFileError(this.path);
    }
    if (isThere) return false;
    if (stats) checkWritable(this.path, target, stats);
    return true;
  }

  /** Chooses the next temporary file, and gives the arguments that open it. */
  #newTemporary(): [path: string, flags: string, mode: number] {
    const mode = this.#stats?.mode ?? this.#request.mode;
    this.#temporary = this.lock.temporaryPath();
    return [this.#temporary, "wx", mode === undefined ? USUAL_MODE : mode & OWNER_ONLY];
  }

  /** Gives the open file back, for the caller to sync and close. */
  #fill(file: number, bytes: Uint8Array): number {
    const stats = this.#stats;
    const mode = stats?.mode ?? this.#request.mode;
    try {
      if (stats) keepOwner((...owner) => fchownSync(file, ...owner), stats);
      // Some file systems have no modes.
      if (mode !== undefined) attempt(() => fchmodSync(file, mode));
      writeFileSync(file, bytes);
    } catch (error) {
      closeSync(file);
      throw error;
    }
    return file;
  }

  #writeTemporary(bytes: Uint8Array): void {
    const opening = this.#newTemporary();
    const file = this.#fill(
      withRetries(() => openSync(...opening)),
      bytes,
    );
    try {
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
  }

  #renameTemporary(): void {
    try {
      withRetries(() => renameSync(this.#temporary, this.lock.target));
    } catch (cause) {
      if (!["EBUSY", "EXDEV"].includes(systemCodeOf(cause) ?? "")) throw cause;
      const name = displayNameOf(this.path);
      throw new TomlError("write-failed", {
        title: `Cannot replace ${name}: it is mounted on its own, or another program holds it open`,
        hint: `The file is as it was. Mount its folder instead, or close that program. Or edit a copy, and write it back in place: cat COPY > ${name}`,
        cause,
      });
    }
  }
}

/** The error for a file that another program has written meanwhile. */
export function changedFileError(path: string): TomlError {
  return new TomlError("file-changed", {
    title: `${displayNameOf(path)} has changed on disk since it was read`,
    hint: "Nothing was written. Read it again, and repeat the edit.",
  });
}

/** A rename would replace even a read-only file, and root may write to anything, so the mode is checked too. */
export function checkWritable(path: string, target: string, { mode }: Stats): void {
  if ((mode & ANY_WRITE_BIT) !== 0 && succeeds(() => accessSync(target, constants.W_OK))) return;
  throw new TomlError("file-read-only", {
    title: `${displayNameOf(path)} is read-only`,
    hint: "Nothing was written. To edit it, make it writable: chmod u+w",
  });
}
