import { relocate, runsOf } from "../layout/blocks.js";
import { insertElement, removeElement } from "../tree/mutate.js";
import { indexIn } from "../tree/navigate.js";
import type { ArrayNode, Member } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { addElement, arrayEntrySpot } from "./add.js";
import { lift } from "./lift.js";
import { removeMember } from "./remove.js";
import { handOver } from "./succession.js";

/** Moves an element, with its comments, so that it ends up at `index` of its own array. */
export function moveElement(tree: Tree, element: Member, index: number): Member {
  const array = element.parent as ArrayNode;
  const from = indexIn(array, element);
  if (from === index) return element;
  if (array.form === "inline") {
    const draft = lift(tree, element);
    removeMember(tree, element, "lifted");
    const heir = addElement(tree, array, index, draft);
    handOver(tree, draft, heir, true);
    return heir;
  }
  removeElement(tree, array, from);
  relocate(tree, runsOf(element), () => arrayEntrySpot(array, index));
  insertElement(tree, array, index, element);
  return element;
}
