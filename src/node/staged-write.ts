// A write in two steps, so that several files can be prepared before any is replaced.
//
// write-file-atomic and atomically do not serve here. Both take a short write for a whole one, which
// on a full disk puts half a file in place, and neither can stop between writing and renaming.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { TomlError } from "../diagnostics/errors.js";
import type { TomlDocument } from "../document/document.js";
import { attempt, withFileErrors } from "./errors.js";
import { ANY_WRITE_BIT, type FileLock } from "./file-lock.js";
import { displayNameOf, targetOf } from "./paths.js";

/** What any program's new file gets, less the umask. */
const USUAL_MODE = 0o666;
const OWNER_ONLY = 0o600;
const UNCHANGED_OWNER = -1;

/** Notes what a document's file holds; `null` if it is missing. */
export function remember(document: TomlDocument, path: string, bytes: Uint8Array | null): void {
  document["~files"].set(resolve(path), bytes).set(targetOf(path), bytes);
}

/** A document's text on its way into a locked file. */
export class StagedWrite {
  readonly path: string;
  readonly #lock: FileLock;
  readonly #document: TomlDocument;
  readonly #bytes: Uint8Array;
  #temporary: string | undefined;
  #previous: Uint8Array | undefined;

  /** Checks the file, and writes the text beside it unless it is there already. `mode` is for a new file. */
  constructor(path: string, lock: FileLock, document: TomlDocument, bytes: Uint8Array, mode: number | undefined) {
    this.path = path;
    this.#lock = lock;
    this.#document = document;
    this.#bytes = bytes;
    withFileErrors("write", path, () => {
      if (this.#needsWriting()) this.#temporary = this.#writeTemporary(bytes, mode);
    });
  }

  /** Puts the text in place, and says whether that took a write. */
  commit(): boolean {
    return withFileErrors("write", this.path, () => {
      // Checked again now that only the rename is left, for editors that know nothing of the lock.
      if (!this.#needsWriting()) this.#temporary = undefined;
      else renameSync(this.#temporary ?? this.#writeTemporary(this.#bytes, undefined), this.#lock.target);
      remember(this.#document, this.path, this.#bytes);
      return this.#temporary !== undefined;
    });
  }

  /** Takes a commit back. */
  undo(): void {
    if (this.#temporary === undefined) return;
    withFileErrors("write", this.path, () => {
      if (this.#previous) renameSync(this.#writeTemporary(this.#previous, undefined), this.#lock.target);
      else unlinkSync(this.#lock.target);
      remember(this.#document, this.path, this.#previous ?? null);
    });
  }

  /** Whether the file holds other text. Throws if it does and must not be written. */
  #needsWriting(): boolean {
    const { target } = this.#lock;
    const name = displayNameOf(this.path);
    const stats = statSync(target, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) {
      throw new TomlError("write-failed", {
        title: `Cannot write ${name}: it is ${stats.isDirectory() ? "a directory" : "not a regular file"}`,
      });
    }
    const current = stats && readFileSync(target);
    this.#previous = current;
    if (current?.equals(this.#bytes)) return false;
    const seen = this.#document["~files"];
    const expected = seen.has(target) ? seen.get(target) : seen.get(resolve(this.path));
    if (expected === null ? current : expected && !current?.equals(expected)) {
      throw new TomlError("file-changed", {
        title: `${name} has changed on disk since it was read`,
        hint: "Nothing was written. Read it again, and repeat the edit.",
      });
    }
    // A rename would replace even a read-only file, and root may write to anything, so the mode is checked too.
    if (stats && ((stats.mode & ANY_WRITE_BIT) === 0 || !succeeds(() => accessSync(target, constants.W_OK)))) {
      throw new TomlError("file-read-only", {
        title: `${name} is read-only`,
        hint: "Nothing was written. To edit it, make it writable: chmod u+w",
      });
    }
    return true;
  }

  #writeTemporary(bytes: Uint8Array, newMode: number | undefined): string {
    const path = this.#lock.temporaryPath();
    const stats = statSync(this.#lock.target, { throwIfNoEntry: false });
    const mode = stats?.mode ?? newMode;
    const file = openSync(path, "wx", mode === undefined ? USUAL_MODE : mode & OWNER_ONLY);
    try {
      if (stats) keepOwner(file, stats);
      // Some file systems have no modes.
      if (mode !== undefined) attempt(() => fchmodSync(file, mode));
      writeFileSync(file, bytes);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    return path;
  }
}

/** Only root can give a file away, but any member of its group can keep that. */
function keepOwner(file: number, { uid, gid }: Stats): void {
  if (!succeeds(() => fchownSync(file, uid, gid))) attempt(() => fchownSync(file, UNCHANGED_OWNER, gid));
}

function succeeds(call: () => void): boolean {
  return attempt(() => [call()]) !== undefined;
}

/** Commits every write, or none. */
export function commitAll(writes: readonly StagedWrite[]): void {
  const done: StagedWrite[] = [];
  try {
    for (const write of writes) if (write.commit()) done.push(write);
  } catch (cause) {
    const stuck = done.filter((write) => {
      try {
        write.undo();
        return false;
      } catch {
        return true;
      }
    });
    if (stuck.length === 0) throw cause;
    const names = stuck.map(({ path }) => displayNameOf(path)).join(", ");
    const title = `One file could not be written, and these could not be put back: ${names}`;
    throw new TomlError("write-failed", { title, hint: "They hold their new text.", cause });
  }
}
