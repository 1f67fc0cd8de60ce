// Decides where in the text the element at an index goes.
//
//   [ "a-1",     insert("l", 1, "b-0")    [ "a-1",
//
//     "b-1" ]                               "b-0",
//                                           "b-1" ]

import { present } from "../../base/collections/lists.js";
import { textOf } from "../../comments/blocks.js";
import { codeIn } from "../../comments/code.js";
import { freeBlocksAfter } from "../../comments/owned.js";
import { type InsertionPoint, pointAfter, pointAtStart, pointBefore } from "../../syntax/tree/links.js";
import { homeListOf, itemOf } from "../../syntax/tree/navigate.js";
import type { ArrayNode, Item } from "../../syntax/tree/nodes.js";
import { shapeOf, valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { startsGroup } from "../../syntax/tree/trivia.js";
import { bareOf, type Draft } from "../../write/draft/draft.js";
import { amongComments } from "./among-comments.js";
import { belongsWithNext } from "./order.js";
import { pointBeside } from "./points.js";

/** The place of a new element. Between two groups, it joins the one that it is more like. */
export function elementPoint(tree: Tree, array: ArrayNode, index: number, draft: Draft): InsertionPoint {
  if (array.form === "tables") return arrayTablePoint(array, index);
  const value = bareOf(draft);
  const name = typeof value === "string" ? value : undefined;
  const point = pointInGroup(array, index, draft);
  const { list, previous } = point;
  const free = textOf(freeBlocksAfter(tree, list, previous));
  const disabled = codeIn(free, list, tree.settings).find((code) => code.values[0] === value);
  return disabled ? { ...point, offset: disabled.end } : amongComments(tree, point, name);
}

function pointInGroup(array: ArrayNode, index: number, draft: Draft): InsertionPoint {
  if (index === 0) return pointAtStart(homeListOf(array));
  const previous = itemOf(array.elements.get(index - 1));
  const { next } = previous;
  const value = bareOf(draft);
  const textOf = (item: Item): string => (shapeOf(item) === "scalar" ? valueTextOf(item).slice(1, -1) : "");
  const joinsNext =
    next && startsGroup(next) && typeof value === "string" && belongsWithNext(value, textOf(previous), textOf(next));
  return joinsNext ? pointBefore(next) : pointAfter(previous);
}

/** The place of the `[[element]]` at an index: after all that belongs to the one before. */
export function arrayTablePoint({ elements }: ArrayNode, index: number): InsertionPoint {
  return pointBeside(present(elements.get(Math.max(0, index - 1))), index === 0 ? "before" : "after");
}
