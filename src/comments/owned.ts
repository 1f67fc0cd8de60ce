// Picks from a gap the blocks that go with an item or with a section.

import type { Item, ItemList } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { commentsIn, isAlone, splitTail, startsGroup } from "../syntax/tree/trivia.js";
import type { Comments } from "../write/draft/comments.js";
import { NO_COMMENTS } from "../write/draft/comments.js";
import type { Block } from "./blocks.js";
import { isComment, splitEnd, textOf } from "./blocks.js";
import { headerAbove } from "./names.js";
import { gapAbove, gapAfter } from "./scope.js";

/** The gap above an item, by what goes where the item goes. */
export interface LeadBlocks {
  readonly free: readonly Block[];
  /** The lines directly above that were written for it: a heading, a reason, its earlier forms. */
  readonly own: readonly Block[];
  readonly indent: string;
}

/** Takes the gap above an item apart. */
export function leadBlocksOf(tree: Tree, item: Item): LeadBlocks {
  const { blocks, indent } = gapAbove(tree, item);
  const [free, own] = splitEnd(blocks, ({ owner, role }) => owner === item && role !== "banner");
  return { free, own, indent };
}

/** The blocks after an item, or at the start of a list, that are not the next item's own. */
export function freeBlocksAfter(tree: Tree, list: ItemList, previous: Item | undefined): readonly Block[] {
  const next = previous ? previous.next : list.first;
  return next ? leadBlocksOf(tree, next).free : gapAfter(tree, list, previous).blocks;
}

/** The comments that go where an item goes. */
export function ownCommentsOf(tree: Tree, item: Item): Comments {
  const trailing = splitTail(item).comment.replace(/\r?\n[ \t]*/g, "\n");
  return { ...NO_COMMENTS, above: commentsIn(textOf(leadBlocksOf(tree, item).own)), trailing };
}

/** Whether a block is meant to be directly above an item, though it may have been written for another. */
export function standsOn({ role, owner }: Block, item: Item | undefined): boolean {
  if (role === "reason" || role === "heading") return true;
  return (
    item !== undefined && role !== "banner" && (owner === item || (role === "placeholder" && item.kind !== "header"))
  );
}

/** Whether a block is a heading. */
export function isHeading({ role }: Block): boolean {
  return role === "heading";
}

/** Whether an item is the first below a blank line or a heading. */
export function opensGroup(tree: Tree, item: Item): boolean {
  return startsGroup(item) || gapAbove(tree, item).blocks.some(isHeading);
}

/** Where the heading ends, in the gap above the first item of a section or below a blank line; if there is one. */
export function groupHeadingEnd(tree: Tree, item: Item): number | undefined {
  const isFirst = item.previous?.kind !== item.kind || startsGroup(item);
  const { blocks } = gapAbove(tree, item);
  const end = isFirst && isAlone(item) ? blocks.findLastIndex(isHeading) + 1 : 0;
  return end > 0 ? textOf(blocks.slice(0, end)).length : undefined;
}

/** The blocks after a section's last statement that are still part of it: those right below, and its commented-out code. */
export function closingAfter(tree: Tree, last: Item): readonly Block[] {
  const free = freeBlocksAfter(tree, tree.statements, last);
  const header = headerAbove(last);
  let end = free.findLastIndex(({ role, owner }) => role === "code" && owner === header) + 1;
  // What a deleted section has left behind does not become the end of the one above.
  const isLeftBehind = ({ owner }: Block): boolean => owner?.kind === "header" && owner.list === undefined;
  const closes = (block: Block | undefined): boolean =>
    isComment(block) && block.role !== "banner" && !isLeftBehind(block);
  while (closes(free[end])) end++;
  return free.slice(0, end);
}

/** The free blocks above a header: those before its banner, and the banner with the blank lines below it. */
export function splitAtBanner(tree: Tree, header: Item): [above: readonly Block[], banner: readonly Block[]] {
  const { free } = leadBlocksOf(tree, header);
  const start = free.findIndex(({ role, owner }) => role === "banner" && owner === header);
  return start < 0 ? [free, []] : [free.slice(0, start), free.slice(start)];
}

/** The item after one, if that is in the same group. */
export function nextInGroup(tree: Tree, { kind, next }: Item): Item | undefined {
  return next?.kind === kind && !opensGroup(tree, next) ? next : undefined;
}
