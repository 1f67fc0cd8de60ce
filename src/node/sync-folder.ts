import { closeSync, fsync, fsyncSync, openSync } from "node:fs";
import { attempt } from "./errors.js";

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
