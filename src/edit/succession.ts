import { containerOf } from "../parse/content.js";
import { ArrayNode, type Member } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { bareOf, type Draft, DraftTable, stylingOf } from "../write/draft.js";

/** Gives the member that was written from a copy the locations of its original; and if it `replaces` that, its nodes too. */
export function handOver(tree: Tree, copy: Draft, heir: Member, replaces: boolean): void {
  const { origin } = stylingOf(copy);
  if (origin) tree.journal.put(tree.origins, heir, { key: origin.key, value: origin.value });
  if (origin && replaces && origin.member !== heir) tree.journal.put(tree.successors, origin.member, heir);
  const value = bareOf(copy);
  const parts = value instanceof DraftTable ? value.values : value;
  if (!Array.isArray(parts) || parts.length === 0) return;
  const container = containerOf(heir, tree.settings);
  for (const [index, part] of parts.entries()) {
    const key = value instanceof DraftTable ? value.keys[index] : undefined;
    const child = container instanceof ArrayNode ? container.elements[index] : container?.members.get(key ?? "");
    if (child) handOver(tree, part, child, replaces);
  }
}
