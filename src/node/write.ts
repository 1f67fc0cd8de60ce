import { invalidArgument } from "../diagnostics/errors.js";
import type { TomlDocument } from "../document/document.js";
import { checkOptions } from "../values/options.js";
import { withFileErrors } from "./errors.js";
import { type LockOptions, type Locks, withLockSync, withLocks } from "./locking.js";
import { type FilePath, pathOf, targetOf } from "./paths.js";
import { StagedWrite } from "./staged-write.js";

/**
 * Writes a document atomically, through symbolic links, keeping the file's mode and owner. Gives
 * whether it wrote: a file that already holds the text is not touched.
 * @throws {@link TomlError} with the code `file-read-only`, `file-changed`, `file-locked` or `write-failed`
 */
export async function writeDocument(
  file: FilePath,
  document: TomlDocument,
  options: LockOptions = {},
): Promise<boolean> {
  const path = pathOf(file);
  return withLocks([path], checkOptions(options), writerOf(path, document));
}

/** The synchronous twin of {@link writeDocument}. */
export function writeDocumentSync(file: FilePath, document: TomlDocument, options: LockOptions = {}): boolean {
  const path = pathOf(file);
  return withLockSync(path, checkOptions(options), writerOf(path, document));
}

/** The text is taken at once, whatever happens to the document during the wait for the lock. */
function writerOf(path: string, document: TomlDocument): (locks: Locks) => boolean {
  if (document?.["~files"] === undefined) {
    throw invalidArgument("Only a document can be written", "For plain data, use `parseDocument(stringify(data))`.");
  }
  withFileErrors("write", path, () => targetOf(path));
  const bytes = document.toBytes();
  return (locks) =>
    [...locks.values()].some((lock) => new StagedWrite(path, lock, document, bytes, undefined).commit());
}
