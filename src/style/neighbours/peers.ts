// Finds the values that a convention counts as of one kind with a new one, wherever they stand.
//
//   [dev-dependencies]      for `dependencies.b`    the peer `dev-dependencies.a`
//   a = { path = "a" }

import { concatenated, filterMap } from "../../base/collections/lists.js";
import { isPathStep, type Selector } from "../../base/values/paths.js";
import { containerOf } from "../../syntax/parse/content.js";
import { childOf } from "../../syntax/read/lookup.js";
import { kindOf } from "../../syntax/read/value.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { MOST_SIBLINGS, someMembers } from "./nearby.js";

/** The first few members at each of some patterns. One with `**` could be anywhere, and is left out. */
export function peersAt(tree: Tree, patterns: readonly (readonly Selector[])[]): Member[] {
  const childrenAt = (member: Member, selector: Selector): readonly Member[] => {
    if (isPathStep(selector)) return filterMap([selector], (step) => childOf(tree, member, step));
    const wildcard = "wildcard" in selector && selector.wildcard;
    const isOpen = wildcard === (kindOf(member) === "table" ? "*" : "[*]");
    const container = isOpen ? containerOf(member, tree.settings) : undefined;
    return container ? someMembers(container) : [];
  };
  const stepDown = (members: Member[], selector: Selector): Member[] =>
    concatenated(members.slice(0, MOST_SIBLINGS).map((member) => childrenAt(member, selector)));
  return concatenated(patterns.map((selectors) => selectors.reduce(stepDown, [tree.root])));
}
