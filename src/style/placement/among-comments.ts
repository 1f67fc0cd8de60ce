// Decides where among the comments at its place a new entry or element goes.
//
//   # Keep in order    set("a", 1)    # Keep in order
//   b = 2                             a = 1
//   c = 3                             b = 2
//   d = 4                             ...

import { type CommentedCode, codeIn } from "../../comments/code.js";
import { freeLinesAfter, groupHeadingOf, nameOfItem } from "../../comments/ownership.js";
import { bannerStartOf, closingLinesAfter, commentedEntriesOf } from "../../comments/sections.js";
import { firstItems, type InsertionPoint, nextAt } from "../../syntax/tree/links.js";
import { depthOf, homeListOf, hostOf, stepsOf } from "../../syntax/tree/navigate.js";
import type { Item } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { splitLead, startsGroup, trailingBlanks } from "../../syntax/tree/trivia.js";
import { itemsAround } from "../neighbours/nearby.js";
import { areInOrder } from "./collation.js";
import type { PlacementQuestion } from "./question.js";

/** Entries on each side that have to be documented and spaced for a new one to be spaced too. */
const SPACED_NEIGHBOURS = 3;

/** Directly below the commented-out default of a key. */
export function belowDisabledDefault({ tree, table, key }: PlacementQuestion): InsertionPoint | undefined {
  const prefix = stepsOf(table).slice(depthOf(hostOf(table)));
  const isDefault = ({ keys }: CommentedCode): boolean => [...prefix, key].every((step, index) => keys[index] === step);
  const found = commentedEntriesOf(tree, table, key).findLast(({ code }) => isDefault(code));
  if (found === undefined) return undefined;
  const list = homeListOf(table);
  const { previous, code } = found;
  return list.owner ? undefined : { list, previous, joinsNext: false, offset: code.end };
}

/** The same point, below a placeholder or a heading and above a banner. `name` is what the new item sorts by. */
export function amongComments(tree: Tree, point: InsertionPoint, name: string | undefined): InsertionPoint {
  if (point.offset !== undefined) return point;
  const { list, previous, joinsNext } = point;
  const next = nextAt(point);
  const heading = joinsNext && next ? groupHeadingOf(tree, next) : "";
  if (heading !== "" && next && name !== undefined && sortsFirst(name, next)) {
    return { ...point, offset: freeLinesAfter(tree, list, previous).length + heading.length };
  }
  if (list.owner) return point;
  if (previous?.kind === "header" && next?.kind !== "entry") {
    return { ...point, offset: placeholderOf(tree, previous).length };
  }
  const banner = previous === undefined && next?.kind === "header" ? bannerStartOf(tree, next) : undefined;
  if (banner !== undefined) return { ...point, offset: banner };
  return isAmongSpacedKeys(point) ? { ...point, isSpaced: true } : point;
}

/** The comments that an empty section holds, up to a commented-out header. What the running edit left there is none. */
function placeholderOf(tree: Tree, header: Item): string {
  if (tree.pending.emptiedSections.has(header)) return "";
  const lines = closingLinesAfter(tree, header);
  const stray = codeIn(lines, tree.statements, tree.settings).find(({ kind }) => kind === "header");
  const above = lines.slice(0, stray?.start);
  return above.slice(0, above.length - trailingBlanks(above).length);
}

function sortsFirst(name: string, first: Item): boolean {
  return areInOrder([name, ...firstItems(first, 2).map(nameOfItem)]);
}

function isAmongSpacedKeys(point: InsertionPoint): boolean {
  const entries = itemsAround(point).slice(0, 2 * SPACED_NEIGHBOURS);
  const isSpaced = (entry: Item): boolean => entry.previous?.kind !== "entry" || startsGroup(entry);
  return entries.length >= 2 && entries.every((entry) => isSpaced(entry) && splitLead(entry).attached !== "");
}
