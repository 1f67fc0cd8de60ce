// The commands that make one edit to one file.

import { parsePath } from "../parse/path.js";
import { type EditFlags, editAll, type Job } from "./batch.js";
import { open } from "./files.js";
import { absenceOf } from "./get.js";
import { reportError } from "./output.js";
import { setFromText, type ValueFlags, valueToAppend } from "./value.js";

function editOne(file: string, flags: EditFlags, edit: Job["edit"]): Promise<void> {
  return editAll([file], flags, { edit });
}

/** `set FILE PATH VALUE` */
export function set(file: string, path: string, value: string, flags: EditFlags & ValueFlags): Promise<void> {
  return editOne(file, flags, (document) => setFromText(document, parsePath(path), value, flags));
}

/** `append FILE PATH VALUE` */
export function append(
  file: string,
  path: string,
  value: string,
  flags: EditFlags & ValueFlags & { unique?: boolean },
): Promise<void> {
  return editOne(file, flags, (document) =>
    document.append(path, valueToAppend(document, path, value, flags), { unique: flags.unique }),
  );
}

/** `delete FILE PATH`. A path that is not there is already deleted, so it is only a warning. */
export function remove(file: string, path: string, flags: EditFlags): Promise<void> {
  return editOne(file, flags, (document) => document.delete(path) || reportError(absenceOf(document, path), "warning"));
}

/** `rename FILE PATH KEY` */
export function rename(file: string, path: string, key: string, flags: EditFlags): Promise<void> {
  return editOne(file, flags, (document) => document.rename(path, key));
}

/** `move FILE FROM TO` */
export function move(file: string, from: string, to: string, flags: EditFlags): Promise<void> {
  return editOne(file, flags, (document) => document.move(from, to));
}

/** `sort FILE [PATH]` */
export function sort(file: string, path: string | undefined, flags: EditFlags): Promise<void> {
  return editOne(file, flags, (document) => document.sort(path ?? ""));
}

/** `comment FILE PATH TEXT`. Empty text removes the comment. */
export function comment(
  file: string,
  path: string,
  text: string,
  flags: EditFlags & { trailing?: boolean },
): Promise<void> {
  return editOne(file, flags, (document) =>
    document.setComments(path, { [flags.trailing ? "trailing" : "before"]: text || null }),
  );
}

/** `merge FILE OTHER...` */
export function merge(file: string, others: string[], flags: EditFlags): Promise<void> {
  return editOne(file, flags, async (document) => {
    for (const other of others) document.merge(await open(other, flags));
  });
}
