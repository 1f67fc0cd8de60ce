// The smallest edit after which a member holds the given data.

import { containerOf } from "../parse/content.js";
import { dataOf, kindOf, typeOf } from "../read/value.js";
import { currentOf } from "../tree/navigate.js";
import { ArrayNode, Item, type Member, type Table } from "../tree/nodes.js";
import { valueTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { bareOf, type Draft, DraftTable, isTableDraft, stylingOf, typeOfDraft } from "../write/draft.js";
import { asksForFormat, isSameData } from "../write/equality.js";
import { canBeEntry } from "../write/form.js";
import { replaceMember } from "./replace.js";
import { toBrackets } from "./respell.js";
import { applyFormat } from "./set-format.js";
import { updateArray } from "./update-array.js";
import { updateTable } from "./update-table.js";

/** Updates a member, and gives the one that holds the data afterwards. */
export function updateMember(tree: Tree, member: Member, draft: Draft): Member {
  const { settings } = tree;
  const value = bareOf(draft);
  const { asked, raw } = stylingOf(draft);
  if (raw !== undefined && member !== tree.root) {
    return member instanceof Item && valueTextOf(member) === raw ? member : replaceMember(tree, member, draft);
  }
  const kind = value instanceof DraftTable ? "table" : Array.isArray(value) ? "array" : "scalar";
  if (kind !== kindOf(member)) return replaceMember(tree, member, draft);

  // Comparing a bracketed value as data is cheaper than building its items.
  const isSame =
    member instanceof Item && member.content === undefined && isSameData(draft, dataOf(member, settings), settings);
  if (isSame && !asksForFormat(draft)) return member;
  if (kind === "scalar") {
    const keepsType = isSame && typeOf(member, settings) === typeOfDraft(draft, settings);
    return keepsType ? applyFormat(tree, member, asked ?? {}) : replaceMember(tree, member, draft);
  }
  // Sections inside the new data need the header form first; other layouts may need the new data first.
  const current = asked?.layout === "section" ? applyFormat(tree, member, { layout: "section" }) : member;
  const updated =
    value instanceof DraftTable ? updateAsTable(tree, current, draft) : updateAsArray(tree, current, draft);
  return asked ? applyFormat(tree, currentOf(tree, updated), asked) : updated;
}

function updateAsTable(tree: Tree, member: Member, draft: Draft): Member {
  const table = containerOf(member, tree.settings) as Table;
  const data = bareOf(draft) as DraftTable;
  // A table that only its members spell has to be written out once it has none.
  if (data.keys.length === 0 && (table.form === "dotted" || table.form === "implicit")) {
    return replaceMember(tree, member, draft);
  }
  updateTable(tree, table, data, updateMember);
  return member;
}

function updateAsArray(tree: Tree, member: Member, draft: Draft): Member {
  const elements = bareOf(draft) as Draft[];
  const wantsBrackets =
    (stylingOf(draft).asked?.layout ?? "tables") !== "tables" ||
    !elements.every((element) => canBeEntry(element, false));
  let holder = member;
  if (member instanceof ArrayNode && (wantsBrackets || elements.length === 0)) {
    const tables = elements.filter(isTableDraft).map(bareOf);
    if (tables.length === 0) return replaceMember(tree, member, draft);
    // What goes must go while it is still a section, or it would take the free comments in it along.
    updateArray(tree, member, tables, updateMember);
    holder = toBrackets(tree, member);
  }
  updateArray(tree, containerOf(holder, tree.settings) as ArrayNode, elements, updateMember);
  return holder;
}
