// The smallest edit after which a member holds the given data.
//
//   t = { a = 0x1, b = 2 }    set("t", { a: 1, b: 3 })    t = { a = 0x1, b = 3 }

import { Deque } from "../../base/collections/deque.js";
import { at, present } from "../../base/collections/lists.js";
import { groupHeadingEnd, ownCommentsOf } from "../../comments/owned.js";
import { isOnlyItem } from "../../comments/ownership.js";
import { isRelated, sequenceOf } from "../../style/matching/likeness.js";
import { matchElements } from "../../style/matching/match-elements.js";
import { containerOf } from "../../syntax/parse/content.js";
import { arrayOf, memberAt } from "../../syntax/read/lookup.js";
import { dataOf, kindOf } from "../../syntax/read/member-data.js";
import { orderedMembers } from "../../syntax/tree/key-order.js";
import { indexIn, isEntryLike, tableOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, Item, type Member, type Table } from "../../syntax/tree/nodes.js";
import { mainItemOf, statementsOf } from "../../syntax/tree/statements.js";
import { leadOf, tailOf, valueTextOf } from "../../syntax/tree/text.js";
import { currentOf, type Tree } from "../../syntax/tree/tree.js";
import { sharesLine } from "../../syntax/tree/trivia.js";
import { allComments } from "../../write/draft/comments.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  elementsIn,
  isTableDraft,
  tableIn,
} from "../../write/draft/draft.js";
import { asksForFormat, holdsData, isSameValue, plainOf } from "../../write/draft/equality.js";
import { canHaveHeader } from "../../write/draft/syntax.js";
import { markAsReasons } from "../splice/put-comments.js";
import { removeHeadingsOver } from "../splice/remove-item.js";
import { addElement, addMember } from "./add-member.js";
import { applyFormat } from "./apply-format.js";
import { toBrackets } from "./convert-member.js";
import { moveElement } from "./insert-element.js";
import { type CommentClash, updateWithComments } from "./merge-comments.js";
import { prune, removeMember, removeText } from "./remove-member.js";
import { replaceMember } from "./replace-member.js";

/** Updates a member, and gives the one that holds the data afterwards. The comments inside a copy come along. */
export function updateMember(tree: Tree, member: Member, draft: Draft, onClash: CommentClash = "skip"): Member {
  if (annotationsOf(draft).origin === undefined) return updateWith(tree, member, draft, updateMember);
  return updateWithComments(tree, member, draft, onClash, () => updateData(tree, member, draft));
}

function updateData(tree: Tree, member: Member, draft: Draft): Member {
  return updateWith(tree, member, draft, updateData);
}

/** Updates a member, with `update` for each of its parts. */
export function updateWith(tree: Tree, member: Member, draft: Draft, update: UpdateMember): Member {
  const { settings } = tree;
  const value = bareOf(draft);
  const { asked, raw, origin } = annotationsOf(draft);
  if (raw !== undefined && !origin && member !== tree.root) {
    return member instanceof Item && valueTextOf(member) === raw ? member : replaceMember(tree, member, draft);
  }
  const kind = value instanceof DraftTable ? "table" : Array.isArray(value) ? "array" : "scalar";
  if (kind !== kindOf(member)) return replaceMember(tree, member, draft);

  // Comparing a bracketed value as data is cheaper than building its items.
  const isSame = member instanceof Item && member.content === undefined && isSameValue(member, draft, settings);
  if (isSame && !asksForFormat(draft)) return member;
  if (kind === "scalar") return isSame ? applyFormat(tree, member, asked ?? {}) : replaceMember(tree, member, draft);
  // Sections inside the new data need the header form first; other layouts may need the new data first.
  const current = asked?.layout === "section" ? applyFormat(tree, member, { layout: "section" }) : member;
  const updated = (value instanceof DraftTable ? updateAsTable : updateAsArray)(tree, current, draft, update);
  return asked ? applyFormat(tree, currentOf(tree, updated), asked) : updated;
}

function updateAsTable(tree: Tree, member: Member, draft: Draft, update: UpdateMember): Member {
  const table = tableOf(containerOf(member, tree.settings));
  const data = tableIn(draft);
  // A table that only its members spell has to be written out once it has none.
  if (data.keys.length === 0 && (table.form === "dotted" || table.form === "implicit")) {
    return replaceMember(tree, member, draft);
  }
  // One dotted line does not make a habit of several.
  const isWhollyNew = !data.keys.some((key) => memberAt(tree, table, key));
  const isOneLine = table.form === "dotted" && table.members.size === 1 && statementsOf(table).length === 1;
  if (isOneLine && isWhollyNew && data.keys.length > 1) return replaceMember(tree, member, draft);
  updateTable(tree, table, data, update);
  return member;
}

function updateAsArray(tree: Tree, member: Member, draft: Draft, update: UpdateMember): Member {
  const elements = elementsIn(draft);
  const wantsBrackets =
    (annotationsOf(draft).asked?.layout ?? "tables") !== "tables" ||
    !elements.every((element) => canHaveHeader(element, annotationsOf(element).origin !== undefined));
  let holder = member;
  if (member instanceof ArrayNode && (wantsBrackets || elements.length === 0)) {
    const tables = elements.filter(isTableDraft).map(withCommentsAlone);
    if (tables.length === 0) return replaceMember(tree, member, draft);
    // No section will be left for a placeholder to stand in.
    markAsReasons(tree, statementsOf(member).filter(isOnlyItem));
    // What goes must go while it is still a section, or it would take the free comments in it along.
    updateArray(tree, member, tables, update);
    holder = toBrackets(tree, member);
  }
  updateArray(tree, arrayOf(tree, holder), elements, update);
  return holder;
}

/** A table without its layout, which may be one that no `[[header]]` can have. */
function withCommentsAlone(table: Draft): Draft {
  const { comments } = annotationsOf(table);
  return comments ? annotate(bareOf(table), { comments }) : bareOf(table);
}

// Decides which keys change, go and come, and beside which keys the new ones go.
//
//   a = 1    update({ a: 1, b: 2, c: 3 })    a = 1
//   c = 3                                    b = 2
//                                            c = 3

/** Updates one member in turn, and gives the one that holds the data afterwards. */
type UpdateMember = (tree: Tree, member: Member, draft: Draft) => Member;

/** Makes a table's members those of the data. Existing keys keep their order; new ones go beside their neighbours. */
function updateTable(tree: Tree, table: Table, data: DraftTable, update: UpdateMember): void {
  const members = data.keys.map((key, index) => {
    const member = memberAt(tree, table, key);
    return member && update(tree, member, at(data.values, index));
  });
  const isComplete = !members.includes(undefined);
  if (isComplete && members.length === table.members.size && !tree.settings.normalizeKeys) return;

  const staying = new Set(members);
  const leaving = new Set(orderedMembers(table).filter((member) => !staying.has(member)));
  // The old keys hold their places until the new ones are in, so that a table spelt only by its keys never vanishes.
  if (!isComplete) {
    // A dotted table's heading is about the table, which stays.
    if (table.form !== "dotted")
      removeHeadingsOver(tree, new Set([...leaving].filter(isEntryLike).flatMap(statementsOf)));
    addMissing(tree, table, data, members, leaving);
  }
  for (const member of leaving) removeMember(tree, member, "auto");
  prune(tree, table);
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

// Decides which elements stay, move, change, go and come.
//
//   a = [0x1, 0x2]    set("a", [2, 3])    a = [0x2, 0x3]

/** Makes an array's elements those of the data, leaving alone each one that is still there. */
function updateArray(tree: Tree, array: ArrayNode, data: readonly Draft[], update: UpdateMember): void {
  const { settings } = tree;
  const elements = array.elements.toArray();
  const isSameAt = (from: number, to: number): boolean => holdsData(at(elements, from), at(data, to), settings);
  const shortest = Math.min(elements.length, data.length);
  let head = 0;
  let foot = 0;
  while (head < shortest && isSameAt(head, head)) head++;
  while (head + foot < shortest && isSameAt(elements.length - 1 - foot, data.length - 1 - foot)) foot++;

  const olds = elements.slice(head, elements.length - foot);
  const drafts = data.slice(head, data.length - foot);
  const mayContinue = (old: Member, draft: Draft): boolean =>
    !hasComments(tree, old) || isRelated(dataOf(old, settings), plainOf(draft));
  if (olds.length === 1 && drafts.length === 1 && mayContinue(at(olds, 0), at(drafts, 0))) {
    update(tree, at(olds, 0), at(drafts, 0));
    return;
  }
  const matches = matchElements(sequenceOf(olds.map((element) => dataOf(element, settings))), sequenceOf(drafts)).map(
    (match, index) => (match && mayContinue(at(olds, match.old), at(drafts, index)) ? match : undefined),
  );
  const staying = new Set(matches.map((match) => match && olds[match.old]));
  const leaving = olds.filter((element) => !staying.has(element));
  // One goes only when the new ones are in: an emptied array forgets its layout, and its heading would go too.
  const [first] = elements;
  const isHeaded = first instanceof Item && groupHeadingEnd(tree, first) !== undefined;
  const isReplaced = leaving.length === elements.length && data.length > 0;
  const lastToGo = isReplaced ? (isHeaded ? leaving.shift() : leaving.pop()) : undefined;
  for (const element of leaving) removeText(tree, element, isReplaced && array.form === "inline" ? "remove" : "auto");
  const gone = new Set(leaving);
  const remaining = elements.filter((element) => !gone.has(element));
  // All at once: taking them out one by one would shift the rest each time.
  tree.journal.assign(array, "elements", Deque.of(remaining));

  let previous = elements[head - 1] ?? lastToGo;
  for (const [offset, draft] of drafts.entries()) {
    const match = matches[offset];
    const index = previous ? indexIn(array, previous) + 1 : 0;
    const element = match && at(olds, match.old);
    if (element === undefined) previous = addElement(tree, array, index, draft);
    else if (!match?.isMoved) previous = update(tree, element, draft);
    else {
      previous = update(tree, moveElement(tree, element, indexIn(array, element) < index ? index - 1 : index), draft);
    }
  }
  if (lastToGo) removeMember(tree, lastToGo, "auto");
}

function hasComments(tree: Tree, element: Member): boolean {
  const item = present(mainItemOf(element));
  if (!leadOf(item).includes("#") && !tailOf(item).includes("#")) return false;
  return !sharesLine(item) && allComments(ownCommentsOf(tree, item)).length > 0;
}
