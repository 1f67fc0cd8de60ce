// Moves a table by rewriting its headers, so that the lines under them stay as they are.
//
//   [a.b]      move("a.b", "c")    [c]
//   n  =  1                        n  =  1

import { at, lastOf } from "../../base/collections/lists.js";
import { documentStyleOf } from "../../style/format/infer-style.js";
import { prefixOf } from "../../style/format/keys.js";
import type { PlacementHint } from "../../style/placement/hint.js";
import { Placement } from "../../style/placement/placement.js";
import { segmentsOf } from "../../syntax/parse/keys.js";
import { putMember, rewrite } from "../../syntax/tree/mutate.js";
import { branchOf, isWithin, parentTableOf } from "../../syntax/tree/navigate.js";
import { type Container, Table } from "../../syntax/tree/nodes.js";
import { segmentsBelow, statementsOf } from "../../syntax/tree/statements.js";
import { keyTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { writeKey } from "../../write/serialize/strings.js";
import { relocate, runsOf } from "../splice/blocks.js";
import { keyTextFor } from "./keys.js";
import { prune } from "./remove.js";

/** Moves a table or `[[array]]` by rewriting its headers; every other line stays as it is. */
export function moveSections(
  tree: Tree,
  member: Container,
  base: Table,
  keys: readonly string[],
  hint: PlacementHint | undefined,
): void {
  const style = documentStyleOf(tree);
  const oldParent = parentTableOf(member);
  const key = lastOf(keys);
  const parents = keys.slice(0, -1);
  const path =
    prefixOf(base, tree.root, style) +
    parents.map((each) => writeKey(each, style) + style.dot).join("") +
    keyTextFor(tree, member, key);
  for (const header of statementsOf(member).filter((item) => item.kind === "header")) {
    const text = keyTextOf(header);
    const segments = segmentsOf(text, tree.settings);
    const end = segments.at(-1 - segmentsBelow(member, header))?.end;
    rewrite(tree, header, { key: text.slice(0, segments[0]?.start) + path + text.slice(end) });
  }

  // It stays where it is if that is among the sections of its new parent, and of no other table.
  const branch = branchOf(base, member);
  const isAmongSiblings =
    branch !== undefined &&
    statementsOf(branch).every((item) => isWithin(item.kind === "header" ? item.parent : item, member));
  putMember(tree, oldParent, member.key, undefined);
  if (hint || !isAmongSiblings) {
    relocate(
      tree,
      runsOf(member),
      () => new Placement({ tree, table: base, key: at(keys, 0), hint: hint ?? {} }).section,
    );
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
