// `delete`: takes a value out, with its sub-tables and its comments.
//
//   a = 1 # c    delete("a")    b = 2
//   b = 2

import { invalidArgument } from "../../base/diagnostics/errors.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { CommentPolicy } from "../splice/remove-item.js";
import { deleteMember } from "../steps/remove.js";

/** Deletes any member but the root. */
export function deleteValue(tree: Tree, member: Member, policy: CommentPolicy): void {
  if (member === tree.root)
    throw invalidArgument("The document itself cannot be deleted", "To empty it, use `update({})`.");
  deleteMember(tree, member, policy);
}
