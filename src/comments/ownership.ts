// Says whose each comment around an item is, from the text alone. Reads and edits both go by this.
//
//   a = 1 # a trailing comment,      `a`'s own, with the line that it wraps onto
//         # wrapped
//   # b = 2                          commented-out code, which is not `c`'s
//   # why c is 3                     `c`'s own
//   c = 3
//
//   # Optional                       the heading of `d` and `e`
//   d = 4
//   e = 5

import { keysOfPath } from "../base/values/paths.js";
import { listOf } from "../syntax/tree/links.js";
import { depthOf, hostOf, stepsOf, tableOf } from "../syntax/tree/navigate.js";
import type { Item, ItemList } from "../syntax/tree/nodes.js";
import { shapeOf, valueTextOf } from "../syntax/tree/text.js";
import type { Tree } from "../syntax/tree/tree.js";
import { commentsIn, freeAfter, isAlone, linesOf, splitLead, splitTail, startsGroup } from "../syntax/tree/trivia.js";
import { type Comments, NO_COMMENTS } from "../write/draft/comments.js";
import { type CommentedCode, codeIn } from "./code.js";
import { isDecorated, isLabel, isReason, mentions } from "./wording.js";

/** An item's lead, by whose each part is. Joined in this order, the parts are the lead. */
export interface ClassifiedLead {
  /** Lines that stay when the item goes: free ones, and commented-out code with its description. */
  readonly free: string;
  /** The item's own reason, below the heading of its group if it has that. */
  readonly own: string;
  readonly indent: string;
}

const QUOTED_WORD = /["']([\w./@-]+)/;
/** Quoted text, and the `=` or the dot after it if it is a key. */
const STRING_OR_KEY = /(?:"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*')([ \t]*[=.])?/g;

/** Takes an item's lead apart. */
export function classifyLead(tree: Tree, item: Item): ClassifiedLead {
  const { free, attached, indent } = splitLead(item);
  const foreign = codeIn(attached, listOf(item), tree.settings).findLast((code) => !isVariantOf(code, item));
  const ownStart = foreign?.end ?? 0;
  return { free: free + attached.slice(0, ownStart), own: attached.slice(ownStart), indent };
}

/** The comments that go where an item goes. */
export function ownCommentsOf(tree: Tree, item: Item): Comments {
  const trailing = splitTail(item).comment.replace(/\r?\n[ \t]*/g, "\n");
  return { ...NO_COMMENTS, above: commentsIn(classifyLead(tree, item).own), trailing };
}

/** The lines after an item, or at the start of a list, that belong to neither it nor the next item. */
export function freeLinesAfter(tree: Tree, list: ItemList, item: Item | undefined): string {
  const next = item ? item.next : list.first;
  return next ? classifyLead(tree, next).free : freeAfter(list, item);
}

/** The first of an item's own lines, as far as they are a heading: of the items after it too. */
export function headingOf(tree: Tree, item: Item): string {
  const { next } = item;
  const { own } = classifyLead(tree, item);
  if (own === "" || item.kind === "header" || next?.kind !== item.kind || startsGroup(next)) return "";
  // What the running edit has brought here came with this item, whatever it looks like.
  if (isNewText(tree, item)) return "";
  const nextLead = classifyLead(tree, next);
  if (/^[ \t]*,/m.test(nextLead.free)) return "";
  const decorated = decoratedStartOf(own);
  // Where each item has a comment, a short one is that item's.
  if (decorated !== "" || nextLead.own !== "") return decorated;
  const [first = "", second = ""] = linesOf(own);
  const name = nameOfItem(item);
  const goesOn = /^[ \t]*#+[ \t]*[a-z]/.test(second) && !mentions(second.split(/\s+/, 3).join(" "), name);
  return isLabel(first) && !goesOn && !mentions(first, name) && !isCode(tree, item, first) ? first : "";
}

/** Like {@link headingOf}, for an item that starts a group, and so stands for its top. */
export function groupHeadingOf(tree: Tree, item: Item): string {
  const isFirst = item.previous?.kind !== item.kind || startsGroup(item);
  return isFirst && isAlone(item) ? headingOf(tree, item) : "";
}

/** The lines above an only item that were all that its section or brackets held before it came. */
export function placeholderAbove(tree: Tree, item: Item): string {
  const isFirst = listOf(item).owner ? item.previous === undefined : item.previous?.kind === "header";
  if (item.kind === "header" || !isFirst || item.next?.kind === item.kind) return "";
  // Directly above the next header, it would have been that header's.
  if (item.next && classifyLead(tree, item.next).free === "") return "";
  const { own } = classifyLead(tree, item);
  return mentions(own, nameOfItem(item)) || isReason(own) ? "" : own;
}

/** Of an item's own lines, those that give no reason: a decorated heading above, and its earlier forms below. */
export function linesAroundReason(tree: Tree, item: Item): { above: string; below: string } {
  const { own } = classifyLead(tree, item);
  const above = decoratedStartOf(own);
  const rest = own.slice(above.length);
  const below = codeIn(rest, listOf(item), tree.settings).map(({ start, end }) => rest.slice(start, end));
  return { above, below: below.join("") };
}

/** Comment lines up to the last decorated one, if the first is decorated or a label. */
function decoratedStartOf(comments: string): string {
  const lines = linesOf(comments);
  const [first = ""] = lines;
  return isDecorated(first) || isLabel(first) ? lines.slice(0, lines.findLastIndex(isDecorated) + 1).join("") : "";
}

function isNewText(tree: Tree, item: Item | undefined): boolean {
  return item !== undefined && (tree.pending.written.has(item) || isNewText(tree, listOf(item).owner));
}

function isCode(tree: Tree, item: Item, line: string): boolean {
  return codeIn(line, listOf(item), tree.settings).length > 0;
}

/** The key that an entry starts with, or the word that an element or its first string starts with. */
export function nameOfItem(item: Item): string {
  if (item.kind !== "element") return keysOf(item)[0] ?? "";
  const text = valueTextOf(item);
  if (shapeOf(item) === "scalar") return QUOTED_WORD.exec(text)?.[1] ?? text;
  for (const [quoted, endOfKey] of text.matchAll(STRING_OR_KEY)) {
    const word = endOfKey === undefined ? QUOTED_WORD.exec(quoted)?.[1] : undefined;
    if (word !== undefined) return word;
  }
  return "";
}

/** The keys that an entry or a header spells. */
export function keysOf(item: Item): string[] {
  const steps = stepsOf(item.kind === "header" ? item.parent : item);
  const outer = item.kind === "header" ? 0 : depthOf(hostOf(tableOf(item.parent)));
  return keysOfPath(steps.slice(outer));
}

/** Commented-out code with an item's own key, or its leading word, is an earlier or a later form of it. */
function isVariantOf({ kind, keys, values: [value] }: CommentedCode, item: Item): boolean {
  if (kind !== item.kind) return false;
  if (kind === "element") return typeof value === "string" && /^[\w./@-]+/.exec(value)?.[0] === nameOfItem(item);
  const own = keysOf(item);
  return kind === "header"
    ? keys.join("\n") === own.join("\n")
    : keys.every((key, index) => key === (own[index] ?? key));
}
