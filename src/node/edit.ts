import { invalidArgument } from "../diagnostics/errors.js";
import type { TomlDocument } from "../document/document.js";
import { checkCallback, checkOptions } from "../values/options.js";
import { type Locks, withLockSync, withLocks } from "./locking.js";
import { type EditFileOptions, type EditResult, OpenFile } from "./open-file.js";
import { type FilePath, pathOf } from "./paths.js";

/**
 * Reads a file, lets `edit` change it, and writes it if it changed. The file is locked throughout,
 * so concurrent edits take turns. If `edit` throws, nothing is written.
 */
export async function editFile(
  file: FilePath,
  edit: (document: TomlDocument) => unknown,
  options: EditFileOptions = {},
): Promise<EditResult> {
  const path = pathOf(file);
  checkCallback("edit", edit);
  return withLocks(checkOptions(options).dryRun ? [] : [path], options, async (locks) => {
    const open = new OpenFile(path, locks.get(path), options);
    await edit(open.document);
    return open.finish();
  });
}

/** The synchronous twin of {@link editFile}. `edit` must be synchronous too. */
export function editFileSync(
  file: FilePath,
  edit: (document: TomlDocument) => unknown,
  options: EditFileOptions = {},
): EditResult {
  const path = pathOf(file);
  checkCallback("edit", edit);
  const work = (locks: Locks): EditResult => {
    const open = new OpenFile(path, locks.get(path), options);
    if (edit(open.document) instanceof Promise) {
      throw invalidArgument("`editFileSync` needs a synchronous edit", "Use `editFile`.");
    }
    return open.finish();
  };
  return checkOptions(options).dryRun ? work(new Map()) : withLockSync(path, options, work);
}
