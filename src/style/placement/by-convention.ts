// Decides where a key goes when the file shows no order, and its conventions have one.
//
//   name = "a"           set("project.version", "1")    name = "a"
//   description = "b"                                   version = "1"
//                                                       description = "b"

import { stepsOf } from "../../syntax/tree/navigate.js";
import type { StatementKind } from "../../syntax/tree/nodes.js";
import { conventionAt } from "../conventions/convention-at.js";
import { areInOrder, FEWEST_SORTED, sortedIndexOf } from "./collation.js";
import type { KeyPosition, KeyRow } from "./order.js";
import type { PlacementQuestion } from "./question.js";

/** Keys in a usual order can be in alphabetical order too, but hardly this many. */
const FEWEST_SORTED_ON_PURPOSE = 5;

/** A table that leaves the usual order more often than this shows that it has its own. */
const MOST_DEPARTURES = 1;

/** The position that a table's convention gives a key among some of its members. */
export function positionByConvention(
  { tree, table, key }: PlacementQuestion,
  rows: readonly KeyRow[],
  kind: StatementKind = "entry",
): KeyPosition | undefined {
  if (rows.length === 0) return undefined;
  const steps = stepsOf(table);
  const keys = rows.map((row) => row.key);
  const order = conventionAt(tree, steps, "order")?.value;
  if (order && !(keys.length >= FEWEST_SORTED_ON_PURPOSE && areInOrder(keys))) {
    return positionInOrder(keys, key, order, kind);
  }
  // From three keys on, the file shows for itself whether it is sorted.
  if (new Set(keys).size >= FEWEST_SORTED || !conventionAt(tree, steps, "sorted")?.value) return undefined;
  const index = sortedIndexOf(keys, key);
  return index === undefined ? undefined : positionAt(index);
}

/** Of the places that leave the fewest keys on their wrong side, the one next to the key that usually precedes it. */
function positionInOrder(
  keys: readonly string[],
  key: string,
  order: readonly string[],
  kind: StatementKind,
): KeyPosition | undefined {
  const own = order.lastIndexOf(order.includes(key) ? key : "*");
  if (own < 0) return undefined;
  const ranks = ranksOf(keys, order);
  const listed = ranks.filter((rank) => rank >= 0);
  if (listed.filter((rank, index) => rank < (listed[index - 1] ?? 0)).length > MOST_DEPARTURES) return undefined;
  let [balance, best, bestIndex] = [0, 0, 0];
  for (const [index, rank] of ranks.entries()) {
    if (rank >= 0) balance += rank <= own ? 1 : -1;
    // A last section that usually comes first was put there to be out of the way, and draws no other after it.
    const isParked = kind === "section" && index === ranks.length - 1 && rank === 0 && balance === best;
    if (balance >= best && !isParked && rank <= own && (rank >= 0 || bestIndex === index))
      [best, bestIndex] = [balance, index + 1];
  }
  return positionAt(bestIndex);
}

/** The place of each key in an order, or -1. One that is listed twice has the first place that the key above allows. */
function ranksOf(keys: readonly string[], order: readonly string[]): number[] {
  let above = 0;
  return keys.map((key) => {
    const name = order.includes(key) ? key : "*";
    const rank = order.includes(name, above) ? order.indexOf(name, above) : order.lastIndexOf(name);
    if (rank >= 0) above = rank;
    return rank;
  });
}

function positionAt(index: number): KeyPosition {
  return index === 0 ? { index, side: "before" } : { index: index - 1, side: "after" };
}
