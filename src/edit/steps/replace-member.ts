// Decides how a wholly new value is written in place of an old one.
//
//   a = '1' # c    set("a", "2")    a = '2' # c

import { present } from "../../base/collections/lists.js";
import { textOf } from "../../comments/blocks.js";
import { nextInGroup } from "../../comments/owned.js";
import { commentCarrierOf } from "../../comments/reported.js";
import { alignedValue } from "../../style/format/alignment.js";
import { inferFormat } from "../../style/format/infer-format.js";
import { inferStyle } from "../../style/format/infer-style.js";
import { spellingOf } from "../../style/format/key-spelling.js";
import { spellLike } from "../../style/format/scalars.js";
import { surroundingsOfElement, surroundingsOfKey } from "../../style/neighbours/surroundings.js";
import { containerOf } from "../../syntax/parse/content.js";
import { kindOf } from "../../syntax/read/member-data.js";
import { originOf } from "../../syntax/read/spans.js";
import { firstItemOf, orderedMembers } from "../../syntax/tree/key-order.js";
import { pointAfter } from "../../syntax/tree/links.js";
import { rewrite } from "../../syntax/tree/mutate.js";
import { indexIn, isBracketed, isEntryLike, isWithin, parentOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, Item, type Member } from "../../syntax/tree/nodes.js";
import { mainItemOf, statementsOf } from "../../syntax/tree/statements.js";
import { equalsOf, keyTextOf } from "../../syntax/tree/text.js";
import { currentOf, type Tree } from "../../syntax/tree/tree.js";
import { lineIndentOf, linesOf, sharesLine, startsLine } from "../../syntax/tree/trivia.js";
import { type Comments, NO_COMMENTS } from "../../write/draft/comments.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  isTableDraft,
  tableIn,
  withoutOwnComments,
} from "../../write/draft/draft.js";
import { asksForFormat } from "../../write/draft/equality.js";
import { syntaxOf } from "../../write/draft/syntax.js";
import { UNWRAPPED } from "../../write/serialize/write-string.js";
import { ValueWriter } from "../../write/serialize/write-value.js";
import { addComments, takeOwnComments } from "../splice/put-comments.js";
import { removeCodeAfter, takeBanner } from "../splice/section-comments.js";
import { rewriteMember, toBrackets } from "./convert-member.js";
import { noteArrayWidth } from "./finish.js";
import { removeMember } from "./remove-member.js";

/** Gives a member a wholly new value. Its key, its comments and, where the form allows, its place stay. */
export function replaceMember(tree: Tree, member: Member, value: Draft): Member {
  const parent = parentOf(member);
  if (parent.form === "tables") {
    // Emptied while it is still a section, so that the free comments in it stay, and its code goes.
    for (const statement of statementsOf(member)) removeCodeAfter(tree, statement);
    for (const child of orderedMembers(present(containerOf(member, tree.settings))))
      removeMember(tree, child, "replaced");
    toBrackets(tree, parent);
    return replaceMember(tree, currentOf(tree, member), value);
  }
  const { draft, model } = formatReplacement(tree, member, withoutOwnComments(value));
  if (member instanceof Item && (parent instanceof ArrayNode || syntaxOf(draft, isBracketed(parent)) === "value")) {
    if (parent instanceof ArrayNode && !asksForFormat(draft)) noteArrayWidth(tree, parent);
    replaceValue(tree, member, draft, model);
    return member;
  }
  const { key } = originOf(tree, member);
  const closing = annotationsOf(draft).comments?.closing;
  const carried = commentsToCarry(tree, member, draft);
  const comments = closing?.length ? { ...NO_COMMENTS, ...carried, closing } : carried;
  const replacement = rewriteMember(
    tree,
    member,
    annotate(draft, { comments, keyText: spellingOf(member, tree.settings) }),
    "replaced",
  );
  tree.journal.put(tree.origins, replacement, { key, value: undefined });
  tree.journal.put(tree.replacements, member, replacement);
  return replacement;
}

function commentsToCarry(tree: Tree, member: Member, draft: Draft): Comments | undefined {
  const carrier = commentCarrierOf(member);
  if (carrier === undefined || sharesLine(carrier)) return undefined;
  // In a dotted table that is emptied, the end of the line spoke of a key that is now gone.
  const isEmptied =
    carrier !== member && carrier.kind === "entry" && isTableDraft(draft) && tableIn(draft).keys.length === 0;
  const own = takeOwnComments(tree, carrier, leadsOthers(tree, member, carrier));
  // The new value takes the place of the first header, which need not be the member's own.
  const banner = carrier.kind === "header" && carrier !== firstItemOf(member) ? textOf(takeBanner(tree, carrier)) : "";
  return { ...own, free: linesOf(banner).map((line) => line.trim()), trailing: isEmptied ? "" : own.trailing };
}

/** Whether an entry's group has more in it than one member's entries. */
function leadsOthers(tree: Tree, member: Member, entry: Item): boolean {
  let next = nextInGroup(tree, entry);
  while (next && isWithin(next, member)) next = nextInGroup(tree, next);
  return entry.kind === "entry" && next !== undefined;
}

/** Writes a draft in place of an item's value, touching nothing else. */
export function replaceValue(tree: Tree, item: Item, draft: Draft, model?: Item): void {
  const writer = new ValueWriter(inferStyle(tree, pointAfter(item), model));
  const indent = lineIndentOf(item);
  const column = startsLine(item) ? indent.length + keyTextOf(item).length + equalsOf(item).length : UNWRAPPED;
  const text = writer.write(draft, indent, column);
  rewrite(tree, item, { value: startsLine(item) ? alignedValue(draft, text, pointAfter(item), tree.settings) : text });
  const origin = tree.origins.get(item);
  if (origin) tree.journal.put(tree.origins, item, { key: origin.key, value: undefined });
  addComments(tree, item, writer.commentsAfterWriting(draft));
}

function formatReplacement(tree: Tree, member: Member, value: Draft): { draft: Draft; model: Item | undefined } {
  const bare = bareOf(value);
  const isScalar = !(bare instanceof DraftTable) && !Array.isArray(bare);
  if (isScalar && member instanceof Item && kindOf(member) === "scalar") {
    return { draft: spellLike(value, member, tree.settings), model: undefined };
  }
  const parent = parentOf(member);
  if (parent instanceof ArrayNode)
    return inferFormat(tree, value, surroundingsOfElement(parent, indexIn(parent, member)));
  const point = isEntryLike(member) ? pointAfter(present(mainItemOf(member))) : undefined;
  const statementKind = isEntryLike(member) ? "entry" : "section";
  return inferFormat(tree, value, { ...surroundingsOfKey(parent, member.key, point, tree.settings), statementKind });
}
