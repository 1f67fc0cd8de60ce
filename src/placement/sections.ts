// Where a new header goes. It is always at the end of a section, so it never captures existing keys.

import { type InsertionPoint, pointAfter, pointAtStart, pointBefore } from "../tree/insertion-point.js";
import { byOrder } from "../tree/links.js";
import { hostOf, isEntryLike, membersOf } from "../tree/navigate.js";
import { Item, type Member, type Table } from "../tree/nodes.js";
import { anyItemOf, firstItemOf, orderedMembers, sectionEndOf } from "../tree/statements.js";
import type { Tree } from "../tree/tree.js";
import { LARGE_TABLE, placeByRoster } from "./large-table.js";
import { positionByName } from "./order.js";

/** The place beside a member that is written under headers. */
export function pointBesideSection(member: Member, side: "before" | "after"): InsertionPoint {
  return side === "before"
    ? pointBefore(firstItemOf(member) as Item)
    : pointAfter(sectionEndOf(lastHeaderOf(member) as Item));
}

/** The place for a new section of a table: in order among sorted prefixedRows, else after them all. */
export function sectionPoint(tree: Tree, table: Table, key: string): InsertionPoint {
  if (table.members.size >= LARGE_TABLE) {
    const beside = placeByRoster(table, key, "section");
    if (beside?.isLast && table === tree.root) return endOfSections(tree, table);
    // A table that is being emptied has no item.
    return beside && anyItemOf(beside.member)
      ? pointBesideSection(beside.member, beside.side)
      : endOfSections(tree, table);
  }
  const siblings = [...table.members.values()]
    .flatMap((member) => {
      // A table that is being emptied has no item.
      const item = isEntryLike(member) ? undefined : anyItemOf(member);
      return item ? [{ member, item }] : [];
    })
    .sort((a, b) => byOrder(a.item, b.item))
    .map(({ member }) => member);
  const position = positionByName(
    siblings.map((member) => ({ key: member.key, startsGroup: false })),
    key,
  );
  return position ? pointBesideSection(siblings[position.index] as Member, position.side) : endOfSections(tree, table);
}

/** The place after a table's own section and all its sub-tables. */
function endOfSections(tree: Tree, table: Table): InsertionPoint {
  const { statements } = tree;
  if (table === tree.root) return statements.last ? pointAfter(statements.last) : pointAtStart(statements);
  const headers = [lastHeaderOf(table), hostOf(table).item].filter((header) => header !== undefined);
  const last = headers.sort(byOrder).at(-1);
  if (last) return pointAfter(sectionEndOf(last));
  return endOfSections(tree, table.parent as Table);
}

/** The place between a table's own entries and its first sub-table. */
export function startOfSections(tree: Tree, table: Table): InsertionPoint {
  const first = orderedMembers(table).find((member) => !isEntryLike(member) && anyItemOf(member));
  return first ? pointBesideSection(first, "before") : endOfSections(tree, table);
}

function lastHeaderOf(member: Member): Item | undefined {
  if (member instanceof Item) return undefined;
  let last = member.item;
  for (const child of member.form === "tables" ? member.elements.slice(-1) : membersOf(member)) {
    const candidate = lastHeaderOf(child);
    if (candidate && (last === undefined || candidate.order > last.order)) last = candidate;
  }
  return last;
}
