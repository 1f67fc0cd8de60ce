// Decides which keys change, go and come, and beside which keys the new ones go.
//
//   a = 1    update({ a: 1, b: 2, c: 3 })    a = 1
//   c = 3                                    b = 2
//                                            c = 3

import { at } from "../../base/collections/lists.js";
import { classifyLead, headingOf } from "../../comments/ownership.js";
import { memberAt } from "../../syntax/read/lookup.js";
import { orderedMembers } from "../../syntax/tree/key-order.js";
import { rewrite } from "../../syntax/tree/mutate.js";
import { isEntryLike, itemOf } from "../../syntax/tree/navigate.js";
import { Item, type Member, type Table } from "../../syntax/tree/nodes.js";
import { leadOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { isAlone } from "../../syntax/tree/trivia.js";
import type { Draft, DraftTable } from "../../write/draft/draft.js";
import { addMember } from "./add.js";
import { prune, removeMember } from "./remove.js";

/** Updates one member in turn, and gives the one that holds the data afterwards. */
export type UpdateMember = (tree: Tree, member: Member, draft: Draft) => Member;

/** Makes a table's members those of the data. Existing keys keep their order; new ones go beside their neighbours. */
export function updateTable(tree: Tree, table: Table, data: DraftTable, update: UpdateMember): void {
  const members = data.keys.map((key, index) => {
    const member = memberAt(tree, table, key);
    return member && update(tree, member, at(data.values, index));
  });
  const isComplete = !members.includes(undefined);
  if (isComplete && members.length === table.members.size && !tree.settings.normalizeKeys) return;

  const staying = new Set(members);
  const leaving = new Set(orderedMembers(table).filter((member) => !staying.has(member)));
  // Settled before the new keys come, so that a comment on an old key cannot land on a new one.
  const headings = new Map(
    [...leaving].map((member) => [
      member,
      !isComplete && member instanceof Item && isAlone(member) ? headingOf(tree, member) : "",
    ]),
  );
  // The old keys hold their places until the new ones are in, so that a table spelt only by its keys never vanishes.
  if (!isComplete) {
    addMissing(tree, table, data, members, leaving);
  }
  for (const member of leaving) {
    const heading = headings.get(member);
    if (heading) passOnHeading(tree, itemOf(member), heading);
    removeMember(tree, member, isComplete ? "auto" : "remove");
  }
  prune(tree, table);
}

/** Moves the heading above an entry that is about to go to the next one. */
function passOnHeading(tree: Tree, item: Item, heading: string): void {
  const { free, own, indent } = classifyLead(tree, item);
  const { next } = item;
  // A heading that was passed on to this entry stands above its own.
  const end = own.indexOf(heading) + heading.length;
  if (!own.includes(heading) || next === undefined) return;
  rewrite(tree, next, { lead: own.slice(0, end) + leadOf(next) });
  rewrite(tree, item, { lead: free + own.slice(end) + indent });
}

function addMissing(
  tree: Tree,
  table: Table,
  data: DraftTable,
  members: readonly (Member | undefined)[],
  leaving: ReadonlySet<Member>,
): void {
  // JavaScript lists integer-like keys first, so their place in an object says nothing.
  const isPlaced = (index: number): boolean => data.isOrdered || !/^(?:0|[1-9]\d*)$/.test(at(data.keys, index));
  const following: { nextEntry: Member | undefined; nextSection: Member | undefined }[] = [];
  let nextEntry: Member | undefined;
  let nextSection: Member | undefined;
  for (let index = members.length - 1; index >= 0; index--) {
    const member = members[index];
    if (member === undefined) following[index] = { nextEntry, nextSection };
    else if (isPlaced(index) && isEntryLike(member)) nextEntry = member;
    else if (isPlaced(index)) nextSection = member;
  }

  let previousEntry: Member | undefined;
  let previousSection: Member | undefined;
  const unplaced: number[] = [];
  for (const [index, key] of data.keys.entries()) {
    let member = members[index];
    if (!isPlaced(index)) {
      if (member === undefined) unplaced.push(index);
      continue;
    }
    if (member === undefined) {
      const neighbours = { previousEntry, previousSection, leaving, ...at(following, index) };
      member = addMember(tree, table, key, at(data.values, index), { neighbours });
    }
    if (isEntryLike(member)) previousEntry = member;
    else previousSection = member;
  }
  for (const index of unplaced) addMember(tree, table, at(data.keys, index), at(data.values, index));
}
