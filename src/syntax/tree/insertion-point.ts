import { listOf } from "./links.js";
import type { Item, ItemList } from "./nodes.js";

/** A place for a new item. */
export interface InsertionPoint {
  readonly list: ItemList;
  readonly previous: Item | undefined;
  /** Whether the item goes below the blank lines and free comments at this place, rather than above them. */
  readonly joinsNext: boolean;
  /** How many characters of the trivia at this place stay above the item, if a rule has settled that. */
  readonly offset?: number | undefined;
  /** Whether a blank line parts the item from the neighbour that it joins. */
  readonly isSpaced?: boolean | undefined;
}

/** The place directly below an item. */
export function pointAfter(item: Item): InsertionPoint {
  return { list: listOf(item), previous: item, joinsNext: false };
}

/** The place directly above an item and its own comments. */
export function pointBefore(item: Item): InsertionPoint {
  return { list: listOf(item), previous: item.previous, joinsNext: true };
}

/** The place before all the items of a list. */
export function pointAtStart(list: ItemList): InsertionPoint {
  return { list, previous: undefined, joinsNext: true };
}

/** The item that a new one would push down. */
export function nextAt({ list, previous }: InsertionPoint): Item | undefined {
  return previous ? previous.next : list.first;
}
