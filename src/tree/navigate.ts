import { partitionPoint } from "../diagnostics/search.js";
import type { PathStep } from "../values/paths.js";
import { byOrder } from "./links.js";
import { ArrayNode, type Container, Item, type ItemList, type Member, Table } from "./nodes.js";
import type { Tree } from "./tree.js";

/** The member that stands for a container in its parent. */
export function memberOf(container: Container): Member {
  return container.form === "inline" ? (container.item as Item) : container;
}

/** The values of a container, in no promised order. */
export function membersOf(container: Container): Iterable<Member> {
  return container instanceof Table ? container.members.values() : container.elements;
}

/** The values of a container, in the order of the text. */
export function orderedMembers(container: Container): readonly Member[] {
  if (container instanceof ArrayNode) return container.elements;
  const members = [...container.members.values()];
  if (!container.isShuffled) return members;
  const placed = members.map((member) => ({ member, order: firstItemOf(member)?.order ?? 0 }));
  return placed.sort((a, b) => a.order - b.order).map(({ member }) => member);
}

/** The first item in the text that belongs to a member. */
export function firstItemOf(member: Member): Item | undefined {
  if (member instanceof Item) return member;
  if (member instanceof ArrayNode) return member.elements[0] && firstItemOf(member.elements[0]);
  // A `[[header]]` precedes all that it holds; a `[header]` may follow its own sub-tables.
  if (member.parent instanceof ArrayNode) return member.item;
  let first = member.item;
  for (const child of member.members.values()) {
    const candidate = firstItemOf(child);
    if (candidate && (first === undefined || candidate.order < first.order)) first = candidate;
  }
  return first;
}

/** The statement that best stands for a member: its own, else its first. */
export function mainItemOf(member: Member): Item | undefined {
  if (member instanceof Item) return member;
  return member.item ?? (member.form === "dotted" ? entriesOf(member)[0] : undefined) ?? firstItemOf(member);
}

/** All the items of one list that make up a member, in order. */
export function statementsOf(member: Member): Item[] {
  const items: Item[] = [];
  const collect = (each: Member): void => {
    if (each instanceof Item) items.push(each);
    else {
      if (each.item) items.push(each.item);
      for (const child of membersOf(each)) collect(child);
    }
  };
  collect(member);
  return items.sort(byOrder);
}

/** The `key = value` items that set a table's members, dotted ones included, in order. */
export function entriesOf(table: Table): Item[] {
  const entries: Item[] = [];
  const collect = (each: Table): void => {
    for (const member of each.members.values()) {
      if (member instanceof Item) entries.push(member);
      else if (member.form === "dotted") collect(member);
    }
  };
  collect(table);
  return entries.sort(byOrder);
}

/** Whether a member is written as entries in its parent, rather than under headers. */
export function isEntryLike(member: Member): boolean {
  return member instanceof Item || member.form === "dotted";
}

/** The table whose header or braces a table's entries stand under. */
export function hostOf(table: Table): Table {
  let host = table;
  while (host.form === "dotted") host = host.parent as Table;
  return host;
}

/** The list that a container's items are in. */
export function homeListOf(container: Container): ItemList {
  let holder = container;
  while (holder.list === undefined) holder = holder.parent as Container;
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
  const index = partitionPoint(array.elements, (other) => orderOf(other) < order);
  return array.elements[index] === element ? index : -1;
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

/** Whether a member can still be reached from the root. */
export function isAttached(member: Member): boolean {
  for (let each = member; each.parent; each = memberOf(each.parent)) {
    const { parent } = each;
    if (parent instanceof Table ? parent.members.get(each.key) !== each : indexIn(parent, each) < 0) return false;
    if (parent.form === "inline" && parent.item?.content !== parent) return false;
  }
  return true;
}

/** The last item of the section that an item is in. */
export function sectionEndOf(item: Item): Item {
  let last = item;
  while (last.next && last.next.kind !== "header") last = last.next;
  return last;
}

/** Some statement of a member, found without looking at all of them. */
export function anyItemOf(member: Member): Item | undefined {
  if (member instanceof Item) return member;
  if (member.item) return member.item;
  for (const child of membersOf(member)) {
    const item = anyItemOf(child);
    if (item) return item;
  }
  return undefined;
}

/** How many segments of a statement's key follow the one that names `member`. */
export function segmentsBelow(member: Member, statement: Item): number {
  let count = 0;
  let each: Member = statement.kind === "header" ? statement.parent : statement;
  for (; each !== member && each.parent; each = each.parent) {
    if (each.parent instanceof Table) count++;
  }
  return count;
}

/** The member that a member's value is in now, after any number of rewrites. */
export function currentOf(tree: Tree, member: Member): Member {
  let current = member;
  for (let next = tree.successors.get(current); next; next = tree.successors.get(current)) current = next;
  return current;
}
