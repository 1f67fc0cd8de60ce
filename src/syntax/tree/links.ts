// The linked list of items, and the points between them.

import { present } from "../../base/collections/lists.js";
import type { Item, ItemList } from "./nodes.js";

/** The room between two items' numbers, which takes six insertions in a row before any is renumbered. */
const ORDER_STEP = 64;

/** Adds an item at the end of a list. */
export function appendItem(list: ItemList, item: Item): void {
  const { last } = list;
  item.list = list;
  item.previous = last;
  item.order = (last === undefined ? 0 : last.order) + ORDER_STEP;
  if (last === undefined) list.first = item;
  else last.next = item;
  list.last = item;
}

/** Adds an item after `previous`, or first. */
export function linkItem(list: ItemList, previous: Item | undefined, item: Item): void {
  const next = previous ? previous.next : list.first;
  if (next === undefined) {
    appendItem(list, item);
    return;
  }
  item.list = list;
  item.previous = previous;
  item.next = next;
  next.previous = item;
  if (previous) previous.next = item;
  else list.first = item;
  renumberFrom(item);
}

/** Takes an item out of its list. */
export function unlinkItem(item: Item): void {
  const { previous, next } = item;
  const list = listOf(item);
  if (previous) previous.next = next;
  else list.first = next;
  if (next) next.previous = previous;
  else list.last = previous;
  item.list = item.previous = item.next = undefined;
}

/** Whether an item is still part of the text, as are the brackets around it. */
export function isInDocument(item: Item): boolean {
  const owner = item.list?.owner;
  return owner ? owner.content?.list === item.list && isInDocument(owner) : item.list !== undefined;
}

/** The list of an item that is in the document. */
export function listOf(item: Item): ItemList {
  return present(item.list);
}

/** The item whose brackets a list is between. */
export function ownerOf(list: ItemList): Item {
  return present(list.owner);
}

/** Up to `count` items, from `first` on. */
export function firstItems(first: Item | undefined, count: number): Item[] {
  const items: Item[] = [];
  for (let item = first; item && items.length < count; item = item.next) items.push(item);
  return items;
}

/** A list's items, in order. */
export function itemsOf(list: ItemList): Item[] {
  const items: Item[] = [];
  for (let item = list.first; item; item = item.next) items.push(item);
  return items;
}

/** Sorts items of one list into the order of the text. */
export function byOrder(a: Item, b: Item): number {
  return a.order - b.order;
}

// Respaces the shortest run that has room for the square of its length, which keeps insertion logarithmic.
function renumberFrom(item: Item): void {
  const base = item.previous?.order ?? 0;
  let gaps = 2;
  let bound = item.next;
  while (bound && bound.order - base < gaps * (gaps - 1)) {
    bound = bound.next;
    gaps++;
  }
  const step = bound ? Math.floor((bound.order - base) / gaps) : Math.max(gaps, ORDER_STEP);
  let order = base;
  for (let each: Item | undefined = item; each && each !== bound; each = each.next) {
    order += step;
    each.order = order;
  }
}

/** An insertion point for a new item. */
export interface InsertionPoint {
  readonly list: ItemList;
  readonly previous: Item | undefined;
  /** Whether the item goes below the blank lines and free comments at this point, rather than above them. */
  readonly joinsNext: boolean;
  /** How many characters of the trivia at this point stay above the item, if a rule has settled that. */
  readonly offset?: number | undefined;
  /** Whether a blank line parts the item from the neighbour that it joins. */
  readonly isSpaced?: boolean | undefined;
}

/** The point directly below an item. */
export function pointAfter(item: Item): InsertionPoint {
  return { list: listOf(item), previous: item, joinsNext: false };
}

/** The point directly above an item and its own comments. */
export function pointBefore(item: Item): InsertionPoint {
  return { list: listOf(item), previous: item.previous, joinsNext: true };
}

/** The point before all the items of a list. */
export function pointAtStart(list: ItemList): InsertionPoint {
  return { list, previous: undefined, joinsNext: true };
}

/** The item that a new one would push down. */
export function nextAt({ list, previous }: InsertionPoint): Item | undefined {
  return previous ? previous.next : list.first;
}
