// Puts an element into an array, or at another index of its own.
//
//   [[a]]    append("a", 2)    a = [{ n = 1 }, 2]
//   n = 1

import { formatError } from "../../base/values/formats.js";
import { arrayTablePoint } from "../../style/placement/element-points.js";
import { arrayOf, missingError } from "../../syntax/read/lookup.js";
import { insertElement, removeElement } from "../../syntax/tree/mutate.js";
import { indexIn, memberOf, parentOf } from "../../syntax/tree/navigate.js";
import type { ArrayNode, Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { annotationsOf, type Draft, isTableDraft } from "../../write/draft/draft.js";
import { canHaveHeader } from "../../write/draft/syntax.js";
import { relocate, runsOf } from "../splice/move-runs.js";
import { addElement } from "./add-member.js";
import { toBrackets } from "./convert-member.js";
import { extractMember, transferOrigins } from "./copy-member.js";
import { removeMember } from "./remove-member.js";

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

/** Moves an element, with its comments, so that it ends up at `index` of its own array. */
export function moveElement(tree: Tree, element: Member, index: number): Member {
  const array = arrayOf(tree, memberOf(parentOf(element)));
  const from = indexIn(array, element);
  if (from === index) return element;
  if (array.form === "inline") {
    const draft = extractMember(tree, element);
    removeMember(tree, element, "extracted");
    const replacement = addElement(tree, array, index, draft);
    transferOrigins(tree, draft, replacement, true);
    return replacement;
  }
  removeElement(tree, array, from);
  relocate(tree, runsOf(element), () => arrayTablePoint(array, index));
  insertElement(tree, array, index, element);
  return element;
}
