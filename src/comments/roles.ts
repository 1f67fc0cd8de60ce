// Tells a caller what each comment of a text is taken for.

import { containerOf } from "../syntax/parse/content.js";
import { itemsOf } from "../syntax/tree/links.js";
import type { Item, ItemList } from "../syntax/tree/nodes.js";
import { tailOf, valueTextOf } from "../syntax/tree/text.js";
import type { Tree } from "../syntax/tree/tree.js";
import { commentsIn } from "../syntax/tree/trivia.js";
import { gapAfter } from "./scope.js";

/**
 * What edits take a comment for: a value's own `"reason"` above it or `"trailing"` comment, a group's `"heading"`, a
 * section's `"banner"`, commented-out `"code"`, the `"placeholder"` of a section or an array, or a `"free"` one.
 */
export type CommentRole = "reason" | "trailing" | "heading" | "banner" | "code" | "placeholder" | "free";

/** One comment line. */
export interface ReadComment {
  readonly role: CommentRole;
  /** Where the value, or the header, starts that it goes with. */
  readonly ownerOffset: number | undefined;
}

/** Every comment line of a tree that has not been edited, in order. */
export function readComments(tree: Tree): ReadComment[] {
  const found: ReadComment[] = [];
  const add = (text: string, role: CommentRole, owner?: Item): void => {
    const ownerOffset = owner && (owner.kind === "header" ? owner.keyStart : owner.valueStart);
    for (const _ of commentsIn(text)) found.push({ role, ownerOffset });
  };
  const addGap = (list: ItemList, previous: Item | undefined): void => {
    for (const { text, role, owner } of gapAfter(tree, list, previous).blocks) {
      if (role === "reason" || role === "banner" || role === "code") add(text, role, owner);
      else if (role === "placeholder") add(text, role, list.owner ?? previous);
      else add(text, role === "template" ? "code" : role === "heading" ? role : "free");
    }
  };
  const addList = (list: ItemList): void => {
    add(list.head, "free");
    for (const item of itemsOf(list)) {
      addGap(list, item.previous);
      const inside = valueTextOf(item).includes("#") ? containerOf(item, tree.settings)?.list : undefined;
      if (inside) addList(inside);
      add(tailOf(item), "trailing", item);
    }
    addGap(list, list.last);
  };
  addList(tree.statements);
  return found;
}
