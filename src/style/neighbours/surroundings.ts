// Collects the existing values that a new one can learn its format from.
//
//   [a]      for `b.n`    the sibling `b.m`, and the same key at `a.n`
//   n = 1
//   [b]
//   m = 2

import { concatenated, filterMap } from "../../base/collections/lists.js";
import type { Settings } from "../../base/values/options.js";
import { isPathStep, type Selector, type Steps } from "../../base/values/paths.js";
import { containerOf } from "../../syntax/parse/content.js";
import { childOf } from "../../syntax/read/lookup.js";
import { kindOf } from "../../syntax/read/member-data.js";
import type { InsertionPoint } from "../../syntax/tree/links.js";
import { isBracketed, isEntryLike, stepsOf } from "../../syntax/tree/navigate.js";
import type { ArrayNode, Member, StatementKind, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { branchesOf, elementsAround, itemsAround, MOST_SIBLINGS, siblingTablesOf, someMembers } from "./nearby.js";

/** What is known about the place of a new value. */
export interface Surroundings {
  /** The value's path. */
  readonly steps: Steps;
  /** The table that the value goes into, if that exists. */
  readonly table?: Table | undefined;
  /** What the value goes into. */
  readonly holder: "root" | "table" | "dotted" | "array";
  readonly inBrackets: boolean;
  /** The holder's other members, nearest first. */
  readonly siblings: readonly Member[];
  /** Whether the holder is new, and the siblings are those of its model. Only ones like the value count then. */
  readonly areBorrowed?: boolean | undefined;
  /** The members with the same key in the tables beside the holder. */
  readonly sameKeyMembers: readonly Member[];
  /** Settled by the place, by the caller, or by the value's neighbours in the caller's data. */
  readonly statementKind?: StatementKind | undefined;
  /** How many levels of the value are only there to hold the rest of a path. */
  readonly parentCount?: number | undefined;
  /** The entry whose place the value takes, if the same update removes that one. */
  readonly replaced?: Member | undefined;
}

/** The surroundings of a key that would, as an entry, stand at `point`. */
export function surroundingsOfKey(
  table: Table,
  key: string,
  point: InsertionPoint | undefined,
  settings: Settings,
): Surroundings {
  const entries = point ? branchesOf(table, itemsAround(point)) : [];
  const sections = someMembers(table).filter((member) => !isEntryLike(member));
  return {
    steps: [...stepsOf(table), key],
    table,
    holder: table.form === "root" || table.form === "dotted" ? table.form : "table",
    inBrackets: isBracketed(table),
    siblings: [...entries, ...sections.reverse()],
    sameKeyMembers: filterMap(siblingTablesOf(table, settings), (sibling) => sibling.members.get(key)),
    // V8 copies an object quickly only if the copy gains no field.
    statementKind: undefined,
    parentCount: undefined,
    replaced: undefined,
  };
}

/** The surroundings of an element at `index`. */
export function surroundingsOfElement(array: ArrayNode, index: number): Surroundings {
  const inBrackets = array.form === "inline";
  return {
    steps: [...stepsOf(array), index],
    holder: "array",
    inBrackets,
    siblings: elementsAround(array, index),
    sameKeyMembers: [],
    statementKind: inBrackets ? "entry" : "section",
  };
}

// Finds the values that a convention counts as of one kind with a new one, wherever they stand.
//
//   [dev-dependencies]      for `dependencies.b`    the peer `dev-dependencies.a`
//   a = { path = "a" }

/** The first few members at each of some patterns. One with `**` could be anywhere, and is left out. */
export function peersAt(tree: Tree, patterns: readonly (readonly Selector[])[]): Member[] {
  const childrenAt = (member: Member, selector: Selector): readonly Member[] => {
    if (isPathStep(selector)) return filterMap([selector], (step) => childOf(tree, member, step));
    const wildcard = "wildcard" in selector && selector.wildcard;
    const isOpen = wildcard === (kindOf(member) === "table" ? "*" : "[*]");
    const container = isOpen ? containerOf(member, tree.settings) : undefined;
    return container ? someMembers(container) : [];
  };
  const stepDown = (members: Member[], selector: Selector): Member[] =>
    concatenated(members.slice(0, MOST_SIBLINGS).map((member) => childrenAt(member, selector)));
  return concatenated(patterns.map((selectors) => selectors.reduce(stepDown, [tree.root])));
}
