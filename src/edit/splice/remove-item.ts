// Takes one item out of the text, with the comments that it owns and the comma that it needed.
//
//   a = [1, 2] # c    without 2    a = [1] # c

import { classifyLead, headingOf, placeholderAbove } from "../../comments/ownership.js";
import { listOf, ownerOf } from "../../syntax/tree/links.js";
import { rewrite, rewriteEdge, unlink } from "../../syntax/tree/mutate.js";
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
  triviaAfter,
} from "../../syntax/tree/trivia.js";
import { settleComma } from "./commas.js";
import { removeLines, setTriviaAfter } from "./lines.js";

/** What becomes of a deleted item's comments. */
export type CommentPolicy = "auto" | "keep" | "remove";

/** Unlinks an item and mends the text around the hole. */
export function removeItem(tree: Tree, item: Item, policy: CommentPolicy): void {
  const list = listOf(item);
  const kept = keptComments(tree, item, policy);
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
  if (list.first === undefined && commentsIn(list.head + list.foot).length === 0) {
    rewriteEdge(tree, list, "head", "");
    rewriteEdge(tree, list, "foot", "");
  }
}

function keptComments(tree: Tree, item: Item, policy: CommentPolicy): string {
  if (policy === "remove") return "";
  if (policy === "auto") return headingOf(tree, item) || placeholderAbove(tree, item);
  const { comment, newline } = splitTail(item);
  const lines = commentsIn(comment);
  return classifyLead(tree, item).own + lines.map((line) => lineIndentOf(item) + line + newline).join("");
}

function removeOwnLine(tree: Tree, item: Item, kept: string): void {
  const { next } = item;
  const { indent } = splitLead(item);
  // In a comma-first list the next item moves up into this one's column.
  if (next && !hasComma(indent) && item.previous === undefined) {
    const lead = splitLead(next);
    if (hasComma(lead.indent)) rewrite(tree, next, { lead: lead.free + lead.attached + indent });
  }
  removeLines(tree, item, kept);
}

function removeLineStart(tree: Tree, list: ItemList, item: Item, kept: string): void {
  const { previous, next } = item;
  if (next) rewrite(tree, next, { lead: leadOf(item) });
  else {
    // The closing bracket was on this line. It moves up, unless a comment is in the way.
    const above = classifyLead(tree, item).free + kept;
    if (previous && !above.includes("#") && splitTail(previous).comment === "") {
      rewrite(tree, previous, { tail: tailOf(item) });
    } else rewriteEdge(tree, list, "foot", above + lineIndentOf(ownerOf(list)));
  }
  unlink(tree, item);
}

function removeWithinLine(tree: Tree, list: ItemList, item: Item, policy: CommentPolicy): void {
  const { previous, next } = item;
  const lead = leadOf(item);
  const { comment, newline } = splitTail(item);
  const keptComment = policy === "keep" ? comment : "";
  const movesUp = !endsLine(item) || (keptComment === "" && next !== undefined && !leadOf(next).includes("\n"));
  if (previous) rewrite(tree, previous, { tail: tailOf(item) });
  unlink(tree, item);
  if (previous) return;
  if (movesUp) {
    if (next) setTriviaAfter(tree, list, undefined, lead);
    return;
  }
  // No item is left on the line to own the rest of a wrapped comment, so a blank line keeps it free.
  const [first = "", ...wrapped] = linesOf(keptComment + newline);
  rewriteEdge(tree, list, "head", first);
  if (wrapped.length > 0)
    setTriviaAfter(tree, list, undefined, wrapped.join("") + newline + triviaAfter(list, undefined));
}
