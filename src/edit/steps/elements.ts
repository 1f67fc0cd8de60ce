// Decides whether an array can take an element in the form that it has.
//
//   [[a]]    append("a", 2)    a = [{ n = 1 }, 2]
//   n = 1

import { formatError } from "../../base/values/formats.js";
import { arrayOf, missingError } from "../../syntax/read/lookup.js";
import { memberOf } from "../../syntax/tree/navigate.js";
import type { ArrayNode, Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { annotationsOf, type Draft, isTableDraft } from "../../write/draft/draft.js";
import { canHaveHeader } from "../../write/draft/syntax.js";
import { addElement } from "./add.js";
import { toBrackets } from "./convert.js";

/** An index from 0 to `last`, given as such or counted from `length`; else an error. */
export function checkIndex(
  tree: Tree,
  array: ArrayNode,
  index: number,
  last: number,
  length = array.elements.length,
): number {
  const resolved = index < 0 ? index + length : index;
  if (Number.isInteger(index) && resolved >= 0 && resolved <= last) return resolved;

  throw missingError(tree, memberOf(array), [index]);
}

/** Inserts an element. `[[header]]` tables become a bracketed array if they have to hold something else. */
export function insertAt(tree: Tree, array: ArrayNode, index: number, draft: Draft): Member {
  if (array.form === "inline" || canHaveHeader(draft, annotationsOf(draft).origin !== undefined)) {
    return addElement(tree, array, index, draft);
  }
  if (isTableDraft(draft)) throw mixedLayoutsError();
  return addElement(tree, arrayOf(tree, toBrackets(tree, array)), index, draft);
}

/** The error for one `[[element]]` that is to have another form than the rest. */
export function mixedLayoutsError(): Error {
  return formatError("One [[entry]] cannot have another layout than the rest", "Set the layout of the whole array.");
}
