// The only code that changes trivia, or which items it stands between. Each change first fixes the owners around it.

import type { Block, Gap } from "../../comments/blocks.js";
import { textOf } from "../../comments/blocks.js";
import { fixOwnersAround, gapAbove, gapAfter, keepGap } from "../../comments/scope.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import type { DerivedState } from "../../syntax/tree/derived-state.js";
import { linkItem, listOf, unlinkItem } from "../../syntax/tree/links.js";
import { touch } from "../../syntax/tree/mutate.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { leadOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";

/** Replaces the gap above an item, which may be out of its list. */
export function setGapAbove(tree: Tree, item: Item, gap: Gap): void {
  if (item.list) fixOwnersAround(tree, item.list, item.previous);
  keepGap(tree, item, gap);
  tree.pending.changedGaps.add(item);
  const lead = textOf(gap.blocks) + gap.indent;
  if (lead === leadOf(item)) return;
  // Between brackets, a lead may be part of their owner's line.
  noteCommentColumns(tree, item.list?.owner);
  touch(tree, item, item.previous);
  tree.journal.assign(item, "edits", { ...item.edits, lead });
}

/** Replaces the gap after an item, or at the start of a list. */
export function setGapAfter(tree: Tree, list: ItemList, previous: Item | undefined, gap: Gap): void {
  const next = previous ? previous.next : list.first;
  if (next) {
    setGapAbove(tree, next, gap);
    return;
  }
  fixOwnersAround(tree, list, previous);
  keepGap(tree, list, gap);
  tree.pending.changedGaps.add(list);
  setEdge(tree, list, "foot", textOf(gap.blocks) + gap.indent);
}

/** Replaces the whole lines above an item. */
export function setBlocksAbove(tree: Tree, item: Item, blocks: readonly Block[]): void {
  setGapAbove(tree, item, { blocks, indent: gapAbove(tree, item).indent });
}

/** Replaces the whole lines after an item, or at the start of a list. */
export function setBlocksAfter(tree: Tree, list: ItemList, previous: Item | undefined, blocks: readonly Block[]): void {
  setGapAfter(tree, list, previous, { blocks, indent: gapAfter(tree, list, previous).indent });
}

/** A gap of no whole line. */
export function spaceOf(indent: string): Gap {
  return { blocks: [], indent };
}

/** Replaces an item's tail. */
export function setTail(tree: Tree, item: Item, tail: string): void {
  noteCommentColumns(tree, item);
  touch(tree, item, item.previous);
  tree.journal.assign(item, "edits", { ...item.edits, tail });
}

/** Replaces the rest of an opening bracket's line. */
export function setHead(tree: Tree, list: ItemList, head: string): void {
  setEdge(tree, list, "head", head);
}

/** Replaces all the text of a list that has no items. It is then read anew. */
export function setInside(tree: Tree, list: ItemList, { head, foot }: Pick<ItemList, "head" | "foot">): void {
  setHead(tree, list, head);
  keepGap(tree, list, undefined);
  setEdge(tree, list, "foot", foot);
}

function setEdge(tree: Tree, list: ItemList, edge: "head" | "foot", text: string): void {
  if (text === list[edge]) return;
  noteCommentColumns(tree, list.owner);
  touch(tree, edge === "head" ? list.first : list.last, list.owner);
  tree.journal.assign(list, edge, text);
}

/** Puts an item, with the gap above it, into a list: after `previous`, or first. */
export function link(tree: Tree, list: ItemList, previous: Item | undefined, item: Item): void {
  fixOwnersAround(tree, list, previous);
  noteCommentColumns(tree, list.owner);
  touch(tree, item, previous);
  tree.journal.apply(
    () => linkItem(list, previous, item),
    () => unlinkItem(item),
    (derived) => invalidateAround(derived, list, previous, item),
  );
  tree.pending.changedGaps.add(item).add(item.next ?? list);
}

/** Takes an item, with the gap above it, out of its list. */
export function unlink(tree: Tree, item: Item): void {
  const { previous } = item;
  const list = listOf(item);
  fixOwnersAround(tree, list, previous);
  fixOwnersAround(tree, list, item);
  noteCommentColumns(tree, list.owner);
  touch(tree, previous, item.next, list.owner);
  tree.pending.changedGaps.add(item.next ?? list);
  if (list.first === list.last) tree.pending.emptiedLists.add(list);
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
