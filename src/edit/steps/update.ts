// The smallest edit after which a member holds the given data.
//
//   t = { a = 0x1, b = 2 }    set("t", { a: 1, b: 3 })    t = { a = 0x1, b = 3 }

import { containerOf } from "../../syntax/parse/content.js";
import { arrayOf, memberAt } from "../../syntax/read/lookup.js";
import { kindOf } from "../../syntax/read/value.js";
import { tableOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, Item, type Member } from "../../syntax/tree/nodes.js";
import { statementsOf } from "../../syntax/tree/statements.js";
import { valueTextOf } from "../../syntax/tree/text.js";
import { currentOf, type Tree } from "../../syntax/tree/tree.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  elementsIn,
  isTableDraft,
  tableIn,
} from "../../write/draft/draft.js";
import { asksForFormat, isSameValue } from "../../write/draft/equality.js";
import { canHaveHeader } from "../../write/draft/syntax.js";
import { applyFormat } from "./apply-format.js";
import { toBrackets } from "./convert.js";
import { type TakenPlace, updateWithComments } from "./merge-comments.js";
import { replaceMember } from "./replace.js";
import { updateArray } from "./update-array.js";
import { type UpdateMember, updateTable } from "./update-table.js";

/** Updates a member, and gives the one that holds the data afterwards. The comments inside a copy come along. */
export function updateMember(tree: Tree, member: Member, draft: Draft, whenTaken: TakenPlace = "skip"): Member {
  if (annotationsOf(draft).origin === undefined) return updateWith(tree, member, draft, updateMember);
  return updateWithComments(tree, member, draft, whenTaken, () => updateData(tree, member, draft));
}

function updateData(tree: Tree, member: Member, draft: Draft): Member {
  return updateWith(tree, member, draft, updateData);
}

/** Updates a member, with `update` for each of its parts. */
export function updateWith(tree: Tree, member: Member, draft: Draft, update: UpdateMember): Member {
  const { settings } = tree;
  const value = bareOf(draft);
  const { asked, raw, origin } = annotationsOf(draft);
  if (raw !== undefined && !origin && member !== tree.root) {
    return member instanceof Item && valueTextOf(member) === raw ? member : replaceMember(tree, member, draft);
  }
  const kind = value instanceof DraftTable ? "table" : Array.isArray(value) ? "array" : "scalar";
  if (kind !== kindOf(member)) return replaceMember(tree, member, draft);

  // Comparing a bracketed value as data is cheaper than building its items.
  const isSame = member instanceof Item && member.content === undefined && isSameValue(member, draft, settings);
  if (isSame && !asksForFormat(draft)) return member;
  if (kind === "scalar") return isSame ? applyFormat(tree, member, asked ?? {}) : replaceMember(tree, member, draft);
  // Sections inside the new data need the header form first; other layouts may need the new data first.
  const current = asked?.layout === "section" ? applyFormat(tree, member, { layout: "section" }) : member;
  const updated = (value instanceof DraftTable ? updateAsTable : updateAsArray)(tree, current, draft, update);
  return asked ? applyFormat(tree, currentOf(tree, updated), asked) : updated;
}

function updateAsTable(tree: Tree, member: Member, draft: Draft, update: UpdateMember): Member {
  const table = tableOf(containerOf(member, tree.settings));
  const data = tableIn(draft);
  // A table that only its members spell has to be written out once it has none.
  if (data.keys.length === 0 && (table.form === "dotted" || table.form === "implicit")) {
    return replaceMember(tree, member, draft);
  }
  // One dotted line does not make a habit of several.
  const isWhollyNew = !data.keys.some((key) => memberAt(tree, table, key));
  const isOneLine = table.form === "dotted" && table.members.size === 1 && statementsOf(table).length === 1;
  if (isOneLine && isWhollyNew && data.keys.length > 1) return replaceMember(tree, member, draft);
  updateTable(tree, table, data, update);
  return member;
}

function updateAsArray(tree: Tree, member: Member, draft: Draft, update: UpdateMember): Member {
  const elements = elementsIn(draft);
  const wantsBrackets =
    (annotationsOf(draft).asked?.layout ?? "tables") !== "tables" ||
    !elements.every((element) => canHaveHeader(element, annotationsOf(element).origin !== undefined));
  let holder = member;
  if (member instanceof ArrayNode && (wantsBrackets || elements.length === 0)) {
    const tables = elements.filter(isTableDraft).map(withCommentsAlone);
    if (tables.length === 0) return replaceMember(tree, member, draft);
    // What goes must go while it is still a section, or it would take the free comments in it along.
    updateArray(tree, member, tables, update);
    holder = toBrackets(tree, member);
  }
  updateArray(tree, arrayOf(tree, holder), elements, update);
  return holder;
}

/** A table without its layout, which may be one that no `[[header]]` can have. */
function withCommentsAlone(table: Draft): Draft {
  const { comments } = annotationsOf(table);
  return comments ? annotate(bareOf(table), { comments }) : bareOf(table);
}
