// The one pass that adds the blank lines without which a fresh parse would find other owners.
//
//   # free      without `a`    # free
//
//   a = 1                      b = 2
//   b = 2

import type { Block } from "../../comments/blocks.js";
import { blockOf, isComment } from "../../comments/blocks.js";
import { standsOn } from "../../comments/owned.js";
import { gapAfter } from "../../comments/scope.js";
import type { ItemList } from "../../syntax/tree/nodes.js";
import { Item } from "../../syntax/tree/nodes.js";
import { leadOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { setBlocksAfter } from "./gaps.js";

/** Parts the blocks of each gap that the edit has changed so far. */
export function settleGaps(tree: Tree): void {
  const { changedGaps } = tree.pending;
  for (const key of changedGaps) {
    if (key instanceof Item) {
      if (key.list && leadOf(key).includes("#")) settleGap(tree, key.list, key.previous, key);
    } else if (key.foot.includes("#")) settleGap(tree, key, key.last, undefined);
  }
  changedGaps.clear();
}

function settleGap(tree: Tree, list: ItemList, previous: Item | undefined, next: Item | undefined): void {
  const { blocks } = gapAfter(tree, list, previous);
  const blankLike = ({ text }: Block): Block[] => blockOf("blank", text.endsWith("\r\n") ? "\r\n" : "\n");
  const parted = blocks.flatMap((block, index) => {
    // Directly below a statement, a banner would close that statement's section.
    const closesSection = index === 0 && previous !== undefined && block.role === "banner";
    const needsBlank = isComment(block) && wouldJoin(block, blocks[index + 1], next);
    return [...(closesSection ? blankLike(block) : []), block, ...(needsBlank ? blankLike(block) : [])];
  });
  if (parted.length > blocks.length) setBlocksAfter(tree, list, previous, parted);
}

/** Whether comment lines would be taken for part of what follows them: a block, or else the item `next`. */
function wouldJoin(upper: Block, lower: Block | undefined, next: Item | undefined): boolean {
  if (lower ? !isComment(lower) : next === undefined) return false;
  if (lower?.role === "banner") return upper.role !== "banner" || upper.owner !== lower.owner;
  if (standsOn(upper, next)) return false;
  // Code is never the next item's, unless it is that item's default.
  if (lower === undefined || standsOn(lower, next)) return upper.role !== "code" && upper.role !== "template";
  return upper.owner !== lower.owner && upper.role !== "placeholder";
}
