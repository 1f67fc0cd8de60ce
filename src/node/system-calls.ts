// System calls that need more care than one try: on Windows, without root, or on a file system that lacks them.

import { closeSync, fsync, fsyncSync, openSync, type Stats } from "node:fs";
import { attempt, succeeds, systemCodeOf } from "./file-errors.js";

// On Windows a virus scanner or an indexer holds a new file for a moment, and calls on it fail meanwhile.

const PASSING_CODES = ["EPERM", "EBUSY", "EACCES"];
/** They add up to about a second, which outlasts a scan and still lets a real refusal through soon. */
const PAUSES_IN_MILLISECONDS = [5, 10, 20, 40, 80, 160, 320, 400];

/** Makes a system call, and on Windows makes it again for as long as its failure may pass. */
export function withRetries<Result>(call: () => Result): Result {
  for (const pause of process.platform === "win32" ? PAUSES_IN_MILLISECONDS : []) {
    try {
      return call();
    } catch (error) {
      if (!PASSING_CODES.includes(systemCodeOf(error) ?? "")) throw error;
      sleepSync(pause);
    }
  }
  return call();
}

/** Blocks the thread for some milliseconds. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, milliseconds);
}

const UNCHANGED_OWNER = -1;

/** Gives a new file or folder an owner. Only root can give one away, but any member of its group can keep that. */
export function keepOwner(chown: (uid: number, gid: number) => void, { uid, gid }: Pick<Stats, "uid" | "gid">): void {
  if (!succeeds(() => chown(uid, gid))) attempt(() => chown(UNCHANGED_OWNER, gid));
}

/** Makes a rename in a folder outlast a power cut. Windows and some file systems cannot, and need not. */
export function syncFolder(path: string): void {
  const folder = openFolder(path);
  if (folder === undefined) return;
  attempt(() => fsyncSync(folder));
  closeSync(folder);
}

/** The asynchronous twin of {@link syncFolder}. */
export async function startFolderSync(path: string): Promise<void> {
  const folder = openFolder(path);
  if (folder === undefined) return;
  await new Promise((resume) => fsync(folder, resume));
  closeSync(folder);
}

function openFolder(path: string): number | undefined {
  return process.platform === "win32" ? undefined : attempt(() => openSync(path, "r"));
}
