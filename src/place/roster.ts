// A large table is too long to look through on every edit, so its order is noted once and kept up.

import type { Standing } from "../style/surroundings.js";
import { isEntryLike, orderedMembers } from "../tree/navigate.js";
import type { Member, Table } from "../tree/nodes.js";
import { bestCollation } from "./order.js";

/** From this many members on, a table is placed into by its roster. */
export const LARGE_TABLE = 256;

/** A sibling to go beside. */
export interface Beside {
  readonly member: Member;
  readonly side: "before" | "after";
  /** Whether the place is the end, which later additions may have moved on from `member`. */
  readonly isLast: boolean;
}

interface Roster {
  /** In the order of the text. Keys that have gone since are dropped when they are met. */
  readonly keys: string[];
  /** Set if the keys are sorted. */
  readonly collate: ((key: string) => string) | undefined;
  /** The table size at which the roster is made anew. */
  readonly expiry: number;
}

const rostersByTable = /* @__PURE__ */ new WeakMap<Table, Partial<Record<Standing, Roster>>>();

/** Finds the place of a new key in a large table, and notes the key as being there. */
export function placeByRoster(table: Table, key: string, standing: Standing): Beside | undefined {
  const { keys, collate } = rosterOf(table, standing);
  const memberAt = (index: number): Member | undefined => {
    const member = table.members.get(keys[index] as string);
    return member && isEntryLike(member) === (standing === "entry") ? member : undefined;
  };
  let index = collate ? insertionIndex(keys, key, collate) : keys.length;
  while (index > 0 && memberAt(index - 1) === undefined) keys.splice(--index, 1);
  while (index < keys.length && memberAt(index) === undefined) keys.splice(index, 1);
  const [previous, next] = [memberAt(index - 1), memberAt(index)];
  keys.splice(index, 0, key);
  if (previous) return { member: previous, side: "after", isLast: next === undefined };
  return next && { member: next, side: "before", isLast: false };
}

/** Drops what is noted about a table whose members were reordered. */
export function forgetRoster(table: Table): void {
  rostersByTable.delete(table);
}

function rosterOf(table: Table, standing: Standing): Roster {
  const rosters = rostersByTable.get(table) ?? {};
  rostersByTable.set(table, rosters);
  const known = rosters[standing];
  if (known && table.members.size < known.expiry) return known;
  const keys = orderedMembers(table).flatMap((member) =>
    isEntryLike(member) === (standing === "entry") ? [member.key] : [],
  );
  const { collate, descents } = bestCollation(keys);
  const isSorted = keys.length > 2 && descents <= keys.length / 100;
  rosters[standing] = { keys, collate: isSorted ? collate : undefined, expiry: 2 * table.members.size };
  return rosters[standing];
}

function insertionIndex(keys: readonly string[], key: string, collate: (key: string) => string): number {
  const wanted = collate(key);
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (collate(keys[middle] as string) <= wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
