// `applyEdits`: replaces ranges of the current text, if the result is TOML.
//
//   a = 1 # TODO    applyEdits([{ start: 5, end: 12, text: "" }])    a = 1

import type { TextEdit } from "../../base/compare/text-diff.js";
import type { TestedType } from "../../base/diagnostics/argument-types.js";
import { NUMBER, OBJECT, STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import type { DiagnosticLabel } from "../../base/diagnostics/diagnostic.js";
import { invalidArgument, TomlEditError } from "../../base/diagnostics/errors.js";
import type { Source, TomlLocation } from "../../base/diagnostics/source.js";
import type { SyntaxRange } from "../../syntax/read/tokens.js";
import { syntaxRangesOf } from "../../syntax/read/tokens.js";
import { printTree, type Tree } from "../../syntax/tree/tree.js";
import { adoptText, parseEdited } from "../steps/new-text.js";

const OFFSET: TestedType = {
  name: "a whole number, 0 or more",
  test: (value) => Number.isInteger(value) && Number(value) >= 0,
};

/** Checks a caller's edits against the current text, and applies them. */
export function applyTextEdits(tree: Tree, edits: readonly TextEdit[]): void {
  checkArgument("edits", edits, { each: OBJECT });
  for (const [index, { start, end, text }] of edits.entries()) {
    checkArgument(`edits[${index}].start`, start, OFFSET);
    checkArgument(`edits[${index}].end`, end, OFFSET);
    checkArgument(`edits[${index}].text`, text, STRING);
  }
  if (edits.length === 0) return;
  if (tree.visitCount > 0) {
    throw invalidArgument(
      "`applyEdits` cannot be called from a visitor, since it ends every node of the visit",
      "Collect the edits, and apply them after the visit.",
    );
  }
  const source = tree.source.withText(printTree(tree));
  const { length } = source.text;
  const labelOf = ({ start, end }: TextEdit, message: string): DiagnosticLabel => ({
    at: source.locate(Math.min(start, end, length), Math.min(Math.max(start, end), length)),
    message,
  });
  const outdated = findOutdated(tree, source, edits);
  if (outdated) {
    throw new TomlEditError("invalid-argument", {
      title: `The location at line ${outdated.line}, column ${outdated.column} is from an older text`,
      hint: "A node's `location` is in the text that was parsed. For the current text, use `node.syntax().location`.",
    });
  }
  // The sort is stable, so insertions at one offset keep their order.
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  for (const [index, edit] of sorted.entries()) {
    const previous = sorted[index - 1];
    if (edit.start > edit.end || edit.end > length) {
      throw new TomlEditError("invalid-argument", {
        title: `${edit.start} to ${edit.end} is no range of the text, which is ${length} long`,
        labels: [labelOf(edit, "")],
        hint: "Take the offsets from `syntax()`, after the last edit.",
      });
    }
    if (previous && previous.end > edit.start) {
      throw new TomlEditError("invalid-argument", {
        title: "Two edits overlap",
        labels: [labelOf(edit, "this one"), labelOf(previous, "and this one")],
        hint: "Join them, or apply one and then take new offsets.",
      });
    }
  }
  adoptText(tree, parseEdited(tree, source.text, sorted));
}

/** The first edit that was made from a location in an older text, and would now replace something else. */
function findOutdated(tree: Tree, current: Source, edits: readonly Partial<TomlLocation>[]): TomlLocation | undefined {
  const located = [tree.source, ...tree.locatedTexts];
  const older = located.filter(({ text }) => text !== current.text);
  if (older.length === 0) return undefined;
  const hasGivenOut = located.some(({ text, isLocated }) => isLocated && text === current.text);
  let ranges: Set<string> | undefined;
  return edits.filter(hasLines).find((location) => {
    const { start, end } = location;
    const sources = older.filter((source) => isLocationIn(source, location));
    if (!isLocationIn(current, location)) return sources.length > 0 || isShifted(current, location);
    // Both texts have these lines and columns. A token may have grown past either end, or be another one.
    const differs = (margin: number): boolean => {
      const [from, to] = [Math.max(0, start - margin), end + margin];
      return sources.some(({ text }) => text.slice(from, to) !== current.text.slice(from, to));
    };
    if (!differs(1)) return false;
    ranges ??= rangesIn(syntaxRangesOf(tree, current.text.length), new Set());
    return !ranges.has(`${start}-${end}`) || (differs(0) && !hasGivenOut);
  });
}

function hasLines(edit: Partial<TomlLocation>): edit is TomlLocation {
  return [edit.line, edit.column, edit.endLine, edit.endColumn].every(NUMBER.test);
}

function isLocationIn(source: Source, location: TomlLocation): boolean {
  const own = source.locate(location.start, location.end);
  return (
    location.end <= source.text.length &&
    (["line", "column", "endLine", "endColumn"] as const).every((field) => own[field] === location[field])
  );
}

/** Whether both ends are off by the same amount. A caller who widens a range moves one, or both apart. */
function isShifted(source: Source, { start, end, line, column, endLine, endColumn }: TomlLocation): boolean {
  return start - source.lineStart(line) - column === end - source.lineStart(endLine) - endColumn;
}

function rangesIn({ start, end, children }: SyntaxRange, into: Set<string>): Set<string> {
  for (const child of children) rangesIn(child, into);
  return into.add(`${start}-${end}`);
}
