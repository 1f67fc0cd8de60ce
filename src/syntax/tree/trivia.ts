// Takes the trivia around an item apart by its lines alone. `comments/ownership.ts` says whose each part is.

import { listOf } from "./links.js";
import type { Item, ItemList } from "./nodes.js";
import { leadOf, tailOf } from "./text.js";

/** An item's lead, taken apart. */
export interface Lead {
  /** The whole lines further up. */
  readonly free: string;
  /** The unbroken run of comment lines directly above. */
  readonly attached: string;
  /** What precedes the item on its line: spaces, and in some arrays a comma. */
  readonly indent: string;
}

/** An item's tail, taken apart. */
export interface Tail {
  /** The comma and spaces right after the value. */
  readonly punctuation: string;
  /** The comment, with the spaces before it and the lines that it wraps onto. */
  readonly comment: string;
  readonly newline: string;
}

const DIRECTIVE = /^#(?:!|:schema\b)[^\n]*\n/;

/** The `#!` or `#:schema` line that text at the top of a document starts with, if any. */
export function directiveOf(text: string): string {
  return DIRECTIVE.exec(text)?.[0] ?? "";
}

/** Whether a line holds a comment and nothing else. */
export function isCommentLine(line: string): boolean {
  return /^[ \t]*#/.test(line);
}

/** Splits an item's lead. */
export function splitLead(item: Item): Lead {
  const lead = leadOf(item);
  const isTop = item.previous === undefined && listOf(item).owner === undefined;
  const floor = isTop ? directiveOf(lead).length : 0;
  const indentStart = lead.lastIndexOf("\n") + 1;
  const attachedStart = runStart(lead, indentStart, floor, isCommentLine);
  return {
    free: lead.slice(0, attachedStart),
    attached: lead.slice(attachedStart, indentStart),
    indent: lead.slice(indentStart),
  };
}

/** Splits an item's tail. */
export function splitTail(item: Item): Tail {
  const tail = tailOf(item);
  const end = tail.length - (tail.endsWith("\r\n") ? 2 : tail.endsWith("\n") ? 1 : 0);
  let start = tail.indexOf("#");
  if (start < 0) start = end;
  else while (tail[start - 1] === " " || tail[start - 1] === "\t") start--;
  return { punctuation: tail.slice(0, start), comment: tail.slice(start, end), newline: tail.slice(end) };
}

/** Whole lines, each with its line break. */
export function linesOf(text: string): string[] {
  return text === "" ? [] : text.split(/(?<=\n)/);
}

/** The comments in trivia, each from its `#` to the end of its line. */
export function commentsIn(trivia: string): string[] {
  return trivia.match(/#[^\r\n]*/g) ?? [];
}

/** The blank lines that text starts with. */
export function leadingBlanks(text: string): string {
  const content = text.search(/[^ \t\r\n]/);
  return text.slice(0, text.lastIndexOf("\n", content < 0 ? text.length : content) + 1);
}

/** The blank lines that whole lines end with. */
export function trailingBlanks(lines: string): string {
  return lines.slice(runStart(lines, lines.length, 0, (line) => line.trim() === ""));
}

/** The comment lines that text starts with. */
export function leadingComments(text: string): string {
  let end = 0;
  for (let next = text.indexOf("\n") + 1; next > 0 && isCommentLine(text.slice(end, next)); ) {
    end = next;
    next = text.indexOf("\n", end) + 1;
  }
  return text.slice(0, end);
}

/** The free lines between an item (or the start of the list) and what follows. */
export function freeAfter(list: ItemList, item: Item | undefined): string {
  const next = item ? item.next : list.first;
  return next ? splitLead(next).free : list.foot.slice(0, list.foot.lastIndexOf("\n") + 1);
}

/** Whether blank lines part an item from the one before. */
export function startsGroup(item: Item): boolean {
  return /(^|\n)[ \t]*\r?\n/.test(leadOf(item));
}

/** Whether no other item or bracket precedes an item on its line. */
export function startsLine(item: Item): boolean {
  const list = listOf(item);
  return list.owner === undefined || (item.previous ? endsLine(item.previous) : list.head !== "");
}

/** Whether no other item or bracket follows an item on its line. */
export function endsLine(item: Item): boolean {
  return tailOf(item).endsWith("\n");
}

/** Whether an item has its line, or lines, to itself. */
export function isAlone(item: Item): boolean {
  return startsLine(item) && endsLine(item);
}

/** Whether another item is on an item's line. */
export function sharesLine(item: Item): boolean {
  return (item.previous !== undefined && !startsLine(item)) || (item.next !== undefined && !endsLine(item));
}

/** Whether a bracketed list has a line break of its own. */
export function isMultiline(list: ItemList): boolean {
  if (list.head !== "") return true;
  for (let item = list.first; item; item = item.next) if (endsLine(item)) return true;
  return false;
}

/** Whether trivia holds a comma outside its comments. */
export function hasComma(trivia: string): boolean {
  return /(?:^|\n)[ \t]*,/.test(trivia);
}

/** Whether a comma follows the last item in brackets. */
export function hasTrailingComma({ last, foot }: ItemList): boolean {
  return last !== undefined && (hasComma(tailOf(last)) || hasComma(foot));
}

/** What follows the last line break of trivia. */
export function lastLineOf(trivia: string): string {
  return trivia.slice(trivia.lastIndexOf("\n") + 1);
}

/** On a line of more items than this, the line of the opening bracket stands in, so that appending stays linear. */
export const LONGEST_WALK = 64;

/** The spaces that start the line which an item is on. */
export function lineIndentOf(item: Item): string {
  let first: Item | undefined = item;
  for (let steps = 0; first && !startsLine(first); steps++) {
    first = first.previous && steps < LONGEST_WALK ? first.previous : listOf(first).owner;
  }
  return first ? splitLead(first).indent.replace(",", " ") : "";
}

function runStart(lines: string, end: number, floor: number, belongs: (line: string) => boolean): number {
  let start = end;
  while (start > floor) {
    const above = start < 2 ? 0 : lines.lastIndexOf("\n", start - 2) + 1;
    if (!belongs(lines.slice(above, start))) break;
    start = above;
  }
  return start;
}

/** The trivia that follows an item: the next one's lead, or the list's foot. */
export function triviaAfter(list: ItemList, item: Item | undefined): string {
  const next = item ? item.next : list.first;
  return next ? leadOf(next) : list.foot;
}
