// Writes a member anew in another form, under the same key.

import { annotate, type Draft } from "../../draft/draft.js";
import { isEntrySyntax, syntaxOf } from "../../draft/syntax.js";
import type { PlacementHint } from "../../placement/hint.js";
import { pointAfter, pointBefore } from "../../tree/insertion-point.js";
import { putMember } from "../../tree/mutate.js";
import { isBracketed, isEntryLike } from "../../tree/navigate.js";
import { type ArrayNode, Item, type Member, type Table } from "../../tree/nodes.js";
import { entriesOf, firstItemOf } from "../../tree/statements.js";
import type { Tree } from "../../tree/tree.js";
import { addMember, writeHeader } from "./add.js";
import { extractMember } from "./copy.js";
import { transferOrigins } from "./origins.js";
import { prune, type Removal, removeText } from "./remove.js";

/** Replaces a table's member by a draft whose form is settled. It keeps its place if the new form can stand there. */
export function rewriteMember(
  tree: Tree,
  member: Member,
  draft: Draft,
  removal: Removal,
  hint = hintToStay(member),
): Member {
  const table = member.parent as Table;
  const isEntry = isEntrySyntax(syntaxOf(draft, isBracketed(table)));
  if (isEntry) writeHeader(tree, table);
  putMember(tree, table, member.key, undefined);
  const replacement = addMember(tree, table, member.key, draft, {
    ...hint,
    statementKind: isEntry ? "entry" : "section",
  });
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
  const extracted = extractMember(tree, member);
  const replacement = rewriteMember(tree, member, change(extracted), "extracted", hint);
  transferOrigins(tree, extracted, replacement, true);
  return replacement;
}

/** Turns `[[header]]` tables into an array in brackets, which can hold any value. */
export function toBrackets(tree: Tree, array: ArrayNode): Item {
  return convertMember(tree, array, (extracted) => annotate(extracted, { inherited: { layout: "brackets" } })) as Item;
}

function hintToStay(member: Member): PlacementHint {
  if (!isEntryLike(member)) {
    const header = firstItemOf(member) as Item;
    return { section: () => pointBefore(header) };
  }
  const entry = member instanceof Item ? member : (entriesOf(member as Table)[0] as Item);
  return { entry: () => pointAfter(entry) };
}
