// The commands that make one edit, at each match of a path.

import { lastOf } from "../collections/lists.js";
import type { DeleteOptions } from "../document/arguments.js";
import type { TomlDocument } from "../document/document.js";
import type { MergeOptions } from "../edit/merge.js";
import { expandFiles } from "../node/globs.js";
import type { Steps } from "../values/paths.js";
import { UsageError } from "./arguments.js";
import { type EditFlags, editAll } from "./batch.js";
import { open } from "./files.js";
import { reportError } from "./output.js";
import { PathArgument } from "./targets.js";
import { type ValueFlags, valueToAppend } from "./value.js";

/** The options of `append`. */
export interface AppendFlags extends EditFlags, ValueFlags {
  readonly unique?: boolean;
  readonly sorted?: boolean;
}

/** The options of `delete`. */
export interface DeleteFlags extends EditFlags, DeleteOptions {}

/** The options of `comment`. */
export interface CommentFlags extends EditFlags {
  readonly trailing?: boolean;
}

/** The options of `merge`. */
export interface MergeFlags extends EditFlags, MergeOptions {}

function editEach(
  [file = "", text]: readonly string[],
  flags: EditFlags,
  edit: (document: TomlDocument, steps: Steps) => unknown,
): Promise<void> {
  const path = new PathArgument(text);
  return editAll([file], flags, { edit: (document) => path.forEachIn(document, (steps) => edit(document, steps)) });
}

/** `append FILE PATH VALUE` */
export function append(operands: string[], flags: AppendFlags): Promise<void> {
  const { unique, sorted } = flags;
  return editEach(operands, flags, (document, steps) =>
    document.append(steps, valueToAppend(document, steps, lastOf(operands), flags), { unique, sorted }),
  );
}

/** `insert FILE PATH INDEX VALUE` */
export function insert(operands: string[], flags: EditFlags & ValueFlags): Promise<void> {
  const [, , index = "", value = ""] = operands;
  if (!/^-?\d+$/.test(index)) throw new UsageError(`the index '${index}' is not a whole number`);
  return editEach(operands, flags, (document, steps) =>
    document.insert(steps, Number(index), valueToAppend(document, steps, value, flags)),
  );
}

/** `delete FILE PATH`. A path that is not there is already deleted, so it is only a warning. */
export function remove([file = "", text]: string[], flags: DeleteFlags): Promise<void> {
  const path = new PathArgument(text);
  return editAll([file], flags, {
    edit(document) {
      const nodes = document.select(path.text);
      if (nodes.length === 0) reportError(path.absenceIn(document), "warning");
      for (const node of nodes) document.delete(node, { comments: flags.comments });
    },
  });
}

/** `rename FILE PATH KEY` */
export function rename(operands: string[], flags: EditFlags): Promise<void> {
  return editEach(operands, flags, (document, steps) => document.rename(steps, lastOf(operands)));
}

/** `move FILE FROM TO` */
export function move(operands: string[], flags: EditFlags): Promise<void> {
  return editEach(operands, flags, (document, steps) => document.move(steps, lastOf(operands)));
}

/** `sort FILE [PATH]` */
export function sort(operands: string[], flags: EditFlags): Promise<void> {
  return editEach(operands, flags, (document, steps) => document.sort(steps));
}

/** `comment FILE PATH TEXT`. Empty text removes the comment. */
export function comment(operands: string[], flags: CommentFlags): Promise<void> {
  const changes = { [flags.trailing ? "trailing" : "before"]: lastOf(operands) || null };
  return editEach(operands, flags, (document, steps) => document.setComments(steps, changes));
}

/** `merge FILE OTHER...` */
export async function merge([file = "", ...patterns]: string[], flags: MergeFlags): Promise<void> {
  const others: TomlDocument[] = [];
  for (const pattern of patterns) {
    for (const other of await expandFiles([pattern], flags)) others.push(await open(other, flags));
  }
  const { onConflict, arrays } = flags;
  return editAll([file], flags, {
    edit(document) {
      for (const other of others) document.merge(other, { onConflict, arrays });
    },
  });
}
