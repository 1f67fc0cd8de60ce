// Finding the way among members: parents, paths and forms.

import { partitionRange, present } from "../../base/collections/lists.js";
import type { PathStep } from "../../base/values/paths.js";
import { ArrayNode, type Container, Item, type ItemList, type Member, Table } from "./nodes.js";

/** The member that stands for a container in its parent. */
export function memberOf(container: Container): Member {
  return container.form === "inline" ? present(container.item) : container;
}

/** The container of any member but the root. */
export function parentOf(member: Member): Container {
  return present(member.parent);
}

/** The table of a member that has a key. */
export function parentTableOf({ parent }: Member): Table {
  return present(parent instanceof Table ? parent : undefined);
}

/** A member that is known to be a scalar, or in brackets, or an element in brackets. */
export function itemOf(member: Member | undefined): Item {
  return present(member instanceof Item ? member : undefined);
}

/** A member or container that is known to be a table. */
export function tableOf(member: Member | undefined): Table {
  return present(member instanceof Table ? member : undefined);
}

/** The values of a container, in no promised order. */
export function membersOf(container: Container): Iterable<Member> {
  return container instanceof Table ? container.members.values() : container.elements.toArray();
}

/** Whether a member is written as entries in its parent, rather than under headers. */
export function isEntryLike(member: Member): boolean {
  return member instanceof Item || member.form === "dotted";
}

/** The table whose header or braces a table's entries stand under. */
export function hostOf(table: Table): Table {
  let host = table;
  while (host.form === "dotted") host = parentTableOf(host);
  return host;
}

/** The list that a container's items are in. */
export function homeListOf(container: Container): ItemList {
  let holder = container;
  while (holder.list === undefined) holder = parentOf(holder);
  return holder.list;
}

/** Whether a container is inside brackets, where no header can be. */
export function isBracketed(container: Container): boolean {
  return homeListOf(container).owner !== undefined;
}

/** The member of `container` that `member` is or is inside of, if any. */
export function branchOf(container: Container, member: Member): Member | undefined {
  let each: Member | undefined = member instanceof Item && member.kind === "header" ? member.parent : member;
  while (each && each.parent !== container) each = each.parent;
  return each instanceof Item || each === undefined ? each : memberOf(each);
}

/** Whether a member is `ancestor` or inside it. */
export function isWithin(member: Member, ancestor: Member): boolean {
  for (let each: Member | undefined = member; each; each = each.parent && memberOf(each.parent)) {
    if (each === ancestor) return true;
  }
  return false;
}

/** An element's index, found by its place in the text; -1 if it is not in the array. */
export function indexIn(array: ArrayNode, element: Member): number {
  const orderOf = (member: Member | undefined): number => (member instanceof Item ? member : member?.item)?.order ?? 0;
  const order = orderOf(element);
  const index = partitionRange(0, array.elements.length, (other) => orderOf(array.elements.get(other)) < order);
  return array.elements.get(index) === element ? index : -1;
}

/** The path of a member. */
export function stepsOf(member: Member): PathStep[] {
  const steps: PathStep[] = [];
  let each = member instanceof Item ? member : memberOf(member);
  for (; each.parent; each = memberOf(each.parent)) {
    steps.push(each.parent instanceof ArrayNode ? indexIn(each.parent, each) : each.key);
  }
  return steps.reverse();
}

/** The length of a member's path. */
export function depthOf(member: Member): number {
  let depth = 0;
  for (let each = member.parent; each; each = each.parent) depth++;
  return depth;
}
