import { Item, type Member } from "../tree/nodes.js";
import { statementsOf } from "../tree/statements.js";
import { bodyOf, leadOf, tailOf, valueTextOf } from "../tree/text.js";
import { printTree, type Tree } from "../tree/tree.js";

/** The text of a value; or of the statements that spell a table or array, from the first key to the last value. */
export function rawOf(tree: Tree, member: Member): string {
  if (member instanceof Item) return valueTextOf(member);
  if (member === tree.root) return printTree(tree);
  const items = statementsOf(member);
  return items
    .map(
      (item, index) => (index > 0 ? leadOf(item) : "") + bodyOf(item) + (index < items.length - 1 ? tailOf(item) : ""),
    )
    .join("");
}
