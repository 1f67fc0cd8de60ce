// Moves an element within its own array.
//
//   a = [1, 2, 3]    move("a[0]", "a[2]")    a = [2, 3, 1]

import { arrayTablePoint } from "../../style/placement/elements.js";
import { arrayOf } from "../../syntax/read/lookup.js";
import { insertElement, removeElement } from "../../syntax/tree/mutate.js";
import { indexIn, memberOf, parentOf } from "../../syntax/tree/navigate.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { relocate, runsOf } from "../splice/blocks.js";
import { addElement } from "./add.js";
import { extractMember } from "./copy.js";
import { transferOrigins } from "./origins.js";
import { removeMember } from "./remove.js";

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
