// Finds the values that a convention counts as of one kind with a new one, wherever they stand.
//
//   [dev-dependencies]      for `dependencies.b`    the peer `dev-dependencies.a`
//   a = { path = "a" }

import { concatenated, filterMap } from "../collections/lists.js";
import { containerOf } from "../parse/content.js";
import { childOf } from "../read/lookup.js";
import { kindOf } from "../read/value.js";
import type { Member } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { isPathStep, type Selector } from "../values/paths.js";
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
