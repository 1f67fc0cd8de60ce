// Puts comments on items, making room for them where the layout has none.
//
//   a = [1]    with "c" on 1    a = [
//                                   1, # c
//                               ]

import { present } from "../../base/collections/lists.js";
import { columnsIn } from "../../base/values/characters.js";
import type { Block } from "../../comments/blocks.js";
import { blockOf, isComment, splitBlocks, splitEnd, textOf } from "../../comments/blocks.js";
import { codeIn } from "../../comments/code.js";
import { readClosingLines, readLinesAbove } from "../../comments/free-lines.js";
import { isHeading, leadBlocksOf, ownCommentsOf, standsOn } from "../../comments/owned.js";
import { gapAbove, gapAfter } from "../../comments/scope.js";
import { documentStyleOf, styleAround } from "../../style/format/infer-style.js";
import { alignmentAround, textBeforeComment } from "../../syntax/tree/columns.js";
import type { InsertionPoint } from "../../syntax/tree/links.js";
import { listOf, ownerOf } from "../../syntax/tree/links.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { commentsIn, freeAfter, isAlone, isMultiline, lineIndentOf, splitTail } from "../../syntax/tree/trivia.js";
import { allComments, type Comments, commentLines, NO_COMMENTS } from "../../write/draft/comments.js";
import { expandList } from "./bracket-layout.js";
import { setBlocksAbove, setBlocksAfter, setTail } from "./gaps.js";
import { putClosing } from "./section-comments.js";

/** Gives an item a line of its own. False for a member of a one-line table, which TOML 1.0 could not break. */
export function giveOwnLine(tree: Tree, item: Item): boolean {
  if (isAlone(item)) return true;
  const list = listOf(item);
  if (item.kind === "entry" && !isMultiline(list)) return false;
  expandList(tree, list, {}, styleAround(tree, ownerOf(list)));
  return true;
}

/** Comments as the lines above an item. */
export function linesFor(tree: Tree, item: Item, comments: readonly string[]): string {
  return comments.length === 0 ? "" : commentLines(comments, lineIndentOf(item), styleAround(tree, item).newline);
}

/** Replaces the comment, with the spaces before it, at the end of an item's line. A new one joins its neighbours' column. */
export function setTrailing(tree: Tree, item: Item, comment: string): void {
  const { punctuation, comment: old, newline } = splitTail(item);
  const aligned =
    old === "" && comment !== "" && !valueTextOf(item).includes("\n") ? alignmentAround(tree, item) : undefined;
  const spaced = aligned ? gapToColumn(item, aligned.column, aligned.leastGap) + comment.trimStart() : comment;
  setTail(tree, item, punctuation.trimEnd() + spaced.replace(/\r?\n/g, newline) + newline);
  tree.pending.commentColumns.delete(item);
}

/** Takes an item's own comments out of the text, and gives them. */
export function takeOwnComments(tree: Tree, item: Item, leavesHeading = false): Comments {
  const { free, own } = leadBlocksOf(tree, item);
  const left = leavesHeading ? own.filter(isHeading) : [];
  const comments = { ...ownCommentsOf(tree, item), above: commentsIn(textOf(own.slice(left.length))) };
  if (own.length > left.length) setBlocksAbove(tree, item, [...free, ...left]);
  if (comments.trailing !== "") setTrailing(tree, item, "");
  return comments;
}

/** Removes the lines above an item that are its own. */
export function removeOwnLines(tree: Tree, item: Item): void {
  setBlocksAbove(tree, item, leadBlocksOf(tree, item).free);
}

/** The spaces that take an item's comment to a column, or `leastGap` if its text is too long for that. */
export function gapToColumn(item: Item, column: number, leastGap: number): string {
  const gap = column - columnsIn(textBeforeComment(item));
  return " ".repeat(gap > 0 ? gap : leastGap);
}

/** Adds comments to those of an item. What finds no room on its line goes above it, or above the entry around it. */
export function addComments(tree: Tree, item: Item, comments: Comments | undefined): void {
  if (comments === undefined || (comments.free.length === 0 && comments.above.length === 0 && comments.trailing === ""))
    return;
  const lines = allComments({ ...comments, closing: [] });
  if (!isAlone(item) && lines.length === 0) return;
  if (!giveOwnLine(tree, item)) {
    addComments(tree, present(listOf(item).owner), { ...NO_COMMENTS, above: lines });
    return;
  }
  const isEndTaken = splitTail(item).comment !== "";
  const displaced = isEndTaken && comments.trailing !== "" ? comments.trailing.trimStart().split("\n") : [];
  const [above, attached] = splitEnd(gapAbove(tree, item).blocks, (block) => standsOn(block, item));
  const free = readLinesAbove(tree, item, linesFor(tree, item, comments.free), comments.isFreeAttached);
  const reason = blockOf("reason", linesFor(tree, item, [...comments.above, ...displaced]), item);
  // Lines that read as code here would cut the item off from the comments above them.
  const isCode = attached.length > 0 && codeIn(textOf(reason), listOf(item), tree.settings).length > 0;
  setBlocksAbove(tree, item, [...above, ...free, ...(isCode ? [...reason, ...attached] : [...attached, ...reason])]);
  if (!isEndTaken && comments.trailing !== "") setTrailing(tree, item, comments.trailing);
}

/** Puts comments below an item, or into a file without statements above them, to close its section or its table. */
export function addClosingComments(tree: Tree, last: Item | undefined, comments: readonly string[]): void {
  const list = last ? listOf(last) : tree.statements;
  const { newline } = documentStyleOf(tree);
  const lines = commentLines(comments, last && list.owner ? lineIndentOf(last) : "", newline);
  const closing = readClosingLines(tree, list, last, lines);
  if (last) putClosing(tree, last, closing, newline);
  else
    insertBlocks(tree, list, last, freeAfter(list, last).length, [
      ...closing,
      ...blockOf("blank", list.first ? newline : ""),
    ]);
}

/** Puts comments at an offset of the gap after an item, where no item owns them. */
export function addFreeComments(
  tree: Tree,
  { list, previous, offset = 0 }: InsertionPoint,
  comments: readonly string[],
): void {
  const lines = commentLines(
    comments,
    previous && list.owner ? lineIndentOf(previous) : "",
    documentStyleOf(tree).newline,
  );
  insertBlocks(tree, list, previous, offset, readClosingLines(tree, list, previous, lines));
}

function insertBlocks(
  tree: Tree,
  list: ItemList,
  previous: Item | undefined,
  offset: number,
  added: readonly Block[],
): void {
  const [above, below] = splitBlocks(gapAfter(tree, list, previous).blocks, offset);
  setBlocksAfter(tree, list, previous, [...above, ...added, ...below]);
}

/**
 * Says that the comments above some new items came with them, whatever they look like where they stand now. With
 * `takesCode`, so did the commented-out code among the lines directly above.
 */
export function markAsReasons(tree: Tree, items: readonly Item[], takesCode = false): void {
  for (const item of items) {
    const lead = leadBlocksOf(tree, item);
    const [free, own] = takesCode ? splitEnd([...lead.free, ...lead.own], isComment) : [lead.free, lead.own];
    if (own.length > 0) setBlocksAbove(tree, item, [...free, ...blockOf("reason", textOf(own), item)]);
  }
}
