// Puts comments on items, making room for them where the layout has none.
//
//   a = [1]    with "c" on 1    a = [
//                                   1, # c
//                               ]

import { present } from "../../base/collections/lists.js";
import { columnsIn } from "../../base/values/characters.js";
import { classifyLead, ownCommentsOf } from "../../comments/ownership.js";
import { styleAround } from "../../style/format/infer-style.js";
import { alignmentAround, textBeforeComment } from "../../syntax/tree/columns.js";
import { listOf, ownerOf } from "../../syntax/tree/links.js";
import { rewrite } from "../../syntax/tree/mutate.js";
import type { Item } from "../../syntax/tree/nodes.js";
import { valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { isAlone, isMultiline, lineIndentOf, splitTail } from "../../syntax/tree/trivia.js";
import { allComments, type Comments, commentLines, NO_COMMENTS } from "../../write/draft/comments.js";
import { expandList } from "./bracket-layout.js";

/** Gives an item a line of its own. False for a member of a one-line table, which TOML 1.0 could not break. */
export function giveOwnLine(tree: Tree, item: Item): boolean {
  if (isAlone(item)) return true;
  const list = listOf(item);
  if (item.kind === "entry" && !isMultiline(list)) return false;
  expandList(tree, list, {}, styleAround(tree, ownerOf(list)));
  return true;
}

/** Replaces the comment lines above an item that starts its line. */
export function setLinesAbove(tree: Tree, item: Item, comments: readonly string[], free: readonly string[] = []): void {
  const lead = classifyLead(tree, item);
  const lines = commentLines([...free, ...comments], lineIndentOf(item), styleAround(tree, item).newline);
  rewrite(tree, item, { lead: lead.free + lines + lead.indent });
}

/** Replaces the comment, with the spaces before it, at the end of an item's line. A new one joins its neighbours' column. */
export function setTrailing(tree: Tree, item: Item, comment: string): void {
  const { punctuation, comment: old, newline } = splitTail(item);
  const aligned =
    old === "" && comment !== "" && !valueTextOf(item).includes("\n") ? alignmentAround(tree, item) : undefined;
  const spaced = aligned ? gapToColumn(item, aligned.column, aligned.leastGap) + comment.trimStart() : comment;
  rewrite(tree, item, { tail: punctuation.trimEnd() + spaced.replace(/\r?\n/g, newline) + newline });
  tree.pending.commentColumns.delete(item);
}

/** Takes an item's own comments out of the text, and gives them. */
export function takeOwnComments(tree: Tree, item: Item): Comments {
  const own = ownCommentsOf(tree, item);
  if (own.above.length > 0) setLinesAbove(tree, item, []);
  if (own.trailing !== "") setTrailing(tree, item, "");
  return own;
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
  const own = ownCommentsOf(tree, item);
  const displaced = own.trailing !== "" && comments.trailing !== "" ? comments.trailing.trimStart().split("\n") : [];
  setLinesAbove(tree, item, [...own.above, ...comments.above, ...displaced], comments.free);
  if (own.trailing === "" && comments.trailing !== "") setTrailing(tree, item, comments.trailing);
}
