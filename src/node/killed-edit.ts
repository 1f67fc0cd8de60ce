// Several renames are not one step. So an edit of several files lists them first, and each of their locks
// points to that list. Whoever next takes one of those locks finds it, and makes the renames that are left.

import { existsSync, lstatSync, readFileSync, readlinkSync, renameSync, unlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { TomlError } from "../base/diagnostics/errors.js";
import { attempt } from "./file-errors.js";
import { FileLock, LOCK_FOLDER, lockFolderOf, noteIn } from "./file-lock.js";
import { displayNameOf } from "./file-paths.js";
import { syncFolder, withRetries } from "./system-calls.js";

/** One file of an edit, with the bytes that it has and those that it is to have. None stand for no file. */
export interface PlannedRename {
  readonly target: string;
  readonly temporary: string;
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array | undefined;
}

/** The file's path from the list, its temporary file's name, and the digests of its old and new bytes. */
type ListedFile = [path: string, temporaryName: string, before: string, after: string];

/** The module is slow to load, and an edit of one file never needs it. */
const digestOf = (bytes: Uint8Array | undefined): string =>
  bytes ? process.getBuiltinModule("node:crypto").createHash("sha256").update(bytes).digest("base64") : "";

/** Writes the list of an edit's files. */
export function writeFileList(list: string, renames: readonly PlannedRename[]): void {
  const files = renames.map(
    ({ target, temporary, before, after }): ListedFile => [
      relative(dirname(list), target),
      basename(temporary),
      digestOf(before),
      digestOf(after),
    ],
  );
  withRetries(() => writeFileSync(list, JSON.stringify(files)));
}

/** Deals with what a killed holder left in a lock that has just been taken. It throws if the kill split an edit. */
export function mendKilledEdit(lock: FileLock): void {
  const note = lock.readLeftoverNote();
  const list = resolve(lock.folder, note);
  const files = (note === "" ? [] : readFileList(list)).map(([path, temporaryName, before, after]) => {
    const target = resolve(dirname(list), path);
    // Only a file in the target's own lock may take its place, whatever the list says.
    const temporary = join(lockFolderOf(target), basename(temporaryName));
    const [digest, isRemoval] = [digestOf(entryBytesOf(target)), after === ""];
    // A file is only removed if its own lock still says that this edit meant it.
    const isReady = isRemoval ? isListedBy(target, list) : existsSync(temporary);
    const finish = (): boolean => (isRemoval ? finishRemoval(target) : finishRename(temporary, target));
    return { target, finish, isDone: digest === after, canFollow: digest === before && isReady };
  });
  const [done, waiting] = [files.filter(({ isDone }) => isDone), files.filter(({ isDone }) => !isDone)];
  const isSplit = done.length > 0 && waiting.length > 0;
  const stuck =
    isSplit && waiting.every(({ canFollow }) => canFollow) ? waiting.filter(({ finish }) => !finish()) : waiting;
  if (files.length > 0) attempt(() => unlinkSync(list));
  lock.clearLeftovers();
  for (const { target } of files) if (target !== lock.target) clearLock(target);
  if (!isSplit) return;

  const names = (some: typeof files): string => some.map(({ target }) => displayNameOf(target)).join(", ");
  throw new TomlError("edit-interrupted", {
    title:
      stuck.length === 0
        ? `An earlier edit was killed half way, and has now been finished by writing ${names(waiting)}`
        : `An earlier edit was killed half way, and cannot be finished. It wrote ${names(done)}, but not ${names(stuck)}`,
    hint: "This edit has written nothing of its own. Look at those files, and repeat it if it is still needed.",
  });
}

function readFileList(list: string): ListedFile[] {
  if (!LOCK_FOLDER.test(basename(dirname(list)))) return [];
  try {
    return JSON.parse(readFileSync(list, "utf8")).map((file: unknown[]) => file.map(String));
  } catch {
    // The list is whole before the first rename, and goes after the last.
    return [];
  }
}

/** Another writer may be finishing the same edit, so a temporary file that is gone counts as renamed. */
function finishRename(temporary: string, target: string): boolean {
  attempt(() => withRetries(() => renameSync(temporary, target)));
  syncFolder(dirname(target));
  return !existsSync(temporary);
}

function finishRemoval(target: string): boolean {
  attempt(() => withRetries(() => unlinkSync(target)));
  syncFolder(dirname(target));
  return entryBytesOf(target) === undefined;
}

function isListedBy(target: string, list: string): boolean {
  const folder = lockFolderOf(target);
  return resolve(folder, noteIn(folder)) === list;
}

/** A file's bytes, or the text of a link; `undefined` if there is neither. */
export function entryBytesOf(path: string): Buffer | undefined {
  return attempt(() => (lstatSync(path).isSymbolicLink() ? readlinkSync(path, "buffer") : readFileSync(path)));
}

function clearLock(target: string): void {
  const lock = new FileLock(target, false);
  if (existsSync(lock.folder) && lock.tryAcquire() === undefined) lock.clearLeftovers();
  lock.release();
}
