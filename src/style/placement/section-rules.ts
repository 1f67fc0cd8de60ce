// Decides where a new header goes.
//
//   [tool.a]    set("tool.b", {})    [tool.a]
//   [other]                          [tool.b]
//                                    [other]

import { at } from "../../base/collections/lists.js";
import { templateOf } from "../../comments/templates.js";
import { byOrder, type InsertionPoint } from "../../syntax/tree/links.js";
import { isEntryLike, parentTableOf, stepsOf } from "../../syntax/tree/navigate.js";
import type { Table } from "../../syntax/tree/nodes.js";
import { anyItemOf } from "../../syntax/tree/statements.js";
import { conventionAt } from "../conventions/convention-at.js";
import { positionByConvention } from "./by-convention.js";
import { LARGE_TABLE, placeInLargeTable } from "./large-table.js";
import { type KeyPosition, type KeyRow, positionByName } from "./order.js";
import { endOfFileFor, endOfSections, pointBeside, pointReplacing, startOfSections } from "./points.js";
import type { PlacementQuestion, PlacementRule } from "./question.js";

/**
 * The first rule with an answer decides; without one, the section goes after all of its parent's.
 * The manual lists them in this order.
 */
export const SECTION_RULES: readonly PlacementRule[] = [
  sectionWhereAsked,
  belowTemplate,
  betweenDataSections,
  lastByConvention,
  amongManySections,
  inUsualSectionOrder,
  inOrderOfSectionNames,
];

function sectionWhereAsked({ tree, table, hint }: PlacementQuestion): InsertionPoint | undefined {
  const { beside, replacing } = hint;
  if (hint.at) return hint.at === "start" ? startOfSections(tree, table) : endOfFileFor(tree, table);
  if (beside === undefined) return replacing?.kind === "header" ? pointReplacing(tree, replacing) : undefined;
  // Entries always precede sections, so beside an entry a section goes as near as it can.
  if (isEntryLike(beside.sibling)) return startOfSections(tree, parentTableOf(beside.sibling));
  // The sibling has no text left if all that it held is what is being moved.
  return anyItemOf(beside.sibling) && pointBeside(beside.sibling, beside.side);
}

function betweenDataSections({ hint: { neighbours } }: PlacementQuestion): InsertionPoint | undefined {
  const after = neighbours?.previousSection && pointBeside(neighbours.previousSection, "after");
  const before = neighbours?.nextSection && pointBeside(neighbours.nextSection, "before");
  // The table before it may have a sub-table far below, and after that the new one would be out of order.
  const isScattered = after?.previous && before?.previous && byOrder(after.previous, before.previous) > 0;
  return isScattered ? before : (after ?? before);
}

function lastByConvention({ tree, table, key }: PlacementQuestion): InsertionPoint | undefined {
  return conventionAt(tree, [...stepsOf(table), key], "last")?.value ? endOfSections(tree, tree.root) : undefined;
}

function amongManySections({ tree, table, key }: PlacementQuestion): InsertionPoint | undefined {
  if (table.members.size < LARGE_TABLE) return undefined;
  const place = placeInLargeTable(table, key, "section");
  const isAtEnd = place === undefined || (place.isLast && table === tree.root);
  return isAtEnd ? endOfSections(tree, table) : pointBeside(place.sibling, place.side);
}

function inUsualSectionOrder(question: PlacementQuestion): InsertionPoint | undefined {
  return amongSections(question.table, (rows) => positionByConvention(question, rows, "section"));
}

function inOrderOfSectionNames({ table, key }: PlacementQuestion): InsertionPoint | undefined {
  return amongSections(table, (rows) => positionByName(rows, key));
}

function amongSections(table: Table, choose: (rows: KeyRow[]) => KeyPosition | undefined): InsertionPoint | undefined {
  const siblings = [...table.members.values()]
    .flatMap((member) => {
      // A table that is being emptied has no item.
      const item = isEntryLike(member) ? undefined : anyItemOf(member);
      return item ? [{ member, item }] : [];
    })
    .sort((a, b) => byOrder(a.item, b.item));
  const position = choose(siblings.map(({ member }) => ({ key: member.key, startsGroup: false })));
  return position && pointBeside(at(siblings, position.index).member, position.side);
}

function belowTemplate({ tree, table, key, value }: PlacementQuestion): InsertionPoint | undefined {
  const found = value === undefined ? undefined : templateOf(tree, table, key, value);
  return found && { list: tree.statements, previous: found.previous, joinsNext: false, offset: found.end };
}
