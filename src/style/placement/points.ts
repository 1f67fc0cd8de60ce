// The points beside members, and at the ends of tables. A header only ever goes at the end of a section.
//
//   [a]      after `a`:    [a]
//   [a.b]                  [a.b]
//   [c]                    [new]
//                          [c]

import { at, lastOf, present } from "../../base/collections/lists.js";
import { textOf } from "../../comments/blocks.js";
import { groupHeadingEnd, leadBlocksOf, splitAtBanner } from "../../comments/owned.js";
import { namesKey } from "../../comments/wording.js";
import { firstItemOf, orderedMembers } from "../../syntax/tree/key-order.js";
import { byOrder, type InsertionPoint, pointAfter, pointAtStart, pointBefore } from "../../syntax/tree/links.js";
import { homeListOf, hostOf, isEntryLike, membersOf, parentTableOf, tableOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Container, Item, type Member, type Table } from "../../syntax/tree/nodes.js";
import { anyItemOf, entriesOf, sectionEndOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { splitTail, startsLine, trailingBlanks } from "../../syntax/tree/trivia.js";

/** On which side of a sibling something goes. */
export type Side = "before" | "after";

/** The place beside a member, among statements of its own kind. */
export function pointBeside(member: Member, side: Side): InsertionPoint {
  if (isEntryLike(member)) {
    const entries = member instanceof Item ? [member] : entriesOf(tableOf(member));
    return side === "before" ? pointBefore(at(entries, 0)) : pointAfter(lastOf(entries));
  }
  if (side === "before") return pointBefore(present(firstItemOf(member)));
  return pointAfter(sectionEndOf(present(lastHeaderOf(member))));
}

/** The place before a table's first entry, below the heading of its group. */
export function startOfBody(tree: Tree, table: Table): InsertionPoint {
  const [first] = entriesOf(table);
  if (first === undefined) return pointInEmptyBody(table);
  return {
    ...pointBefore(first),
    offset: groupHeadingEnd(tree, first) ?? textOf(leadBlocksOf(tree, first).free).length,
  };
}

/** The place below all the text; or as far down as a section of a table can go and still be in its `[[element]]`. */
export function endOfFileFor(tree: Tree, table: Table): InsertionPoint {
  let element: Container | undefined;
  for (let each: Container = table; each.parent; each = each.parent) {
    if (each.parent instanceof ArrayNode && each.parent.elements.last !== each)
      return endOfSections(tree, tableOf(element ?? each));
    if (each.parent instanceof ArrayNode) element ??= each;
  }
  const point = endOfSections(tree, tree.root);
  const { foot } = tree.statements;
  return point.previous && foot.includes("#") ? { ...point, offset: foot.length - trailingBlanks(foot).length } : point;
}

/** The place after a table's last entry. */
export function endOfBody(table: Table): InsertionPoint {
  const last = entriesOf(table).at(-1);
  return last ? pointAfter(last) : pointInEmptyBody(table);
}

/** The place of the first entry of a table that has none. */
export function pointInEmptyBody(table: Table): InsertionPoint {
  // A dotted table is without entries only for a moment, while its last one is being replaced.
  if (table.form === "dotted") return endOfBody(parentTableOf(table));
  return table.form === "section" ? pointAfter(present(table.item)) : pointAtStart(homeListOf(table));
}

/** The place after a table's own section and all its sub-tables. */
export function endOfSections(tree: Tree, table: Table): InsertionPoint {
  const { statements } = tree;
  if (table === tree.root) return statements.last ? pointAfter(statements.last) : pointAtStart(statements);
  const headers = [lastHeaderOf(table), hostOf(table).item].filter((header) => header !== undefined);
  const last = headers.sort(byOrder).at(-1);
  return last ? pointAfter(sectionEndOf(last)) : endOfSections(tree, parentTableOf(table));
}

/** The place between a table's own entries and its first sub-table. */
export function startOfSections(tree: Tree, table: Table): InsertionPoint {
  const first = orderedMembers(table).find((member) => !isEntryLike(member) && anyItemOf(member));
  return first ? pointBeside(first, "before") : endOfSections(tree, table);
}

function lastHeaderOf(member: Member): Item | undefined {
  if (member instanceof Item) return undefined;
  if (member.form === "tables") return member.elements.last && lastHeaderOf(member.elements.last);
  let last = member.item;
  for (const child of membersOf(member)) {
    const candidate = lastHeaderOf(child);
    if (candidate && (last === undefined || candidate.order > last.order)) last = candidate;
  }
  return last;
}

/** The place of the entries that replace one. At the end of a shared line, they go before it and get its comment. */
export function pointInPlaceOf(entry: Item): InsertionPoint {
  const endsSharedLine = entry.previous !== undefined && !startsLine(entry) && splitTail(entry).comment !== "";
  return endsSharedLine ? pointBefore(entry) : pointAfter(entry);
}

/** The place of a header that comes to lead the same text, and so goes below its banner. */
export function pointReplacing(tree: Tree, header: Item): InsertionPoint {
  return { ...pointBefore(header), offset: textOf(leadBlocksOf(tree, header).free).length };
}

/** The place of the header that an implicit table gets: below its first section's banner only if that names the table. */
export function pointAboveSections(tree: Tree, table: Table): InsertionPoint {
  const first = present(firstItemOf(table));
  return namesKey(textOf(splitAtBanner(tree, first)[1]), table.key) ? pointReplacing(tree, first) : pointBefore(first);
}
