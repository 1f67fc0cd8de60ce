import { relocate, runsOf } from "../../splice/blocks.js";
import { insertElement, removeElement } from "../../tree/mutate.js";
import { indexIn } from "../../tree/navigate.js";
import type { ArrayNode, Member } from "../../tree/nodes.js";
import type { Tree } from "../../tree/tree.js";
import { addElement, arrayTablePoint } from "./add.js";
import { extractMember } from "./copy.js";
import { transferOrigins } from "./origins.js";
import { removeMember } from "./remove.js";

/** Moves an element, with its comments, so that it ends up at `index` of its own array. */
export function moveElement(tree: Tree, element: Member, index: number): Member {
  const array = element.parent as ArrayNode;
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
