// Replaces the comment lines above an item, or at the top of the file, by a caller's.
//
//   # ---- Web ----    with the reason "new"    # ---- Web ----
//   # old                                       # new
//   a = 1                                       a = 1

import { at } from "../../base/collections/lists.js";
import type { Block } from "../../comments/blocks.js";
import {
  blockOf,
  isBlankBlock,
  isComment,
  splitBlocks,
  splitEnd,
  textOf,
  withoutFirstBlanks,
} from "../../comments/blocks.js";
import { codeIn } from "../../comments/code.js";
import { isHeading, leadBlocksOf } from "../../comments/owned.js";
import { readGap } from "../../comments/ownership.js";
import { commentText, preambleOf, reportAs, spellComments } from "../../comments/reported.js";
import { gapAbove, gapAfter } from "../../comments/scope.js";
import { isDecorated, isLowerCaseNote } from "../../comments/wording.js";
import { documentStyleOf, styleAround } from "../../style/format/infer-style.js";
import { listOf } from "../../syntax/tree/links.js";
import type { Item } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { commentsIn, directiveOf, linesOf, splitLead, startsGroup } from "../../syntax/tree/trivia.js";
import { commentLines } from "../../write/draft/comments.js";
import { setBlocksAbove, setBlocksAfter } from "./gaps.js";
import { linesFor } from "./put-comments.js";

/** Whether the lines directly above an item are these already; with `sparesOthers`, whether they end with these. */
export function isWrittenAbove(tree: Tree, item: Item, lines: readonly string[], sparesOthers: boolean): boolean {
  const attached = commentsIn(splitLead(item).attached);
  const own = commentsIn(textOf(leadBlocksOf(tree, item).own));
  return reportAs(attached, lines) || (sparesOthers && lines.length > 0 && reportAs(own.slice(-lines.length), lines));
}

/** Makes the heading above an item no longer the item's to replace. A label in lower case is more likely a note on it. */
export function releaseHeading(tree: Tree, item: Item): void {
  const isReleased = (block: Block): boolean => isHeading(block) && !isLowerCaseNote(block.text);
  const blocks = gapAbove(tree, item).blocks.map((block) =>
    isReleased(block) ? { ...block, owner: undefined } : block,
  );
  setBlocksAbove(tree, item, blocks);
}

/** Replaces all the comment lines directly above an item; with `sparesOthers`, only those that it owns. */
export function setAttachedLines(tree: Tree, item: Item, lines: readonly string[], sparesOthers: boolean): void {
  const { free, own } = leadBlocksOf(tree, item);
  const [above, replaced] = sparesOthers ? [free, own] : splitEnd([...free, ...own], isComment);
  const kept = new Map(linesOf(textOf(replaced)).map((line) => [commentText(line.replace(/\r?\n$/, "")), line]));
  const written = spellComments(lines, commentsIn(textOf(own))).map(
    (comment, index) => kept.get(at(lines, index)) ?? linesFor(tree, item, [comment]),
  );
  setOwnBlocks(tree, item, above, blockOf("reason", written.join(""), item));
  if (sparesOthers) return;
  // The caller has stated every line, so they are what a reader would take them for.
  const [, attached] = splitEnd(readGap(tree, listOf(item), item.previous).blocks, isComment);
  setBlocksAbove(tree, item, [...above, ...attached]);
}

/** Replaces an item's reason. Its decorated lines stay, and so do its earlier forms. */
export function setReason(tree: Tree, item: Item, lines: readonly string[]): void {
  const { free, own } = leadBlocksOf(tree, item);
  // Text that looks like code is kept, and must not pile up when it is set again.
  const { attached } = splitLead(item);
  const hasCode = codeIn(attached, listOf(item), tree.settings).length > 0;
  if (hasCode && lines.length > 0 && reportAs(commentsIn(attached).slice(-lines.length), lines)) return;
  // With a reason below its earlier forms, the lines above those describe them.
  const [described, last] = splitEnd(own, ({ role }) => role !== "code");
  const ownLines = linesOf(textOf(own));
  const decoratedCount = lines.some((line) => isDecorated(`# ${line}`)) ? 0 : ownLines.findLastIndex(isDecorated) + 1;
  const keptLength = Math.max(
    ownLines.slice(0, decoratedCount).join("").length,
    last.length > 0 ? textOf(described).length : 0,
  );
  const [kept, rest] = splitBlocks(own, keptLength);
  const reason = blockOf("reason", linesFor(tree, item, spellComments(lines, commentsIn(textOf(rest)))), item);
  setOwnBlocks(tree, item, free, [...kept, ...reason, ...rest.filter(({ role }) => role === "code")]);
}

/** At the very top of the file, a marker such as `#!` would make a directive of the first line. */
function setOwnBlocks(tree: Tree, item: Item, above: readonly Block[], own: readonly Block[]): void {
  const [first] = own;
  const isTop = above.length === 0 && item.previous === undefined && listOf(item).owner === undefined;
  const safe =
    isTop && first && directiveOf(first.text) ? own.with(0, { ...first, text: first.text.replace("#", "# ") }) : own;
  setBlocksAbove(tree, item, [...above, ...safe]);
}

/** Puts a blank line above an item's comments, unless it has one, or comes first in its section or its brackets. */
export function startGroup(tree: Tree, item: Item): void {
  const isFirst = item.previous === undefined || (item.previous.kind === "header" && item.kind === "entry");
  if (isFirst || startsGroup(item)) return;
  const { blocks } = gapAbove(tree, item);
  // Commented-out code stays with the section above a header, and with an item that has gone below it.
  const [above, attached] = splitEnd(blocks, (block) =>
    item.kind === "header" ? block.owner === item : isComment(block),
  );
  setBlocksAbove(tree, item, [...above, ...blockOf("blank", styleAround(tree, item).newline), ...attached]);
}

/** Starts the gap above an item with a blank line. */
export function addBlankLineAbove(tree: Tree, item: Item): void {
  const { blocks } = gapAbove(tree, item);
  if (!isBlankBlock(blocks[0]))
    setBlocksAbove(tree, item, [...blockOf("blank", styleAround(tree, item).newline), ...blocks]);
}

/** Replaces the block at the top of the file. */
export function setPreamble(tree: Tree, lines: readonly string[]): void {
  const { statements } = tree;
  const { directive, blanksBefore, block } = preambleOf(tree);
  if (reportAs(commentsIn(block), lines)) return;
  const { newline } = documentStyleOf(tree);
  const [above, others] = splitBlocks(gapAfter(tree, statements, undefined).blocks, (directive + blanksBefore).length);
  const [, below] = splitBlocks(others, block.length);
  if (lines.length === 0) {
    setBlocksAfter(tree, statements, undefined, [
      ...above,
      ...(directive && !blanksBefore ? below : withoutFirstBlanks(below)),
    ]);
    return;
  }
  const preamble = blockOf("free", commentLines(spellComments(lines, commentsIn(block)), "", newline));
  const blank = blockOf("blank", block === "" && statements.first ? newline : "");
  setBlocksAfter(tree, statements, undefined, [...above, ...preamble, ...blank, ...below]);
}
