import { closeSync, fsyncSync, openSync } from "node:fs";
import { attempt } from "./errors.js";

/** Makes a rename in a folder outlast a power cut. Windows and some file systems cannot, and need not. */
export function syncFolder(path: string): void {
  const folder = process.platform === "win32" ? undefined : attempt(() => openSync(path, "r"));
  if (folder === undefined) return;
  attempt(() => fsyncSync(folder));
  closeSync(folder);
}
