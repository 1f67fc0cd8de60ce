// The ways in which people and tools sort keys, and which of them some keys follow.
//
//   a-b, a_c, a-d    are in order if `_` counts as `-`

import { partitionPoint } from "../../base/collections/lists.js";
import type { Collation } from "../../syntax/tree/key-order.js";

/** Fewer keys than this are in order by chance too often. */
export const FEWEST_SORTED = 3;
/** Wider than any number in a key, so that padding to it sorts numbers by value. */
const NUMBER_WIDTH = 20;

const SAME_IN_ANY_COLLATION = /^[a-z-]*$/;

/** Ways of sorting that people and tools use, each as what it compares. */
export const COLLATIONS: readonly Collation[] = [
  (key) => key,
  (key) => (SAME_IN_ANY_COLLATION.test(key) ? key : key.toLowerCase().replaceAll("_", "-")),
  (key) => (SAME_IN_ANY_COLLATION.test(key) ? key : key.toLowerCase().replace(/\d+/g, padNumber)),
];

function padNumber(digits: string): string {
  return digits.padStart(NUMBER_WIDTH, "0");
}

/** Keys as one collation compares them, and how often they fall under it. */
export interface Collated {
  readonly keys: string[];
  readonly collate: (key: string) => string;
  readonly descents: number;
}

/** The collation under which keys are closest to sorted; `undefined` if they fall too often under each. */
export function bestCollation(keys: readonly string[], mostDescents: number): Collated | undefined {
  let best: Collated | undefined;
  for (const collate of COLLATIONS) {
    const limit = best ? best.descents - 1 : mostDescents;
    const collated: string[] = [];
    let descents = 0;
    let previous = "";
    for (const each of keys) {
      if (descents > limit) break;
      const key = collate(each);
      if (key < previous) descents++;
      collated.push(key);
      previous = key;
    }
    if (descents <= limit) best = { keys: collated, collate, descents };
  }
  return best;
}

/** Whether keys are in order under some collation. */
export function areInOrder(keys: readonly string[]): boolean {
  return bestCollation(keys, 0) !== undefined;
}

/** The index at which a key keeps others sorted; `undefined` if they are not. */
export function sortedIndexOf(keys: readonly string[], key: string): number | undefined {
  const sorted = bestCollation(keys, 0);
  const wanted = sorted?.collate(key) ?? key;
  return sorted && partitionPoint(sorted.keys, (other) => other <= wanted);
}
