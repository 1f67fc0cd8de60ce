// Decides where among the comments at its place a new entry or element goes.
//
//   # Keep in order    set("a", 1)    # Keep in order
//   b = 2                             a = 1
//   c = 3                             b = 2
//   d = 4                             ...

import type { Block } from "../../comments/blocks.js";
import { isBlankBlock, isComment, splitBlocks, textOf } from "../../comments/blocks.js";
import { codeIn } from "../../comments/code.js";
import { defaultOf } from "../../comments/defaults.js";
import { nameOfItem } from "../../comments/names.js";
import { freeBlocksAfter, groupHeadingEnd, splitAtBanner } from "../../comments/owned.js";
import { firstItems, type InsertionPoint, nextAt } from "../../syntax/tree/links.js";
import { homeListOf } from "../../syntax/tree/navigate.js";
import type { Item } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { splitLead, startsGroup } from "../../syntax/tree/trivia.js";
import { itemsAround } from "../neighbours/nearby.js";
import { areInOrder } from "./collation.js";
import type { PlacementQuestion } from "./question.js";

/** Entries on each side that have to be documented and spaced for a new one to be spaced too. */
const SPACED_NEIGHBOURS = 3;

/** Directly below the commented-out default of a key. */
export function belowDisabledDefault({ tree, table, key, value }: PlacementQuestion): InsertionPoint | undefined {
  const found = defaultOf(tree, table, key, value);
  return found && { list: homeListOf(table), previous: found.previous, joinsNext: false, offset: found.code.end };
}

/** The same point, below a placeholder or a heading and above a banner. `name` is what the new item sorts by. */
export function amongComments(tree: Tree, point: InsertionPoint, name: string | undefined): InsertionPoint {
  if (point.offset !== undefined) return point;
  const { list, previous, joinsNext } = point;
  const next = nextAt(point);
  const offset = joinsNext && next ? groupHeadingEnd(tree, next) : undefined;
  if (offset !== undefined && next && name !== undefined && sortsFirst(name, next)) return { ...point, offset };
  if (list.owner) return point;
  if (previous?.kind === "header" && next?.kind !== "entry") {
    return { ...point, offset: placeholderEnd(tree, previous) };
  }
  const [above, banner] = previous === undefined && next?.kind === "header" ? splitAtBanner(tree, next) : [[], []];
  if (banner.length > 0) return { ...point, offset: textOf(above).length };
  return isAmongSpacedKeys(point) && isOpenOnFarSide(tree, point) ? { ...point, isSpaced: true } : point;
}

/** Where the comments end that an empty section holds, up to a commented-out header. */
function placeholderEnd(tree: Tree, header: Item): number {
  const free = freeBlocksAfter(tree, tree.statements, header);
  const stray = codeIn(textOf(free), tree.statements, tree.settings).find(({ kind }) => kind === "header");
  const [above] = splitBlocks(free, stray?.start ?? Infinity);
  const isHeld = ({ role, owner }: Block): boolean => owner === header && (role === "placeholder" || role === "code");
  return textOf(above.slice(0, above.findLastIndex(isHeld) + 1)).length;
}

function sortsFirst(name: string, first: Item): boolean {
  return areInOrder([name, ...firstItems(first, 2).map(nameOfItem)]);
}

function isAmongSpacedKeys(point: InsertionPoint): boolean {
  const entries = itemsAround(point).slice(0, 2 * SPACED_NEIGHBOURS);
  const isSpaced = (entry: Item): boolean => entry.previous?.kind !== "entry" || startsGroup(entry);
  return entries.length >= 2 && entries.every((entry) => isSpaced(entry) && splitLead(entry).attached !== "");
}

/** Whether a new item would touch nothing but the neighbour that it joins. Else its blank line would outlive it. */
function isOpenOnFarSide(tree: Tree, point: InsertionPoint): boolean {
  const free = freeBlocksAfter(tree, point.list, point.previous);
  if (point.joinsNext) return !isComment(free.at(-1));
  return free.length === 0 ? nextAt(point) === undefined : isBlankBlock(free[0]);
}
