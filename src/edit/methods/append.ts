// `append` and `insert`: add an element at the end of an array, or before an index.
//
//   a = ['x']    append("a", "y")    a = ['x', 'y']

import type { Steps } from "../../base/values/paths.js";
import { conventionAt } from "../../style/conventions/convention-at.js";
import { sortedIndexOf } from "../../style/placement/collation.js";
import { arrayOf, demand, find } from "../../syntax/read/lookup.js";
import { dataOf } from "../../syntax/read/member-data.js";
import { memberOf, stepsOf } from "../../syntax/tree/navigate.js";
import type { ArrayNode, Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { Draft } from "../../write/draft/draft.js";
import { fingerprintOf, isSameValue, plainOf } from "../../write/draft/equality.js";
import { setAskedComments } from "../steps/asked-comments.js";
import { checkValue } from "../steps/check-value.js";
import { setAt } from "../steps/create-path.js";
import { checkIndex, insertAt } from "../steps/insert-element.js";
import { naturalOrderIn } from "./sort.js";

/** Adds a value to an array, which is created if it is missing. Gives the new element, if there is one. */
export function appendAt(
  tree: Tree,
  steps: Steps,
  value: unknown,
  { unique, sorted }: { unique?: boolean | undefined; sorted?: boolean | undefined },
): Member | undefined {
  const member = find(tree, steps);
  const array = member && arrayOf(tree, member);
  const target = [...steps, array?.elements.length ?? 0];
  const { draft, asked } = checkValue(tree, value, target);
  if (array === undefined) return setAskedComments(tree, setAt(tree, target, draft), asked);
  const add = (): Member =>
    setAskedComments(tree, insertAt(tree, array, indexFor(tree, array, draft, sorted), draft), asked);
  if (!unique) return add();

  const known = tree.derived.fingerprints;
  const all =
    known?.array === array
      ? known.all
      : new Set(array.elements.toArray().map((each) => fingerprintOf(dataOf(each, tree.settings))));
  const fingerprint = fingerprintOf(draft);
  const element = all.has(fingerprint) && holds(tree, array, draft) ? undefined : add();
  tree.derived.fingerprints = { array, all: all.add(fingerprint) };
  return element;
}

function holds({ settings }: Tree, array: ArrayNode, draft: Draft): boolean {
  return array.elements.toArray().some((element) => isSameValue(element, draft, settings));
}

/** The end; or a place in order, if that is asked for, or is the convention for an array that is in order. */
function indexFor(tree: Tree, array: ArrayNode, draft: Draft, isAsked: boolean | undefined): number {
  const { length } = array.elements;
  if (!(isAsked ?? conventionAt(tree, stepsOf(array), "sorted")?.value)) return length;
  const value = plainOf(draft);
  const values = array.elements.toArray().map((element) => dataOf(element, tree.settings));
  const texts = values.filter((each) => typeof each === "string");
  const index = typeof value === "string" && texts.length === length ? sortedIndexOf(texts, value) : undefined;
  if (index !== undefined || !isAsked) return index ?? length;
  // After the last element that does not sort after it, which in a sorted array is its place.
  const compare = naturalOrderIn(memberOf(array));
  return values.findLastIndex((other) => compare(other, value) <= 0) + 1;
}

/** Inserts a caller's value, and gives its member. Index 0 creates a missing array. */
export function insertValue(tree: Tree, steps: Steps, index: number, value: unknown): Member {
  const array = index === 0 && !find(tree, steps) ? undefined : arrayOf(tree, demand(tree, steps));
  const position = array ? checkIndex(tree, array, index, array.elements.length) : 0;
  const { draft, asked } = checkValue(tree, value, [...steps, position]);
  return setAskedComments(
    tree,
    array ? insertAt(tree, array, position, draft) : setAt(tree, [...steps, 0], draft),
    asked,
  );
}
