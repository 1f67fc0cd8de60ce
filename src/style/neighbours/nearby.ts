// Finds the text near a point. Every search is bounded, so that an edit costs the same in a table of any size.
//
//   [t]      around the end of `t`    a = 1
//   a = 1
//   [u]

import { filterMap, present } from "../../base/collections/lists.js";
import type { Settings } from "../../base/values/options.js";
import { containerOf, outlineOfTable } from "../../syntax/parse/content.js";
import { kindOf } from "../../syntax/read/member-data.js";
import { orderedMembers } from "../../syntax/tree/key-order.js";
import { type InsertionPoint, nextAt, pointAfter } from "../../syntax/tree/links.js";
import { branchOf, indexIn, isEntryLike, memberOf, tableOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Container, Item, type Member, Table } from "../../syntax/tree/nodes.js";
import { mainItemOf } from "../../syntax/tree/statements.js";

/** Items on each side of a point: about what an author sees on one screen. */
const RADIUS = 16;
/** Enough to take in every top-level table of a large manifest. */
export const MOST_SIBLINGS = 40;

/** The entries or elements around a point, nearest first, as far as the headers on either side. */
export function itemsAround(point: InsertionPoint): Item[] {
  const items: Item[] = [];
  let above = point.previous;
  let below = nextAt(point);
  for (let distance = 0; distance < RADIUS && (above || below); distance++) {
    if (above?.kind === "header") above = undefined;
    if (below?.kind === "header") below = undefined;
    if (below && point.joinsNext) items.push(below);
    if (above) items.push(above);
    if (below && !point.joinsNext) items.push(below);
    above = above?.previous;
    below = below?.next;
  }
  return items;
}

/** The items around a point, and then those around each pair of brackets that it is in. */
export function itemsOutward(point: InsertionPoint): Item[] {
  const { owner } = point.list;
  return owner ? [...itemsAround(point), ...itemsOutward(pointAfter(owner))] : itemsAround(point);
}

/** The members of a container that some items belong to, in the items' order. */
export function branchesOf(container: Container, items: readonly Item[]): Member[] {
  const branches: Member[] = [];
  for (const item of items) {
    const branch = branchOf(container, item);
    if (branch === item || (branch && !branches.includes(branch))) branches.push(branch);
  }
  return branches;
}

/** The first few members of a container. */
export function someMembers(container: Container): readonly Member[] {
  return orderedMembers(container, MOST_SIBLINGS);
}

/** The elements around an index, nearest first. */
export function elementsAround({ elements }: ArrayNode, index: number): Member[] {
  const around: Member[] = [];
  for (let distance = 0; distance < RADIUS / 2; distance++) {
    for (const element of [elements.get(index - 1 - distance), elements.get(index + distance)])
      if (element) around.push(element);
  }
  return around;
}

/** The tables beside a table in its parent, nearest first where that is cheap to know. */
export function siblingTablesOf(table: Table, settings: Settings): Table[] {
  const { parent } = table;
  if (parent === undefined) return [];
  const member = memberOf(table);
  const item = table.form === "inline" || table.members.size < MOST_SIBLINGS ? mainItemOf(member) : undefined;
  let siblings: Member[];
  if (parent instanceof ArrayNode) siblings = elementsAround(parent, indexIn(parent, member));
  else if (item && isEntryLike(member)) siblings = branchesOf(parent, itemsAround(pointAfter(item)));
  else siblings = someMembers(parent).filter((sibling) => !isEntryLike(sibling));
  return siblings
    .map((sibling) => containerOf(sibling, settings))
    .filter((sibling): sibling is Table => sibling instanceof Table && sibling !== table);
}

/** The tables that have a table's own key in the tables beside its parent: `a.indent` for `b.indent`. */
export function sameKeyTablesOf(table: Table, settings: Settings): Table[] {
  const { parent } = table;
  if (!(parent instanceof Table)) return [];
  const { key } = memberOf(table);
  return filterMap(siblingTablesOf(parent, settings), ({ members }) => {
    const member = members.get(key);
    return member && kindOf(member) === "table" ? tableOf(containerOf(member, settings)) : undefined;
  });
}

/** The first few keys of a table; none for any other value. */
export function keysInside(member: Member, settings: Settings): readonly string[] {
  if (kindOf(member) !== "table") return [];
  if (member instanceof Item && member.content === undefined) return outlineOfTable(member, settings, MOST_SIBLINGS);
  return someMembers(present(containerOf(member, settings))).map(({ key }) => key);
}
