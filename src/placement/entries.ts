// Where a new `key = value` goes.

import { siblingTablesOf } from "../neighbours/nearby.js";
import { type InsertionPoint, pointAfter, pointAtStart, pointBefore } from "../tree/insertion-point.js";
import { branchOf, homeListOf, isWithin, memberOf } from "../tree/navigate.js";
import { Item, type Member, type Table } from "../tree/nodes.js";
import { entriesOf, orderedMembers } from "../tree/statements.js";
import { startsGroup } from "../tree/trivia.js";
import type { Settings } from "../values/options.js";
import { LARGE_TABLE, placeByRoster } from "./large-table.js";
import { positionByExample, positionByName } from "./order.js";

/** The place beside a member that is written as entries. */
export function pointBesideEntry(member: Member, side: "before" | "after"): InsertionPoint {
  const entries = member instanceof Item ? [member] : entriesOf(member as Table);
  return side === "before" ? pointBefore(entries[0] as Item) : pointAfter(entries.at(-1) as Item);
}

/** The place for a new entry of a table that has a header, braces or dotted keys. */
export function entryPoint(table: Table, key: string, settings: Settings): InsertionPoint {
  if (table.members.size >= LARGE_TABLE) {
    const beside = placeByRoster(table, key, "entry");
    if (beside === undefined) return startOfBody(table);
    const point = pointBesideEntry(beside.member, beside.side);
    return beside.isLast ? pastEntriesOf(table, point) : point;
  }
  const entries = entriesOf(table);
  const rows = entries.map((entry) => ({
    key: (branchOf(table, entry) as Member).key,
    startsGroup: startsGroup(entry),
  }));
  const position = positionByName(rows, key) ?? positionByExample(rows, key, examplesFor(table, key, settings));
  if (position) return (position.side === "before" ? pointBefore : pointAfter)(entries[position.index] as Item);
  return endOfBody(table, entries);
}

/** The place after a table's last entry. */
export function endOfBody(table: Table, entries = entriesOf(table)): InsertionPoint {
  const last = entries.at(-1);
  return last ? pointAfter(last) : startOfBody(table);
}

/** The keys, in order, of each small table beside this one that has the new key. */
function examplesFor(table: Table, key: string, settings: Settings): string[][] {
  const examples = siblingTablesOf(table, settings).filter(
    ({ members }) => members.has(key) && members.size < LARGE_TABLE,
  );
  return examples.map((example) => orderedMembers(example).map((member) => member.key));
}

function startOfBody(table: Table): InsertionPoint {
  // A dotted table is without entries only for a moment, while its last one is being replaced.
  if (table.form === "dotted") return endOfBody(table.parent as Table);
  return table.form === "section" ? pointAfter(table.item as Item) : pointAtStart(homeListOf(table));
}

function pastEntriesOf(table: Table, point: InsertionPoint): InsertionPoint {
  let last = point.previous as Item;
  while (last.next?.kind === "entry" && isWithin(last.next, memberOf(table))) last = last.next;
  return pointAfter(last);
}
