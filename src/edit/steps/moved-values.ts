// Finds the keys that new data has in another table, so that they take their spelling and comments along.
//
//   a = [0x1] # c    update({ t: { a: [1] } })    [t]
//                                                 a = [0x1] # c

import { at, present } from "../../collections/lists.js";
import { mayHeadGroup } from "../../comments/classify.js";
import { NO_COMMENTS } from "../../draft/comments.js";
import { annotate, type Draft, DraftTable } from "../../draft/draft.js";
import { asksForFormat, isSameValue } from "../../draft/equality.js";
import { memberAt } from "../../read/lookup.js";
import { Item, type Member, Table } from "../../tree/nodes.js";
import type { Tree } from "../../tree/tree.js";
import { copyOf, extractMember } from "./copy.js";
import { deleteMember } from "./remove.js";

/** A key of the data, by its place there. */
interface DataKey {
  readonly data: DraftTable;
  readonly index: number;
  /** The new key that this one is under. */
  readonly outer?: DataKey;
}

interface ChangedKeys {
  readonly leaving: Member[];
  readonly added: DataKey[];
}

/**
 * Takes each member that only changes its table out of the text, and puts its copy into the data. That is one
 * whose key goes once and comes once, with the same array or table. Scalars are equal by chance too often.
 */
export function carryMovedValues(tree: Tree, table: Table, data: DraftTable): void {
  const changed: ChangedKeys = { leaving: [], added: [] };
  collectChanges(tree, table, data, changed);
  if (changed.leaving.length === 0) return;
  const allLeaving = new Set(changed.leaving);
  const leaving = uniqueByKey(changed.leaving, ({ key }) => key);
  for (const [key, added] of uniqueByKey(withInnerKeys(changed.added), (each) => at(each.data.keys, each.index))) {
    const member = leaving.get(key);
    if (member === undefined || added === undefined || isReplaced(added)) continue;
    const draft = at(added.data.values, added.index);
    if (!hasParts(draft) || asksForFormat(draft) || !isSameValue(member, draft, tree.settings)) continue;
    // The data does not say that a group's heading moves, so it stays with the keys that do.
    const leavesHeading = member instanceof Item && mayHeadGroup(tree, member) && !allLeaving.has(present(member.next));
    added.data.values[added.index] = leavesHeading ? copyWithoutHeading(tree, member) : extractMember(tree, member);
    deleteMember(tree, member, leavesHeading ? "auto" : "extracted");
  }
}

function copyWithoutHeading(tree: Tree, entry: Item): Draft {
  const copy = copyOf(tree, entry);
  return annotate(copy, { comments: { ...(copy.annotations.comments ?? NO_COMMENTS), above: [] } });
}

function collectChanges(tree: Tree, table: Table, data: DraftTable, changed: ChangedKeys): void {
  const members = data.keys.map((key) => memberAt(tree, table, key));
  let stayingCount = 0;
  for (const [index, member] of members.entries()) {
    const value = data.values[index];
    if (member === undefined) changed.added.push({ data, index });
    else stayingCount++;
    if (member instanceof Table && value instanceof DraftTable) collectChanges(tree, member, value, changed);
  }
  // A table that only its members spell has to keep them until its new ones are in.
  const mayVanish = stayingCount === 0 && table.form !== "section" && table.form !== "root";
  if (stayingCount === table.members.size || mayVanish) return;
  const staying = new Set(members);
  for (const member of table.members.values()) if (!staying.has(member)) changed.leaving.push(member);
}

/** Some new keys, and then the keys of the tables under them. */
function withInnerKeys(keys: readonly DataKey[]): DataKey[] {
  const all = [...keys];
  for (const outer of all) {
    const data = outer.data.values[outer.index];
    if (data instanceof DraftTable) for (const index of data.keys.keys()) all.push({ data, index, outer });
  }
  return all;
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
