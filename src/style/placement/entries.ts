// Decides where a new `key = value` goes.
//
//   a = 1    set("c", 3)    a = 1
//   b = 2                   b = 2
//   d = 4                   c = 3
//                           d = 4

import { at, present } from "../../base/collections/lists.js";
import { type InsertionPoint, pointAfter, pointBefore } from "../../syntax/tree/insertion-point.js";
import { orderedMembers } from "../../syntax/tree/key-order.js";
import { branchOf, isBracketed, isEntryLike, isWithin, memberOf } from "../../syntax/tree/navigate.js";
import type { Table } from "../../syntax/tree/nodes.js";
import { entriesOf } from "../../syntax/tree/statements.js";
import { valueTextOf } from "../../syntax/tree/text.js";
import { startsGroup } from "../../syntax/tree/trivia.js";
import { bareOf, isTableDraft } from "../../write/draft/draft.js";
import { hasConventions } from "../conventions/lookup.js";
import { keysInside, sameKeyTablesOf, siblingTablesOf } from "../neighbours/nearby.js";
import { belowDisabledDefault } from "./among-comments.js";
import { positionByConvention } from "./by-convention.js";
import { positionByExample } from "./by-example.js";
import { LARGE_TABLE, placeInLargeTable } from "./large-table.js";
import {
  belongsWithNext,
  isMoreAlike,
  type KeyPosition,
  type KeyRow,
  positionByName,
  rowsWithSamePrefix,
} from "./order.js";
import { endOfBody, pointBeside, pointInEmptyBody, pointInPlaceOf, startOfBody } from "./points.js";
import type { PlacementQuestion, PlacementRule } from "./question.js";
import { rowsOfSameShape } from "./shapes.js";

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
