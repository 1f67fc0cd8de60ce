// Keeps locations and nodes with a value whose text is written anew.
//
//   a = 1    move("a", "t.a")    [t]
//   [t]                          a = 1, still located on line 1

import { containerOf } from "../../syntax/parse/content.js";
import { ArrayNode, type Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { annotationsOf, bareOf, type Draft, DraftTable } from "../../write/draft/draft.js";

/** Gives the member that was written from a copy the locations of its original; and if it `replaces` that, its nodes too. */
export function transferOrigins(tree: Tree, copy: Draft, replacement: Member, replaces: boolean): void {
  const { origin } = annotationsOf(copy);
  if (origin) tree.journal.put(tree.origins, replacement, { key: origin.key, value: origin.value });
  if (origin && replaces && origin.member !== replacement)
    tree.journal.put(tree.replacements, origin.member, replacement);
  const value = bareOf(copy);
  const parts = value instanceof DraftTable ? value.values : value;
  if (!Array.isArray(parts) || parts.length === 0) return;
  const container = containerOf(replacement, tree.settings);
  for (const [index, part] of parts.entries()) {
    const key = value instanceof DraftTable ? value.keys[index] : undefined;
    const child = container instanceof ArrayNode ? container.elements.get(index) : container?.members.get(key ?? "");
    if (child) transferOrigins(tree, part, child, replaces);
  }
}
