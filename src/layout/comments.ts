// Puts comments on items, making room for them where the layout has none.

import { lookOf } from "../style/infer.js";
import { listOf } from "../tree/links.js";
import { rewrite } from "../tree/mutate.js";
import type { Item } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { commentsIn, isAlone, isMultiline, lineIndentOf, splitLead, splitTail } from "../tree/trivia.js";
import { allComments, commentLines, NO_NOTES, type Notes } from "../write/notes.js";
import { expandList } from "./relayout.js";

/** The comments that an item owns. */
export function notesOf(item: Item): Notes {
  return { ...NO_NOTES, above: commentsIn(splitLead(item).owned), trailing: splitTail(item).comment };
}

/** Gives an item a line of its own. False for a member of a one-line table, which TOML 1.0 could not break. */
export function makeRoom(tree: Tree, item: Item): boolean {
  if (isAlone(item)) return true;
  const list = listOf(item);
  if (item.kind === "entry" && !isMultiline(list)) return false;
  expandList(tree, list, {}, lookOf(tree, list.owner as Item));
  return true;
}

/** Replaces the comment lines above an item that starts its line. */
export function setLinesAbove(tree: Tree, item: Item, comments: readonly string[], free: readonly string[] = []): void {
  const lead = splitLead(item);
  const lines = commentLines([...free, ...comments], lineIndentOf(item), lookOf(tree, item).newline);
  rewrite(tree, item, { lead: lead.free + lines + lead.indent });
}

/** Replaces the comment, with the spaces before it, at the end of an item's line. */
export function setTrailing(tree: Tree, item: Item, comment: string): void {
  const { punctuation, newline } = splitTail(item);
  rewrite(tree, item, { tail: punctuation.trimEnd() + comment + newline });
}

/** Adds comments to those of an item. What finds no room on its line goes above it, or above the entry around it. */
export function addNotes(tree: Tree, item: Item, notes: Notes | undefined): void {
  if (notes === undefined || (notes.free.length === 0 && notes.above.length === 0 && notes.trailing === "")) return;
  const comments = allComments({ ...notes, closing: [] });
  if (!isAlone(item) && comments.length === 0) return;
  if (!makeRoom(tree, item)) {
    addNotes(tree, listOf(item).owner as Item, { ...NO_NOTES, above: comments });
    return;
  }
  const own = notesOf(item);
  const displaced = own.trailing !== "" && notes.trailing !== "" ? [notes.trailing.trimStart()] : [];
  setLinesAbove(tree, item, [...own.above, ...notes.above, ...displaced], notes.free);
  if (own.trailing === "" && notes.trailing !== "") setTrailing(tree, item, notes.trailing);
}
