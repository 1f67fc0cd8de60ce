// Every change to a parsed tree goes through here or through the journal, which is what makes edits atomic.

import { linkItem, listOf, unlinkItem } from "./links.js";
import {
  type ArrayNode,
  type Container,
  type Item,
  type ItemList,
  type ItemText,
  type Member,
  Table,
} from "./nodes.js";
import type { Tree } from "./tree.js";

/** Replaces parts of an item's text. */
export function rewrite(tree: Tree, item: Item, parts: Partial<ItemText>): void {
  tree.journal.assign(item, "edits", { ...item.edits, ...parts });
  if (parts.value !== undefined) tree.journal.assign(item, "content", undefined);
}

/** Puts an item into a list, after `previous` or first. */
export function link(tree: Tree, list: ItemList, previous: Item | undefined, item: Item): void {
  linkItem(list, previous, item);
  markShuffled(item.parent);
  tree.journal.record(() => unlinkItem(item));
}

/** Takes an item, with all its text, out of its list. */
export function unlink(tree: Tree, item: Item): void {
  const { previous } = item;
  const list = listOf(item);
  unlinkItem(item);
  markShuffled(item.parent);
  tree.journal.record(() => linkItem(list, previous, item));
}

/** Sets a table's member, or with `undefined` removes it. The text is the caller's concern. */
export function putMember(tree: Tree, table: Table, key: string, member: Member | undefined): void {
  tree.journal.put(table.members, key, member);
  markShuffled(table);
  if (tree.settings.normalizeKeys && key !== key.normalize()) tree.journal.assign(table, "aliases", undefined);
}

/** Adds an element to an array. The text is the caller's concern. */
export function insertElement(tree: Tree, array: ArrayNode, index: number, element: Member): void {
  array.elements.splice(index, 0, element);
  tree.journal.record(() => array.elements.splice(index, 1));
}

/** Removes an element from an array. The text is the caller's concern. */
export function removeElement(tree: Tree, array: ArrayNode, index: number): void {
  const removed = array.elements.splice(index, 1);
  tree.journal.record(() => array.elements.splice(index, 0, ...removed));
}

function markShuffled(container: Container): void {
  for (let each: Container | undefined = container; each; each = each.parent) {
    if (each instanceof Table) each.isShuffled = true;
  }
}
