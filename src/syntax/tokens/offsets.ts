// Where items stand in the current text.

import { present } from "../../base/collections/lists.js";
import { listOf } from "../tree/links.js";
import type { Item, ItemList } from "../tree/nodes.js";
import { bodyOf, equalsOf, keyTextOf, leadOf, tailOf } from "../tree/text.js";

/** The offset of each item's lead in a list, and under `undefined` that of the list's foot. */
export function leadOffsetsOf(list: ItemList): Map<Item | undefined, number> {
  const { owner } = list;
  const ownerStart = owner && present(leadOffsetsOf(listOf(owner)).get(owner)) + leadOf(owner).length;
  let offset = owner ? present(ownerStart) + keyTextOf(owner).length + equalsOf(owner).length + "[".length : 0;
  offset += list.head.length;
  const offsets = new Map<Item | undefined, number>();
  for (let item = list.first; item; item = item.next) {
    offsets.set(item, offset);
    offset += leadOf(item).length + bodyOf(item).length + tailOf(item).length;
  }
  return offsets.set(undefined, offset);
}
