// Puts comments on items, making room for them where the layout has none.
//
//   a = [1]    with "c" on 1    a = [
//                                   1, # c
//                               ]

import { present } from "../collections/lists.js";
import { allComments, type Comments, commentLines, NO_COMMENTS } from "../draft/comments.js";
import { styleAround } from "../format/infer-style.js";
import { listOf, ownerOf } from "../tree/links.js";
import { rewrite } from "../tree/mutate.js";
import type { Item } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { commentsIn, isAlone, isMultiline, lineIndentOf, splitLead, splitTail } from "../tree/trivia.js";
import { expandList } from "./bracket-layout.js";

/** The comments that an item owns. */
export function ownCommentsOf(item: Item): Comments {
  return { ...NO_COMMENTS, above: commentsIn(splitLead(item).owned), trailing: splitTail(item).comment };
}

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
  const lead = splitLead(item);
  const lines = commentLines([...free, ...comments], lineIndentOf(item), styleAround(tree, item).newline);
  rewrite(tree, item, { lead: lead.free + lines + lead.indent });
}

/** Replaces the comment, with the spaces before it, at the end of an item's line. */
export function setTrailing(tree: Tree, item: Item, comment: string): void {
  const { punctuation, newline } = splitTail(item);
  rewrite(tree, item, { tail: punctuation.trimEnd() + comment + newline });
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
  const own = ownCommentsOf(item);
  const displaced = own.trailing !== "" && comments.trailing !== "" ? [comments.trailing.trimStart()] : [];
  setLinesAbove(tree, item, [...own.above, ...comments.above, ...displaced], comments.free);
  if (own.trailing === "" && comments.trailing !== "") setTrailing(tree, item, comments.trailing);
}
