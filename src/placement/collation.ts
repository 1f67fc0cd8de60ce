// The ways in which people and tools sort keys, and which of them some keys follow.
//
//   a-b, a_c, a-d    are in order if `_` counts as `-`

import { present } from "../collections/lists.js";
import { partitionPoint } from "../collections/search.js";
import type { Collation } from "../tree/key-order.js";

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

/** The collation under which keys are closest to sorted. */
export function bestCollation(keys: readonly string[]): Collated {
  let best: Collated | undefined;
  for (const collate of COLLATIONS) {
    const collated = keys.map(collate);
    let descents = 0;
    let previous = "";
    for (const key of collated) {
      if (key < previous) descents++;
      previous = key;
    }
    if (best === undefined || descents < best.descents) best = { keys: collated, collate, descents };
    if (descents === 0) break;
  }
  return present(best);
}

/** Whether keys are in order under some collation. */
export function areInOrder(keys: readonly string[]): boolean {
  return bestCollation(keys).descents === 0;
}

/** The index at which a key keeps others sorted; `undefined` if they are not. */
export function sortedIndexOf(keys: readonly string[], key: string): number | undefined {
  const { keys: collated, collate, descents } = bestCollation(keys);
  const wanted = collate(key);
  return descents === 0 ? partitionPoint(collated, (other) => other <= wanted) : undefined;
}
