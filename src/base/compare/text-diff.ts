// Compares two texts by their lines, and gives the difference as replacements or as a unified diff.

import type { StructuredPatchHunk } from "diff";
import { FILE_HEADERS_ONLY, formatPatch } from "diff/lib/patch/create.js";
import { at, lastOf } from "../collections/lists.js";
import { align, type Difference, differencesBetween } from "./align.js";

/** The part of two texts that holds their differences, as lines with their line breaks, and the stretches that differ. */
interface LineChanges {
  /** The offset at which the part starts, in both texts. */
  readonly start: number;
  readonly old: readonly string[];
  readonly updated: readonly string[];
  readonly differences: readonly Difference[];
}

/** The unchanged lines that a diff shows around a change. */
const CONTEXT_LINES = 3;

/** Compares two texts line by line. */
function compareLines(oldText: string, newText: string): LineChanges {
  const { start, unreadLength } = changedPartOf(oldText, newText);
  const linesIn = (text: string): string[] => splitLines(text.slice(start, text.length - unreadLength));
  const [old, updated] = [linesIn(oldText), linesIn(newText)];
  const shortest = Math.min(old.length, updated.length);
  let head = 0;
  let foot = 0;
  while (head < shortest && old[head] === updated[head]) head++;
  while (head + foot < shortest && old.at(-1 - foot) === updated.at(-1 - foot)) foot++;
  const [from, to] = [old.slice(head, old.length - foot), updated.slice(head, updated.length - foot)];
  const differences = differencesBetween(align(from, to), from.length, to.length).map((difference) => ({
    oldStart: difference.oldStart + head,
    oldEnd: difference.oldEnd + head,
    newStart: difference.newStart + head,
    newEnd: difference.newEnd + head,
  }));
  return { start, old, updated, differences };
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
  const { start, old, updated, differences } = compareLines(oldText, newText);
  const edits: TextEdit[] = [];
  let line = 0;
  let offset = start;
  for (const { oldStart, oldEnd, newStart, newEnd } of differences) {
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

/** A unified diff that `git apply` takes; empty when the texts are equal. */
export function unifiedDiff(oldText: string, newText: string, filename: string): string {
  if (oldText === newText) return "";
  const changes = compareLines(oldText, newText);
  const groups: Difference[][] = [];
  for (const difference of changes.differences) {
    const group = groups.at(-1);
    if (group && difference.oldStart - lastOf(group).oldEnd <= 2 * CONTEXT_LINES) group.push(difference);
    else groups.push([difference]);
  }
  const name = filename.replace(/^(?:\.?\/)+/, "");

  let firstLine = 1;
  for (let at = oldText.indexOf("\n"); at >= 0 && at < changes.start; at = oldText.indexOf("\n", at + 1)) firstLine++;
  const hunks = groups.map((group) => hunkOf(group, changes, firstLine));
  const names = { oldFileName: `a/${name}`, newFileName: `b/${name}`, oldHeader: undefined, newHeader: undefined };
  const patch = formatPatch({ ...names, hunks }, FILE_HEADERS_ONLY);
  // patch ends a name at its first space, unless a tab follows it.
  return name.includes(" ") ? patch.replace(/^([^\n]*)\n([^\n]*)/, "$1\t\n$2\t") : patch;
}

function hunkOf(group: readonly Difference[], { old, updated }: LineChanges, firstLine: number): StructuredPatchHunk {
  const [first, last] = [at(group, 0), lastOf(group)];
  const above = Math.min(CONTEXT_LINES, first.oldStart);
  const below = Math.min(CONTEXT_LINES, old.length - last.oldEnd);
  const lines: string[] = [];
  const add = (mark: string, added: readonly string[]): void => {
    for (const line of added) {
      if (line.endsWith("\n")) lines.push(mark + line.slice(0, -1));
      else lines.push(mark + line, "\\ No newline at end of file");
    }
  };
  let position = first.oldStart - above;
  for (const { oldStart, oldEnd, newStart, newEnd } of group) {
    add(" ", old.slice(position, oldStart));
    add("-", old.slice(oldStart, oldEnd));
    add("+", updated.slice(newStart, newEnd));
    position = oldEnd;
  }
  add(" ", old.slice(position, position + below));
  return {
    oldStart: first.oldStart - above + firstLine,
    oldLines: last.oldEnd - first.oldStart + above + below,
    newStart: first.newStart - above + firstLine,
    newLines: last.newEnd - first.newStart + above + below,
    lines,
  };
}
