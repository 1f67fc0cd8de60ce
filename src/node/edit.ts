import { existsSync } from "node:fs";
import { FUNCTION } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions, synchronous } from "../base/diagnostics/arguments.js";
import { editWithoutWaiting, VisitorWatch } from "../base/diagnostics/async-visitors.js";
import { publicCall, publicCallAsync } from "../base/diagnostics/public-call.js";
import { filenameFrom } from "../base/values/options.js";
import type { TomlDocument } from "../document/document.js";
import { readBytesSync } from "./bytes.js";
import { attempt } from "./file-errors.js";
import type { FileLock } from "./file-lock.js";
import { displayNameOf, type FilePath, pathOf } from "./file-paths.js";
import { withLock, withLockSync } from "./locking.js";
import type { StagedFile } from "./open-file.js";
import { EDIT_OPTION_TYPES, type EditFileOptions, type EditResult, OpenFile } from "./open-file.js";
import { remember } from "./seen-files.js";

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
    const work = async (lock?: FileLock): Promise<EditResult> => {
      const open = openOne(path, options);
      const visitors = new VisitorWatch();
      visitors.add(open.document);
      await visitors.run(() => edit(open.document)).finally(() => visitors.end());
      return commitOne(open.stage(lock));
    };
    return options.dryRun ? work() : withLock(path, options, work);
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
    const work = (lock?: FileLock): EditResult => {
      const open = openOne(path, options);
      editWithoutWaiting(open.document, editNow);
      return commitOne(open.stage(lock));
    };
    return options.dryRun ? work() : withLockSync(path, options, work);
  });
}

function openOne(path: string, options: EditFileOptions): OpenFile {
  const name = filenameFrom(options.filename) ?? displayNameOf(path);
  const original = options.create && !existsSync(path) ? null : readBytesSync(path, options);
  const file = new OpenFile(path, { name, original, whenMissing: options.create ? "create" : "refuse" }, options);
  // A pipe has no real path, and is never written.
  attempt(() => remember(file.document, path, original));
  return file;
}

function commitOne({ changed, change, diff }: StagedFile): EditResult {
  const result = { changed, diff: diff() };
  change?.commit();
  return result;
}
