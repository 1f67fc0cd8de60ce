import type { StructuredPatchHunk } from "diff";
import { FILE_HEADERS_ONLY, formatPatch } from "diff/lib/patch/create.js";
import { at, lastOf } from "../collections/lists.js";
import type { Gap } from "./align.js";
import { CONTEXT_LINES, compareLines, type LineChanges } from "./lines.js";

/** A unified diff that `git apply` takes; empty when the texts are equal. */
export function unifiedDiff(oldText: string, newText: string, filename: string): string {
  if (oldText === newText) return "";
  const changes = compareLines(oldText, newText);
  const groups: Gap[][] = [];
  for (const gap of changes.gaps) {
    const group = groups.at(-1);
    if (group && gap.oldStart - lastOf(group).oldEnd <= 2 * CONTEXT_LINES) group.push(gap);
    else groups.push([gap]);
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

function hunkOf(group: readonly Gap[], { old, updated }: LineChanges, firstLine: number): StructuredPatchHunk {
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
