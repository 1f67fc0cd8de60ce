// Keeps the blocks of the gaps that one public call has touched, so that its owners are those of the text before it.

import { present } from "../base/collections/lists.js";
import type { Item, ItemList } from "../syntax/tree/nodes.js";
import { leadOf } from "../syntax/tree/text.js";
import type { Tree } from "../syntax/tree/tree.js";
import { lastLineOf, linesOf, triviaAfter } from "../syntax/tree/trivia.js";
import type { Gap } from "./blocks.js";
import { readGap } from "./ownership.js";

/** A gap is known by the item below it, or by its list if it comes last. */
type GapKey = Item | ItemList;

interface Scope {
  depth: number;
  /** Only gaps with comments are here. The text of any other says all that there is to know. */
  readonly gaps: Map<GapKey, Gap>;
}

const scopes = /* @__PURE__ */ new WeakMap<Tree, Scope>();

/** Starts a scope, and gives the function that ends it. One inside another is part of the outer one. */
export function openScope(tree: Tree): () => void {
  const scope = scopes.get(tree) ?? { depth: 0, gaps: new Map() };
  scopes.set(tree, scope);
  scope.depth++;
  return () => {
    if (--scope.depth === 0) scope.gaps.clear();
  };
}

/** The gap after an item, or at the start of a list. An edit reads it once, when it first asks. */
export function gapAfter(tree: Tree, list: ItemList, previous: Item | undefined): Gap {
  const trivia = triviaAfter(list, previous);
  if (!trivia.includes("#")) return gapWithoutComments(trivia);
  const key = (previous ? previous.next : list.first) ?? list;
  const known = scopes.get(tree)?.gaps.get(key);
  if (known) return known;
  const gap = readGap(tree, list, previous);
  if (tree.pending.isEditing) keepGap(tree, key, gap);
  return gap;
}

/** The gap above an item, which takes it along while it is out of its list. */
export function gapAbove(tree: Tree, item: Item): Gap {
  if (item.list) return gapAfter(tree, item.list, item.previous);
  return scopes.get(tree)?.gaps.get(item) ?? gapWithoutComments(leadOf(item));
}

/** Notes what a gap holds now, undoably. */
export function keepGap(tree: Tree, key: GapKey, gap: Gap | undefined): void {
  const { gaps } = present(scopes.get(tree));
  const kept = gap?.blocks.some(({ text }) => text.includes("#")) ? gap : undefined;
  if (kept || gaps.has(key)) tree.journal.put(gaps, key, kept);
}

/** Reads the gaps whose owners depend on the point after an item, before anything changes there. */
export function fixOwnersAround(tree: Tree, list: ItemList, previous: Item | undefined): void {
  if (previous && leadOf(previous).includes("#")) gapAbove(tree, previous);
  if (triviaAfter(list, previous).includes("#")) gapAfter(tree, list, previous);
}

function gapWithoutComments(trivia: string): Gap {
  const indent = lastLineOf(trivia);
  const lines = linesOf(trivia.slice(0, trivia.length - indent.length));
  return { blocks: lines.map((text) => ({ text, role: text.includes(",") ? "comma" : "blank" })), indent };
}
