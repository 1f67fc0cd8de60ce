// Takes one item out of the text, with the comments that it owns and the comma that it needed.
//
//   a = [1, 2] # c    without 2    a = [1] # c

import type { Block } from "../../comments/blocks.js";
import { blockOf, handOver, isBlankBlock, textOf } from "../../comments/blocks.js";
import { isHeading, leadBlocksOf, nextInGroup } from "../../comments/owned.js";
import { isOnlyItem } from "../../comments/ownership.js";
import { gapAbove, gapAfter } from "../../comments/scope.js";
import { listOf, ownerOf } from "../../syntax/tree/links.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { leadOf, tailOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  commentsIn,
  endsLine,
  hasComma,
  hasTrailingComma,
  isAlone,
  lineIndentOf,
  linesOf,
  splitLead,
  splitTail,
  startsLine,
} from "../../syntax/tree/trivia.js";
import { settleComma } from "./commas.js";
import {
  setBlocksAbove,
  setBlocksAfter,
  setGapAbove,
  setGapAfter,
  setHead,
  setInside,
  setTail,
  unlink,
} from "./gaps.js";
import { removeLines } from "./lines.js";
import { linesFor } from "./put-comments.js";

/** What becomes of a deleted item's comments. */
export type CommentPolicy = "auto" | "keep" | "remove";

/** `"replaced"` is like `"auto"`, but leaves no placeholder, since other text takes the item's place. */
export type ItemRemoval = CommentPolicy | "replaced";

/** Unlinks an item and mends the text around the hole. */
export function removeItem(tree: Tree, item: Item, policy: ItemRemoval): void {
  const list = listOf(item);
  const kept = blocksLeftBy(tree, item, policy);
  if (list.owner === undefined) {
    removeLines(tree, item, kept);
    return;
  }
  const { previous, next } = item;
  const needsComma = previous !== undefined && (next !== undefined || hasTrailingComma(list));
  if (isAlone(item)) removeOwnLine(tree, item, kept);
  else if (startsLine(item)) removeLineStart(tree, list, item, kept);
  else removeWithinLine(tree, list, item, policy);
  settleComma(tree, list, previous, needsComma);
  if (!list.first && commentsIn(list.head + list.foot).length === 0) setInside(tree, list, { head: "", foot: "" });
}

/** Removes an entry of a section that goes. Blank lines above it must not become a gap that the next header never had. */
export function removeSectionEntry(tree: Tree, entry: Item): void {
  const isAboveTightHeader = entry.next?.kind === "header" && leadBlocksOf(tree, entry.next).free.length === 0;
  const kept = blocksLeftBy(tree, entry, "remove");
  removeLines(tree, entry, isAboveTightHeader && kept.every(isBlankBlock) ? [] : kept);
}

/** Takes out an entry with all the lines above it, which a copy has taken along. */
export function removeWithGap(tree: Tree, entry: Item): void {
  unlink(tree, entry);
}

/** What stays of the gap above an item that goes. */
function blocksLeftBy(tree: Tree, item: Item, policy: ItemRemoval): readonly Block[] {
  const { free, own } = leadBlocksOf(tree, item);
  if (policy === "keep") {
    const trailing = linesFor(tree, item, commentsIn(splitTail(item).comment));
    return [...free, ...blockOf("reason", textOf(own) + trailing)];
  }
  const placeholder = policy === "auto" && isOnlyItem(item) ? own.filter(({ role }) => role === "placeholder") : [];
  const host = listOf(item).owner ?? item.previous;
  const left =
    policy === "remove"
      ? free
      : [...free, ...own.filter(isHeading), ...blockOf("placeholder", textOf(placeholder), host)];
  return nextInGroup(tree, item) ? left : withoutHeadings(left);
}

function removeOwnLine(tree: Tree, item: Item, kept: readonly Block[]): void {
  const { next } = item;
  const { indent } = splitLead(item);
  // In a comma-first list the next item moves up into this one's column.
  if (next && !hasComma(indent) && item.previous === undefined && hasComma(splitLead(next).indent))
    setGapAbove(tree, next, { ...gapAbove(tree, next), indent });
  removeLines(tree, item, kept);
}

function removeLineStart(tree: Tree, list: ItemList, item: Item, kept: readonly Block[]): void {
  const { previous, next } = item;
  const { blocks, indent } = gapAbove(tree, item);
  if (next) setGapAbove(tree, next, { blocks: handOver(blocks, item, next), indent });
  // The closing bracket was on this line. It moves up, unless a comment is in the way.
  else if (previous && !textOf(kept).includes("#") && splitTail(previous).comment === "")
    setTail(tree, previous, tailOf(item));
  else setGapAfter(tree, list, item, { blocks: kept, indent: lineIndentOf(ownerOf(list)) });
  unlink(tree, item);
}

function removeWithinLine(tree: Tree, list: ItemList, item: Item, policy: ItemRemoval): void {
  const { previous, next } = item;
  const space = gapAbove(tree, item);
  const { comment, newline } = splitTail(item);
  const keptComment = policy === "keep" ? comment : "";
  const movesUp = !endsLine(item) || (keptComment === "" && next !== undefined && !leadOf(next).includes("\n"));
  if (previous) setTail(tree, previous, tailOf(item));
  unlink(tree, item);
  if (previous) return;
  if (movesUp) {
    if (next) setGapAbove(tree, next, space);
    return;
  }
  // No item is left on the line to own the rest of a wrapped comment.
  const [first = "", ...wrapped] = linesOf(keptComment + newline);
  setHead(tree, list, first);
  setBlocksAfter(tree, list, undefined, [
    ...blockOf("free", wrapped.join("")),
    ...gapAfter(tree, list, undefined).blocks,
  ]);
}

/** Removes the heading of each group that has only entries which are about to go, so that no new one inherits it. */
export function removeHeadingsOver(tree: Tree, leaving: ReadonlySet<Item>): void {
  for (const first of leaving) {
    const { blocks } = gapAbove(tree, first);
    if (!blocks.some(isHeading)) continue;
    let next = nextInGroup(tree, first);
    while (next && leaving.has(next)) next = nextInGroup(tree, next);
    if (next === undefined) setBlocksAbove(tree, first, withoutHeadings(blocks));
  }
}

function withoutHeadings(blocks: readonly Block[]): Block[] {
  return blocks.filter((block) => !isHeading(block));
}
