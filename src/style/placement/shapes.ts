// Finds the blank-line groups whose values are shaped like a new one.
//
//   a = "1"                set("c", "3")    a = "1"
//                                           c = "3"
//   x = { path = "x" }
//   y = { path = "y" }                      x = { path = "x" } ...

import { at, concatenated, present } from "../../base/collections/lists.js";
import { type Draft, isTableDraft, tableIn } from "../../write/draft/draft.js";
import { groupsOf, type KeyRow } from "./order.js";

/** One value says nothing about its group. */
const FEWEST_IN_SHAPED_GROUP = 2;

/**
 * The indexes of the rows in the groups that suit a value; `undefined` if shapes tell no groups apart.
 * A group is marked by the keys that all its values have and some other group's all lack.
 */
export function rowsOfSameShape(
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
