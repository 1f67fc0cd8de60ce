// Takes one item out of the text, with the comments that it owns and the comma that it needed.
//
//   a = [1, 2] # c    without 2    a = [1] # c

import { classifyLead, continuationAfter, isNamedAbove, mayHeadGroup } from "../comments/classify.js";
import { listOf, ownerOf } from "../tree/links.js";
import { rewrite, unlink } from "../tree/mutate.js";
import type { Item, ItemList } from "../tree/nodes.js";
import { leadOf, tailOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import {
  commentsIn,
  endsLine,
  hasComma,
  hasTrailingComma,
  isAlone,
  lineIndentOf,
  splitLead,
  splitTail,
  startsLine,
  triviaAfter,
} from "../tree/trivia.js";
import { settleComma } from "./commas.js";
import { removeLines, restoreIfEmpty, setTriviaAfter } from "./lines.js";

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
  // A spare comma goes first: the lines that move up have to meet the comment after it in its final column.
  const isCommaSpare = !needsComma || hasComma(triviaAfter(list, item));
  if (previous && isCommaSpare && isAlone(item) && hasComma(tailOf(previous))) settleComma(tree, list, previous, false);
  if (isAlone(item)) removeOwnLine(tree, item, kept);
  else if (startsLine(item)) removeLineStart(tree, list, item, kept);
  else removeWithinLine(tree, list, item, policy);
  settleComma(tree, list, previous, needsComma);
  if (list.first === undefined && !restoreIfEmpty(tree, list) && commentsIn(list.head + list.foot).length === 0) {
    tree.journal.assign(list, "head", "");
    tree.journal.assign(list, "foot", "");
  }
}

function keptComments(tree: Tree, item: Item, policy: CommentPolicy): string {
  if (policy === "remove") return "";
  const { own } = classifyLead(tree, item);
  if (policy === "auto") return own !== "" && (mayHeadGroup(tree, item) || isPlaceholder(tree, item)) ? own : "";
  const { comment, newline } = splitTail(item);
  const lines = commentsIn(comment + newline + continuationAfter(tree, listOf(item), item));
  return own + lines.map((line) => lineIndentOf(item) + line + newline).join("");
}

/** Comments that were all that a section or brackets held, before its only item came, are not that item's. */
function isPlaceholder(tree: Tree, item: Item): boolean {
  const list = listOf(item);
  const isFirst = list.owner ? item.previous === undefined : item.previous?.kind === "header";
  const isOnly = item.kind !== "header" && isFirst && item.next?.kind !== item.kind;
  return isOnly && !isNamedAbove(tree, item);
}

function removeOwnLine(tree: Tree, item: Item, kept: string): void {
  const { next } = item;
  const { indent } = splitLead(item);
  // In a comma-first list the next item moves up into this one's column.
  if (next && !hasComma(indent) && item.previous === undefined) {
    const lead = splitLead(next);
    if (hasComma(lead.indent)) rewrite(tree, next, { lead: lead.free + lead.owned + indent });
  }
  removeLines(tree, item, kept);
}

function removeLineStart(tree: Tree, list: ItemList, item: Item, kept: string): void {
  const { previous, next } = item;
  if (next) rewrite(tree, next, { lead: leadOf(item) });
  else {
    // The closing bracket was on this line. It moves up, unless a comment is in the way.
    const { continuation, free } = classifyLead(tree, item);
    const above = continuation + free + kept;
    if (previous && !above.includes("#") && splitTail(previous).comment === "") {
      rewrite(tree, previous, { tail: tailOf(item) });
    } else tree.journal.assign(list, "foot", above + lineIndentOf(ownerOf(list)));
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
  if (!movesUp) tree.journal.assign(list, "head", keptComment + newline);
  else if (next) setTriviaAfter(tree, list, undefined, lead);
}
