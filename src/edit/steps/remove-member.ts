// Takes a member out, and the parents that only it spelt.
//
//   a.b = 1    delete("a.b")    c = 2
//   c = 2

import { present } from "../../base/collections/lists.js";
import { invalidArgument } from "../../base/diagnostics/errors.js";
import { codeIn } from "../../comments/code.js";
import { classifyLead, freeLinesAfter } from "../../comments/ownership.js";
import { blocksIn, sectionCodeIn } from "../../comments/sections.js";
import { putMember, removeElement, rewrite, unlink } from "../../syntax/tree/mutate.js";
import {
  hostOf,
  indexIn,
  isEntryLike,
  isWithin,
  parentOf,
  parentTableOf,
  tableOf,
} from "../../syntax/tree/navigate.js";
import { ArrayNode, type Container, Item, type Member, type Table } from "../../syntax/tree/nodes.js";
import { statementsOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { freeAfter, leadingBlanks, startsGroup, trailingBlanks, triviaAfter } from "../../syntax/tree/trivia.js";
import { setTriviaAfter } from "../splice/lines.js";
import { type CommentPolicy, removeItem } from "../splice/remove-item.js";

/** Deletes any member but the root. */
export function deleteValue(tree: Tree, member: Member, policy: CommentPolicy): void {
  if (member === tree.root)
    throw invalidArgument("The document itself cannot be deleted", "To empty it, use `update({})`.");
  deleteMember(tree, member, policy);
}

/** `"extracted"`: after `extractMember`, which has taken the comments that go along, and all those inside sections. */
export type Removal = CommentPolicy | "extracted";

/** Deletes a member, and the parents that existed only through it. */
export function deleteMember(tree: Tree, member: Member, removal: Removal): void {
  // An entry that leaves a sibling beside it leaves its table as it is, without a search through it.
  const hasSibling =
    member instanceof Item &&
    [member.previous, member.next].some((item) => item?.parent === member.parent && item.kind !== "header");
  removeMember(tree, member, removal);
  if (!hasSibling) prune(tree, parentOf(member));
}

/** Removes a member from the index and from the text. Its parent may be left with nothing that spells it. */
export function removeMember(tree: Tree, member: Member, removal: Removal): void {
  const parent = parentOf(member);
  if (parent instanceof ArrayNode) removeElement(tree, parent, indexIn(parent, member));
  else putMember(tree, parent, member.key, undefined);
  removeText(tree, member, removal);
}

/** Removes a member's statements, wherever they stand. */
export function removeText(tree: Tree, member: Member, removal: Removal): void {
  const statements = statementsOf(member);
  if (removal === "auto" || removal === "remove") {
    for (const item of statements)
      if (item.kind === "header" || isUnderHeaderOf(member, item)) removeCodeAfter(tree, item);
  }
  // From the last, so that each item sees what will really follow it.
  for (const item of statements.reverse()) {
    if (!isUnderHeaderOf(member, item)) removeItem(tree, item, removal === "extracted" ? "keep" : removal);
    else if (removal === "extracted") unlink(tree, item);
    else if (removal === "keep") removeItem(tree, item, "keep");
    else removeSectionEntry(tree, item);
  }
}

/** Removes an entry of a section that goes. Blank lines above it must not become a gap that the next header never had. */
function removeSectionEntry(tree: Tree, entry: Item): void {
  if (startsGroup(entry) && entry.next?.kind === "header" && classifyLead(tree, entry.next).free === "") {
    const { free, indent } = classifyLead(tree, entry);
    if (free.trim() === "") rewrite(tree, entry, { lead: indent });
  }
  removeItem(tree, entry, "remove");
}

/** Takes out the blocks of commented-out code that follow a statement of a section which is about to go. */
function removeCodeAfter(tree: Tree, item: Item): void {
  const { statements } = tree;
  // Code directly above a header that the running edit wrote has come with that header.
  const isBeforeNewText = item.next !== undefined && tree.pending.written.has(item.next);
  const free = isBeforeNewText ? freeAfter(statements, item) : freeLinesAfter(tree, statements, item);
  const code = sectionCodeIn(tree, free, item);
  const limit = codeIn(free, statements, tree.settings)[code.length]?.start ?? free.length;
  let rest = triviaAfter(statements, item);
  for (const { start, end } of blocksIn(free.slice(0, limit)).reverse()) {
    const hasCode = code.some((each) => each.start >= start && each.end <= end);
    if (!hasCode) continue;
    const [above, below] = [rest.slice(0, start), rest.slice(end)];
    // The blank lines above it go too, unless they are all that parts a free comment from the next item.
    const keepsBlanks = item.next !== undefined && leadingBlanks(below) === "";
    rest = (keepsBlanks ? above : above.slice(0, above.length - trailingBlanks(above).length)) + below;
  }
  setTriviaAfter(tree, statements, item, rest);
}

/** Whether an item is an entry below one of a member's headers. */
export function isUnderHeaderOf(member: Member, item: Item): boolean {
  const host = item.kind === "entry" ? hostOf(parentTableOf(item)) : undefined;
  return host?.form === "section" && isWithin(host, member);
}

/** Makes the index agree with the text after members have left a container. */
export function prune(tree: Tree, container: Container): void {
  const { form, parent } = container;
  if (form !== "tables" && form !== "implicit" && form !== "dotted") return;
  const isEmpty = container instanceof ArrayNode ? container.elements.length === 0 : container.members.size === 0;
  if (isEmpty) putMember(tree, tableOf(parent), container.key, undefined);
  else if (container.form === "dotted" && !hasEntry(container)) tree.journal.assign(container, "form", "implicit");
  else return;
  prune(tree, present(parent));
}

function hasEntry(table: Table): boolean {
  for (const member of table.members.values()) if (isEntryLike(member)) return true;
  return false;
}
