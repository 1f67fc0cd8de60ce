// Puts statements into the document and takes whole lines out, keeping blank lines and free comments in place.
//
//   a = 1    with b = 2    a = 1
//                          b = 2
//   [t]
//                          [t]

import type { Style } from "../serialize/style.js";
import { type InsertionPoint, nextAt } from "../tree/insertion-point.js";
import { listOf } from "../tree/links.js";
import { link, rewrite, unlink } from "../tree/mutate.js";
import type { Item, ItemList } from "../tree/nodes.js";
import { leadOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import {
  commentsIn,
  directiveOf,
  freeAfter,
  leadingBlanks,
  leadingComments,
  splitLead,
  trailingBlanks,
} from "../tree/trivia.js";

/** The trivia that follows an item: the next one's lead, or the list's foot. */
export function triviaAfter(list: ItemList, item: Item | undefined): string {
  const next = item ? item.next : list.first;
  return next ? leadOf(next) : list.foot;
}

/** Replaces the trivia that follows an item. */
export function setTriviaAfter(tree: Tree, list: ItemList, item: Item | undefined, trivia: string): void {
  const next = item ? item.next : list.first;
  if (trivia === triviaAfter(list, item)) return;
  if (next) rewrite(tree, next, { lead: trivia });
  else tree.journal.assign(list, "foot", trivia);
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

/** Remembers the style of a list that is about to get its first item. */
export function rememberIfEmpty(tree: Tree, list: ItemList): void {
  if (list.first === undefined) tree.journal.assign(list, "whenEmpty", { head: list.head, foot: list.foot });
}

/** Adds an entry to the document's statements. */
export function insertEntry(tree: Tree, point: InsertionPoint, entry: Item, style: Style): void {
  const { list, previous, joinsNext } = point;
  const free = joinsNext ? freeAfter(list, previous) : "";
  const next = nextAt(point);
  // Comments that were the last lines of the file must not become the entry's own.
  const gap = next === undefined && free !== "" && trailingBlanks(free) === "" ? style.newline : "";
  const gapBelow = previous === undefined && next?.kind === "header" ? style.sectionGap : "";
  linkBelow(tree, point, entry, free.length, gap, gapBelow);
}

/** Adds a header at the end of a section, with `gap` as the blank lines above it. */
export function insertHeader(tree: Tree, point: InsertionPoint, header: Item, gap: string, style: Style): void {
  const { list, previous } = point;
  const free = freeAfter(list, previous);
  const blanks = trailingBlanks(free);
  if (nextAt(point) === undefined) {
    const taken = previous ? free.length - blanks.length : free.length;
    const followsComment = taken > 0 && (previous !== undefined || blanks === "");
    linkBelow(tree, point, header, taken, followsComment ? gap || style.newline : previous ? gap : "");
  } else if (point.joinsNext) {
    linkBelow(tree, point, header, free.length, "", previous ? blanks : gap);
  } else {
    // Comments right below a section's last line are part of it.
    const closing = leadingComments(free);
    linkBelow(tree, point, header, closing.length, closing ? gap || style.newline : free && gap);
  }
}

/** Takes out an item that is on lines of its own, leaving `kept` lines and the free ones above it. */
export function removeLines(tree: Tree, item: Item, kept = ""): void {
  const list = listOf(item);
  const { previous, next } = item;
  const above = splitLead(item).free + kept;
  const below = triviaAfter(list, item);
  const blanksAbove = trailingBlanks(above);
  const blanksBelow = leadingBlanks(below);
  const wasLast = next === undefined && !below.includes("#");
  const wasFirstInSection = previous?.kind === "header" && item.kind === "entry" && next?.kind === "entry";
  const followsComment = blanksAbove === "" && above !== directiveOf(above);
  // Of the blank lines above and below, one set is enough: the upper at a start, else the lower.
  let trivia = above + below;
  if ((previous === undefined || wasFirstInSection) && !wasLast && !followsComment) {
    trivia = above + below.slice(blanksBelow.length);
  } else if (wasLast || blanksBelow !== "") trivia = above.slice(0, above.length - blanksAbove.length) + below;
  unlink(tree, item);
  setTriviaAfter(tree, list, previous, trivia);
  if (list.owner === undefined) restoreIfEmpty(tree, list);
}

/** Gives an emptied list the style that it had before its first item came, and says whether it had one. */
export function restoreIfEmpty(tree: Tree, list: ItemList): boolean {
  const { whenEmpty } = list;
  if (list.first !== undefined || whenEmpty === undefined) return false;
  if (commentsIn(whenEmpty.head + whenEmpty.foot).join() !== commentsIn(list.head + list.foot).join()) return false;
  tree.journal.assign(list, "head", whenEmpty.head);
  tree.journal.assign(list, "foot", whenEmpty.foot);
  return true;
}

/** Puts comment lines directly below an item, where nothing will own them. */
export function addLinesAfter(tree: Tree, item: Item, lines: string, newline: string): void {
  const list = listOf(item);
  const trivia = triviaAfter(list, item);
  if (lines !== "") {
    setTriviaAfter(tree, list, item, lines + (item.next && !leadingBlanks(trivia) ? newline : "") + trivia);
  }
}
