// Divides the items that `sort` orders into the groups that it must keep apart.
//
//   # Birds      the first group
//   wren = 1
//   auk = 1
//   # Fish       the second, with or without a blank line
//   tench = 1
//   bream = 1

import { present } from "../../base/collections/lists.js";
import { textOf } from "../../comments/blocks.js";
import { nameOfItem } from "../../comments/names.js";
import { isHeading, leadBlocksOf, nextInGroup } from "../../comments/owned.js";
import { gapAbove } from "../../comments/scope.js";
import { decoratedStartOf, isLowerCaseNote, labelIn } from "../../comments/wording.js";
import type { Item } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { linesOf, startsGroup } from "../../syntax/tree/trivia.js";
import { markAsReasons } from "../splice/put-comments.js";

/** Items of one list, in order, as the groups that blank lines and headings make. */
export function groupsAmong(tree: Tree, items: readonly Item[]): Item[][] {
  const hasHeading = (item: Item): boolean => gapAbove(tree, item).blocks.some(isHeading);
  return partedBy(items, startsGroup).flatMap((stretch) => {
    const headed = stretch.filter(hasHeading);
    const [only] = headed;
    if (only && headed.length === 1 && only !== stretch[0] && isNote(tree, only)) markAsReasons(tree, [only]);
    const isHeaded = stretch.some(hasHeading);
    return partedBy(stretch, (item) => hasHeading(item) || looksLikeHeading(tree, item, isHeaded));
  });
}

/** Items in runs. Other items may stand between two of them, and start a run as well. */
function partedBy(items: readonly Item[], startsRun: (item: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    let above = item;
    while (run && above !== run.at(-1) && !startsRun(above)) above = present(above.previous);
    if (run && above === run.at(-1)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Amid items with no other heading, a label is a note on its item if it is in lower case, or starts a longer comment. */
function isNote(tree: Tree, item: Item): boolean {
  const own = textOf(leadBlocksOf(tree, item).own);
  return isLowerCaseNote(own) || (decoratedStartOf(own) === "" && linesOf(own).length > 1);
}

/** An item that is alone in its group has no heading, but would seem to have one once others were sorted in below it. */
function looksLikeHeading(tree: Tree, item: Item, isAmongHeadings: boolean): boolean {
  const own = textOf(leadBlocksOf(tree, item).own);
  if (own === "" || nextInGroup(tree, item)) return false;
  return decoratedStartOf(own) !== "" || (isAmongHeadings && labelIn(own, nameOfItem(item)) !== "");
}
