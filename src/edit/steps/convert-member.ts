// Writes a member anew in another form, under the same key.
//
//   t = { a = 1 }    as a section    [t]
//                                    a = 1

import { present } from "../../base/collections/lists.js";
import { commentCarrierOf } from "../../comments/reported.js";
import type { PlacementHint } from "../../style/placement/question.js";
import { childrenOf } from "../../syntax/read/lookup.js";
import { firstItemOf } from "../../syntax/tree/key-order.js";
import { putMember } from "../../syntax/tree/mutate.js";
import { isBracketed, isEntryLike, itemOf, parentTableOf } from "../../syntax/tree/navigate.js";
import type { ArrayNode, Member } from "../../syntax/tree/nodes.js";
import { mainItemOf, statementsOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { sharesLine } from "../../syntax/tree/trivia.js";
import { annotate, type Draft } from "../../write/draft/draft.js";
import { isEntrySyntax, syntaxOf } from "../../write/draft/syntax.js";
import { addComments, markAsReasons, takeOwnComments } from "../splice/put-comments.js";
import { addMember, writeHeader } from "./add-member.js";
import { extractMember, transferOrigins } from "./copy-member.js";
import { prune, type Removal, removeText } from "./remove-member.js";

/** Replaces a table's member by a draft whose form is settled. It keeps its place if the new form can stand there. */
export function rewriteMember(
  tree: Tree,
  member: Member,
  draft: Draft,
  removal: Removal,
  hint = hintToStay(member),
): Member {
  const table = parentTableOf(member);
  const isEntry = isEntrySyntax(syntaxOf(draft, isBracketed(table)));
  if (isEntry) writeHeader(tree, table);
  const carrier = commentCarrierOf(member);
  const onSharedLines = (removal === "extracted" ? statementsOf(member) : carrier ? [carrier] : []).filter(sharesLine);
  putMember(tree, table, member.key, undefined);
  const replacement = addMember(tree, table, member.key, draft, {
    ...hint,
    statementKind: isEntry ? "entry" : "section",
  });
  // New text with comments has broken the lines up, which has made each line's comments an old item's.
  for (const item of onSharedLines.filter((each) => !sharesLine(each)))
    addComments(tree, present(mainItemOf(replacement)), takeOwnComments(tree, item));
  removeText(tree, member, removal);
  prune(tree, table);
  return replacement;
}

/** Writes a member's own data anew, as `change` has it. Its nodes, locations and comments follow. */
export function convertMember(
  tree: Tree,
  member: Member,
  change: (extracted: Draft) => Draft,
  hint?: PlacementHint,
): Member {
  const extracted = extractMember(tree, member, hint === undefined);
  const replacement = rewriteMember(tree, member, change(extracted), "extracted", hint);
  transferOrigins(tree, extracted, replacement, true);
  return replacement;
}

/** Turns `[[header]]` tables into an array in brackets, which can hold any value. */
export function toBrackets(tree: Tree, array: ArrayNode): Member {
  const converted = convertMember(tree, array, (extracted) =>
    annotate(extracted, { inherited: { layout: "brackets" } }),
  );
  markAsReasons(tree, childrenOf(tree, converted).map(itemOf), true);
  return converted;
}

function hintToStay(member: Member): PlacementHint {
  return { replacing: isEntryLike(member) ? mainItemOf(member) : firstItemOf(member) };
}
