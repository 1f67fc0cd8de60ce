import { containerOf } from "../parse/content.js";
import { originOf } from "../read/spans.js";
import { ArrayNode, type Member, Table } from "../tree/nodes.js";
import type { Origin, Tree } from "../tree/tree.js";

/** The origins of a member and of all inside it, read before an edit takes its text apart. */
export interface Lineage {
  readonly member: Member;
  readonly origin: Origin;
  readonly children: readonly Lineage[];
}

/** Reads a member's lineage. */
export function lineageOf(tree: Tree, member: Member): Lineage {
  const container = containerOf(member, tree.settings);
  const children = container instanceof Table ? [...container.members.values()] : (container?.elements ?? []);
  return { member, origin: originOf(tree, member), children: children.map((child) => lineageOf(tree, child)) };
}

/** Gives a copy the locations of its original; and if it `replaces` the original, its nodes too. */
export function handOver(tree: Tree, { member, origin, children }: Lineage, heir: Member, replaces: boolean): void {
  tree.journal.put(tree.origins, heir, origin);
  if (replaces && member !== heir) tree.journal.put(tree.successors, member, heir);
  const container = children.length > 0 ? containerOf(heir, tree.settings) : undefined;
  for (const [index, child] of children.entries()) {
    const heirChild =
      container instanceof ArrayNode ? container.elements[index] : container?.members.get(child.member.key);
    if (heirChild) handOver(tree, child, heirChild, replaces);
  }
}
