import { FUNCTION } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions, synchronous } from "../base/diagnostics/arguments.js";
import { editAndWait, editWithoutWaiting } from "../base/diagnostics/async-visitors.js";
import { invalidArgument } from "../base/diagnostics/errors.js";
import { publicCall, publicCallAsync } from "../base/diagnostics/public-call.js";
import type { TomlDocument } from "../document/document.js";
import { commitAll } from "./commit.js";
import { FILE_PATH, type FilePath, pathOf, relativePathOf } from "./file-paths.js";
import { expandFiles } from "./globs.js";
import { type Locks, withLockSync, withLocks } from "./locking.js";
import { EDIT_OPTION_TYPES, type EditFileOptions, type EditResult, OpenFile } from "./open-file.js";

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
      await editAndWait([open.document], () => edit(open.document));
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
      editWithoutWaiting(open.document, editNow);
      return open.finish(locks.get(path));
    };
    return options.dryRun ? work(new Map()) : withLockSync(path, options, work);
  });
}

/** Options of {@link editFiles}. */
export interface EditFilesOptions extends Omit<EditFileOptions, "filename"> {
  /** Globs for files and folders to leave out. */
  ignore?: string | readonly string[] | undefined;
}

/**
 * Reads the files that names and globs stand for, lets `edit` change them together, and writes those
 * that changed. If `edit` throws or one file cannot be written, none is. Both maps are by the path
 * from the working directory, with forward slashes.
 */
export async function editFiles(
  patterns: FilePath | readonly FilePath[],
  edit: (documents: Map<string, TomlDocument>) => unknown,
  options: EditFilesOptions = {},
): Promise<Map<string, EditResult>> {
  return await publicCallAsync(async () => {
    checkArgument("edit", edit, FUNCTION);
    checkOptions(options, { ...EDIT_OPTION_TYPES, ignore: [FILE_PATH, { each: FILE_PATH }] });
    const ignore = [options.ignore ?? []].flat().map(pathOf);
    const paths = await expandFiles([patterns].flat().map(pathOf), { ignore });
    return withLocks(options.dryRun ? [] : paths, options, async (locks) => {
      const files = new Map(paths.map((path) => [relativePathOf(path), new OpenFile(path, options)]));
      const documents = new Map([...files].map(([name, { document }]) => [name, document]));
      await editAndWait([...documents.values()], () => edit(documents));
      for (const [name, document] of documents) {
        if (files.get(name)?.document === document) continue;
        throw invalidArgument(
          `${name} was put into the map, which writes nothing`,
          "Edit the documents that it holds.",
        );
      }
      const staged = [...files].map(([name, file]) => ({ name, file, ...file.stage(locks.get(file.path)) }));
      const results = new Map(
        staged.map(({ name, file, changed }) => [name, { changed, diff: changed ? file.diff() : "" }]),
      );
      await commitAll(staged.flatMap(({ write }) => write ?? []));
      return results;
    });
  });
}
