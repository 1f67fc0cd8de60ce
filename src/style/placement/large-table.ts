// A large table is too long to read through on every edit, so its index is searched instead.
//
//   k100 = 0    set("k150", 1)    k100 = 0
//   k200 = 0                      k150 = 1
//   ...                           k200 = 0

import { partitionRange, present } from "../../base/collections/lists.js";
import { keyOrderOf } from "../../syntax/tree/key-order.js";
import type { Member, StatementKind, Table } from "../../syntax/tree/nodes.js";
import { COLLATIONS, FEWEST_SORTED } from "./collation.js";
import type { Side } from "./points.js";

/** Up to this size, reading all of a table costs less than the rest of an edit. */
export const LARGE_TABLE = 256;
/** A table this long is sorted by a tool or not at all, so only the odd key added by hand is forgiven. */
const KEYS_PER_DESCENT = 100;
/** The search first compares every so-manyth key, which one key out of order is unlikely to be. */
const STRIDE = 128;

/** The sibling that a new key goes beside, and whether that is the end; `undefined` if it has none of its kind. */
export function placeInLargeTable(
  table: Table,
  key: string,
  kind: StatementKind,
): { sibling: Member; side: Side; isLast: boolean } | undefined {
  const members = keyOrderOf(table).membersOfKind(kind);
  const { rows } = members;
  const collate = COLLATIONS.reduce((best, other) => {
    const descents = members.descentsUnder(best);
    return descents > 0 && members.descentsUnder(other) < descents ? other : best;
  });
  let index = rows.length;
  if (rows.length >= FEWEST_SORTED && members.descentsUnder(collate) <= rows.length / KEYS_PER_DESCENT) {
    const wanted = collate(key);
    const precedes = (other: number): boolean => collate(present(rows.get(other)).key) <= wanted;
    const strides = partitionRange(0, Math.ceil(rows.length / STRIDE), (stride) => precedes(stride * STRIDE));
    const start = Math.max(0, strides - 1) * STRIDE;
    index = partitionRange(start, Math.min(rows.length, start + STRIDE), precedes);
  }
  const sibling = rows.get(Math.max(0, index - 1))?.member;
  return sibling && { sibling, side: index === 0 ? "before" : "after", isLast: index === rows.length };
}
