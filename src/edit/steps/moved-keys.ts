// Finds the keys that new data has in another table, so that they take their spelling and comments along.
//
//   a = [0x1] # c    update({ t: { a: [1] } })    [t]
//                                                 a = [0x1] # c

import { at } from "../../base/collections/lists.js";
import { textOf } from "../../comments/blocks.js";
import { isHeading, leadBlocksOf, nextInGroup } from "../../comments/owned.js";
import { containerOf } from "../../syntax/parse/content.js";
import { childrenOf, memberAt } from "../../syntax/read/lookup.js";
import { kindOf } from "../../syntax/read/member-data.js";
import { isBracketed, memberOf, parentOf, tableOf } from "../../syntax/tree/navigate.js";
import { firstNewlineIn } from "../../syntax/tree/newlines.js";
import type { Member } from "../../syntax/tree/nodes.js";
import { Item, Table } from "../../syntax/tree/nodes.js";
import { statementsOf } from "../../syntax/tree/statements.js";
import { leadOf, shapeOf, tailOf, valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { isAttached } from "../../syntax/tree/tree.js";
import { linesOf } from "../../syntax/tree/trivia.js";
import { NO_COMMENTS } from "../../write/draft/comments.js";
import type { Draft } from "../../write/draft/draft.js";
import { annotate, DraftTable, holdsComments } from "../../write/draft/draft.js";
import { asksForFormat, isSameValue } from "../../write/draft/equality.js";
import { copyOf, extractMember } from "./copy-member.js";
import { deleteMember } from "./remove-member.js";

/** A key of the data, by its place there. */
interface DataKey {
  readonly data: DraftTable;
  readonly index: number;
  readonly isInline: boolean;
  /** The new key that this one is under. */
  readonly outer?: DataKey;
}

interface ChangedKeys {
  readonly leaving: Member[];
  /** The members of inline tables, and of tables that have no text without them. */
  readonly leavingWithTable: Member[];
  readonly added: DataKey[];
  /** The inline tables that both sides have. Comparing them is costly, and mostly in vain. */
  readonly inline: [Item, DraftTable][];
}

/**
 * Takes each member that only changes its table out of the text, and puts its copy into the data. That is one
 * whose key goes once and comes once, with the same value. A scalar may be equal by chance, and a table that
 * goes as a whole may be no source at all, so those count only if they have comments to lose.
 */
export function carryMovedValues(tree: Tree, table: Table, data: DraftTable): void {
  const changed: ChangedKeys = { leaving: [], leavingWithTable: [], added: [], inline: [] };
  collectChanges(tree, table, data, changed);
  const hasChanges = changed.added.length + changed.leaving.length + changed.leavingWithTable.length > 0;
  const mayMove = hasChanges || changed.inline.some(([item]) => valueTextOf(item).includes("#"));
  for (const [item, inner] of mayMove ? changed.inline : []) {
    if (!isSameValue(item, inner, tree.settings))
      collectChanges(tree, tableOf(containerOf(item, tree.settings)), inner, changed);
  }
  if (changed.added.length === 0 || changed.leaving.length + changed.leavingWithTable.length === 0) return;
  tree.pending.newline ??= firstNewlineIn(tree.statements);
  const all = [...changed.leaving, ...changed.leavingWithTable];
  for (const each of all) if (kindOf(each) === "table") for (const child of childrenOf(tree, each)) all.push(child);
  const allLeaving = new Set(all);
  const leaving = uniqueByKey(changed.leaving, ({ key }) => key);
  const commented = uniqueByKey(
    all.filter((member) => !isBelowNamesake(member, allLeaving) && hasCommentsAnywhere(tree, member)),
    ({ key }) => key,
  );
  for (const [key, added] of uniqueByKey(withInnerKeys(changed.added), (each) => at(each.data.keys, each.index))) {
    if (added === undefined || isReplaced(added)) continue;
    const draft = at(added.data.values, added.index);
    const member = [
      hasParts(draft) && !added.isInline ? leaving.get(key) : undefined,
      isCommonplace(draft) ? undefined : commented.get(key),
    ].find(
      (each) => each && isAttached(tree, each) && !asksForFormat(draft) && isSameValue(each, draft, tree.settings),
    );
    if (member === undefined) continue;
    // The data does not say that a group's heading moves, so it stays with the keys that do.
    const heading = member instanceof Item ? textOf(leadBlocksOf(tree, member).own.filter(isHeading)) : "";
    const next = heading !== "" && member instanceof Item ? nextInGroup(tree, member) : undefined;
    const leavesHeading = next !== undefined && !allLeaving.has(next);
    added.data.values[added.index] = leavesHeading
      ? copyWithoutHeading(tree, member, heading)
      : extractMember(tree, member);
    deleteMember(tree, member, leavesHeading ? "auto" : "extracted");
  }
}

function hasCommentsAnywhere(tree: Tree, member: Member): boolean {
  const mayHave = (item: Item): boolean => (leadOf(item) + valueTextOf(item) + tailOf(item)).includes("#");
  return statementsOf(member).some(mayHave) && holdsComments(copyOf(tree, member, false));
}

function copyWithoutHeading(tree: Tree, entry: Member, heading: string): Draft {
  const copy = copyOf(tree, entry);
  const comments = copy.annotations.comments ?? NO_COMMENTS;
  return annotate(copy, { comments: { ...comments, above: comments.above.slice(linesOf(heading).length) } });
}

function collectChanges(tree: Tree, table: Table, data: DraftTable, changed: ChangedKeys): void {
  const members = data.keys.map((key) => memberAt(tree, table, key));
  let stayingCount = 0;
  for (const [index, member] of members.entries()) {
    const value = data.values[index];
    if (member === undefined) changed.added.push({ data, index, isInline: isBracketed(table) });
    else stayingCount++;
    if (member instanceof Table && value instanceof DraftTable) collectChanges(tree, member, value, changed);
    else if (member instanceof Item && value instanceof DraftTable && shapeOf(member) === "table")
      changed.inline.push([member, value]);
  }
  // A table that only its members spell has to keep them until its new ones are in.
  const mayVanish = stayingCount === 0 && table.form !== "section" && table.form !== "root";
  if (stayingCount === table.members.size) return;
  const staying = new Set(members);
  const list = mayVanish || isBracketed(table) ? changed.leavingWithTable : changed.leaving;
  for (const member of table.members.values()) if (!staying.has(member)) list.push(member);
}

/** Some new keys, and then the keys of the tables under them, but for those below their own name. */
function withInnerKeys(keys: readonly DataKey[]): DataKey[] {
  const all = [...keys];
  const isBelow = (key: string | undefined, outer: DataKey | undefined): boolean =>
    outer !== undefined && (outer.data.keys[outer.index] === key || isBelow(key, outer.outer));
  for (const outer of all) {
    const data = outer.data.values[outer.index];
    if (data instanceof DraftTable)
      for (const index of data.keys.keys()) all.push({ data, index, outer, isInline: outer.isInline });
  }
  return all.filter(({ data, index, outer }) => !isBelow(data.keys[index], outer));
}

/** Whether a member is inside another that leaves too and has the same key, and so stands for it. */
function isBelowNamesake(member: Member, leaving: ReadonlySet<Member>): boolean {
  for (let outer = memberOf(parentOf(member)); leaving.has(outer); outer = memberOf(parentOf(outer))) {
    if (outer.key === member.key) return true;
  }
  return false;
}

/** Whether a key has left the data, because a copy has replaced a table around it. */
function isReplaced({ data, outer }: DataKey): boolean {
  return outer !== undefined && (outer.data.values[outer.index] !== data || isReplaced(outer));
}

/** Each key with its value, or with `undefined` if several have it. */
function uniqueByKey<Value>(values: readonly Value[], keyOf: (value: Value) => string): Map<string, Value | undefined> {
  const byKey = new Map<string, Value | undefined>();
  for (const value of values) byKey.set(keyOf(value), byKey.has(keyOf(value)) ? undefined : value);
  return byKey;
}

function hasParts(draft: Draft): boolean {
  return draft instanceof DraftTable ? draft.keys.length > 0 : Array.isArray(draft) && draft.length > 0;
}

/** Switches, and the numbers that stand for them, are equal by chance too often. */
function isCommonplace(draft: Draft): boolean {
  return typeof draft === "boolean" || draft === 0 || draft === 1;
}
