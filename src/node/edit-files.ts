import { invalidArgument } from "../diagnostics/errors.js";
import type { TomlDocument } from "../document/document.js";
import { checkCallback, checkOptions } from "../values/options.js";
import { expandFiles } from "./globs.js";
import { withLocks } from "./locking.js";
import { type EditFileOptions, type EditResult, OpenFile } from "./open-file.js";
import { type FilePath, pathOf, relativePathOf } from "./paths.js";
import { commitAll } from "./staged-write.js";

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
  checkCallback("edit", edit);
  const ignore = [checkOptions(options).ignore ?? []].flat().map(pathOf);
  const paths = await expandFiles([patterns].flat().map(pathOf), { ignore });
  return withLocks(options.dryRun ? [] : paths, options, async (locks) => {
    const files = new Map(paths.map((path) => [relativePathOf(path), new OpenFile(path, locks.get(path), options)]));
    const documents = new Map([...files].map(([name, { document }]) => [name, document]));
    await edit(documents);
    for (const [name, document] of documents) {
      if (files.get(name)?.document === document) continue;
      throw invalidArgument(`${name} was put into the map, which writes nothing`, "Edit the documents that it holds.");
    }
    const staged = [...files].map(([name, file]) => ({ name, file, ...file.stage() }));
    const results = new Map(
      staged.map(({ name, file, changed }) => [name, { changed, diff: changed ? file.diff() : "" }]),
    );
    commitAll(staged.flatMap(({ write }) => write ?? []));
    return results;
  });
}
