// The edits of several files: of any in a folder, or of those that some patterns stand for.

import { existsSync, statSync } from "node:fs";
import type { OptionTypes } from "../base/diagnostics/argument-types.js";
import { FUNCTION } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../base/diagnostics/arguments.js";
import { invalidArgument } from "../base/diagnostics/errors.js";
import { publicCallAsync } from "../base/diagnostics/public-call.js";
import type { Project } from "../codemod.js";
import type { TomlDocument } from "../document/document.js";
import type { DiskOptions } from "./disk-project.js";
import { withDiskProject } from "./disk-project.js";
import { withFileErrors } from "./file-errors.js";
import type { FilePath } from "./file-paths.js";
import { FILE_PATH, pathOf } from "./file-paths.js";
import { expandFiles } from "./globs.js";
import type { EditFileOptions, EditResult, StagedFile } from "./open-file.js";
import { EDIT_OPTION_TYPES } from "./open-file.js";

/** Options of {@link editFiles}. */
export interface EditFilesOptions extends Omit<EditFileOptions, "filename"> {
  /** Globs for files and folders to leave out. */
  ignore?: string | readonly string[] | undefined;
}

/** Options of {@link editProject}. `ignore` is for the project's `find`. */
export interface EditProjectOptions extends Omit<EditFilesOptions, "create"> {}

/** What {@link editProject} did, or would do. */
export interface EditProjectResult<Result> {
  /** What the function gave. */
  readonly result: Result;
  /** The files that were changed, created or removed. Their paths, also in the diffs, start at the folder. */
  readonly files: Map<string, EditResult>;
}

const SEVERAL_FILES_OPTION_TYPES: OptionTypes = { ...EDIT_OPTION_TYPES, ignore: [FILE_PATH, { each: FILE_PATH }] };

/**
 * Lets `edit` open, create and remove a folder's files, and writes what it did: all of it, or none if it throws or one
 * file cannot be written. Each file is locked from its read on.
 */
export async function editProject<Result>(
  folder: FilePath,
  edit: (project: Project) => Result | Promise<Result>,
  options: EditProjectOptions = {},
): Promise<EditProjectResult<Result>> {
  return await publicCallAsync(async () => {
    const path = pathOf(folder) || ".";
    checkArgument("edit", edit, FUNCTION);
    checkOptions(options, SEVERAL_FILES_OPTION_TYPES);
    const checkFolder = (): unknown => withFileErrors("read", path, () => statSync(`${path}/.`));
    const isNew = !existsSync(path);
    if (!isNew) checkFolder();
    const outcome = await withDiskProject(path, { ...diskOptionsOf(options), filename: undefined }, async (disk) => {
      await disk.lockFolder();
      const result = await disk.opened.visitors.run(() => edit(disk.opened.project));
      const changes = (await disk.finish()).filter(({ changed }) => changed);
      return { result, files: new Map(changes.map((change) => [change.path, resultOf(change)])) };
    });
    // A missing folder that got no file is more likely a misspelt one.
    if (isNew && outcome.files.size === 0) checkFolder();
    return outcome;
  });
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
    checkOptions(options, SEVERAL_FILES_OPTION_TYPES);
    const diskOptions = diskOptionsOf(options);
    const paths = await expandFiles([patterns].flat().map(pathOf), diskOptions);
    return withDiskProject(".", diskOptions, async (disk) => {
      await disk.lockFiles(paths);
      const given = new Map<string, TomlDocument>();
      for (const path of paths)
        given.set(disk.normalize(path), (await disk.opened.open(path, Boolean(options.create))).document);
      const documents = new Map(given);
      await disk.opened.visitors.run(() => edit(documents));
      const [stray] = [...documents].find(([name, document]) => given.get(name) !== document) ?? [];
      if (stray !== undefined)
        throw invalidArgument(
          `${stray} was put into the map, which writes nothing`,
          "Edit the documents that it holds.",
        );
      return new Map((await disk.finish()).map((change) => [change.path, resultOf(change)]));
    });
  });
}

function diskOptionsOf(options: EditFilesOptions): DiskOptions {
  // The options may be inherited, or the index that `map` passes.
  const known = Object.keys(EDIT_OPTION_TYPES).map((name) => [name, options[name as keyof EditFilesOptions]]);
  return {
    ...Object.fromEntries(known.filter(([, value]) => value !== undefined)),
    ignore: [options.ignore ?? []].flat().map(pathOf),
  };
}

function resultOf({ changed, diff }: StagedFile): EditResult {
  return { changed, diff: diff() };
}
