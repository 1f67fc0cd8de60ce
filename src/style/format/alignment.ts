// Lines a new line up with the columns of the lines around it.
//
//   a    = { x = 1,   y = 2 }    set("b", { x: 10, y: 2 })    a    = { x = 1,   y = 2 }
//   long = { x = 100, y = 2 }                                 long = { x = 100, y = 2 }
//                                                             b    = { x = 10,  y = 2 }

import { at, filterMap } from "../../base/collections/lists.js";
import type { Settings } from "../../base/values/options.js";
import { offsetsInTable, type TableOffsets } from "../../syntax/parse/content.js";
import { WIDEST_PLAIN_GAP } from "../../syntax/tree/columns.js";
import { type InsertionPoint, nextAt } from "../../syntax/tree/links.js";
import type { Item } from "../../syntax/tree/nodes.js";
import { equalsOf, keyTextOf, shapeOf, valueTextOf } from "../../syntax/tree/text.js";
import { startsGroup, startsLine } from "../../syntax/tree/trivia.js";
import { annotationsOf, type Draft, hasOwnSpelling, isTableDraft } from "../../write/draft/draft.js";

/** Where a token stands on a neighbouring line. */
interface TokenPosition {
  readonly column: number;
  /** The spaces before it. */
  readonly gap: number;
}

/** Lines on each side of a new one: enough to tell a column from chance. */
const ALIGNED_NEIGHBOURS = 6;
/** A column survives a line or two that someone added without aligning it. */
const ALIGNED_SHARE = 2 / 3;
/** Inside braces, one line's extra space is more often a slip than a column. */
const FEWEST_ALIGNED_TABLES = 2;

/** The `=` that lines up with those around a point, if they are lined up. */
export function alignedEquals(keyText: string, point: InsertionPoint): string | undefined {
  const group = groupAt(point);
  const padded = group.find((item) => /^ {2,}=/.test(equalsOf(item)));
  if (padded === undefined) return undefined;
  const positionOfEquals = (item: Item): TokenPosition => {
    const gap = equalsOf(item).indexOf("=");
    return { column: keyTextOf(item).length + gap, gap };
  };
  const { column } = positionOfEquals(padded);
  if (!isColumn(column, group.map(positionOfEquals), 1)) return undefined;
  return " ".repeat(Math.max(1, column - keyText.length)) + equalsOf(padded).trimStart();
}

/** The text of a value, lined up with the inline tables around a point if it is one and its spacing is not settled. */
export function alignedValue(draft: Draft, text: string, point: InsertionPoint, settings: Settings): string {
  if (!isTableDraft(draft) || text.includes("\n")) return text;
  if (hasOwnSpelling(draft) || annotationsOf(draft).asked?.padding !== undefined) return text;
  const tables = groupAt(point).filter((item) => shapeOf(item) === "table");
  const others = tables.map(valueTextOf).filter((other) => !other.includes("\n"));
  return others.some((other) => other.includes("  ")) ? alignTable(text, others, settings) : text;
}

/** Puts each key, `=` and the closing brace of an inline table in the column that other tables have for it. */
function alignTable(text: string, others: readonly string[], settings: Settings): string {
  const outlines = others.map((other) => ({ other, offsets: offsetsInTable(other, settings) }));
  const { keys, equals } = offsetsInTable(text, settings);
  let aligned = "";
  let copiedTo = 0;
  const align = (offset: number, offsetIn: (offsets: TableOffsets) => number | undefined): void => {
    const positions = filterMap(outlines, ({ other, offsets }) => tokenPositionAt(other, offsetIn(offsets)));
    const column = positions.find(({ gap }) => gap > 1)?.column;
    aligned += text.slice(copiedTo, offset);
    copiedTo = offset;
    if (column === undefined || !isColumn(column, positions, FEWEST_ALIGNED_TABLES)) return;
    // Lines of one length share a column by chance, and then only show how many spaces the file likes.
    const isHabit = positions.every((position) => position.column !== column || position.gap === WIDEST_PLAIN_GAP);
    aligned = isHabit ? aligned.trimEnd() + " ".repeat(WIDEST_PLAIN_GAP) : `${aligned.trimEnd()} `.padEnd(column);
  };
  for (const [index, key] of keys.entries()) {
    align(key, (offsets) => offsets.keys[index]);
    align(at(equals, index), (offsets) => offsets.equals[index]);
  }
  if (keys.length > 0) align(text.length - 1, (offsets) => offsets.closingBrace);
  return aligned + text.slice(copiedTo);
}

function tokenPositionAt(text: string, column: number | undefined): TokenPosition | undefined {
  return column === undefined ? undefined : { column, gap: column - text.slice(0, column).trimEnd().length };
}

/** Whether enough of some tokens stand in a column. Those that have no room to do so do not count against it. */
function isColumn(column: number, positions: readonly TokenPosition[], fewest: number): boolean {
  const fitting = positions.filter((position) => position.column - position.gap < column);
  const alignedCount = fitting.filter((position) => position.column === column).length;
  return alignedCount >= Math.max(fewest, fitting.length * ALIGNED_SHARE);
}

/** The lines of the group that a point is in: those above it, nearest first, and then those below. */
function groupAt(point: InsertionPoint): Item[] {
  const group: Item[] = [];
  const isLine = (item: Item | undefined): item is Item =>
    item !== undefined && item.kind !== "header" && startsLine(item);
  const next = nextAt(point);
  const isParted = next !== undefined && startsGroup(next);
  let above = point.joinsNext && isParted ? undefined : point.previous;
  for (let count = 0; isLine(above) && count < ALIGNED_NEIGHBOURS; count++) {
    group.push(above);
    above = startsGroup(above) ? undefined : above.previous;
  }
  let below = point.joinsNext || !isParted ? next : undefined;
  for (let count = 0; isLine(below) && count < ALIGNED_NEIGHBOURS; count++) {
    group.push(below);
    below = below.next && startsGroup(below.next) ? undefined : below.next;
  }
  return group;
}
