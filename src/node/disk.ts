// What each document's file held when it was last read or written, and the checks before a write.

import { accessSync, constants, lstatSync, readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { TomlError } from "../diagnostics/errors.js";
import type { TomlDocument } from "../document/document.js";
import { systemCodeOf } from "./errors.js";

/** A path, or a `file:` URL. */
export type FilePath = string | URL;

const ANY_WRITE_BIT = 0o222;

const seenByDocument = new WeakMap<TomlDocument, Map<string, Uint8Array>>();

/** A file's path as a string. */
export function pathOf(file: FilePath): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}

/** The name that errors and diffs use: from the working directory if the file is below it, with forward slashes. */
export function displayNameOf(path: string): string {
  const local = relative(process.cwd(), path);
  const isOutside = local === "" || local.split(sep)[0] === ".." || isAbsolute(local);
  return (isOutside ? path : local).split(sep).join("/");
}

/** The file that a path ends at, through links, even one that does not exist yet. */
export function targetOf(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    if (systemCodeOf(error) !== "ENOENT") throw error;
    const folder = realpathSync(dirname(path));
    const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? targetOf(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
  }
}

/** Notes what a document's file holds. */
export function remember(document: TomlDocument, path: string, bytes: Uint8Array): void {
  const seen = seenByDocument.get(document) ?? new Map<string, Uint8Array>();
  seenByDocument.set(document, seen.set(resolve(path), bytes).set(targetOf(path), bytes));
}

/** Whether a file needs writing to hold `bytes`. Throws if it does and must not be written. */
export function needsWriting(document: TomlDocument, path: string, bytes: Uint8Array): boolean {
  const target = targetOf(path);
  const name = displayNameOf(path);
  const stats = statSync(target, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) {
    throw new TomlError("write-failed", {
      title: `Cannot write ${name}: it is ${stats.isDirectory() ? "a directory" : "not a regular file"}`,
    });
  }
  const current = stats && readFileSync(target);
  if (current?.equals(bytes)) return false;
  const seen = seenByDocument.get(document);
  const expected = seen?.get(target) ?? seen?.get(resolve(path));
  if (expected && !current?.equals(expected)) {
    throw new TomlError("file-changed", {
      title: `${name} has changed on disk since it was read`,
      hint: "Nothing was written. Read it again, and repeat the edit.",
    });
  }
  // A rename would replace even a read-only file, and root may write to anything, so the mode is checked too.
  if (stats && ((stats.mode & ANY_WRITE_BIT) === 0 || !mayWrite(target))) {
    throw new TomlError("file-read-only", {
      title: `${name} is read-only`,
      hint: "Nothing was written. To edit it, make it writable: chmod u+w",
    });
  }
  return true;
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
