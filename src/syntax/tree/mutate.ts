// Changes to keys, values and the index. Like those to trivia, they go through the journal, which makes edits atomic.

import { present } from "../../base/collections/lists.js";
import { noteCommentColumns } from "./columns.js";
import type { ArrayNode, Item, ItemText, Member, Table } from "./nodes.js";
import type { Tree } from "./tree.js";

/** Replaces parts of an item, other than its trivia. */
export function rewrite(tree: Tree, item: Item, parts: Partial<Pick<ItemText, "key" | "equals" | "value">>): void {
  noteCommentColumns(tree, item);
  touch(tree, item, item.previous);
  tree.journal.assign(item, "edits", { ...item.edits, ...parts });
  // Also if there is no content yet: what is later built from the new value must go when this is undone.
  if (parts.value !== undefined) tree.journal.assign(item, "content", undefined);
}

/** Notes that the lines of some items, or the lines below them, have changed. */
export function touch(tree: Tree, ...items: (Item | undefined)[]): void {
  for (const item of items) if (item) tree.pending.touched.add(item);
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
