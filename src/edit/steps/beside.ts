// Turns the options `before`, `after` and `at` into a hint for placement.
//
//   a = 1    set("b", 2, { before: "a" })    b = 2
//                                            a = 1

import { at } from "../../base/collections/lists.js";
import { invalidArgument } from "../../base/diagnostics/errors.js";
import { describePath, type Steps } from "../../base/values/paths.js";
import type { Side } from "../../style/placement/points.js";
import { besideSibling, type PlacementHint } from "../../style/placement/question.js";
import { childOf, demand, missingError } from "../../syntax/read/lookup.js";
import { memberOf, stepsOf } from "../../syntax/tree/navigate.js";
import { type Member, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";

/** A place as the caller asks for it. */
export type AskedPlace = Beside | { readonly at: "start" | "end" };

/** A sibling as the caller names it. */
interface Beside {
  readonly side: Side;
  /** Set if it was given as a string, which is tried as a key first. */
  readonly key: string | undefined;
  /** Read only if it is no key, because a key need not be a valid path. */
  readonly readSteps: () => Steps;
}

/** The hint for the key at `steps`. `moving` is the member itself, if it exists. */
export function hintFrom(
  tree: Tree,
  steps: Steps,
  beside: AskedPlace | undefined,
  moving?: Member,
): PlacementHint | undefined {
  if (beside === undefined) return undefined;
  if ("at" in beside) {
    if (typeof steps.at(-1) === "string") return beside;
    throw invalidArgument(
      `\`at\` places a key, and ${describePath(steps)} is an element`,
      "Its index says where it goes.",
    );
  }
  const parent = demand(tree, steps.slice(0, -1));
  const byKey = beside.key === undefined ? undefined : childOf(tree, parent, beside.key);
  const sibling = byKey ?? siblingByPath(tree, parent, beside.readSteps());
  if (!(sibling.parent instanceof Table) || memberOf(sibling.parent) !== parent) {
    throw invalidArgument(`${describePath(stepsOf(sibling))} is not a key beside ${describePath(steps)}`);
  }
  return sibling === moving ? undefined : besideSibling(sibling, beside.side);
}

function siblingByPath(tree: Tree, parent: Member, steps: Steps): Member {
  if (steps.length !== 1) return demand(tree, steps);
  const sibling = childOf(tree, parent, at(steps, 0));
  if (sibling === undefined) throw missingError(tree, parent, steps);
  return sibling;
}
