// `move`: chooses how a value gets to its new path, with its spelling and comments.
//
//   a = 0xF # c    move("a", "t.b")    [t]
//   [t]                                b = 0xF # c

import { at, lastOf, present } from "../../base/collections/lists.js";
import { TomlEditError } from "../../base/diagnostics/errors.js";
import { describePath, type PathStep, type Steps } from "../../base/values/paths.js";
import { documentStyleOf } from "../../style/format/infer-style.js";
import { prefixOf } from "../../style/format/key-spelling.js";
import { Placement } from "../../style/placement/placement.js";
import type { PlacementHint } from "../../style/placement/question.js";
import { containerOf } from "../../syntax/parse/content.js";
import { segmentsOf } from "../../syntax/parse/keys.js";
import { childOf, find, reach } from "../../syntax/read/lookup.js";
import { dataOf } from "../../syntax/read/member-data.js";
import { putMember, rewrite } from "../../syntax/tree/mutate.js";
import {
  branchOf,
  depthOf,
  indexIn,
  isBracketed,
  isEntryLike,
  isWithin,
  memberOf,
  parentTableOf,
  stepsOf,
} from "../../syntax/tree/navigate.js";
import { ArrayNode, type Container, type Member, Table } from "../../syntax/tree/nodes.js";
import { segmentsBelow, statementsOf } from "../../syntax/tree/statements.js";
import { keyTextOf } from "../../syntax/tree/text.js";
import { currentOf, type Tree } from "../../syntax/tree/tree.js";
import { annotate, type Draft } from "../../write/draft/draft.js";
import { toDraft } from "../../write/draft/to-draft.js";
import { writeKey } from "../../write/serialize/write-string.js";
import { relocate, runsOf } from "../splice/move-runs.js";
import { type AskedPlace, hintFrom } from "../steps/beside.js";
import { convertMember, toBrackets } from "../steps/convert-member.js";
import { extractMember, transferOrigins } from "../steps/copy-member.js";
import { createAt } from "../steps/create-path.js";
import { checkIndex, insertAt, moveElement } from "../steps/insert-element.js";
import { deleteMember, prune } from "../steps/remove-member.js";
import { keyExistsError, keyTextFor } from "../steps/rename-key.js";
import { renameMember } from "./rename.js";

/** Gives a member the path `to`. At the positions `filtered`, a filter has chosen the element as it stands now. */
export function moveTo(
  tree: Tree,
  member: Member,
  to: Steps,
  filtered: readonly number[],
  place: AskedPlace | undefined,
): void {
  const steps = filtered.includes(depthOf(member) - 1) ? to : destinationOf(tree, member, to);
  moveMember(tree, member, steps, hintFrom(tree, steps, place, member));
}

/**
 * `to` is the path that a member will have once it has left its place. If it leads through a later
 * element of the member's own array, that element has a higher index until then.
 */
function destinationOf(tree: Tree, member: Member, to: Steps): Steps {
  const array = member.parent;
  if (!(array instanceof ArrayNode)) return to;
  const depth = depthOf(array);
  const step = to[depth];
  const isThrough = to.length > depth + 1 && find(tree, to.slice(0, depth)) === memberOf(array);
  if (!isThrough || typeof step !== "number") return to;
  const own = indexIn(array, member);
  // The member's own index still names the member, which cannot move into itself.
  if (step === own) return to;
  const index = checkIndex(tree, array, step, array.elements.length - 1, array.elements.length - 1);
  return to.with(depth, index >= own ? index + 1 : index);
}

function moveMember(tree: Tree, member: Member, to: Steps, hint: PlacementHint | undefined): void {
  const step = to.at(-1);
  const { member: base, missing: missingParents } = reach(tree, to.slice(0, -1));
  if (step === undefined || isWithin(base, member)) {
    const title = `Cannot move ${describePath(stepsOf(member))} to ${describePath(to)}`;
    throw new TomlEditError("invalid-move", {
      title,
      hint: "The destination is the value's whole new path, outside the value itself.",
      path: to,
    });
  }
  // Checks the new keys, and the depth that the value will have.
  toDraft(dataOf(member, tree.settings), tree.settings, to);
  const container = containerOf(base, tree.settings);
  const missing = [...missingParents, step];
  const isDirect = missingParents.length === 0;

  if (container?.form === "tables" && member.parent === container && typeof missing[1] === "number") {
    // The array is about to hold an array, so it is rewritten, and the member with it.
    toBrackets(tree, container);
    moveMember(tree, currentOf(tree, member), to, hint);
  } else if (isDirect && container instanceof ArrayNode && typeof step === "number") {
    moveIntoArray(tree, member, container, step);
  } else if (isDirect && container === member.parent && typeof step === "string") {
    renameMember(tree, member, step);
    if (hint) reposition(tree, member, hint);
  } else {
    const rival = isDirect ? childOf(tree, base, step) : undefined;
    if (rival) throw keyExistsError(tree, rival);
    const keepsHeaders =
      !isEntryLike(member) && member.parent instanceof Table && container instanceof Table && !isBracketed(container);
    if (keepsHeaders && missing.every((each) => typeof each === "string")) {
      moveSections(tree, present(containerOf(member, tree.settings)), container, missing, hint);
    } else moveByCopy(tree, member, base, step, (draft) => createAt(tree, base, missing, draft, hint));
  }
}

function moveIntoArray(tree: Tree, member: Member, array: ArrayNode, index: number): void {
  const { length } = array.elements;
  if (member.parent === array) moveElement(tree, member, checkIndex(tree, array, index, length - 1));
  else {
    // The index is the one that the value will have, so -1 is the new last element.
    const position = checkIndex(tree, array, index === -1 ? length : index < 0 ? index + 1 : index, length);
    moveByCopy(tree, member, array, position, (draft) => insertAt(tree, array, position, draft));
  }
}

function moveByCopy(tree: Tree, member: Member, base: Member, step: PathStep, add: (draft: Draft) => Member): void {
  const isKeyed = typeof step === "string" && member.parent instanceof Table;
  const keyText = isKeyed ? keyTextFor(tree, member, step) : undefined;
  const draft = annotate(extractMember(tree, member), { keyText });
  // Adding comes first, so that parents stay; but it may rewrite `[[elements]]`, which the member must be out of by then.
  const leavesFirst =
    base instanceof ArrayNode && base.form === "tables" && member.parent !== base && isWithin(member, base);
  if (leavesFirst) deleteMember(tree, member, "extracted");
  const replacement = add(draft);
  if (!leavesFirst) deleteMember(tree, member, "extracted");
  transferOrigins(tree, draft, replacement, true);
}

function reposition(tree: Tree, member: Member, hint: PlacementHint): void {
  const table = parentTableOf(member);

  if (isEntryLike(member)) convertMember(tree, member, (extracted) => extracted, hint);
  else if (table.members.size > 1 || hint.at === "end") {
    putMember(tree, table, member.key, undefined);
    relocate(tree, runsOf(member), () => new Placement({ tree, table, key: member.key, hint }).section);
    putMember(tree, table, member.key, member);
  }
}

/** Moves a table or `[[array]]` by rewriting its headers; every other line stays as it is. */
function moveSections(
  tree: Tree,
  member: Container,
  base: Table,
  keys: readonly string[],
  hint: PlacementHint | undefined,
): void {
  const style = documentStyleOf(tree);
  const oldParent = parentTableOf(member);
  const key = lastOf(keys);
  const parents = keys.slice(0, -1);
  const path =
    prefixOf(base, tree.root, style) +
    parents.map((each) => writeKey(each, style) + style.dot).join("") +
    keyTextFor(tree, member, key);
  for (const header of statementsOf(member).filter((item) => item.kind === "header")) {
    const text = keyTextOf(header);
    const segments = segmentsOf(text, tree.settings);
    const end = segments.at(-1 - segmentsBelow(member, header))?.end;
    rewrite(tree, header, { key: text.slice(0, segments[0]?.start) + path + text.slice(end) });
  }

  // It stays where it is if that is among the sections of its new parent, and of no other table.
  const branch = branchOf(base, member);
  const isAmongSiblings =
    branch !== undefined &&
    statementsOf(branch).every((item) => isWithin(item.kind === "header" ? item.parent : item, member));
  putMember(tree, oldParent, member.key, undefined);
  if (hint || !isAmongSiblings) {
    relocate(
      tree,
      runsOf(member),
      () => new Placement({ tree, table: base, key: at(keys, 0), hint: hint ?? {} }).section,
    );
  }
  let parent = base;
  for (const each of parents) {
    const implicit = new Table("implicit", parent, each);
    putMember(tree, parent, each, implicit);
    parent = implicit;
  }
  tree.journal.assign(member, "parent", parent);
  tree.journal.assign(member, "key", key);
  putMember(tree, parent, key, member);
  prune(tree, oldParent);
}
