// Where a new `key = value` goes.

import { kinOf } from "../style/neighbours.js";
import { branchOf, homeListOf, isWithin, memberOf } from "../tree/navigate.js";
import { Item, type Member, type Table } from "../tree/nodes.js";
import { type Spot, spotAfter, spotAtStart, spotBefore } from "../tree/spot.js";
import { entriesOf, orderedMembers } from "../tree/statements.js";
import { startsGroup } from "../tree/trivia.js";
import type { Settings } from "../values/options.js";
import { seatByExample, seatByName } from "./order.js";
import { LARGE_TABLE, placeByRoster } from "./roster.js";

/** The place beside a member that is written as entries. */
export function spotBesideEntry(member: Member, side: "before" | "after"): Spot {
  const entries = member instanceof Item ? [member] : entriesOf(member as Table);
  return side === "before" ? spotBefore(entries[0] as Item) : spotAfter(entries.at(-1) as Item);
}

/** The place for a new entry of a table that has a header, braces or dotted keys. */
export function entrySpot(table: Table, key: string, settings: Settings): Spot {
  if (table.members.size >= LARGE_TABLE) {
    const beside = placeByRoster(table, key, "entry");
    if (beside === undefined) return startOfBody(table);
    const spot = spotBesideEntry(beside.member, beside.side);
    return beside.isLast ? pastEntriesOf(table, spot) : spot;
  }
  const entries = entriesOf(table);
  const rows = entries.map((entry) => ({
    key: (branchOf(table, entry) as Member).key,
    startsGroup: startsGroup(entry),
  }));
  const seat = seatByName(rows, key) ?? seatByExample(rows, key, examplesFor(table, key, settings));
  if (seat) return (seat.side === "before" ? spotBefore : spotAfter)(entries[seat.index] as Item);
  return endOfBody(table, entries);
}

/** The place after a table's last entry. */
export function endOfBody(table: Table, entries = entriesOf(table)): Spot {
  const last = entries.at(-1);
  return last ? spotAfter(last) : startOfBody(table);
}

/** The keys, in order, of each small table beside this one that has the new key. */
function examplesFor(table: Table, key: string, settings: Settings): string[][] {
  const examples = kinOf(table, settings).filter(({ members }) => members.has(key) && members.size < LARGE_TABLE);
  return examples.map((example) => orderedMembers(example).map((member) => member.key));
}

function startOfBody(table: Table): Spot {
  // A dotted table is without entries only for a moment, while its last one is being replaced.
  if (table.form === "dotted") return endOfBody(table.parent as Table);
  return table.form === "section" ? spotAfter(table.item as Item) : spotAtStart(homeListOf(table));
}

function pastEntriesOf(table: Table, spot: Spot): Spot {
  let last = spot.previous as Item;
  while (last.next?.kind === "entry" && isWithin(last.next, memberOf(table))) last = last.next;
  return spotAfter(last);
}
