// Adds an item between brackets, on the line and with the commas that its neighbours suggest.
//
//   a = [    with 2    a = [
//     1,                 1,
//   ]                    2,
//                      ]

import { present } from "../../base/collections/lists.js";
import type { Gap } from "../../comments/blocks.js";
import { isBlankBlock, splitBlocks, splitEnd, textOf } from "../../comments/blocks.js";
import { freeBlocksAfter } from "../../comments/owned.js";
import { gapAbove, gapAfter } from "../../comments/scope.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import { type InsertionPoint, nextAt, ownerOf } from "../../syntax/tree/links.js";
import { type Item, type ItemList, Table } from "../../syntax/tree/nodes.js";
import { bodyOf, tailOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  endsLine,
  hasComma,
  hasTrailingComma,
  lineIndentOf,
  splitLead,
  splitTail,
  startsLine,
} from "../../syntax/tree/trivia.js";
import type { Style } from "../../write/serialize/style.js";
import { commaOf, commaPrefixOf, settleComma } from "./commas.js";
import { link, setBlocksAbove, setBlocksAfter, setGapAbove, setGapAfter, setTail, spaceOf } from "./gaps.js";
import { rememberIfEmpty } from "./lines.js";

/** Rows of fewer items than this are more likely chance than a filled list. */
const FEWEST_IN_FILLED_ROW = 3;
/** A row this many line widths long is past any limit, so it is measured no further. */
const LONGEST_MEASURED_ROW = 4;

/** Links an item into a bracketed list. */
export function insertInBrackets(tree: Tree, point: InsertionPoint, item: Item, style: Style): void {
  const { list, previous } = point;
  const next = nextAt(point);
  noteCommentColumns(tree, list.owner);
  if (previous === undefined && next === undefined) {
    fillEmpty(tree, list, item, style);
    return;
  }
  const endsInComma = hasTrailingComma(list);
  if (previous && !(point.joinsNext && next)) {
    const [wanted, below] = splitBlocks(gapAfter(tree, list, previous).blocks, point.offset ?? 0);
    // A comma among these lines has to stay between the same two items.
    const goesBelow = wanted.length > 0 && !hasComma(textOf(wanted));
    arrangeAfter(tree, previous, item, style, goesBelow);
    if (goesBelow) {
      setBlocksAfter(tree, list, previous, below);
      setBlocksAbove(tree, item, wanted);
    }
  } else {
    const offset = point.offset ?? textOf(freeBlocksAfter(tree, list, previous)).length;
    arrangeBefore(tree, present(next), item, style, offset);
  }
  link(tree, list, previous, item);
  if (previous) settleComma(tree, list, previous, true);
  settleComma(tree, list, item, next !== undefined || endsInComma);
}

function fillEmpty(tree: Tree, list: ItemList, item: Item, style: Style): void {
  const isTable = list.owner?.content instanceof Table;
  rememberIfEmpty(tree, list);
  if (list.head === "") {
    const padding = list.foot || (isTable ? style.tablePadding : style.arrayPadding);
    setGapAbove(tree, item, spaceOf(padding));
    setGapAfter(tree, list, undefined, spaceOf(padding));
  } else {
    const comma = isTable && !tree.settings.features.inlineTableTrailingComma ? "" : style.lastComma;
    const indent = /^[ \t]+(?=#)/.exec(list.foot)?.[0] ?? lineIndentOf(ownerOf(list)) + style.indent;
    // Comments that are all that the brackets hold are a placeholder, which the first item goes below.
    const [placeholder, blanks] = splitEnd(gapAfter(tree, list, undefined).blocks, isBlankBlock);
    setBlocksAfter(tree, list, undefined, blanks);
    arrange(tree, item, { blocks: placeholder, indent }, comma + style.newline);
  }
  link(tree, list, undefined, item);
}

function arrange(tree: Tree, item: Item, gap: Gap, tail: string): void {
  setGapAbove(tree, item, gap);
  setTail(tree, item, tail);
}

function arrangeAfter(tree: Tree, previous: Item, item: Item, style: Style, needsLine: boolean): void {
  const tail = tailOf(previous);
  if (!needsLine && !wantsLineAfter(previous, item, style)) {
    arrange(tree, item, spaceOf(style.spacing), tail);
    setTail(tree, previous, commaOf(previous, previous.previous));
    return;
  }
  const commaPrefix = hasComma(tail) && endsLine(previous) ? undefined : commaPrefixOf(previous, previous.next);
  const model = previous.next && !startsLine(previous) && previous.previous === undefined ? previous.next : previous;
  arrange(tree, item, spaceOf(commaPrefix ?? lineIndentOf(model)), endsLine(previous) ? style.newline : tail);
  if (!endsLine(previous)) setTail(tree, previous, style.newline);
}

function wantsLineAfter(previous: Item, item: Item, style: Style): boolean {
  if (!endsLine(previous)) return startsLine(previous) && previous.next === undefined;
  if (splitTail(previous).comment !== "") return true;
  if (previous.previous === undefined) return startsLine(previous) || previous.next !== undefined;
  // Rows of several items are filled up to the length of the row above, or to the line width.
  const row = rowEndingAt(previous, style);
  const above = row.first.previous && rowEndingAt(row.first.previous, style);
  const { fillArrays } = style.settings;
  if (row.count === 1 && (previous.next !== undefined || (above?.count ?? 0) < (fillArrays ? 2 : FEWEST_IN_FILLED_ROW)))
    return true;
  const isFull = !fillArrays && row.count === above?.count;
  return (
    isFull || row.width + bodyOf(item).length + ", ".length > Math.max(style.settings.lineWidth, above?.width ?? 0)
  );
}

function rowEndingAt(last: Item, style: Style): { first: Item; count: number; width: number } {
  const row = { first: last, count: 1, width: 0 };
  for (; ; row.count++) {
    const { first } = row;
    const isOnlyItem = first === last && startsLine(first) && !style.settings.fillArrays;
    row.width += splitLead(first).indent.length + (isOnlyItem ? 0 : bodyOf(first).length) + ",".length;
    if (
      first.previous === undefined ||
      startsLine(first) ||
      row.width > LONGEST_MEASURED_ROW * style.settings.lineWidth
    )
      return row;
    row.first = first.previous;
  }
}

function arrangeBefore(tree: Tree, next: Item, item: Item, style: Style, offset: number): void {
  const { blocks, indent } = gapAbove(tree, next);
  const [above, below] = splitBlocks(blocks, offset);
  const follower = next.next;
  if (next.previous && !startsLine(next)) {
    arrange(tree, item, spaceOf(style.spacing), tailOf(next.previous));
    return;
  }
  const isHanging = next.previous === undefined && !startsLine(next) && endsLine(next) && follower !== undefined;
  const hasLine = startsLine(next) && (endsLine(next) || follower === undefined || below.length > 0);
  if (!isHanging && !hasLine) {
    arrange(tree, item, { blocks, indent }, commaOf(next, next.previous));
    setGapAbove(tree, next, spaceOf(style.spacing));
    return;
  }
  const ownIndent = isHanging ? lineIndentOf(follower) : indent;
  arrange(tree, item, { blocks: above, indent }, style.newline);
  setGapAbove(tree, next, { blocks: below, indent: next.previous ? indent : (commaPrefixOf(follower) ?? ownIndent) });
}
