import type { Draft } from "../draft/draft.js";
import { isSameValue } from "../draft/equality.js";
import { fingerprintOf } from "../draft/fingerprints.js";
import { find } from "../read/lookup.js";
import { dataOf } from "../read/value.js";
import type { ArrayNode, Member } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import type { Steps } from "../values/paths.js";
import { checkValue } from "./steps/check.js";
import { setAt } from "./steps/create.js";
import { arrayOf } from "./steps/elements.js";

/** What an array held at one revision. It lasts through a run of unique appends, which keeps that run linear. */
interface Contents {
  readonly fingerprints: Set<string>;
  revision: number;
}

const contentsByArray = /* @__PURE__ */ new WeakMap<ArrayNode, Contents>();

/** Adds a value to the end of an array, which is created if it is missing. Gives the new element, if there is one. */
export function appendAt(tree: Tree, steps: Steps, value: unknown, isUnique: boolean): Member | undefined {
  const member = find(tree, steps);
  const array = member && arrayOf(tree, member);
  const place = [...steps, array?.elements.length ?? 0];
  const draft = checkValue(tree, value, place);
  if (array === undefined || !isUnique) return setAt(tree, place, draft);

  const contents = contentsOf(tree, array);
  const fingerprint = fingerprintOf(draft);
  if (contents.fingerprints.has(fingerprint) && holds(tree, array, draft)) return undefined;
  const element = setAt(tree, place, draft);
  contents.fingerprints.add(fingerprint);
  contents.revision = tree.journal.revision;
  return element;
}

function contentsOf(tree: Tree, array: ArrayNode): Contents {
  const { revision } = tree.journal;
  let contents = contentsByArray.get(array);
  if (contents?.revision !== revision) {
    const fingerprints = new Set(array.elements.map((element) => fingerprintOf(dataOf(element, tree.settings))));
    contents = { fingerprints, revision };
    contentsByArray.set(array, contents);
  }
  return contents;
}

function holds({ settings }: Tree, array: ArrayNode, draft: Draft): boolean {
  return array.elements.some((element) => isSameValue(element, draft, settings));
}
