// Puts statements into the document and takes whole lines out, keeping blank lines and free comments in place.
//
//   a = 1    with b = 2    a = 1
//                          b = 2
//   [t]
//                          [t]

import { present } from "../../base/collections/lists.js";
import { codeIn } from "../../comments/code.js";
import { classifyLead, freeLinesAfter } from "../../comments/ownership.js";
import { bannerStartOf, closingLinesAfter, sectionCodeIn } from "../../comments/sections.js";
import { type InsertionPoint, isInDocument, listOf, nextAt } from "../../syntax/tree/links.js";
import { link, rewrite, rewriteEdge, unlink } from "../../syntax/tree/mutate.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { leadOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  commentsIn,
  directiveOf,
  isCommentLine,
  lastLineOf,
  leadingBlanks,
  splitTail,
  trailingBlanks,
  triviaAfter,
} from "../../syntax/tree/trivia.js";
import type { Style } from "../../write/serialize/style.js";

/** Replaces the trivia that follows an item. */
export function setTriviaAfter(tree: Tree, list: ItemList, item: Item | undefined, trivia: string): void {
  const next = item ? item.next : list.first;
  if (trivia === triviaAfter(list, item)) return;
  if (next) rewrite(tree, next, { lead: trivia });
  else rewriteEdge(tree, list, "foot", trivia);
}

/** Links an item that is on lines of its own. The first `taken` characters of the trivia there move above it. */
function linkBelow(tree: Tree, point: InsertionPoint, item: Item, taken: number, gap = "", gapBelow = ""): void {
  const { list, previous } = point;
  const trivia = triviaAfter(list, previous);
  rememberIfEmpty(tree, list);
  setTriviaAfter(tree, list, previous, gapBelow + trivia.slice(taken));
  rewrite(tree, item, { lead: trivia.slice(0, taken) + gap + leadOf(item) });
  link(tree, list, previous, item);
}

/** Remembers the inside of a list that is about to get its first item. */
export function rememberIfEmpty(tree: Tree, list: ItemList): void {
  if (list.first === undefined) tree.journal.assign(list, "whenEmpty", { head: list.head, foot: list.foot });
}

/** Adds an entry to the document's statements. */
export function insertEntry(tree: Tree, point: InsertionPoint, entry: Item, style: Style): void {
  const { list, previous, joinsNext, offset, isSpaced } = point;
  const next = nextAt(point);
  const free = freeLinesAfter(tree, list, previous);
  const taken = offset ?? (joinsNext ? free.length : 0);
  // Comments that were the last lines of the file must not become the entry's own.
  const isAfterLastLines =
    offset === undefined && joinsNext && next === undefined && free !== "" && trailingBlanks(free) === "";
  const gap = isAfterLastLines || (isSpaced && !joinsNext) ? style.newline : "";
  const rest = triviaAfter(list, previous).slice(taken);
  const isBeforeFirstHeader = previous === undefined && next?.kind === "header" && leadingBlanks(rest) === "";
  const gapBelow = isBeforeFirstHeader ? style.sectionGap : isSpaced && joinsNext ? style.newline : "";
  linkBelow(tree, point, entry, taken, gap, gapBelow);
}

/** Adds a header at the end of a section, with `gap` as the blank lines above it. */
export function insertHeader(tree: Tree, point: InsertionPoint, header: Item, gap: string, style: Style): void {
  const { list, previous } = point;
  const next = nextAt(point);
  const free = freeLinesAfter(tree, list, previous);
  // A comment right above the header would become its own.
  const gapAfter = (lines: string): string =>
    isCommentLine(lastLineOf(lines.slice(0, -1))) ? gap || style.newline : "";
  // Commented-out code that had a header right below it needs no blank line before this one either.
  const isTight = next !== undefined && previous !== undefined && gapAfter(free) !== "";
  const linkAfter = (lines: string, above: string, below = ""): void => {
    const hasGaps = !isTight || lines !== free;
    linkBelow(tree, point, header, lines.length, hasGaps ? above : "", hasGaps ? below : "");
  };
  // A whole table that is commented out at the end of the file is usually parked there, and stays last.
  const hasParkedTable =
    previous && codeIn(free, list, tree.settings).length > sectionCodeIn(tree, free, previous).length;

  if (point.offset !== undefined && !point.joinsNext) {
    const rest = triviaAfter(list, previous).slice(point.offset);
    const gapBelow = (rest !== "" || next) && leadingBlanks(rest) === "" ? gap || style.newline : "";
    linkBelow(tree, point, header, point.offset, gap || style.newline, gapBelow);
  } else if (next === undefined && !hasParkedTable) {
    const lines = previous ? free.slice(0, free.length - trailingBlanks(free).length) : free;
    linkAfter(lines, gapAfter(lines) || (previous ? gap : ""));
  } else if (next && (point.joinsNext || previous === undefined)) {
    const lines = free.slice(0, point.offset ?? bannerStartOf(tree, next));
    const above = lines === directiveOf(lines) ? "" : gapAfter(lines);
    linkAfter(lines, above, previous ? trailingBlanks(lines) || above : gap);
  } else {
    const lines = closingLinesAfter(tree, present(previous));
    linkAfter(lines, gapAfter(lines) || (free && gap));
  }
}

/** Takes out an item that is on lines of its own, leaving `kept` lines and the free ones above it. */
export function removeLines(tree: Tree, item: Item, kept = ""): void {
  const list = listOf(item);
  const { previous, next } = item;
  const above = classifyLead(tree, item).free + kept;
  const below = triviaAfter(list, item);
  const blanksAbove = trailingBlanks(above);
  const blanksBelow = leadingBlanks(below);
  const wasLast = next === undefined && !below.includes("#");
  const wasFirstInSection = previous?.kind === "header" && item.kind === "entry" && next?.kind === "entry";
  const followsComment = blanksAbove === "" && above !== directiveOf(above);
  // A comment below a header must not become the placeholder of the section above, or join its code.
  const isTightHeader = item.kind === "header" && kept === "" && blanksAbove === "";
  const leavesComment = isTightHeader && isCommentLine(freeLinesAfter(tree, list, item));
  if (leavesComment && above === "" && previous?.kind === "header") tree.pending.emptiedSections.add(previous);
  // Of the blank lines above and below, one set is enough: the upper at a start, else the lower.
  let trivia = above + below;
  if (leavesComment && followsComment) {
    trivia = above + splitTail(item).newline + below;
  } else if ((previous === undefined || wasFirstInSection) && !wasLast && !followsComment) {
    trivia = above + below.slice(blanksBelow.length);
  } else if (wasLast || blanksBelow !== "") trivia = above.slice(0, above.length - blanksAbove.length) + below;
  unlink(tree, item);
  setTriviaAfter(tree, list, previous, trivia);
}

/** Gives an emptied list the inside that it had before its first item came. */
export function restoreIfEmpty(tree: Tree, list: ItemList): void {
  const { whenEmpty, owner } = list;
  if (list.first !== undefined || whenEmpty === undefined || (owner && !isInDocument(owner))) return;
  if (commentsIn(whenEmpty.head + whenEmpty.foot).join() !== commentsIn(list.head + list.foot).join()) return;
  rewriteEdge(tree, list, "head", whenEmpty.head);
  rewriteEdge(tree, list, "foot", whenEmpty.foot);
}

/** Puts comment lines directly below an item, where nothing will own them. */
export function addLinesAfter(tree: Tree, item: Item, lines: string, newline: string): void {
  const list = listOf(item);
  if (lines === "") return;
  const trivia = triviaAfter(list, item);
  setTriviaAfter(tree, list, item, lines + (item.next && !leadingBlanks(trivia) ? newline : "") + trivia);
}
