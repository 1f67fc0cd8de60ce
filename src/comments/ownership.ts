// Reads a gap into blocks, from the text alone. This file has the lines directly above an item.
//
//   # b = 2                          commented-out code, which is not `c`'s
//   # why c is 3                     the reason for `c`
//   c = 3
//
//   # Optional                       the heading of `d` and `e`
//   d = 4
//   e = 5

import { listOf } from "../syntax/tree/links.js";
import type { Item, ItemList } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { directiveOf, hasComma, lastLineOf, splitLead, startsGroup, triviaAfter } from "../syntax/tree/trivia.js";
import type { Block, Gap } from "./blocks.js";
import { blockOf } from "./blocks.js";
import type { CommentedCode } from "./code.js";
import { codeIn } from "./code.js";
import { readFreeLines } from "./free-lines.js";
import { isSameKeys, keysOf, nameOfItem } from "./names.js";
import { decoratedStartOf, isReason, labelIn, mentions } from "./wording.js";

/** The gap after an item, or at the start of a list. */
export function readGap(tree: Tree, list: ItemList, previous: Item | undefined): Gap {
  const next = previous ? previous.next : list.first;
  const trivia = triviaAfter(list, previous);
  const indent = lastLineOf(trivia);
  const directive = previous || list.owner ? "" : directiveOf(trivia);
  const own = next ? ownLinesOf(tree, next) : "";
  const free = trivia.slice(directive.length, trivia.length - own.length - indent.length);
  return {
    blocks: [
      ...blockOf("directive", directive),
      ...readFreeLines(tree, list, previous, free),
      ...(next && own !== "" ? readOwnLines(tree, next, own) : []),
    ],
    indent,
  };
}

/** The comment lines directly above an item, below the last commented-out code that is not its own. */
function ownLinesOf(tree: Tree, item: Item): string {
  const { attached } = splitLead(item);
  const foreign = codeIn(attached, listOf(item), tree.settings).findLast((code) => !isVariantOf(code, item));
  return attached.slice(foreign?.end);
}

function readOwnLines(tree: Tree, item: Item, own: string): Block[] {
  if (isPlaceholder(tree, item, own)) return blockOf("placeholder", own, item);
  const heading = headingIn(tree, item, own);
  const rest = own.slice(heading.length);
  const blocks = blockOf("heading", heading, item);
  let end = 0;
  for (const code of codeIn(rest, listOf(item), tree.settings)) {
    blocks.push(...blockOf("reason", rest.slice(end, code.start), item));
    blocks.push(...blockOf("code", rest.slice(code.start, code.end), item));
    end = code.end;
  }
  return [...blocks, ...blockOf("reason", rest.slice(end), item)];
}

/** The first of an item's own lines, as far as they are a heading: of the items after it too. */
function headingIn(tree: Tree, item: Item, own: string): string {
  const { next } = item;
  if (item.kind === "header" || next?.kind !== item.kind || startsGroup(next) || hasComma(splitLead(next).free))
    return "";
  // Where each item has a comment, a short one is that item's.
  const label = ownLinesOf(tree, next) === "" ? labelIn(own, nameOfItem(item)) : "";
  return decoratedStartOf(own) || (codeIn(label, listOf(item), tree.settings).length === 0 ? label : "");
}

/** Whether the lines above an only item were all that its section or brackets held before it came. */
function isPlaceholder(tree: Tree, item: Item, own: string): boolean {
  const { next } = item;
  // Directly above the next header, they would have been that header's.
  const hasRoom = next === undefined || splitLead(next).free + splitLead(next).attached !== ownLinesOf(tree, next);
  return isOnlyItem(item) && hasRoom && !mentions(own, nameOfItem(item)) && !isReason(own);
}

/** Whether an entry or an element is all that its section or its brackets hold. */
export function isOnlyItem(item: Item): boolean {
  const isFirst = listOf(item).owner ? item.previous === undefined : item.previous?.kind === "header";
  return isFirst && item.kind !== "header" && item.next?.kind !== item.kind;
}

/** Commented-out code with an item's own key, or its leading word, is an earlier or a later form of it. */
function isVariantOf({ kind, keys, values: [value] }: CommentedCode, item: Item): boolean {
  if (kind !== item.kind) return false;
  if (kind === "element") return typeof value === "string" && /^[\w./@-]+/.exec(value)?.[0] === nameOfItem(item);
  const own = keysOf(item);
  return kind === "header" ? isSameKeys(keys, own) : keys.every((key, index) => key === (own[index] ?? key));
}
