// Decides where a key goes by where another table with the same keys has it.
//
//   a = { y = 1, x = 1, z = 1 }    set("b.x", 2)    b = { y = 2, x = 2, z = 2 }
//   b = { y = 2, z = 2 }

import { at } from "../../base/collections/lists.js";
import { areInOrder, FEWEST_SORTED } from "./collation.js";
import type { KeyPosition, KeyRow } from "./order.js";

/** After the key that precedes it in another table, or else before the one that follows, if they agree on the rest. */
export function positionByExample(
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
