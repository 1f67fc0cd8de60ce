import { addNotes, notesOf } from "../layout/comments.js";
import { commentCarrierOf } from "../read/comments.js";
import { originOf } from "../read/spans.js";
import { kindOf } from "../read/value.js";
import { dress } from "../style/dress.js";
import { lookAt } from "../style/infer.js";
import { spellingOf } from "../style/keys.js";
import { spellLike } from "../style/scalars.js";
import { surroundingsOfElement, surroundingsOfKey } from "../style/surroundings.js";
import { rewrite } from "../tree/mutate.js";
import { currentOf, indexIn, isBracketed, isEntryLike, membersOf } from "../tree/navigate.js";
import { ArrayNode, type Container, Item, type Member } from "../tree/nodes.js";
import { spotAfter } from "../tree/spot.js";
import { equalsOf, keyTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { lineIndentOf, sharesLine, startsLine } from "../tree/trivia.js";
import { bareOf, type Draft, DraftTable, isTableDraft, restyle, stylingOf } from "../write/draft.js";
import { formOf } from "../write/form.js";
import { NO_NOTES, type Notes, withoutOwnNotes } from "../write/notes.js";
import { UNWRAPPED } from "../write/strings.js";
import { ValueWriter } from "../write/value.js";
import { removeMember } from "./remove.js";
import { respell, toBrackets } from "./respell.js";

/** Gives a member a wholly new value. Its key, its comments and, where the form allows, its place stay. */
export function replaceMember(tree: Tree, member: Member, value: Draft): Member {
  const parent = member.parent as Container;
  if (parent.form === "tables") {
    // Emptied while it is still a section, so that the free comments in it stay.
    for (const child of [...membersOf(member as Container)]) removeMember(tree, child, "remove");
    toBrackets(tree, parent);
    return replaceMember(tree, currentOf(tree, member), value);
  }
  const { draft, model } = dressReplacement(tree, member, withoutOwnNotes(value));
  if (member instanceof Item && (parent instanceof ArrayNode || formOf(draft, isBracketed(parent)) === "value")) {
    replaceValue(tree, member, draft, model);
    return member;
  }
  const { key } = originOf(tree, member);
  const closing = stylingOf(draft).notes?.closing;
  const carried = notesToCarry(member, draft);
  const notes = closing?.length ? { ...NO_NOTES, ...carried, closing } : carried;
  const heir = respell(tree, member, restyle(draft, { notes, keyText: spellingOf(member, tree.settings) }), "remove");
  tree.journal.put(tree.origins, heir, { key, value: undefined });
  tree.journal.put(tree.successors, member, heir);
  return heir;
}

function notesToCarry(member: Member, draft: Draft): Notes | undefined {
  const carrier = commentCarrierOf(member);
  if (carrier === undefined || sharesLine(carrier)) return undefined;
  // In a dotted table that is emptied, the end of the line spoke of a key that is now gone.
  const isEmptied = carrier !== member && carrier.kind === "entry" && isTableDraft(draft);
  return isEmptied ? { ...notesOf(carrier), trailing: "" } : notesOf(carrier);
}

/** Writes a draft in place of an item's value, touching nothing else. */
export function replaceValue(tree: Tree, item: Item, draft: Draft, model?: Item): void {
  const writer = new ValueWriter(lookAt(tree, spotAfter(item), model ? [model] : []));
  const indent = lineIndentOf(item);
  const column = startsLine(item) ? indent.length + keyTextOf(item).length + equalsOf(item).length : UNWRAPPED;
  rewrite(tree, item, { value: writer.write(draft, indent, column) });
  const origin = tree.origins.get(item);
  if (origin) tree.journal.put(tree.origins, item, { key: origin.key, value: undefined });
  addNotes(tree, item, writer.notesAfterWriting(draft));
}

function dressReplacement(tree: Tree, member: Member, value: Draft): { draft: Draft; model: Item | undefined } {
  const bare = bareOf(value);
  const isScalar = !(bare instanceof DraftTable) && !Array.isArray(bare);
  if (isScalar && member instanceof Item && kindOf(member) === "scalar") {
    return { draft: spellLike(value, member, tree.settings), model: undefined };
  }
  const parent = member.parent as Container;
  if (parent instanceof ArrayNode) return dress(tree, value, surroundingsOfElement(parent, indexIn(parent, member)));
  const spot = member instanceof Item ? spotAfter(member) : undefined;
  const standing = isEntryLike(member) ? "entry" : "section";
  return dress(tree, value, { ...surroundingsOfKey(parent, member.key, spot, tree.settings), standing });
}
