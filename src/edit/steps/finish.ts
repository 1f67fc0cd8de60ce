// What is put right once, after the last step of an edit: long arrays, comment columns and the end of the file.
//
//   a = "1.9"  # x    set("a", "1.10")    a = "1.10" # x
//   b = "2"    # y                        b = "2"    # y

import { lineWidthOf, needsWrapping } from "../../format/arrays.js";
import { styleAround } from "../../format/infer-style.js";
import { expandList, fillList } from "../../splice/bracket-layout.js";
import { gapToColumn, ownCommentsOf, setTrailing } from "../../splice/comments.js";
import { restoreIfEmpty } from "../../splice/lines.js";
import { commentColumnOf } from "../../tree/columns.js";
import { settleFinalNewline } from "../../tree/final-newline.js";
import { ArrayNode, type Container, type Item } from "../../tree/nodes.js";
import { valueTextOf } from "../../tree/text.js";
import type { CommentColumn, Tree } from "../../tree/tree.js";
import { isMultiline } from "../../tree/trivia.js";

/** A wrapped comment keeps its column to spare its other lines, unless that would take it far from its value. */
const MOST_PADDING_FOR_WRAPPED = 8;

/** Runs an edit as one atomic change. */
export function runEdit(tree: Tree, edit: () => void): void {
  const { pending, statements } = tree;
  const hadStatements = statements.first !== undefined;
  try {
    tree.journal.atomically(() => {
      edit();
      if (pending.arrayWidths.size > 0 || pending.commentColumns.size > 0) finishLines(tree);
      if (hadStatements) restoreIfEmpty(tree, statements);
      settleFinalNewline(tree);
    });
  } finally {
    if (pending.arrayWidths.size > 0) pending.arrayWidths.clear();
    if (pending.commentColumns.size > 0) pending.commentColumns.clear();
  }
}

/** Notes that an array is about to gain text, if it is the one-line value of a statement that still fits its line. */
export function noteArrayWidth(tree: Tree, array: Container): void {
  const { item, list } = array;
  if (!(array instanceof ArrayNode) || !item?.list || item.list.owner || list?.head !== "") return;
  const { lineWidth } = tree.settings;
  if (tree.pending.arrayWidths.has(item) || array.elements.length > lineWidth || isMultiline(list)) return;
  if (lineWidthOf(item) <= lineWidth) tree.pending.arrayWidths.set(item, { wasEmpty: list.first === undefined });
}

function finishLines(tree: Tree): void {
  for (const [entry, { wasEmpty }] of tree.pending.arrayWidths) wrapIfNeeded(tree, entry, wasEmpty);
  for (const [item, column] of [...tree.pending.commentColumns]) restoreColumn(tree, item, column);
}

function wrapIfNeeded(tree: Tree, entry: Item, wasEmpty: boolean): void {
  const list = entry.list && entry.content?.list;
  if (list?.first === undefined || isMultiline(list)) return;
  if (!needsWrapping(tree, entry, wasEmpty)) return;
  const [style, isLong] = [styleAround(tree, entry), lineWidthOf(entry) > tree.settings.lineWidth];
  expandList(tree, list, {}, style);
  if (isLong && tree.settings.fillArrays) fillList(tree, list, style);
}

function restoreColumn(tree: Tree, item: Item, { column, leastGap, followsLines }: CommentColumn): void {
  const current = commentColumnOf(item);
  if (current === undefined || current === column) return;
  const { trailing } = ownCommentsOf(tree, item);
  const isWorthPadding = trailing.includes("\n") && column - current <= MOST_PADDING_FOR_WRAPPED;
  const keepsColumn = (leastGap !== undefined || isWorthPadding) && valueTextOf(item).includes("\n") === followsLines;
  if (keepsColumn) setTrailing(tree, item, gapToColumn(item, column, leastGap ?? 1) + trailing.trimStart());
  else if (trailing.includes("\n")) setTrailing(tree, item, trailing);
}
