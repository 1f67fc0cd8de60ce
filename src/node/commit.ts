// Writes several files, all of them or none.

import { unlinkSync } from "node:fs";
import { dirname, relative } from "node:path";
import { TomlError } from "../base/diagnostics/errors.js";
import { attempt, withFileErrors } from "./file-errors.js";
import type { FileLock } from "./file-lock.js";
import { displayNameOf } from "./file-paths.js";
import { writeFileList } from "./killed-edit.js";
import type { StagedChange } from "./staged-write.js";
import { startFolderSync, syncFolder, withRetries } from "./system-calls.js";

/** Enough to keep Node's four I/O threads busy, and far below any limit on open files. */
const FILES_OPEN_AT_ONCE = 16;

/** Each is told of files as soon as they are in place. `synced` resolves once they would outlast a power cut. */
export const commitListeners = /* @__PURE__ */ new Set<(paths: readonly string[], synced: Promise<void>) => void>();

/** Commits every change, or none. Nothing is awaited between the renames. `folderLock` learns of a kill too. */
export async function commitAll(all: readonly StagedChange[], folderLock?: FileLock): Promise<void> {
  const writes = all.filter(({ isNeeded }) => isNeeded);
  const [first, second] = writes;
  if (first === undefined || second === undefined) {
    if (first?.commit()) announce(writes, Promise.resolve());
    return;
  }
  const list = withFileErrors("write", first.path, () => first.lock.temporaryPath());
  // A folder that takes no lock may still have folders in it that do.
  attempt(() => folderLock?.leaveNote(relative(folderLock.folder, list)));
  await prepareAll(writes, list);
  const plans = writes.map(({ plan }) => plan);
  withFileErrors("write", first.path, () => writeFileList(list, plans));
  const folders = new Set(plans.map(({ target }) => dirname(target)));
  try {
    renameAll(writes);
  } catch (error) {
    for (const folder of folders) syncFolder(folder);
    throw error;
  } finally {
    attempt(() => withRetries(() => unlinkSync(list)));
  }
  const synced = forEachOverlapped(folders, startFolderSync);
  announce(writes, synced);
  await synced;
}

function announce(writes: readonly StagedChange[], synced: Promise<void>): void {
  const paths = writes.map(({ path }) => path);
  for (const listener of commitListeners) listener(paths, synced);
}

/** After a failure it starts no more work, and throws once what has started is over. */
async function forEachOverlapped<Each>(all: Iterable<Each>, work: (each: Each) => Promise<void>): Promise<void> {
  const waiting = [...all].values();
  const failures: unknown[] = [];
  const workOnSome = async (): Promise<void> => {
    for (const each of waiting) {
      if (failures.length > 0) return;
      await work(each).catch((error: unknown) => failures.push(error));
    }
  };
  await Promise.all(Array.from({ length: FILES_OPEN_AT_ONCE }, workOnSome));
  if (failures.length > 0) throw failures[0];
}

function prepareAll(writes: readonly StagedChange[], list: string): Promise<void> {
  const locksByNote = new Map<string, FileLock>();
  return forEachOverlapped(writes, async (write) => {
    const note = relative(write.lock.folder, list);
    withFileErrors("write", write.path, () => write.lock.leaveNote(note, locksByNote.get(note)));
    locksByNote.set(note, write.lock);
    await write.prepare();
  });
}

function renameAll(writes: readonly StagedChange[]): void {
  const done: StagedChange[] = [];
  try {
    for (const write of writes) {
      write.rename();
      done.push(write);
    }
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
