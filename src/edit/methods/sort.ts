// `sort`: orders keys or elements within each group, each with its comments.
//
//   b = 2 # two    sort()    a = 1
//   a = 1                    b = 2 # two

import { Deque } from "../../base/collections/deque.js";
import { at, lastOf, present } from "../../base/collections/lists.js";
import { NUMBER, ORDER } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { TomlTypeError } from "../../base/diagnostics/errors.js";
import { compareParts } from "../../base/values/calendar.js";
import { DateTimeValue, partsOf } from "../../base/values/dates.js";
import { describePath } from "../../base/values/paths.js";
import type { TomlValue } from "../../base/values/types.js";
import { isTable } from "../../base/values/types.js";
import { ownCommentsOf } from "../../comments/owned.js";
import { documentStyleOf } from "../../style/format/infer-style.js";
import { containerOf } from "../../syntax/parse/content.js";
import { mismatchError } from "../../syntax/read/lookup.js";
import { dataOf } from "../../syntax/read/member-data.js";
import { orderedMembers } from "../../syntax/tree/key-order.js";
import { pointAfter } from "../../syntax/tree/links.js";
import { branchOf, isEntryLike, itemOf, stepsOf } from "../../syntax/tree/navigate.js";
import type { Container } from "../../syntax/tree/nodes.js";
import { ArrayNode, type Item, type Member, type Table } from "../../syntax/tree/nodes.js";
import { entriesOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { isAlone } from "../../syntax/tree/trivia.js";
import { allComments } from "../../write/draft/comments.js";
import { permute, type Run, relocate, runsOf } from "../splice/move-runs.js";
import { giveOwnLine } from "../splice/put-comments.js";
import { groupsAmong } from "../steps/groups.js";

type Compare<Value> = (a: Value, b: Value) => number;

/** What a string starts with, up to a space or an operator. A path is one name, and so is `dep:x`. */
const LEADING_NAME = /^\s*(\S[^\s<>=!~^;,@[(]*)/;

/** Options of `sort`. */
export interface SortOptions {
  /** With `"name"`, keys and the names that elements start with compare without case: `pytest>=7` precedes `pytest-cov`. */
  by?: "name" | undefined;
}

/** Sorts a table's keys or an array's elements. A function gets keys, or elements as plain data. */
export function sortMember(tree: Tree, member: Member, order: Compare<TomlValue> | SortOptions["by"]): void {
  const container = containerOf(member, tree.settings);
  if (container === undefined) throw mismatchError(tree, member, "table or array");
  const compareValues =
    order === "name" ? nameOrderIn(member, container) : order ? withNumberResult(order) : naturalOrderIn(member);
  if (container instanceof ArrayNode) sortArray(tree, container, compareValues);
  else sortTable(tree, container, (a, b) => (a === b ? 0 : compareValues(a.key, b.key)));
}

/** Elements with one name keep their order. A table goes by its first string, as it does for its comments. */
function nameOrderIn(member: Member, container: Container): Compare<TomlValue> {
  const nameIn = (value: TomlValue): TomlValue => {
    const text = isTable(value) ? (Object.values(value).find((each) => typeof each === "string") ?? value) : value;
    if (typeof text !== "string") return text;
    return (container instanceof ArrayNode ? (LEADING_NAME.exec(text)?.[1] ?? text) : text).toLowerCase();
  };
  const compare = naturalOrderIn(member);
  return (a, b) => compare(nameIn(a), nameIn(b));
}

function withNumberResult(compare: Compare<TomlValue>): Compare<TomlValue> {
  return (a, b) => {
    const order: unknown = compare(a, b);
    // `a > b` gives `false` for a pair that it orders the other way round, which would be read as a tie.
    const isNoTie = !order && typeof order !== "number" && typeof order !== "bigint" && Number(compare(b, a)) > 0;
    checkArgument("compare(a, b)", order, isNoTie ? NUMBER : ORDER);
    return Number(order);
  };
}

function sortTable(tree: Tree, table: Table, compare: Compare<Member>): void {
  const branch = (entry: Item): Member => present(branchOf(table, entry));
  sortItems(tree, entriesOf(table), (a, b) => compare(branch(a), branch(b)));
  sortSections(
    tree,
    orderedMembers(table).filter((member) => !isEntryLike(member)),
    compare,
  );
}

function sortArray(tree: Tree, array: ArrayNode, compareValues: Compare<TomlValue>): void {
  const elements = array.elements.toArray();
  const values = new Map(elements.map((element) => [element, dataOf(element, tree.settings)]));
  const compare: Compare<Member> = (a, b) => compareValues(present(values.get(a)), present(values.get(b)));
  const sorted =
    array.form === "inline" ? sortItems(tree, elements.map(itemOf), compare) : sortSections(tree, elements, compare);
  tree.journal.assign(array, "elements", Deque.of(sorted));
}

/** Sorts entries or elements within each group. */
function sortItems(tree: Tree, items: readonly Item[], compare: Compare<Item>): Item[] {
  const sorted = groupsAmong(tree, items).flatMap((group) => group.toSorted(compare));
  if (isSameOrder(items, sorted)) return sorted;
  // A comment can follow its owner to any place only if each place is a line.
  const crowded = items.find((item) => !isAlone(item));
  if (crowded && items.some((item) => allComments(ownCommentsOf(tree, item)).length > 0)) giveOwnLine(tree, crowded);
  const asRuns = (each: readonly Item[]): Run[] => each.map((item) => [item]);
  permute(tree, asRuns(items), asRuns(sorted), documentStyleOf(tree));
  return sorted;
}

/** Sorts members that are written under headers. Sub-tables that stood apart join their parent. */
function sortSections(tree: Tree, members: readonly Member[], compare: Compare<Member>): Member[] {
  const sorted = members.toSorted(compare);
  if (isSameOrder(members, sorted)) return sorted;
  for (const member of members) {
    const [first, ...apart] = runsOf(member) as [Run, ...Run[]];
    relocate(tree, apart, () => pointAfter(lastOf(first)));
  }
  const runs = new Map(members.map((member) => [member, at(runsOf(member), 0)]));
  const runsIn = (order: readonly Member[]): Run[] => order.map((member) => present(runs.get(member)));
  permute(tree, runsIn(members), runsIn(sorted), documentStyleOf(tree));
  return sorted;
}

function isSameOrder<Value>(a: readonly Value[], b: readonly Value[]): boolean {
  return a.every((value, index) => value === b[index]);
}

/** The order of strings, numbers or dates among themselves. It throws for anything else. */
export function naturalOrderIn(member: Member): Compare<TomlValue> {
  const rankOf = (value: TomlValue): string =>
    value instanceof DateTimeValue ? value.type : typeof value === "bigint" ? "number" : typeof value;
  return (a, b) => {
    if (rankOf(a) !== rankOf(b) || rankOf(a) === "object") {
      const path = stepsOf(member);
      const title = `The elements of ${describePath(path)} have no natural order`;
      throw new TomlTypeError("type-mismatch", {
        title,
        hint: "Tables, arrays and mixed types need a `compare` function.",
        path,
      });
    }
    if (a instanceof DateTimeValue && b instanceof DateTimeValue) return compareParts(partsOf(a), partsOf(b));
    return a === null || b === null ? 0 : a < b ? -1 : Number(a > b);
  };
}
