// `setFormat`: changes how a value is written, and not its data.
//
//   t = { a = 1 }    setFormat("t", { layout: "dotted" })    t.a = 1

import { checkFormat, type TomlFormat } from "../../base/values/formats.js";
import { typeOf } from "../../syntax/read/value.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { applyFormat } from "../steps/apply-format.js";

/** Checks a caller's format against a member's type, and applies it. */
export function setFormat(tree: Tree, member: Member, format: TomlFormat): void {
  applyFormat(tree, member, checkFormat(typeOf(member, tree.settings), format));
}
