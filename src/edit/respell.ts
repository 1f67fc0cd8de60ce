// Writes a member anew in another form, under the same key.

import type { Wish } from "../place/wishes.js";
import { putMember } from "../tree/mutate.js";
import { isBracketed, isEntryLike } from "../tree/navigate.js";
import { type ArrayNode, Item, type Member, type Table } from "../tree/nodes.js";
import { spotAfter, spotBefore } from "../tree/spot.js";
import { entriesOf, firstItemOf } from "../tree/statements.js";
import type { Tree } from "../tree/tree.js";
import { type Draft, restyle } from "../write/draft.js";
import { formOf, isEntryForm } from "../write/form.js";
import { addMember, writeHeader } from "./add.js";
import { lift } from "./lift.js";
import { prune, type Removal, removeText } from "./remove.js";
import { handOver } from "./succession.js";

/** Replaces a table's member by a draft whose form is settled. It keeps its place if the new form can stand there. */
export function respell(tree: Tree, member: Member, draft: Draft, removal: Removal, wish = wishToStay(member)): Member {
  const table = member.parent as Table;
  const isEntry = isEntryForm(formOf(draft, isBracketed(table)));
  if (isEntry) writeHeader(tree, table);
  putMember(tree, table, member.key, undefined);
  const heir = addMember(tree, table, member.key, draft, { ...wish, standing: isEntry ? "entry" : "section" });
  removeText(tree, member, removal);
  prune(tree, table);
  return heir;
}

/** Writes a member's own data anew, as `change` has it. Its nodes, locations and comments follow. */
export function convertMember(tree: Tree, member: Member, change: (lifted: Draft) => Draft, wish?: Wish): Member {
  const lifted = lift(tree, member);
  const heir = respell(tree, member, change(lifted), "lifted", wish);
  handOver(tree, lifted, heir, true);
  return heir;
}

/** Turns `[[header]]` tables into an array in brackets, which can hold any value. */
export function toBrackets(tree: Tree, array: ArrayNode): Item {
  return convertMember(tree, array, (lifted) => restyle(lifted, { inherited: { layout: "brackets" } })) as Item;
}

function wishToStay(member: Member): Wish {
  if (!isEntryLike(member)) {
    const header = firstItemOf(member) as Item;
    return { section: () => spotBefore(header) };
  }
  const entry = member instanceof Item ? member : (entriesOf(member as Table)[0] as Item);
  return { entry: () => spotAfter(entry) };
}
