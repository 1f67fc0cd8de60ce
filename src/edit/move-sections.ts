import { relocate, runsOf } from "../layout/blocks.js";
import { segmentsOf } from "../parse/keys.js";
import { sectionSpot } from "../place/sections.js";
import type { Wish } from "../place/wishes.js";
import { habitsOf } from "../style/infer.js";
import { prefixOf } from "../style/keys.js";
import { putMember, rewrite } from "../tree/mutate.js";
import { isWithin, memberOf } from "../tree/navigate.js";
import { type Container, Table } from "../tree/nodes.js";
import { segmentsBelow, statementsOf } from "../tree/statements.js";
import { keyTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { writeKey } from "../write/strings.js";
import { prune } from "./remove.js";
import { keyTextFor } from "./rename.js";

/** Moves a table or `[[array]]` by rewriting its headers; every other line stays as it is. */
export function moveSections(
  tree: Tree,
  member: Container,
  base: Table,
  keys: readonly string[],
  wish: Wish | undefined,
): void {
  const look = habitsOf(tree);
  const oldParent = member.parent as Table;
  const key = keys.at(-1) as string;
  const parents = keys.slice(0, -1);
  const path =
    prefixOf(base, tree.root, look) +
    parents.map((each) => writeKey(each, look) + look.dot).join("") +
    keyTextFor(tree, member, key);
  for (const header of statementsOf(member).filter((item) => item.kind === "header")) {
    const text = keyTextOf(header);
    const segments = segmentsOf(text, tree.settings);
    const end = segments.at(-1 - segmentsBelow(member, header))?.end;
    rewrite(tree, header, { key: text.slice(0, segments[0]?.start) + path + text.slice(end) });
  }

  const isAmongRelatives = isWithin(member, memberOf(base));
  putMember(tree, oldParent, member.key, undefined);
  if (wish || !isAmongRelatives) {
    relocate(tree, runsOf(member), () => wish?.section?.() ?? sectionSpot(tree, base, keys[0] as string));
  }
  let parent = base;
  for (const each of parents) {
    const implicit = new Table("implicit", parent, each);
    putMember(tree, parent, each, implicit);
    parent = implicit;
  }
  tree.journal.assign(member, "parent", parent);
  tree.journal.assign(member, "key", key);
  putMember(tree, parent, key, member);
  prune(tree, oldParent);
}
