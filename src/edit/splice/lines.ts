// Puts statements into the document and takes whole lines out, keeping blank lines and free comments in place.
//
//   a = 1    with b = 2    a = 1
//                          b = 2
//   [t]
//                          [t]

import { present } from "../../base/collections/lists.js";
import type { Block } from "../../comments/blocks.js";
import {
  blockOf,
  isBlankBlock,
  isComment,
  splitBlocks,
  splitEnd,
  textOf,
  withoutFirstBlanks,
  withoutLastBlanks,
} from "../../comments/blocks.js";
import { closingAfter, freeBlocksAfter, splitAtBanner } from "../../comments/owned.js";
import { gapAbove, gapAfter } from "../../comments/scope.js";
import type { InsertionPoint } from "../../syntax/tree/links.js";
import { isInDocument, listOf, nextAt } from "../../syntax/tree/links.js";
import { firstNewlineIn } from "../../syntax/tree/newlines.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { tailOf, withoutFinalNewlines } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { commentsIn, leadingBlanks, triviaAfter } from "../../syntax/tree/trivia.js";
import type { Style } from "../../write/serialize/style.js";
import { link, setBlocksAbove, setBlocksAfter, setGapAfter, setInside, setTail, unlink } from "./gaps.js";

/** Links an item that is on lines of its own. The first `taken` characters of the gap there move above it. */
function linkBelow(tree: Tree, point: InsertionPoint, item: Item, taken: number, gap = "", gapBelow = ""): void {
  const { list, previous } = point;
  const [above, below] = splitBlocks(gapAfter(tree, list, previous).blocks, taken);
  // A header that goes below a banner comes to lead the same text.
  const lines = above.map((block) =>
    block.role === "banner" && block.owner === nextAt(point) ? { ...block, owner: item } : block,
  );
  rememberIfEmpty(tree, list);
  setBlocksAfter(tree, list, previous, [...blockOf("blank", gapBelow), ...below]);
  setBlocksAbove(tree, item, [...lines, ...blockOf("blank", gap), ...gapAbove(tree, item).blocks]);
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
  const free = freeBlocksAfter(tree, list, previous);
  const taken = offset ?? (joinsNext ? textOf(free).length : 0);
  // The first entry of a file stands apart from the comments that were all of it.
  const isAfterLastLines = offset === undefined && joinsNext && !next && free.length > 0 && !isBlankBlock(free.at(-1));
  const gap = isAfterLastLines || (isSpaced && !joinsNext) ? style.newline : "";
  const isTight = leadingBlanks(triviaAfter(list, previous).slice(taken)) === "";
  const isBeforeFirstHeader = previous === undefined && next?.kind === "header" && isTight;
  const spacing = isSpaced && joinsNext ? textOf(splitEnd(free, isBlankBlock)[1]) || style.newline : "";
  const gapBelow = isBeforeFirstHeader ? style.sectionGap : spacing;
  linkBelow(tree, point, entry, taken, gap, gapBelow);
}

/** Adds a header at the end of a section, with `gap` as the blank lines above it. */
export function insertHeader(tree: Tree, point: InsertionPoint, header: Item, gap: string, style: Style): void {
  const { list, previous, offset } = point;
  const next = nextAt(point);
  const free = freeBlocksAfter(tree, list, previous);
  // Commented-out code that had a header right below it needs no blank line before this one either.
  const isTight = next !== undefined && previous !== undefined && isComment(free.at(-1));
  const linkAfter = (lines: readonly Block[], above: string, below = ""): void => {
    const hasGaps = !isTight || lines.length < free.length;
    linkBelow(tree, point, header, textOf(lines).length, hasGaps ? above : "", hasGaps ? below : "");
  };
  const gapAfterComment = (lines: readonly Block[]): string => (isComment(lines.at(-1)) ? gap || style.newline : "");
  // A whole table that is commented out at the end of the file is usually parked there, and stays last.
  const hasParkedTable = previous !== undefined && free.some(({ role }) => role === "template");

  if (offset !== undefined && !point.joinsNext) {
    const rest = triviaAfter(list, previous).slice(offset);
    const gapBelow = (rest !== "" || next) && leadingBlanks(rest) === "" ? gap || style.newline : "";
    linkBelow(tree, point, header, offset, gap || style.newline, gapBelow);
  } else if (next === undefined && !hasParkedTable) {
    const lines = previous ? withoutLastBlanks(free) : free;
    const isBelowDirective = lines.at(-1)?.role === "directive";
    linkAfter(lines, gapAfterComment(lines) || (isBelowDirective ? gap || style.newline : previous ? gap : ""));
  } else if (next && (point.joinsNext || previous === undefined)) {
    const [lines] = offset === undefined ? splitAtBanner(tree, next) : splitBlocks(free, offset);
    const above = gapAfterComment(lines);
    linkAfter(lines, above, previous ? textOf(splitEnd(lines, isBlankBlock)[1]) || above : gap);
  } else {
    const lines = closingAfter(tree, present(previous));
    linkAfter(lines, gapAfterComment(lines) || (free.length > 0 ? gap : ""));
  }
}

/** Takes out an item that is on lines of its own. Of the gap above it, the blocks `above` stay. */
export function removeLines(tree: Tree, item: Item, above: readonly Block[]): void {
  const list = listOf(item);
  const { previous, next } = item;
  const { blocks: below, indent } = gapAfter(tree, list, item);
  const wasLast = next === undefined && !textOf(below).includes("#");
  const wasFirstInSection = previous?.kind === "header" && item.kind === "entry" && next?.kind === "entry";
  const followsComment = isComment(above.at(-1)) || above.at(-1)?.role === "comma";
  // Of the blank lines above and below, one set is enough: the upper at a start, else the lower.
  let blocks = [...above, ...below];
  if ((previous === undefined || wasFirstInSection) && !wasLast && !followsComment) {
    blocks = [...above, ...withoutFirstBlanks(below)];
  } else if (wasLast || isBlankBlock(below[0])) blocks = [...withoutLastBlanks(above), ...below];
  unlink(tree, item);
  setGapAfter(tree, list, previous, { blocks, indent });
}

/** Gives an emptied list the inside that it had before its first item came. */
export function restoreIfEmpty(tree: Tree, list: ItemList): void {
  const { whenEmpty, owner } = list;
  if (list.first !== undefined || whenEmpty === undefined || (owner && !isInDocument(owner))) return;
  if (commentsIn(whenEmpty.head + whenEmpty.foot).join() === commentsIn(list.head + list.foot).join())
    setInside(tree, list, whenEmpty);
}

/** Makes the line breaks that the printer leaves out those that a fresh parse of its text would add. */
export function settleFinalNewline(tree: Tree): void {
  if (!tree.lacksFinalNewline) return;
  const { statements } = tree;
  const { last } = statements;
  const [foot] = splitBlocks(gapAfter(tree, statements, last).blocks, withoutFinalNewlines(statements.foot).length);
  const end = foot.at(-1);
  const tail = last && !end ? withoutFinalNewlines(tailOf(last)) : undefined;
  setBlocksAfter(tree, statements, last, foot);
  if (last && tail !== undefined) setTail(tree, last, tail);
  const newline = firstNewlineIn(statements) ?? tree.settings.newline;
  if (last && tail !== undefined) setTail(tree, last, tail + newline);
  else if (end)
    setGapAfter(tree, statements, last, { blocks: foot.with(-1, { ...end, text: end.text + newline }), indent: "" });
  else {
    const store = (lacks: boolean) => (): void => {
      tree.lacksFinalNewline = lacks;
    };
    tree.journal.apply(store(false), store(true), () => {});
  }
}
