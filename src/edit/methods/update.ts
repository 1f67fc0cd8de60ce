// `update`: the smallest edit after which a value equals data that may have been through JSON or `structuredClone`.
//
//   d = 2024-01-02    update({ d: "2024-01-02", n: 1 })    d = 2024-01-02
//                                                          n = 1

import { at } from "../../base/collections/lists.js";
import { DateTimeValue, dateTimeOfFields } from "../../base/values/dates.js";
import type { Steps } from "../../base/values/paths.js";
import { toJsonValue } from "../../base/values/types.js";
import { textOf } from "../../comments/blocks.js";
import { isHeading, leadBlocksOf } from "../../comments/owned.js";
import { childrenOf, find, memberAt } from "../../syntax/read/lookup.js";
import { dataOf, kindOf } from "../../syntax/read/member-data.js";
import { firstNewlineIn } from "../../syntax/tree/newlines.js";
import { Item, type Member, Table } from "../../syntax/tree/nodes.js";
import { statementsOf } from "../../syntax/tree/statements.js";
import { leadOf, tailOf, valueTextOf } from "../../syntax/tree/text.js";
import { isAttached, type Tree } from "../../syntax/tree/tree.js";
import { linesOf } from "../../syntax/tree/trivia.js";
import { NO_COMMENTS } from "../../write/draft/comments.js";
import { AnnotatedDraft, annotate, annotationsOf, type Draft, DraftTable } from "../../write/draft/draft.js";
import { asksForFormat, isSameValue } from "../../write/draft/equality.js";
import { checkValue } from "../steps/check-value.js";
import { copyOf, extractMember } from "../steps/copy-member.js";
import { setAt } from "../steps/create-path.js";
import { holdsComments } from "../steps/merge-comments.js";
import { deleteMember } from "../steps/remove-member.js";
import { updateMember, updateWith } from "../steps/update-member.js";

/** Updates or adds the value at a path. */
export function updateValue(tree: Tree, steps: Steps, data: unknown): void {
  const draft = checkValue(tree, data, steps);
  const table = find(tree, steps);
  if (table instanceof Table && draft instanceof DraftTable) carryMovedValues(tree, table, draft);
  // A table that only its members spelt may have gone with them.
  const member = find(tree, steps);
  if (member) updateFromData(tree, member, draft);
  else setAt(tree, steps, draft);
}

function updateFromData(tree: Tree, member: Member, draft: Draft): Member {
  if (annotationsOf(draft).origin) return updateMember(tree, member, draft);
  if (draft instanceof AnnotatedDraft || kindOf(member) !== "scalar")
    return updateWith(tree, member, draft, updateFromData);
  const current = dataOf(member, tree.settings);
  // JSON writes -0 as 0, so 0 over -0.0 is no change; but -0 can only have been meant.
  if (draft === toJsonValue(current) && !Object.is(draft, -0)) return member;
  const dateTime = current instanceof DateTimeValue && draft instanceof DraftTable && dateTimeOfFields(draft);
  return updateMember(tree, member, dateTime || draft);
}

// Finds the keys that new data has in another table, so that they take their spelling and comments along.
//
//   a = [0x1] # c    update({ t: { a: [1] } })    [t]
//                                                 a = [0x1] # c

/** A key of the data, by its place there. */
interface DataKey {
  readonly data: DraftTable;
  readonly index: number;
  /** The new key that this one is under. */
  readonly outer?: DataKey;
}

interface ChangedKeys {
  readonly leaving: Member[];
  /** The members of tables that have no text without them. */
  readonly leavingWithTable: Member[];
  readonly added: DataKey[];
}

/**
 * Takes each member that only changes its table out of the text, and puts its copy into the data. That is one
 * whose key goes once and comes once, with the same value. A scalar may be equal by chance, and a table that
 * goes as a whole may be no source at all, so those count only if they have comments to lose.
 */
function carryMovedValues(tree: Tree, table: Table, data: DraftTable): void {
  const changed: ChangedKeys = { leaving: [], leavingWithTable: [], added: [] };
  collectChanges(tree, table, data, changed);
  if (changed.added.length === 0 || changed.leaving.length + changed.leavingWithTable.length === 0) return;
  tree.pending.newline ??= firstNewlineIn(tree.statements);
  const all = [...changed.leaving, ...changed.leavingWithTable];
  for (const each of all) if (kindOf(each) === "table") for (const child of childrenOf(tree, each)) all.push(child);
  const allLeaving = new Set(all);
  const leaving = uniqueByKey(changed.leaving, ({ key }) => key);
  const commented = uniqueByKey(
    all.filter((member) => hasCommentsAnywhere(tree, member)),
    ({ key }) => key,
  );
  for (const [key, added] of uniqueByKey(withInnerKeys(changed.added), (each) => at(each.data.keys, each.index))) {
    if (added === undefined || isReplaced(added)) continue;
    const draft = at(added.data.values, added.index);
    const member = [
      hasParts(draft) ? leaving.get(key) : undefined,
      isCommonplace(draft) ? undefined : commented.get(key),
    ].find(
      (each) => each && isAttached(tree, each) && !asksForFormat(draft) && isSameValue(each, draft, tree.settings),
    );
    if (member === undefined) continue;
    // The data does not say that a group's heading moves, so it stays with the keys that do.
    const heading = member instanceof Item ? textOf(leadBlocksOf(tree, member).own.filter(isHeading)) : "";
    const leavesHeading = heading !== "" && member instanceof Item && member.next && !allLeaving.has(member.next);
    added.data.values[added.index] = leavesHeading
      ? copyWithoutHeading(tree, member, heading)
      : extractMember(tree, member);
    deleteMember(tree, member, leavesHeading ? "auto" : "extracted");
  }
}

function hasCommentsAnywhere(tree: Tree, member: Member): boolean {
  const mayHave = (item: Item): boolean => (leadOf(item) + valueTextOf(item) + tailOf(item)).includes("#");
  return statementsOf(member).some(mayHave) && holdsComments(copyOf(tree, member));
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
    if (member === undefined) changed.added.push({ data, index });
    else stayingCount++;
    if (member instanceof Table && value instanceof DraftTable) collectChanges(tree, member, value, changed);
  }
  // A table that only its members spell has to keep them until its new ones are in.
  const mayVanish = stayingCount === 0 && table.form !== "section" && table.form !== "root";
  if (stayingCount === table.members.size) return;
  const staying = new Set(members);
  const list = mayVanish ? changed.leavingWithTable : changed.leaving;
  for (const member of table.members.values()) if (!staying.has(member)) list.push(member);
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

/** Switches, and the numbers that stand for them, are equal by chance too often. */
function isCommonplace(draft: Draft): boolean {
  return typeof draft === "boolean" || draft === 0 || draft === 1;
}
