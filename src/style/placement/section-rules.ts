// Decides where a new header goes.
//
//   [tool.a]    set("tool.b", {})    [tool.a]
//   [other]                          [tool.b]
//                                    [other]

import { at, lastOf } from "../../base/collections/lists.js";
import { keysOfPath } from "../../base/values/paths.js";
import { textOf } from "../../comments/blocks.js";
import { type CommentedCode, codeIn } from "../../comments/code.js";
import { freeBlocksAfter } from "../../comments/owned.js";
import { byOrder, type InsertionPoint } from "../../syntax/tree/links.js";
import { isEntryLike, parentTableOf, stepsOf } from "../../syntax/tree/navigate.js";
import type { Item, Table } from "../../syntax/tree/nodes.js";
import { anyItemOf } from "../../syntax/tree/statements.js";
import { leadOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { leadingComments } from "../../syntax/tree/trivia.js";
import { bareOf, DraftTable } from "../../write/draft/draft.js";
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
  return amongSections(question.table, (rows) => positionByConvention(question, rows));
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

// Puts a new section below its commented-out template.
//
//   # [[routes]]    append("routes", { path: "/a" })    # [[routes]]
//   # path = "/"                                        # path = "/"
//
//                                                       [[routes]]
//                                                       path = "/a"

/** The place below a commented-out header of the new section, among the first statements or at the end of the file. */
function belowTemplate({ tree, table, key, value }: PlacementQuestion): InsertionPoint | undefined {
  const steps = stepsOf(table);
  // Under a `[[header]]`, the place would decide which element the section belongs to.
  if (value === undefined || steps.some((step) => typeof step === "number")) return undefined;
  const keys = [...keysOfPath(steps), key];
  // A table that only holds one other has no header of its own.
  const paths = [keys];
  for (
    let inner = bareOf(value);
    inner instanceof DraftTable && inner.keys.length === 1;
    inner = bareOf(at(inner.values, 0))
  ) {
    paths.push([...lastOf(paths), at(inner.keys, 0)]);
  }
  const headers = tree.derived.fromSample("headers below brackets in comments", (sample) =>
    sample.filter((item) => item.kind === "header" && /#[ \t]*\[/.test(leadOf(item))),
  );
  for (const previous of [...headers.map((header) => header.previous), tree.statements.last]) {
    for (const path of paths) {
      const point = belowTemplateAt(tree, previous, path);
      if (point) return point;
    }
  }
  return undefined;
}

/** The place below the last template with some keys, in the free lines that follow a section's last statement. */
function belowTemplateAt(tree: Tree, previous: Item | undefined, keys: readonly string[]): InsertionPoint | undefined {
  const list = tree.statements;
  const free = textOf(freeBlocksAfter(tree, list, previous));
  const code = free.includes("[") ? codeIn(free, list, tree.settings) : [];
  const isUnder = (each: CommentedCode): boolean => keys.every((key, index) => each.keys[index] === key);
  const first = code.findLastIndex(
    (each) => each.kind === "header" && each.keys.length === keys.length && isUnder(each),
  );
  if (first < 0) return undefined;
  const stranger = code.findIndex((each, index) => index > first && each.kind === "header" && !isUnder(each));
  const { end } = at(code, (stranger < 0 ? code.length : stranger) - 1);
  const rest = leadingComments(free.slice(end));
  const reachesStranger = end + rest.length > (code[stranger]?.start ?? Infinity);
  return { list, previous, joinsNext: false, offset: end + (reachesStranger ? 0 : rest.length) };
}
