// What is put right once, after the last step of an edit: long arrays, blank lines, trailing comments and the end of the file.
//
//   a = "1.9"  # x    set("a", "1.10")    a = "1.10" # x
//   b = "2"    # y                        b = "2"    # y

import { openScope } from "../../comments/scope.js";
import { lineWidthOf, needsWrapping } from "../../style/format/arrays.js";
import { styleAround } from "../../style/format/infer-style.js";
import { ArrayNode, type Container, type Item } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { isMultiline } from "../../syntax/tree/trivia.js";
import { expandList, fillList } from "../splice/bracket-layout.js";
import { restoreIfEmpty, settleFinalNewline } from "../splice/lines.js";
import { settleGaps } from "../splice/settle-gaps.js";
import { settleTrailingComments } from "../splice/trailing-comments.js";

/** Runs an edit as one atomic change. */
export function runEdit(tree: Tree, edit: () => void): void {
  const { pending } = tree;
  // A callback's edit is finished with the edit that called it.
  if (pending.isEditing) {
    tree.journal.atomically(edit);
    return;
  }
  pending.isEditing = true;
  const closeScope = openScope(tree);
  try {
    tree.journal.atomically(() => {
      edit();
      for (const [entry, { wasEmpty }] of pending.arrayWidths) wrapIfNeeded(tree, entry, wasEmpty);
      // Only now, so that what a list once was cannot be the model for other new text.
      for (const list of pending.emptiedLists) restoreIfEmpty(tree, list);
      settleGaps(tree);
      settleTrailingComments(tree);
      settleFinalNewline(tree);
    });
  } finally {
    closeScope();
    pending.isEditing = false;
    pending.newline = undefined;
    const { arrayWidths, commentColumns, touched, changedGaps, emptiedLists } = pending;
    for (const notes of [arrayWidths, commentColumns, touched, changedGaps, emptiedLists])
      if (notes.size > 0) notes.clear();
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

function wrapIfNeeded(tree: Tree, entry: Item, wasEmpty: boolean): void {
  const list = entry.list && entry.content?.list;
  if (list?.first === undefined || isMultiline(list)) return;
  if (!needsWrapping(tree, entry, wasEmpty)) return;
  const [style, isLong] = [styleAround(tree, entry), lineWidthOf(entry) > tree.settings.lineWidth];
  expandList(tree, list, {}, style);
  if (isLong && tree.settings.fillArrays) fillList(tree, list, style);
}
