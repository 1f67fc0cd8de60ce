// `delete`: takes a value out, with the comments that the caller chooses.
//
//   a = 1 # c    delete("a", { comments: "keep" })    # c

import { invalidArgument } from "../../base/diagnostics/errors.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { CommentPolicy } from "../splice/remove-item.js";
import { extractMember } from "../steps/copy-member.js";
import { deleteMember } from "../steps/remove-member.js";

/** Deletes any member but the root. */
export function deleteValue(tree: Tree, member: Member, policy: CommentPolicy | "all"): void {
  if (member === tree.root)
    throw invalidArgument("The document itself cannot be deleted", "To empty it, use `update({})`.");
  if (policy === "all") extractMember(tree, member);
  deleteMember(tree, member, policy === "all" ? "extracted" : policy);
}
