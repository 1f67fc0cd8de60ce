// Adds an item between brackets, on the line and with the commas that its neighbours suggest.
//
//   a = [    with 2    a = [
//     1,                 1,
//   ]                    2,
//                      ]

import { present } from "../../base/collections/lists.js";
import { freeLinesAfter } from "../../comments/ownership.js";
import { blocksIn } from "../../comments/sections.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import { type InsertionPoint, nextAt, ownerOf } from "../../syntax/tree/links.js";
import { link, rewrite, rewriteEdge } from "../../syntax/tree/mutate.js";
import { type Item, type ItemList, Table } from "../../syntax/tree/nodes.js";
import { bodyOf, leadOf, tailOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  endsLine,
  hasComma,
  hasTrailingComma,
  lineIndentOf,
  splitLead,
  splitTail,
  startsLine,
  triviaAfter,
} from "../../syntax/tree/trivia.js";
import type { Style } from "../../write/serialize/style.js";
import { commaOf, commaPrefixOf, settleComma } from "./commas.js";
import { rememberIfEmpty, setTriviaAfter } from "./lines.js";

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
    const trivia = triviaAfter(list, previous);
    // A comma among these lines has to stay between the same two items.
    const wanted = trivia.slice(0, point.offset ?? 0);
    const above = hasComma(wanted) ? "" : wanted;
    arrangeAfter(tree, previous, item, style, above !== "");
    setTriviaAfter(tree, list, previous, trivia.slice(above.length));
    rewrite(tree, item, { lead: above + leadOf(item) });
  } else arrangeBefore(tree, present(next), item, style, point.offset ?? freeLinesAfter(tree, list, previous).length);
  link(tree, list, previous, item);
  if (previous) settleComma(tree, list, previous, true);
  settleComma(tree, list, item, next !== undefined || endsInComma);
}

function fillEmpty(tree: Tree, list: ItemList, item: Item, style: Style): void {
  const isTable = list.owner?.content instanceof Table;
  rememberIfEmpty(tree, list);
  if (list.head === "") {
    const padding = list.foot || (isTable ? style.tablePadding : style.arrayPadding);
    rewrite(tree, item, { lead: padding });
    rewriteEdge(tree, list, "foot", padding);
  } else {
    const comma = isTable && !tree.settings.features.inlineTableTrailingComma ? "" : style.lastComma;
    const indent = /^[ \t]+(?=#)/.exec(list.foot)?.[0] ?? lineIndentOf(ownerOf(list)) + style.indent;
    // Comments that are all that the brackets hold are a placeholder, which the first item goes below.
    const placeholder = list.foot.slice(0, blocksIn(list.foot).at(-1)?.end ?? 0);
    rewriteEdge(tree, list, "foot", list.foot.slice(placeholder.length));
    rewrite(tree, item, { lead: placeholder + indent, tail: comma + style.newline });
  }
  link(tree, list, undefined, item);
}

function arrangeAfter(tree: Tree, previous: Item, item: Item, style: Style, needsLine: boolean): void {
  const tail = tailOf(previous);
  if (!needsLine && !wantsLineAfter(previous, item, style)) {
    rewrite(tree, item, { lead: style.spacing, tail });
    rewrite(tree, previous, { tail: commaOf(previous, previous.previous) });
    return;
  }
  const commaPrefix = hasComma(tail) && endsLine(previous) ? undefined : commaPrefixOf(previous, previous.next);
  const model = previous.next && !startsLine(previous) && previous.previous === undefined ? previous.next : previous;
  const lead = commaPrefix ?? lineIndentOf(model);
  if (endsLine(previous)) rewrite(tree, item, { lead, tail: style.newline });
  else {
    rewrite(tree, item, { lead, tail });
    rewrite(tree, previous, { tail: style.newline });
  }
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
  const { indent } = splitLead(next);
  const lead = leadOf(next);
  const [free, owned] = [lead.slice(0, offset), lead.slice(offset, lead.length - indent.length)];
  const follower = next.next;
  if (next.previous && !startsLine(next)) {
    rewrite(tree, item, { lead: style.spacing, tail: tailOf(next.previous) });
    return;
  }
  const isHanging = next.previous === undefined && !startsLine(next) && endsLine(next) && follower !== undefined;
  const hasLine = startsLine(next) && (endsLine(next) || follower === undefined || owned !== "");
  if (!isHanging && !hasLine) {
    rewrite(tree, item, { lead: leadOf(next), tail: commaOf(next, next.previous) });
    rewrite(tree, next, { lead: style.spacing });
    return;
  }
  const ownIndent = isHanging ? lineIndentOf(follower) : indent;
  rewrite(tree, item, { lead: free + indent, tail: style.newline });
  rewrite(tree, next, { lead: owned + (next.previous ? indent : (commaPrefixOf(follower) ?? ownIndent)) });
}
