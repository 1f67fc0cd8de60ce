import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestedType } from "../base/diagnostics/argument-types.js";
import { checkArgument } from "../base/diagnostics/arguments.js";
import { systemCodeOf } from "./file-errors.js";

/** A path, or a `file:` URL. */
export type FilePath = string | URL;

/** The type of a {@link FilePath}. */
export const FILE_PATH: TestedType = {
  name: "a path or a file: URL",
  test: (file) => (typeof file === "string" ? !file.includes("\0") : isFileUrl(file)),
};

function isFileUrl(file: unknown): boolean {
  try {
    return !fileURLToPath(file as URL).includes("\0");
  } catch {
    return false;
  }
}

/** A file's path as a string. */
export function pathOf(file: FilePath): string {
  checkArgument("file", file, FILE_PATH);
  return typeof file === "string" ? file : fileURLToPath(file);
}

/** A path from a folder, by default the working directory, with forward slashes. */
export function relativePathOf(path: string, folder = process.cwd()): string {
  return relative(folder, resolve(folder, path)).split(sep).join("/");
}

/** The name that errors and diffs use: from a folder if the file is below it, with forward slashes. */
export function displayNameOf(path: string, folder = process.cwd()): string {
  const local = relativePathOf(path, folder);
  const isOutside = local === "" || local.split("/")[0] === ".." || isAbsolute(local);
  return isOutside ? path.split(sep).join("/") : local;
}

/** The file that a path ends at, through links, even one that does not exist yet. */
export function targetOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (systemCodeOf(error) !== "ENOENT" || dirname(path) === path) throw error;
    const folder = targetOf(dirname(path));
    const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? targetOf(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
  }
}
