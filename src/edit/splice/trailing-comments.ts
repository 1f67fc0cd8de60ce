// The one pass over the trailing comments that an edit has touched. Until it runs, their columns mean nothing.
// After it, a fresh parse gives each comment line the owner that it has in the tree.
//
//   a = 1 # one    set("a", 10)    a = 10 # one
//         # two                           # two

import { columnsIn, reachesComment } from "../../base/values/characters.js";
import { blockOf } from "../../comments/blocks.js";
import { gapAfter } from "../../comments/scope.js";
import { containerOf } from "../../syntax/parse/content.js";
import { commentColumnOf, lineBeforeTail } from "../../syntax/tree/columns.js";
import { isInDocument, listOf } from "../../syntax/tree/links.js";
import type { Item } from "../../syntax/tree/nodes.js";
import { tailOf, unbuiltTextOf, valueTextOf } from "../../syntax/tree/text.js";
import type { CommentColumn, Tree } from "../../syntax/tree/tree.js";
import { endsLine, LONGEST_WALK, splitTail, triviaAfter } from "../../syntax/tree/trivia.js";
import { setBlocksAfter, setTail } from "./gaps.js";
import { gapToColumn, setTrailing } from "./put-comments.js";

/** A wrapped comment keeps its column to spare its other lines, unless that would take it far from its value. */
const MOST_PADDING_FOR_WRAPPED = 8;

/** Puts aligned comments back in their column, wrapped lines under their first, and a blank line above strangers. */
export function settleTrailingComments(tree: Tree): void {
  const { commentColumns, touched } = tree.pending;
  for (const [item, column] of [...commentColumns]) restoreColumn(tree, item, column);
  const lineEnds = new Set<Item>();
  for (const item of touched) if (isInDocument(item)) collectLineEnds(tree, item, lineEnds);
  for (const item of lineEnds) settleLinesBelow(tree, item);
}

/** Does that early for the lines between an item's brackets, whose text is about to be copied and parsed again. */
export function settleCommentsInside(tree: Tree, owner: Item): void {
  const lineEnds = new Set<Item>();
  const visit = ({ content }: Item): void => {
    for (let item = content?.list?.first; item; item = item.next) {
      if (tailOf(item).includes("#")) lineEnds.add(item);
      visit(item);
    }
  };
  if (tree.pending.touched.size > 0) visit(owner);
  for (const item of lineEnds) settleLinesBelow(tree, item);
}

function restoreColumn(tree: Tree, item: Item, { column, leastGap, followsLines }: CommentColumn): void {
  const current = isInDocument(item) ? commentColumnOf(item) : undefined;
  if (current === undefined || current === column) return;
  const { comment } = splitTail(item);
  const isWorthPadding = comment.includes("\n") && column - current <= MOST_PADDING_FOR_WRAPPED;
  if ((leastGap === undefined && !isWorthPadding) || valueTextOf(item).includes("\n") !== followsLines) return;
  setTrailing(tree, item, gapToColumn(item, column, leastGap ?? 1) + comment.trimStart());
}

/** Finds the comments that a change to an item may have moved: those that end its first line and its last. */
function collectLineEnds(tree: Tree, item: Item, lineEnds: Set<Item>): void {
  for (let each: Item | undefined = item; each; each = listOf(each).owner) {
    for (const next of itemsToLineEnd(each)) {
      if (tailOf(next).includes("#")) lineEnds.add(next);
      if (each === item || next !== each) collectFirstLineEnd(tree, next, lineEnds);
    }
  }
}

/** An opening bracket's line may end in the comment of an item inside. */
function collectFirstLineEnd(tree: Tree, owner: Item, lineEnds: Set<Item>): void {
  const text = unbuiltTextOf(owner);
  const isHanging = text === undefined ? owner.content?.list?.head === "" : /^[[{][ \t]*[^\s#][^\n]*#/.test(text);
  if (!isHanging) return;
  for (const item of itemsToLineEnd(containerOf(owner, tree.settings)?.list?.first)) {
    if (tailOf(item).includes("#")) lineEnds.add(item);
    collectFirstLineEnd(tree, item, lineEnds);
  }
}

/** An item, and those after it up to the first that ends a line. */
function itemsToLineEnd(first: Item | undefined): Item[] {
  const items: Item[] = [];
  for (let item = first; item && items.length < LONGEST_WALK; item = endsLine(item) ? undefined : item.next)
    items.push(item);
  return items;
}

function settleLinesBelow(tree: Tree, item: Item): void {
  const list = listOf(item);
  const [tail, below] = [tailOf(item), triviaAfter(list, item)];
  const indentBelow = /^[ \t]+(?=#)/.exec(below)?.[0];
  if (indentBelow === undefined && !splitTail(item).comment.includes("\n")) return;
  const line = lineBeforeTail(item) + tail.slice(0, tail.indexOf("#"));
  const aligned = tail.replace(/(?<=\n)[ \t]*(?=#)/g, (indent) =>
    reachesComment(indent, line) ? indent : " ".repeat(columnsIn(line)),
  );
  if (aligned !== tail) setTail(tree, item, aligned);
  if (indentBelow && reachesComment(indentBelow, line))
    setBlocksAfter(tree, list, item, [
      ...blockOf("blank", splitTail(item).newline),
      ...gapAfter(tree, list, item).blocks,
    ]);
}
