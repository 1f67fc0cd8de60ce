// Gives a document a new text as a whole, for the edits that are made on the text and not on its items.

import type { TextEdit } from "../../base/compare/text-diff.js";
import { invalidArgument } from "../../base/diagnostics/errors.js";
import type { Steps } from "../../base/values/paths.js";
import { sourceFrom } from "../../syntax/parse/input.js";
import { parseTree } from "../../syntax/parse/parse-tree.js";
import { childOf, childrenOf, find } from "../../syntax/read/lookup.js";
import { isWithin } from "../../syntax/tree/navigate.js";
import { ArrayNode, Item, type Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { noteLocatedText } from "../../syntax/tree/tree.js";

/** What edits, which are in order and do not overlap, make of a text. */
export function withEdits(text: string, edits: readonly TextEdit[]): string {
  let [edited, copied] = ["", 0];
  for (const { start, end, text: replacement } of edits) {
    edited += text.slice(copied, start) + replacement;
    copied = end;
  }
  return edited + text.slice(copied);
}

/** Parses what such edits make of the current text. */
export function parseEdited(tree: Tree, text: string, edits: readonly TextEdit[]): Tree {
  const { source, settings } = tree;
  return parseTree(sourceFrom(withEdits(text, edits), source.filename, settings, source.frame), settings);
}

/** Puts another tree's items and index in place of a tree's own, undoably. Diffs still start from the first text. */
export function adoptText(tree: Tree, parsed: Tree): void {
  if (tree.pending.isEditing) {
    throw invalidArgument("The text cannot be replaced from inside another edit", "Do that before or after it.");
  }
  noteLocatedText(tree, parsed.source);
  const storing = ({ root, statements, lacksFinalNewline }: Tree): (() => void) => {
    return () => Object.assign(tree, { root, statements, lacksFinalNewline });
  };
  tree.journal.atomically(() =>
    tree.journal.apply(storing(parsed), storing(tree), (derived) => derived.invalidateAll()),
  );
}

/** An element that one of two texts has and the other lacks. */
export interface Shift {
  readonly steps: Steps;
  readonly by: 1 | -1;
}

/**
 * Like {@link adoptText}, but nodes follow their values. `gone` has left the text, and `shift` renumbers an array.
 * Gives the first other member that the new text lacks, and then changes nothing.
 */
export function adoptTextWithNodes(tree: Tree, parsed: Tree, shift: Shift, gone?: Member): Member | undefined {
  const index = shift.steps.at(-1);
  const array = typeof index === "number" ? find(tree, shift.steps.slice(0, -1)) : undefined;
  const pairs: [Member, Member][] = [[tree.root, parsed.root]];
  for (const [old, counterpart] of pairs) {
    // There are no nodes inside brackets that were never opened.
    if (old instanceof Item && old.content === undefined) continue;
    for (const [position, child] of childrenOf(tree, old).entries()) {
      const moved = old === array && position >= Number(index) ? position + shift.by : position;
      const next =
        child === gone
          ? undefined
          : childOf(parsed, counterpart, child.parent instanceof ArrayNode ? moved : child.key);
      if (next) pairs.push([child, next]);
      else if (gone === undefined || !isWithin(gone, child)) return child;
    }
  }
  tree.journal.atomically(() => {
    adoptText(tree, parsed);
    for (const [old, counterpart] of pairs) tree.journal.put(tree.replacements, old, counterpart);
  });
  return undefined;
}
