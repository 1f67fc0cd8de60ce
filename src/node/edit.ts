import { checkArgument, checkOptions, FUNCTION, synchronous } from "../base/diagnostics/arguments.js";
import { publicCall, publicCallAsync, runCallback } from "../base/diagnostics/public-call.js";
import type { TomlDocument } from "../document/document.js";
import { type Locks, withLockSync, withLocks } from "./locking.js";
import { EDIT_OPTION_TYPES, type EditFileOptions, type EditResult, OpenFile } from "./open-file.js";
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
  return await publicCallAsync(async () => {
    const path = pathOf(file);
    checkArgument("edit", edit, FUNCTION);
    checkOptions(options, EDIT_OPTION_TYPES);
    return withLocks(options.dryRun ? [] : [path], options, async (locks) => {
      const open = new OpenFile(path, options);
      await runCallback(() => edit(open.document));
      return open.finish(locks.get(path));
    });
  });
}

/** The synchronous twin of {@link editFile}. `edit` must be synchronous too. */
export function editFileSync(
  file: FilePath,
  edit: (document: TomlDocument) => unknown,
  options: EditFileOptions = {},
): EditResult {
  return publicCall(() => {
    const path = pathOf(file);
    const editNow = synchronous("edit", edit, "Use `editFile`.");
    checkOptions(options, EDIT_OPTION_TYPES);
    const work = (locks: Locks): EditResult => {
      const open = new OpenFile(path, options);
      editNow(open.document);
      return open.finish(locks.get(path));
    };
    return options.dryRun ? work(new Map()) : withLockSync(path, options, work);
  });
}
