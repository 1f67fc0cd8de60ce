import { align, type Gap, gapsBetween } from "./align.js";

/** Two texts as lines, each with its line break, and the stretches that differ. */
export interface LineChanges {
  readonly old: readonly string[];
  readonly updated: readonly string[];
  readonly gaps: readonly Gap[];
}

/** Compares two texts line by line. */
export function compareLines(oldText: string, newText: string): LineChanges {
  const [old, updated] = [splitLines(oldText), splitLines(newText)];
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
  return { old, updated, gaps };
}

function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
