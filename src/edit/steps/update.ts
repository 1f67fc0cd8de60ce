// The smallest edit after which a member holds the given data.

import { AnnotatedDraft, annotationsOf, bareOf, type Draft, DraftTable, isTableDraft } from "../../draft/draft.js";
import { asksForFormat, isSameValue } from "../../draft/equality.js";
import { canHaveHeader } from "../../draft/syntax.js";
import { containerOf } from "../../parse/content.js";
import { dataOf, kindOf } from "../../read/value.js";
import { currentOf } from "../../tree/navigate.js";
import { ArrayNode, Item, type Member, type Table } from "../../tree/nodes.js";
import { valueTextOf } from "../../tree/text.js";
import type { Tree } from "../../tree/tree.js";
import { dateTimeOfFields } from "../../values/date-fields.js";
import { DateTimeValue } from "../../values/dates.js";
import { toJsonValue } from "../../values/types.js";
import { applyFormat } from "./apply-format.js";
import { toBrackets } from "./convert.js";
import { replaceMember } from "./replace.js";
import { updateArray } from "./update-array.js";
import { type UpdateMember, updateTable } from "./update-table.js";

/** Updates a member, and gives the one that holds the data afterwards. */
export function updateMember(tree: Tree, member: Member, draft: Draft): Member {
  return updateWith(tree, member, draft, updateMember);
}

/** Like `updateMember`, for data that may have been through JSON or `structuredClone`, which lose types. */
export function updateFromData(tree: Tree, member: Member, draft: Draft): Member {
  if (draft instanceof AnnotatedDraft || kindOf(member) !== "scalar")
    return updateWith(tree, member, draft, updateFromData);
  const current = dataOf(member, tree.settings);
  // JSON writes -0 as 0, so 0 over -0.0 is no change; but -0 can only have been meant.
  if (draft === toJsonValue(current) && !Object.is(draft, -0)) return member;
  const dateTime = current instanceof DateTimeValue && draft instanceof DraftTable && dateTimeOfFields(draft);
  return updateMember(tree, member, dateTime || draft);
}

function updateWith(tree: Tree, member: Member, draft: Draft, update: UpdateMember): Member {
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
  const table = containerOf(member, tree.settings) as Table;
  const data = bareOf(draft) as DraftTable;
  // A table that only its members spell has to be written out once it has none.
  if (data.keys.length === 0 && (table.form === "dotted" || table.form === "implicit")) {
    return replaceMember(tree, member, draft);
  }
  updateTable(tree, table, data, update);
  return member;
}

function updateAsArray(tree: Tree, member: Member, draft: Draft, update: UpdateMember): Member {
  const elements = bareOf(draft) as Draft[];
  const wantsBrackets =
    (annotationsOf(draft).asked?.layout ?? "tables") !== "tables" ||
    !elements.every((element) => canHaveHeader(element, annotationsOf(element).origin !== undefined));
  let holder = member;
  if (member instanceof ArrayNode && (wantsBrackets || elements.length === 0)) {
    const tables = elements.filter(isTableDraft).map(bareOf);
    if (tables.length === 0) return replaceMember(tree, member, draft);
    // What goes must go while it is still a section, or it would take the free comments in it along.
    updateArray(tree, member, tables, update);
    holder = toBrackets(tree, member);
  }
  updateArray(tree, containerOf(holder, tree.settings) as ArrayNode, elements, update);
  return holder;
}
