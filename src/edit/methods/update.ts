// `update`: the smallest edit after which a value equals data that may have been through JSON or `structuredClone`.
//
//   d = 2024-01-02    update({ d: "2024-01-02", n: 1 })    d = 2024-01-02
//                                                          n = 1

import { DateTimeValue, dateTimeOfFields } from "../../base/values/dates.js";
import type { Steps } from "../../base/values/paths.js";
import { toJsonValue } from "../../base/values/types.js";
import { find } from "../../syntax/read/lookup.js";
import { dataOf, kindOf } from "../../syntax/read/member-data.js";
import { type Member, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { AnnotatedDraft, annotationsOf, type Draft, DraftTable } from "../../write/draft/draft.js";
import { setAskedComments } from "../steps/asked-comments.js";
import { checkValue } from "../steps/check-value.js";
import { setAt } from "../steps/create-path.js";
import { carryMovedValues } from "../steps/moved-keys.js";
import { updateMember, updateWith } from "../steps/update-member.js";

/** Updates or adds the value at a path. */
export function updateValue(tree: Tree, steps: Steps, data: unknown): void {
  const { draft, asked } = checkValue(tree, data, steps);
  const table = find(tree, steps);
  if (table instanceof Table && draft instanceof DraftTable) carryMovedValues(tree, table, draft);
  // A table that only its members spelt may have gone with them.
  const member = find(tree, steps);
  setAskedComments(tree, member ? updateFromData(tree, member, draft) : setAt(tree, steps, draft), asked);
}

function updateFromData(tree: Tree, member: Member, draft: Draft): Member {
  if (annotationsOf(draft).origin) return updateMember(tree, member, draft);
  if (draft instanceof AnnotatedDraft || kindOf(member) !== "scalar")
    return updateWith(tree, member, draft, updateFromData);
  const current = dataOf(member, tree.settings);
  // JSON writes -0 as 0, so 0 over -0.0 is no change; but -0 can only have been meant.
  if (draft === toJsonValue(current) && !Object.is(draft, -0)) return member;
  const dateTime = current instanceof DateTimeValue && draft instanceof DraftTable && dateTimeOfFields(draft);
  return updateMember(tree, member, dateTime || draft);
}
