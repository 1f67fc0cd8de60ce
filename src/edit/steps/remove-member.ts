// Takes a member out, and the parents that only it spelt.
//
//   a.b = 1    delete("a.b")    c = 2
//   c = 2

import { present } from "../../base/collections/lists.js";
import { textOf } from "../../comments/blocks.js";
import { keysOf } from "../../comments/names.js";
import { isHeading, leadBlocksOf, nextInGroup, splitAtBanner } from "../../comments/owned.js";
import { namesKey } from "../../comments/wording.js";
import { putMember, removeElement } from "../../syntax/tree/mutate.js";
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
import { mainItemOf, segmentsBelow, statementsOf } from "../../syntax/tree/statements.js";
import { leadOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { currentOf, isAttached } from "../../syntax/tree/tree.js";
import { commentsIn } from "../../syntax/tree/trivia.js";
import { addComments, takeOwnComments } from "../splice/put-comments.js";
import type { ItemRemoval } from "../splice/remove-item.js";
import { removeItem, removeSectionEntry, removeWithGap } from "../splice/remove-item.js";
import { removeCodeAfter, takeBanner } from "../splice/section-comments.js";

/** `"extracted"`: after `extractMember`, which has taken the comments that go along, and all those inside sections. */
export type Removal = ItemRemoval | "extracted";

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
  if (removal !== "keep" && removal !== "extracted") {
    for (const item of statements) {
      if (item.kind === "header" || isUnderHeaderOf(member, item)) removeCodeAfter(tree, item);
      if (item.kind === "header" && (removal === "remove" || (removal === "auto" && hasOwnBanner(tree, member, item))))
        takeBanner(tree, item);
    }
  }
  // From the last, so that each item sees what will really follow it.
  for (const item of statements.reverse()) {
    returnHeading(tree, item);
    if (!isUnderHeaderOf(member, item)) removeItem(tree, item, removal === "extracted" ? "keep" : removal);
    else if (removal === "extracted") removeWithGap(tree, item);
    else if (removal === "keep") removeItem(tree, item, "keep");
    else removeSectionEntry(tree, item);
  }
}

/** A value that became a section has left its heading to its group. It gets that back when the group's last entry goes. */
function returnHeading(tree: Tree, entry: Item): void {
  if (entry.kind !== "entry" || !leadOf(entry).includes("#") || nextInGroup(tree, entry)) return;
  for (const { text, owner } of leadBlocksOf(tree, entry).free.filter(isHeading)) {
    const heir = owner && currentOf(tree, owner);
    const header = heir && isAttached(tree, heir) ? mainItemOf(heir) : undefined;
    if (header?.kind !== "header") continue;
    const own = takeOwnComments(tree, header);
    addComments(tree, header, { ...own, above: [...commentsIn(text), ...own.above] });
  }
}

/** Whether the banner above one of a member's headers names what goes, and not the section that would then follow it. */
function hasOwnBanner(tree: Tree, member: Member, header: Item): boolean {
  const banner = textOf(splitAtBanner(tree, header)[1]);
  if (banner === "") return false;
  let next = header.next;
  while (next && isWithin(next.kind === "header" ? next.parent : next, member)) next = next.next;
  const keys = keysOf(header);
  const followsIt = next && splitAtBanner(tree, next)[1].length === 0 ? keysOf(next) : [];
  const shared = keys.slice(0, -1 - segmentsBelow(member, header));
  const isNamed = (key: string, depth: number): boolean => key !== shared[depth] && namesKey(banner, key);
  return keys.some(isNamed) && !followsIt.some(isNamed);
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
