// Decides where a new `key = value` goes.
//
//   a = 1    set("c", 3)    a = 1
//   b = 2                   b = 2
//   d = 4                   c = 3
//                           d = 4

import { at, concatenated, present } from "../../base/collections/lists.js";
import { orderedMembers } from "../../syntax/tree/key-order.js";
import { type InsertionPoint, pointAfter, pointBefore } from "../../syntax/tree/links.js";
import { branchOf, isBracketed, isEntryLike, isWithin, memberOf } from "../../syntax/tree/navigate.js";
import type { Table } from "../../syntax/tree/nodes.js";
import { entriesOf } from "../../syntax/tree/statements.js";
import { valueTextOf } from "../../syntax/tree/text.js";
import { startsGroup } from "../../syntax/tree/trivia.js";
import { bareOf, type Draft, isTableDraft, tableIn } from "../../write/draft/draft.js";
import { hasConventions } from "../conventions/convention-at.js";
import { keysInside, sameKeyTablesOf, siblingTablesOf } from "../neighbours/nearby.js";
import { belowDisabledDefault } from "./among-comments.js";
import { positionByConvention } from "./by-convention.js";
import { areInOrder, FEWEST_SORTED } from "./collation.js";
import { LARGE_TABLE, placeInLargeTable } from "./large-table.js";
import {
  belongsWithNext,
  groupsOf,
  isMoreAlike,
  type KeyPosition,
  type KeyRow,
  positionByName,
  rowsWithSamePrefix,
} from "./order.js";
import { endOfBody, pointBeside, pointInEmptyBody, pointInPlaceOf, startOfBody } from "./points.js";
import type { PlacementQuestion, PlacementRule } from "./question.js";

/** One shared word is often only a project's name, as in `tokio-util` beside `tokio-macros`. Two name a topic. */
const WORDS_THAT_OUTRANK_SHAPE = 2;

/** The first rule with an answer decides; without one, the entry goes last. The manual lists them in this order. */
export const ENTRY_RULES: readonly PlacementRule[] = [
  whereAsked,
  belowDisabledDefault,
  betweenDataNeighbours,
  inLargeTable,
  inGroupOfSameShape,
  likeSiblingTables,
  inUsualOrder,
  inOrderOfNames,
  aboveLongValues,
];

function whereAsked({ tree, table, hint }: PlacementQuestion): InsertionPoint | undefined {
  const { beside, replacing } = hint;
  if (hint.at) return hint.at === "start" ? startOfBody(tree, table) : endOfBody(table);
  if (beside === undefined) return replacing?.kind === "entry" ? pointInPlaceOf(replacing) : undefined;
  // Entries always precede sections, so beside a section an entry goes as near as it can.
  return isEntryLike(beside.sibling) ? pointBeside(beside.sibling, beside.side) : endOfBody(table);
}

function betweenDataNeighbours({ key, hint }: PlacementQuestion): InsertionPoint | undefined {
  if (hint.neighbours === undefined) return undefined;
  const { previousEntry, nextEntry, leaving } = hint.neighbours;
  const after = previousEntry && pointBeside(previousEntry, "after");
  const before = nextEntry && pointBeside(nextEntry, "before");
  const last = after?.previous;
  if (
    previousEntry &&
    last?.next &&
    isMoreAlike(key, previousEntry.key, last.next.key) &&
    leaving.has(last.next) &&
    startsGroup(last.next)
  )
    return after;
  // A key that takes another's place in the data takes its place among the blank lines too.
  if (last?.next && leaving.has(last.next)) return pointAfter(last.next);
  if (before?.previous && leaving.has(before.previous) && after === undefined) return pointBefore(before.previous);
  if (previousEntry === undefined || nextEntry === undefined || before?.previous !== last) return after ?? before;
  return belongsWithNext(key, previousEntry.key, nextEntry.key) ? before : after;
}

function inLargeTable({ table, key }: PlacementQuestion): InsertionPoint | undefined {
  if (table.members.size < LARGE_TABLE) return undefined;
  const place = placeInLargeTable(table, key, "entry");
  if (place === undefined) return pointInEmptyBody(table);
  const point = pointBeside(place.sibling, place.side);
  if (!place.isLast) return point;
  // The last key need not have the last line, if dotted keys are mixed.
  let last = present(point.previous);
  while (last.next?.kind === "entry" && isWithin(last.next, memberOf(table))) last = last.next;
  return pointAfter(last);
}

function inGroupOfSameShape({ tree, table, key, value }: PlacementQuestion): InsertionPoint | undefined {
  if (value === undefined) return undefined;
  return amongEntries(table, (rows) => {
    const indexes = rowsOfSameShape(rows, value, (row) =>
      keysInside(present(table.members.get(row.key)), tree.settings),
    );
    if (indexes === undefined) return undefined;
    // In a name such as `"ui.menu"`, the first word alone is a namespace.
    const related = rowsWithSamePrefix(rows, key, key.includes(".") ? 1 : WORDS_THAT_OUTRANK_SHAPE);
    if (related.length > 0 && !related.some((index) => indexes.includes(index))) return undefined;
    const { index, side } = positionByName(
      indexes.map((each) => at(rows, each)),
      key,
    ) ?? { index: indexes.length - 1, side: "after" };
    return { index: at(indexes, index), side };
  });
}

function likeSiblingTables({ tree, table, key }: PlacementQuestion): InsertionPoint | undefined {
  const examples = [...sameKeyTablesOf(table, tree.settings), ...siblingTablesOf(table, tree.settings)]
    .filter(({ members }) => members.has(key) && members.size < LARGE_TABLE)
    .map((example) => orderedMembers(example).map((member) => member.key));
  return examples.length === 0 ? undefined : amongEntries(table, (rows) => positionByExample(rows, key, examples));
}

function inUsualOrder(question: PlacementQuestion): InsertionPoint | undefined {
  if (!hasConventions(question.tree)) return undefined;
  return amongEntries(question.table, (rows) => positionByConvention(question, rows));
}

function inOrderOfNames({ table, key }: PlacementQuestion): InsertionPoint | undefined {
  return amongEntries(table, (rows) => positionByName(rows, key));
}

function amongEntries(table: Table, choose: (rows: KeyRow[]) => KeyPosition | undefined): InsertionPoint | undefined {
  const entries = entriesOf(table);
  const position = choose(
    entries.map((entry) => ({ key: present(branchOf(table, entry)).key, startsGroup: startsGroup(entry) })),
  );
  return position && (position.side === "before" ? pointBefore : pointAfter)(at(entries, position.index));
}

/** People keep the values that take several lines at the end, below the short settings. */
function aboveLongValues({ table, value }: PlacementQuestion): InsertionPoint | undefined {
  if (value === undefined || isBracketed(table) || isTableDraft(value) || Array.isArray(bareOf(value)))
    return undefined;
  const last = entriesOf(table).findLast((entry) => !valueTextOf(entry).includes("\n"));
  return last && pointAfter(last);
}

// Decides where a key goes by where another table with the same keys has it.
//
//   a = { y = 1, x = 1, z = 1 }    set("b.x", 2)    b = { y = 2, x = 2, z = 2 }
//   b = { y = 2, z = 2 }

/** After the key that precedes it in another table, or else before the one that follows, if they agree on the rest. */
function positionByExample(
  rows: readonly KeyRow[],
  key: string,
  examples: readonly (readonly string[])[],
): KeyPosition | undefined {
  const keys = rows.map((row) => row.key);
  for (const example of examples) {
    const place = example.indexOf(key);
    const places = keys.map((each) => example.indexOf(each));
    const known = places.filter((each) => each >= 0);
    const agrees =
      known.length * 2 > keys.length && known.every((each, index) => index === 0 || each > at(known, index - 1));
    if (place < 0 || !agrees) continue;
    // A sorted example may lack some of these keys, and would put the new one out of order among them.
    if (known.length < keys.length && keys.length >= FEWEST_SORTED && areInOrder(keys) && areInOrder(example)) continue;
    const previous = places.findLastIndex((each) => each >= 0 && each < place);
    return previous >= 0
      ? { index: previous, side: "after" }
      : { index: places.findIndex((each) => each > place), side: "before" };
  }
  return undefined;
}

// Finds the blank-line groups whose values are shaped like a new one.
//
//   a = "1"                set("c", "3")    a = "1"
//                                           c = "3"
//   x = { path = "x" }
//   y = { path = "y" }                      x = { path = "x" } ...

/** One value says nothing about its group. */
const FEWEST_IN_SHAPED_GROUP = 2;

/**
 * The indexes of the rows in the groups that suit a value; `undefined` if shapes tell no groups apart.
 * A group is marked by the keys that all its values have and some other group's all lack.
 */
function rowsOfSameShape(
  rows: readonly KeyRow[],
  value: Draft,
  readKeys: (row: KeyRow) => readonly string[],
): number[] | undefined {
  const stretches = groupsOf(rows);
  if (stretches.length < 2) return undefined;
  const known = new Map<KeyRow, readonly string[]>();
  const keysOfRow = (row: KeyRow): readonly string[] =>
    known.get(row) ?? present(known.set(row, readKeys(row)).get(row));
  const groups = stretches.map(({ start, end }) => {
    const members = rows.slice(start, end);
    let shared = members.length < FEWEST_IN_SHAPED_GROUP ? [] : keysOfRow(at(members, 0));
    for (const row of members) {
      if (shared.length === 0) break;
      const keys = keysOfRow(row);
      shared = shared.filter((key) => keys.includes(key));
    }
    return { start, members, shared };
  });
  const isRareIn = (members: readonly KeyRow[], key: string): boolean =>
    members.length >= FEWEST_IN_SHAPED_GROUP && !members.some((row) => keysOfRow(row).includes(key));
  const marking = [...new Set(concatenated(groups.map(({ shared }) => shared)))].filter((key) =>
    groups.some(({ members }) => isRareIn(members, key)),
  );
  const marks = groups.map(({ shared }) => shared.filter((key) => marking.includes(key)));
  if (marking.length === 0) return undefined;

  const own = isTableDraft(value) ? tableIn(value).keys : [];
  const scores = marks.map((keys): number => (keys.length === 0 ? 0 : keys.some((key) => own.includes(key)) ? 1 : -1));
  const best = scores.reduce((a, b) => Math.max(a, b));
  const chosen = groups.filter((_, index) => scores[index] === best);
  if (best < 0 || chosen.length === groups.length) return undefined;
  return concatenated(chosen.map(({ start, members }) => members.map((_, offset) => start + offset)));
}
