// Decides which elements stay, move, change, go and come.
//
//   a = [0x1, 0x2]    set("a", [2, 3])    a = [0x2, 0x3]

import { Deque } from "../../base/collections/deque.js";
import { at, present } from "../../base/collections/lists.js";
import { groupHeadingOf, ownCommentsOf } from "../../comments/ownership.js";
import { matchElements } from "../../style/matching/elements.js";
import { isRelated, sequenceOf } from "../../style/matching/likeness.js";
import { dataOf } from "../../syntax/read/value.js";
import { indexIn, itemOf } from "../../syntax/tree/navigate.js";
import type { ArrayNode, Member } from "../../syntax/tree/nodes.js";
import { mainItemOf } from "../../syntax/tree/statements.js";
import { leadOf, tailOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { sharesLine } from "../../syntax/tree/trivia.js";
import { allComments } from "../../write/draft/comments.js";
import type { Draft } from "../../write/draft/draft.js";
import { holdsData, plainOf } from "../../write/draft/equality.js";
import { addElement } from "./add.js";
import { moveElement } from "./move-element.js";
import { removeMember, removeText } from "./remove.js";
import type { UpdateMember } from "./update-table.js";

/** Makes an array's elements those of the data, leaving alone each one that is still there. */
export function updateArray(tree: Tree, array: ArrayNode, data: readonly Draft[], update: UpdateMember): void {
  const { settings } = tree;
  const elements = array.elements.toArray();
  const isSameAt = (from: number, to: number): boolean => holdsData(at(elements, from), at(data, to), settings);
  const shortest = Math.min(elements.length, data.length);
  let head = 0;
  let foot = 0;
  while (head < shortest && isSameAt(head, head)) head++;
  while (head + foot < shortest && isSameAt(elements.length - 1 - foot, data.length - 1 - foot)) foot++;

  const olds = elements.slice(head, elements.length - foot);
  const drafts = data.slice(head, data.length - foot);
  const mayContinue = (old: Member, draft: Draft): boolean =>
    !hasComments(tree, old) || isRelated(dataOf(old, settings), plainOf(draft));
  if (olds.length === 1 && drafts.length === 1 && mayContinue(at(olds, 0), at(drafts, 0))) {
    update(tree, at(olds, 0), at(drafts, 0));
    return;
  }
  const matches = matchElements(sequenceOf(olds.map((element) => dataOf(element, settings))), sequenceOf(drafts)).map(
    (match, index) => (match && mayContinue(at(olds, match.old), at(drafts, index)) ? match : undefined),
  );
  const staying = new Set(matches.map((match) => match && olds[match.old]));
  const leaving = olds.filter((element) => !staying.has(element));
  // The last one goes only when the new ones are in: an emptied array forgets its layout.
  const placeholder = leaving.length === elements.length && data.length > 0 ? leaving.pop() : undefined;
  const isHeaded = placeholder && array.form === "inline" && groupHeadingOf(tree, itemOf(elements[0])) !== "";
  for (const element of leaving) removeText(tree, element, placeholder && !isHeaded ? "remove" : "auto");
  const gone = new Set(leaving);
  const remaining = elements.filter((element) => !gone.has(element));
  // All at once: taking them out one by one would shift the rest each time.
  tree.journal.assign(array, "elements", Deque.of(remaining));

  let previous = elements[head - 1] ?? placeholder;
  for (const [offset, draft] of drafts.entries()) {
    const match = matches[offset];
    const index = previous ? indexIn(array, previous) + 1 : 0;
    const element = match && at(olds, match.old);
    if (element === undefined) previous = addElement(tree, array, index, draft);
    else if (!match?.isMoved) previous = update(tree, element, draft);
    else {
      previous = update(tree, moveElement(tree, element, indexIn(array, element) < index ? index - 1 : index), draft);
    }
  }
  if (placeholder) removeMember(tree, placeholder, isHeaded ? "auto" : "remove");
}

function hasComments(tree: Tree, element: Member): boolean {
  const item = present(mainItemOf(element));
  if (!leadOf(item).includes("#") && !tailOf(item).includes("#")) return false;
  return !sharesLine(item) && allComments(ownCommentsOf(tree, item)).length > 0;
}
