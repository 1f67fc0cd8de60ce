// `set`: replaces or adds the value at a path.
//
//   a = 0x1 # c    set("a", 255)    a = 0xff # c

import type { Steps } from "../../base/values/paths.js";
import { reach } from "../../syntax/read/lookup.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { type AskedPlace, hintFrom } from "../steps/beside.js";
import { checkValue } from "../steps/check.js";
import { createAt } from "../steps/create.js";
import { updateMember } from "../steps/update.js";

/** Replaces or adds a caller's value, and gives its member. A key that exists keeps its place. */
export function setValue(tree: Tree, steps: Steps, value: unknown, readPlace: () => AskedPlace | undefined): Member {
  const draft = checkValue(tree, value, steps);
  const { member, missing } = reach(tree, steps);
  if (missing.length === 0) return updateMember(tree, member, draft);
  return createAt(tree, member, missing, draft, hintFrom(tree, steps, readPlace()));
}
