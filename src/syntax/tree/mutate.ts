// Every change to a parsed tree goes through here or through the journal, which is what makes edits atomic.

import { present } from "../../base/collections/lists.js";
import { noteCommentColumns } from "./columns.js";
import type { DerivedState } from "./derived-state.js";
import { linkItem, listOf, unlinkItem } from "./links.js";
import type { ArrayNode, Item, ItemList, ItemText, Member, Table } from "./nodes.js";
import type { Tree } from "./tree.js";

/** Replaces parts of an item's text. */
export function rewrite(tree: Tree, item: Item, parts: Partial<ItemText>): void {
  // A lead alone is mostly whole lines above the item, but between brackets it is part of their owner's line.
  const isOnlyLead = parts.lead !== undefined && Object.keys(parts).length === 1;
  noteCommentColumns(tree, isOnlyLead ? item.list?.owner : item);
  touch(tree, item, item.previous);
  tree.journal.assign(item, "edits", { ...item.edits, ...parts });
  // Also if there is no content yet: what is later built from the new value must go when this is undone.
  if (parts.value !== undefined) tree.journal.assign(item, "content", undefined);
}

/** Replaces the trivia before the items of a list, or after them. */
export function rewriteEdge(tree: Tree, list: ItemList, edge: "head" | "foot", text: string): void {
  noteCommentColumns(tree, list.owner);
  touch(tree, edge === "head" ? list.first : list.last, list.owner);
  tree.journal.assign(list, edge, text);
}

function touch(tree: Tree, ...items: (Item | undefined)[]): void {
  for (const item of items) if (item) tree.pending.touched.add(item);
}

/** Puts an item into a list, after `previous` or first. */
export function link(tree: Tree, list: ItemList, previous: Item | undefined, item: Item): void {
  noteCommentColumns(tree, list.owner);
  touch(tree, item, previous);
  tree.journal.apply(
    () => linkItem(list, previous, item),
    () => unlinkItem(item),
    (derived) => invalidateAround(derived, list, previous, item),
  );
}

/** Takes an item, with all its text, out of its list. */
export function unlink(tree: Tree, item: Item): void {
  const { previous } = item;
  const list = listOf(item);
  noteCommentColumns(tree, list.owner);
  touch(tree, previous, item.next, list.owner);
  if (list.first === list.last) tree.pending.emptiedLists.add(list);
  if (previous?.kind === "header" && item.kind === "entry" && item.next?.kind !== "entry")
    tree.pending.emptiedSections.add(previous);
  tree.journal.apply(
    () => unlinkItem(item),
    () => linkItem(list, previous, item),
    (derived) => invalidateAround(derived, list, previous, item),
  );
}

function invalidateAround(derived: DerivedState, list: ItemList, previous: Item | undefined, item: Item): void {
  derived.invalidateText(list.owner ?? previous ?? list.first);
  if (item.kind === "header") derived.invalidateMember(item.parent.parent, item.parent.key);
  else derived.invalidateMember(item.parent, item.key);
}

/** Sets a table's member, or with `undefined` removes it. The text is the caller's concern. */
export function putMember(tree: Tree, table: Table, key: string, member: Member | undefined): void {
  tree.journal.put(table.members, key, member, (derived) => derived.invalidateMember(table, key));
}

/** Adds an element to an array. The text is the caller's concern. */
export function insertElement(tree: Tree, array: ArrayNode, index: number, element: Member): void {
  tree.journal.apply(
    () => array.elements.insert(index, element),
    () => array.elements.remove(index),
    (derived) => derived.invalidateMember(array, ""),
  );
}

/** Removes an element from an array. The text is the caller's concern. */
export function removeElement(tree: Tree, array: ArrayNode, index: number): void {
  const element = present(array.elements.get(index));
  tree.journal.apply(
    () => array.elements.remove(index),
    () => array.elements.insert(index, element),
    (derived) => derived.invalidateMember(array, ""),
  );
}
