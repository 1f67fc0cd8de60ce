// `insert`: adds an element before an index.
//
//   a = [1, 3]    insert("a", 1, 2)    a = [1, 2, 3]

import type { Steps } from "../../base/values/paths.js";
import { arrayOf, demand, find } from "../../syntax/read/lookup.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { checkValue } from "../steps/check.js";
import { setAt } from "../steps/create.js";
import { checkIndex, insertAt } from "../steps/elements.js";

/** Inserts a caller's value, and gives its member. Index 0 creates a missing array. */
export function insertValue(tree: Tree, steps: Steps, index: number, value: unknown): Member {
  if (index === 0 && !find(tree, steps)) return setAt(tree, [...steps, 0], checkValue(tree, value, [...steps, 0]));
  const array = arrayOf(tree, demand(tree, steps));
  const place = checkIndex(tree, array, index, array.elements.length);
  return insertAt(tree, array, place, checkValue(tree, value, [...steps, place]));
}
