// Sets the comments that came with a caller's value, once that is in the text, and makes room for them.
//
//   t = { a = 1 }    set("t.b", commented(2, "why"))    [t]
//                                                       a = 1
//                                                       # why
//                                                       b = 2

import { present } from "../../base/collections/lists.js";
import { ownCommentsOf } from "../../comments/owned.js";
import { commentCarrierOf, commentText } from "../../comments/reported.js";
import { childOf, childrenOf } from "../../syntax/read/lookup.js";
import { kindOf } from "../../syntax/read/member-data.js";
import { listOf } from "../../syntax/tree/links.js";
import type { Item, Member } from "../../syntax/tree/nodes.js";
import { Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { currentOf } from "../../syntax/tree/tree.js";
import { commentsIn, isMultiline } from "../../syntax/tree/trivia.js";
import type { CheckedChanges, CommentChanges } from "../../write/draft/comment-changes.js";
import { needsOwnLine } from "../../write/draft/comment-changes.js";
import type { Comments } from "../../write/draft/comments.js";
import type { AskedComments } from "../../write/draft/to-draft.js";
import { giveOwnLine } from "../splice/put-comments.js";
import { applyFormat } from "./apply-format.js";
import { setComments } from "./set-comments.js";

/** Sets the comments of a value that `member` now holds. Gives the member that holds it afterwards. */
export function setAskedComments(tree: Tree, member: Member, asked: readonly AskedComments[]): Member {
  if (asked.length === 0) return member;
  const targetOf = ({ steps }: AskedComments): Member =>
    steps.reduce((parent: Member, step) => present(childOf(tree, parent, step)), currentOf(tree, member));
  // The sort is stable, so of two builders around one value the outer has the last word.
  const outerFirst = asked.toSorted((a, b) => a.steps.length - b.steps.length);
  // Those that have room come first. A change of form may hand a container's comments to a member, which then keeps them.
  const crowded = new Set(
    outerFirst.filter((each) => needsOwnLine(each.checked) && oneLineTableAround(targetOf(each))),
  );
  // A dotted table waits too, or its comments would leave with a first member that becomes a section.
  const waits = (each: AskedComments): boolean => crowded.has(each) || (crowded.size > 0 && isDotted(targetOf(each)));
  const waiting = new Set(outerFirst.filter(waits));
  // A table without a line of its own shares that of its first statement.
  const depths = new Map<Item | undefined, number>();
  const setOne = (each: AskedComments): void => {
    const target = targetOf(each);
    const carrier = commentCarrierOf(target);
    const isShared = waiting.has(each) || (depths.get(carrier) ?? Infinity) < each.steps.length;
    setComments(
      tree,
      target,
      carrier && isShared ? addedTo(ownCommentsOf(tree, carrier), each.checked) : each.changes,
      true,
    );
    depths.set(carrier, each.steps.length);
  };
  for (const each of outerFirst) if (!waiting.has(each)) setOne(each);
  for (const each of crowded) while (makeRoom(tree, targetOf(each), each.staysBracketed));
  for (const each of waiting) setOne(each);
  return currentOf(tree, member);
}

function isDotted(member: Member): boolean {
  return member instanceof Table && member.form === "dotted";
}

/** The changes that keep an item's comments, and add others below them. */
function addedTo(own: Comments, { lines = [], trailing, startsGroup }: CheckedChanges): CommentChanges {
  const displaced = typeof trailing === "string" ? commentsIn(own.trailing) : [];
  const before = [...[...own.above, ...displaced].map(commentText), ...lines];
  return { before, trailing: trailing ?? undefined, blankLineBefore: startsGroup };
}

/** The item whose one-line table has a member's entry in it, if there is one. */
function oneLineTableAround(member: Member): Item | undefined {
  const item = commentCarrierOf(member);
  return item?.kind === "entry" && listOf(item).owner && !isMultiline(listOf(item)) ? listOf(item).owner : undefined;
}

/** Takes one step towards a line of its own for an entry of a one-line table. False once there is room. */
function makeRoom(tree: Tree, member: Member, staysBracketed: boolean): boolean {
  const table = oneLineTableAround(member);
  if (table === undefined) return false;
  // Headers suit every version of TOML, and line breaks in an inline table only the latest.
  let [top, takesHeaders] = [table, !staysBracketed];
  for (let { owner } = listOf(top); owner; { owner } = listOf(top)) {
    const { content } = owner;
    takesHeaders &&=
      content instanceof Table
        ? !isMultiline(listOf(top))
        : childrenOf(tree, owner).every((each) => kindOf(each) === "table");
    top = owner;
  }
  if (takesHeaders) applyFormat(tree, top, { layout: top.content instanceof Table ? "section" : "tables" });
  else {
    giveOwnLine(tree, table);
    applyFormat(tree, table, { layout: "multiline-inline" });
  }
  return true;
}
