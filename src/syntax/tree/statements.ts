// From a member to the items that spell it.

import { firstItemOf, orderedMembers } from "./key-order.js";
import { byOrder } from "./links.js";
import { membersOf } from "./navigate.js";
import { Item, type Member, Table } from "./nodes.js";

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
  const [child] = orderedMembers(member, 1);
  return child && anyItemOf(child);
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
