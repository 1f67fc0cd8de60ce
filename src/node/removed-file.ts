// A file that a project deletes. It is renamed into its lock, so that this can be taken back, and goes with the lock.

import { isUtf8 } from "node:buffer";
import { lstatSync, readFileSync, readlinkSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { unifiedDiff } from "../base/compare/text-diff.js";
import { withFileErrors } from "./file-errors.js";
import type { FileLock } from "./file-lock.js";
import type { PlannedRename } from "./killed-edit.js";
import { entryBytesOf } from "./killed-edit.js";
import type { StagedFile } from "./open-file.js";
import type { StagedChange } from "./staged-write.js";
import { changedFileError, checkWritable } from "./staged-write.js";
import { syncFolder, withRetries } from "./system-calls.js";

const OWNER_MAY_RUN = 0o100;

/** The removal of a file, or of a link itself. `expected` is what the file held, if it has been read. */
export function stageRemoval(
  path: string,
  name: string,
  lock: FileLock | undefined,
  expected: Uint8Array | undefined,
): StagedFile {
  return withFileErrors("write", path, () => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats === undefined) throw changedFileError(path);
    const isLink = stats.isSymbolicLink();
    const bytes = isLink ? Buffer.from(readlinkSync(path)) : Buffer.from(expected ?? readFileSync(path));
    const mode = stats.mode & OWNER_MAY_RUN ? "100755" : "100644";
    const change = lock && new StagedRemoval(lock, path, isLink ? undefined : bytes);
    return { name, changed: true, isNew: false, change, diff: () => removalDiff(name, bytes, mode) };
  });
}

/** Only git's own header can say that a file without lines goes. The blank line keeps the next diff apart from it. */
function removalDiff(name: string, bytes: Buffer, mode: string): string {
  if (!isUtf8(bytes)) return `Binary files a/${name} and /dev/null differ\n`;
  if (bytes.length > 0) return unifiedDiff(bytes.toString(), "", name).replace(/\n\+\+\+ .*/, "\n+++ /dev/null");
  return `diff --git a/${name} b/${name}\ndeleted file mode ${mode}\nindex e69de29..0000000\n\n`;
}

class StagedRemoval implements StagedChange {
  readonly lock: FileLock;
  readonly path: string;
  readonly isNeeded = true;
  /** Unset for a link. */
  readonly #expected: Buffer | undefined;
  #temporary = "";

  constructor(lock: FileLock, path: string, expected: Buffer | undefined) {
    this.lock = lock;
    this.path = path;
    this.#expected = expected;
    this.#check();
  }

  get plan(): PlannedRename {
    const { target } = this.lock;
    return { target, temporary: this.#temporary, before: entryBytesOf(target), after: undefined };
  }

  async prepare(): Promise<void> {
    this.#temporary = withFileErrors("write", this.path, () => this.lock.temporaryPath());
  }

  rename(): void {
    withFileErrors("write", this.path, () => {
      this.#temporary ||= this.lock.temporaryPath();
      this.#check();
      withRetries(() => renameSync(this.lock.target, this.#temporary));
    });
  }

  commit(): boolean {
    this.rename();
    syncFolder(dirname(this.lock.target));
    return true;
  }

  undo(): void {
    withRetries(() => renameSync(this.#temporary, this.lock.target));
  }

  #check(): void {
    const { target } = this.lock;
    this.lock.checkHeld();
    if (this.#expected === undefined) return;
    if (!entryBytesOf(target)?.equals(this.#expected)) throw changedFileError(this.path);
    checkWritable(this.path, target, lstatSync(target));
  }
}
