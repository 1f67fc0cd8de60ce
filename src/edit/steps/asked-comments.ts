// Sets the comments that came with a caller's value, once that is in the text, and makes room for them.
//
//   t = { a = 1 }    set("t.b", commented(2, "why"))    [t]
//                                                       a = 1
//                                                       # why
//                                                       b = 2

import { present } from "../../base/collections/lists.js";
import { commentCarrierOf } from "../../comments/reported.js";
import { childOf, childrenOf } from "../../syntax/read/lookup.js";
import { kindOf } from "../../syntax/read/member-data.js";
import { listOf } from "../../syntax/tree/links.js";
import type { Item, Member } from "../../syntax/tree/nodes.js";
import { Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { currentOf } from "../../syntax/tree/tree.js";
import { isMultiline } from "../../syntax/tree/trivia.js";
import type { CheckedChanges } from "../../write/draft/comment-changes.js";
import { needsOwnLine } from "../../write/draft/comment-changes.js";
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
  for (const each of outerFirst) {
    while (needsOwnLine(each.checked) && makeRoom(tree, targetOf(each), each.staysBracketed));
  }
  // A table without a line of its own shares that of its first statement.
  const onLine = new Map<Item | undefined, CheckedChanges & { readonly depth: number }>();
  for (const each of outerFirst) {
    const [target, depth] = [targetOf(each), each.steps.length];
    const carrier = commentCarrierOf(target);
    const outer = carrier && onLine.get(carrier);
    const stacked = outer && outer.depth < depth ? stack(outer, each.checked) : undefined;
    setComments(
      tree,
      target,
      stacked
        ? { before: stacked.lines, trailing: stacked.trailing, blankLineBefore: stacked.startsGroup }
        : each.changes,
      true,
    );
    onLine.set(carrier, { ...(stacked ?? each.checked), depth });
  }
  return currentOf(tree, member);
}

function stack(outer: CheckedChanges, inner: CheckedChanges): CheckedChanges {
  const displaced = typeof inner.trailing === "string" && typeof outer.trailing === "string" ? [outer.trailing] : [];
  const lines = [...(outer.lines ?? []), ...displaced, ...(inner.lines ?? [])];
  return { ...inner, lines: lines.length > 0 ? lines : inner.lines, trailing: inner.trailing ?? outer.trailing };
}

/** Takes one step towards a line of its own for an entry of a one-line table. False once there is room. */
function makeRoom(tree: Tree, member: Member, staysBracketed: boolean): boolean {
  const item = commentCarrierOf(member);
  const table = item?.kind === "entry" ? listOf(item).owner : undefined;
  if (item === undefined || table === undefined || isMultiline(listOf(item))) return false;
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
