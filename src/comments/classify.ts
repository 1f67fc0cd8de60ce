// Says what each comment above an item is, from the text alone. Every edit goes by this.
//
//   a = 1 # a trailing comment,
//         # wrapped                  the continuation of the line above
//   # b = 2                          commented-out code, which is not `c`'s
//   # why c is 3                     `c`'s own
//   c = 3

import { columnsIn, commentColumnOf, textBeforeComment } from "../tree/columns.js";
import { listOf } from "../tree/links.js";
import { depthOf, hostOf, stepsOf, tableOf } from "../tree/navigate.js";
import type { Item, ItemList } from "../tree/nodes.js";
import { shapeOf, tailOf, valueTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { freeAfter, isAlone, leadingComments, linesOf, splitLead, startsGroup, triviaAfter } from "../tree/trivia.js";
import { type CommentedCode, codeIn } from "./code.js";

/** An item's lead, by whose each part is. Joined in this order, the parts are the lead. */
export interface ClassifiedLead {
  /** The rest of the previous item's trailing comment. */
  readonly continuation: string;
  /** Lines that stay when the item goes: free ones, and commented-out code with its description. */
  readonly free: string;
  /** The item's own reason, or the heading of its group. */
  readonly own: string;
  readonly indent: string;
}

const QUOTED_WORD = /["']([\w./@-]+)/;
/** Quoted text, and the `=` or the dot after it if it is a key. */
const STRING_OR_KEY = /(?:"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*')([ \t]*[=.])?/g;

/** Takes an item's lead apart. */
export function classifyLead(tree: Tree, item: Item): ClassifiedLead {
  const { free, owned, indent } = splitLead(item);
  const list = listOf(item);
  const lines = free + owned;
  const continuation = continuationAfter(tree, list, item.previous);
  let ownStart = Math.max(free.length, continuation.length);
  const foreign = codeIn(lines.slice(ownStart), list, tree.settings).findLast((code) => !isVariantOf(code, item));
  ownStart += foreign?.end ?? 0;
  return { continuation, free: lines.slice(continuation.length, ownStart), own: lines.slice(ownStart), indent };
}

/** The comment lines below an item that go on in the column of its trailing comment. */
export function continuationAfter(tree: Tree, list: ItemList, item: Item | undefined): string {
  const trivia = item ? triviaAfter(list, item) : "";
  if (item === undefined || !/^[ \t]+#/.test(trivia)) return "";
  // In the middle of an edit, the trailing comment may not be back in its column yet.
  const column = tree.pending.commentColumns.get(item)?.column ?? commentColumnOf(item);
  const lines = linesOf(leadingComments(trivia));
  // Tabs reach a column by chance, unless the line above has them too.
  const isInColumn = (indent: string): boolean =>
    columnsIn(indent) === column && (!indent.includes("\t") || (textBeforeComment(item) + tailOf(item)).includes("\t"));
  const count = lines.findIndex((line) => !isInColumn(line.slice(0, line.indexOf("#"))));
  return (count < 0 ? lines : lines.slice(0, count)).join("");
}

/** The lines after an item, or at the start of a list, that belong to neither it nor the next item. */
export function freeLinesAfter(
  tree: Tree,
  list: ItemList,
  item: Item | undefined,
): Omit<ClassifiedLead, "own" | "indent"> {
  const next = item ? item.next : list.first;
  if (next) return classifyLead(tree, next);
  const continuation = continuationAfter(tree, list, item);
  return { continuation, free: freeAfter(list, item).slice(continuation.length) };
}

/** Whether the comments above an item may speak of the items after it too: none of them has its own. */
export function mayHeadGroup(tree: Tree, item: Item): boolean {
  const { next } = item;
  if (item.kind === "header" || next?.kind !== item.kind) return false;
  const { free, own } = classifyLead(tree, next);
  return own === "" && !startsGroup(next) && !/^[ \t]*,/m.test(free) && !isNamedAbove(tree, item);
}

/** Whether an item is the first of a group, and the comments above it are the group's heading. */
export function hasHeading(tree: Tree, item: Item): boolean {
  const isFirst = item.previous?.kind !== item.kind || startsGroup(item);
  return isFirst && classifyLead(tree, item).own !== "" && isAlone(item) && mayHeadGroup(tree, item);
}

/** Whether the comments above an item name it, or are another version of it. */
export function isNamedAbove(tree: Tree, item: Item): boolean {
  const { own } = classifyLead(tree, item);
  return mentions(own, nameOfItem(item));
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

/** Whether comments have a name as a whole word, in any case and with either of `-` and `_`. */
export function mentions(comments: string, name: string): boolean {
  const fold = (text: string): string => text.toLowerCase().replaceAll("_", "-");
  const [text, word] = [fold(comments), fold(name)];
  for (let start = text.indexOf(word); word !== "" && start >= 0; start = text.indexOf(word, start + 1)) {
    const rest = text.slice(start + word.length, start + word.length + " x".length);
    const isArticle = word === "a" && /^ [a-z]/.test(rest);
    if (!/[\w-]/.test(text.charAt(start - 1)) && !/^[\w-]/.test(rest) && !isArticle) return true;
  }
  return false;
}

/** The keys that an entry or a header spells. */
export function keysOf(item: Item): string[] {
  const steps = stepsOf(item.kind === "header" ? item.parent : item);
  const outer = item.kind === "header" ? 0 : depthOf(hostOf(tableOf(item.parent)));
  return steps.slice(outer).filter((step) => typeof step === "string");
}

/** Commented-out code with an item's own key, or its leading word, is an earlier or a later form of it. */
function isVariantOf({ kind, keys, value }: CommentedCode, item: Item): boolean {
  if (kind !== item.kind) return false;
  if (kind === "element") return typeof value === "string" && /^[\w./@-]+/.exec(value)?.[0] === nameOfItem(item);
  const own = keysOf(item);
  return kind === "header"
    ? keys.join("\n") === own.join("\n")
    : keys.every((key, index) => key === (own[index] ?? key));
}
