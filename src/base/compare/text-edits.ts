import { at } from "../collections/lists.js";
import { compareLines } from "./lines.js";

/** A replacement in the parsed text. Offsets count UTF-16 code units. */
export interface TextEdit {
  /** Offset of the first character to replace. */
  readonly start: number;
  /** Offset just past the last one; equal to `start` for an insertion. */
  readonly end: number;
  /** What goes there. */
  readonly text: string;
}

/** The replacements that turn one text into another: in order, and not overlapping. */
export function textEditsBetween(oldText: string, newText: string): TextEdit[] {
  if (oldText === newText) return [];
  const { start, old, updated, gaps } = compareLines(oldText, newText);
  const edits: TextEdit[] = [];
  let line = 0;
  let offset = start;
  for (const { oldStart, oldEnd, newStart, newEnd } of gaps) {
    for (; line < oldStart; line++) offset += at(old, line).length;
    let [removed, added] = [old.slice(oldStart, oldEnd), updated.slice(newStart, newEnd)];
    if (removed.length !== added.length) [removed, added] = [[removed.join("")], [added.join("")]];
    for (const [index, text] of removed.entries()) {
      if (text !== added[index]) edits.push(narrowed(offset, text, at(added, index)));
      offset += text.length;
    }
    line = oldEnd;
  }
  return edits;
}

/** Leaves out what both texts start and end with, but never half a character or half a CRLF. */
function narrowed(offset: number, removed: string, added: string): TextEdit {
  const splitsPair = (text: string, at: number): boolean =>
    (text.codePointAt(at - 1) ?? 0) > 0xffff || text[at - 1] === "\r";
  const shortest = Math.min(removed.length, added.length);
  let head = 0;
  let foot = 0;
  while (head < shortest && removed[head] === added[head]) head++;
  if (splitsPair(removed, head)) head--;
  while (head + foot < shortest && removed.at(-1 - foot) === added.at(-1 - foot)) foot++;
  if (foot > 0 && (splitsPair(removed, removed.length - foot) || splitsPair(added, added.length - foot))) foot--;
  return { start: offset + head, end: offset + removed.length - foot, text: added.slice(head, added.length - foot) };
}
