// `append`: adds an element at the end of an array.
//
//   a = ['x']    append("a", "y")    a = ['x', 'y']

import type { Draft } from "../draft/draft.js";
import { isSameValue } from "../draft/equality.js";
import { fingerprintOf } from "../draft/fingerprints.js";
import { arrayOf, find } from "../read/lookup.js";
import { dataOf } from "../read/value.js";
import type { ArrayNode, Member } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import type { Steps } from "../values/paths.js";
import { checkValue } from "./steps/check.js";
import { setAt } from "./steps/create.js";

/** Adds a value to the end of an array, which is created if it is missing. Gives the new element, if there is one. */
export function appendAt(tree: Tree, steps: Steps, value: unknown, isUnique: boolean): Member | undefined {
  const member = find(tree, steps);
  const array = member && arrayOf(tree, member);
  const place = [...steps, array?.elements.length ?? 0];
  const draft = checkValue(tree, value, place);
  if (array === undefined || !isUnique) return setAt(tree, place, draft);

  const known = tree.derived.fingerprints;
  const all =
    known?.array === array
      ? known.all
      : new Set(array.elements.map((each) => fingerprintOf(dataOf(each, tree.settings))));
  const fingerprint = fingerprintOf(draft);
  const element = all.has(fingerprint) && holds(tree, array, draft) ? undefined : setAt(tree, place, draft);
  tree.derived.fingerprints = { array, all: all.add(fingerprint) };
  return element;
}

function holds({ settings }: Tree, array: ArrayNode, draft: Draft): boolean {
  return array.elements.some((element) => isSameValue(element, draft, settings));
}
