// Adds an item between brackets, on the line and with the commas that its neighbours suggest.

import { link, rewrite } from "../tree/mutate.js";
import { type Item, type ItemList, Table } from "../tree/nodes.js";
import { nextAt, type Spot } from "../tree/spot.js";
import { bodyOf, leadOf, tailOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import {
  endsLine,
  hasComma,
  hasTrailingComma,
  lineIndentOf,
  splitLead,
  splitTail,
  startsLine,
} from "../tree/trivia.js";
import type { Look } from "../write/look.js";
import { commaOf, commaPrefixOf, settleComma } from "./commas.js";
import { noteIfEmpty } from "./lines.js";

/** Links an item into a bracketed list. */
export function insertInBrackets(tree: Tree, spot: Spot, item: Item, look: Look): void {
  const { list, previous } = spot;
  const next = nextAt(spot);
  if (previous === undefined && next === undefined) {
    fillEmpty(tree, list, item, look);
    return;
  }
  const endsInComma = hasTrailingComma(list);
  if (previous && !(spot.joinsNext && next)) arrangeAfter(tree, previous, item, look);
  else arrangeBefore(tree, next as Item, item, look);
  link(tree, list, previous, item);
  if (previous) settleComma(tree, list, previous, true);
  settleComma(tree, list, item, next !== undefined || endsInComma);
}

/** The indent of the line that an item at this spot will be on, and whether it is likely to have that line to itself. */
export function lineAt(spot: Spot, look: Look): { indent: string; isOwn: boolean } {
  const { list, previous } = spot;
  const neighbour = (spot.joinsNext && nextAt(spot)) || previous;
  if (neighbour) return { indent: lineIndentOf(neighbour), isOwn: startsLine(neighbour) };
  const isOwn = list.head !== "";
  return { indent: lineIndentOf(list.owner as Item) + (isOwn ? look.indent : ""), isOwn };
}

function fillEmpty(tree: Tree, list: ItemList, item: Item, look: Look): void {
  const isTable = list.owner?.content instanceof Table;
  noteIfEmpty(tree, list);
  if (list.head === "") {
    const padding = list.foot || (isTable ? look.tablePadding : look.arrayPadding);
    rewrite(tree, item, { lead: padding });
    tree.journal.assign(list, "foot", padding);
  } else {
    const comma = isTable && !tree.settings.features.inlineTableTrailingComma ? "" : look.lastComma;
    const indent = /^[ \t]+(?=#)/.exec(list.foot)?.[0] ?? lineIndentOf(list.owner as Item) + look.indent;
    rewrite(tree, item, { lead: indent, tail: comma + look.newline });
  }
  link(tree, list, undefined, item);
}

function arrangeAfter(tree: Tree, previous: Item, item: Item, look: Look): void {
  const tail = tailOf(previous);
  if (!wantsLineAfter(previous, item, look)) {
    rewrite(tree, item, { lead: look.spacing, tail });
    rewrite(tree, previous, { tail: commaOf(previous, previous.previous) });
    return;
  }
  const commaPrefix = hasComma(tail) && endsLine(previous) ? undefined : commaPrefixOf(previous, previous.next);
  const model = previous.next && !startsLine(previous) && previous.previous === undefined ? previous.next : previous;
  const lead = commaPrefix ?? lineIndentOf(model);
  if (endsLine(previous)) rewrite(tree, item, { lead, tail: look.newline });
  else {
    rewrite(tree, item, { lead, tail });
    rewrite(tree, previous, { tail: look.newline });
  }
}

function wantsLineAfter(previous: Item, item: Item, look: Look): boolean {
  if (!endsLine(previous)) return startsLine(previous) && previous.next === undefined;
  if (splitTail(previous).comment !== "") return true;
  if (previous.previous === undefined) return startsLine(previous) || previous.next !== undefined;
  // Rows of several items are filled up to the length of the row above, or to the line width.
  const row = rowEndingAt(previous, look);
  const above = row.first.previous && rowEndingAt(row.first.previous, look);
  if (row.count === 1 && (previous.next !== undefined || (above?.count ?? 0) < 3)) return true;
  const isFull = row.count === above?.count;
  return isFull || row.width + bodyOf(item).length + ", ".length > Math.max(look.settings.lineWidth, above?.width ?? 0);
}

function rowEndingAt(last: Item, look: Look): { first: Item; count: number; width: number } {
  const row = { first: last, count: 1, width: 0 };
  for (; ; row.count++) {
    const { first } = row;
    const isOnlyItem = first === last && startsLine(first);
    row.width += splitLead(first).indent.length + (isOnlyItem ? 0 : bodyOf(first).length) + ",".length;
    if (first.previous === undefined || startsLine(first) || row.width > 4 * look.settings.lineWidth) return row;
    row.first = first.previous;
  }
}

function arrangeBefore(tree: Tree, next: Item, item: Item, look: Look): void {
  const { free, owned, indent } = splitLead(next);
  const follower = next.next;
  if (next.previous && !startsLine(next)) {
    rewrite(tree, item, { lead: look.spacing, tail: tailOf(next.previous) });
    return;
  }
  const isHanging = next.previous === undefined && !startsLine(next) && endsLine(next) && follower !== undefined;
  const hasLine = startsLine(next) && (endsLine(next) || follower === undefined || owned !== "");
  if (!isHanging && !hasLine) {
    rewrite(tree, item, { lead: leadOf(next), tail: commaOf(next, next.previous) });
    rewrite(tree, next, { lead: look.spacing });
    return;
  }
  const ownIndent = isHanging ? lineIndentOf(follower) : indent;
  rewrite(tree, item, { lead: free + indent, tail: look.newline });
  rewrite(tree, next, { lead: owned + (next.previous ? indent : (commaPrefixOf(follower) ?? ownIndent)) });
}
