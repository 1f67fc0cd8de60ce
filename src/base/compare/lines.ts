import { align, type Gap, gapsBetween } from "./align.js";

/** The part of two texts that holds their differences, as lines with their line breaks, and the stretches that differ. */
export interface LineChanges {
  /** The offset at which the part starts, in both texts. */
  readonly start: number;
  readonly old: readonly string[];
  readonly updated: readonly string[];
  readonly gaps: readonly Gap[];
}

/** The unchanged lines that a diff shows around a change. */
export const CONTEXT_LINES = 3;

/** Compares two texts line by line. */
export function compareLines(oldText: string, newText: string): LineChanges {
  const { start, unreadLength } = changedPartOf(oldText, newText);
  const linesIn = (text: string): string[] => splitLines(text.slice(start, text.length - unreadLength));
  const [old, updated] = [linesIn(oldText), linesIn(newText)];
  const shortest = Math.min(old.length, updated.length);
  let head = 0;
  let foot = 0;
  while (head < shortest && old[head] === updated[head]) head++;
  while (head + foot < shortest && old.at(-1 - foot) === updated.at(-1 - foot)) foot++;
  const [from, to] = [old.slice(head, old.length - foot), updated.slice(head, updated.length - foot)];
  const gaps = gapsBetween(align(from, to), from.length, to.length).map((gap) => ({
    oldStart: gap.oldStart + head,
    oldEnd: gap.oldEnd + head,
    newStart: gap.newStart + head,
    newEnd: gap.newEnd + head,
  }));
  return { start, old, updated, gaps };
}

/** Splitting all of a large text into lines would take many times its size. */
function changedPartOf(old: string, updated: string): { start: number; unreadLength: number } {
  const shortest = Math.min(old.length, updated.length);
  const lineStart = (offset: number): number => (offset > 0 ? old.lastIndexOf("\n", offset - 1) + 1 : 0);
  let start = 0;
  while (start < shortest && old.charCodeAt(start) === updated.charCodeAt(start)) start++;
  start = lineStart(start);
  let end = old.length;
  const growth = updated.length - old.length;
  while (Math.min(end, end + growth) > start && old.charCodeAt(end - 1) === updated.charCodeAt(end + growth - 1)) end--;
  for (let line = 0; line <= CONTEXT_LINES; line++) {
    start = lineStart(start - 1);
    end = old.indexOf("\n", end) + 1 || old.length;
  }
  return { start, unreadLength: old.length - end };
}

function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
