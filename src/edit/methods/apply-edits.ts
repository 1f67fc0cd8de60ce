// `applyEdits`: replaces ranges of the current text, if the result is TOML.
//
//   a = 1 # TODO    applyEdits([{ start: 5, end: 12, text: "" }])    a = 1

import type { TextEdit } from "../../base/compare/text-diff.js";
import type { TestedType } from "../../base/diagnostics/argument-types.js";
import { OBJECT, STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import type { DiagnosticLabel } from "../../base/diagnostics/diagnostic.js";
import { TomlEditError } from "../../base/diagnostics/errors.js";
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
  const source = tree.source.withText(printTree(tree));
  const { length } = source.text;
  const labelOf = ({ start, end }: TextEdit, message: string): DiagnosticLabel => ({
    at: source.locate(Math.min(start, end, length), Math.min(Math.max(start, end), length)),
    message,
  });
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
