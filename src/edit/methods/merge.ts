// `merge`: adds other data table by table, and decides each conflict.
//
//   [t]      merge({ t: { b: 2 } })    [t]
//   a = 1                              a = 1
//                                      b = 2

import { at } from "../../base/collections/lists.js";
import type { OptionTypes } from "../../base/diagnostics/argument-types.js";
import { FLAG, FUNCTION } from "../../base/diagnostics/argument-types.js";
import { synchronous } from "../../base/diagnostics/arguments.js";
import { invalidArgument, TomlEditError } from "../../base/diagnostics/errors.js";
import { locate } from "../../base/diagnostics/source.js";
import { describePath, type PathStep, type Steps } from "../../base/values/paths.js";
import type { TomlValue } from "../../base/values/types.js";
import { containerOf } from "../../syntax/parse/content.js";
import { arrayOf, find, memberAt } from "../../syntax/read/lookup.js";
import { dataOf, kindOf } from "../../syntax/read/member-data.js";
import { locationOf } from "../../syntax/read/spans.js";
import { parentTableOf, stepsOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Member, Table } from "../../syntax/tree/nodes.js";
import { currentOf, isAttached, type Tree } from "../../syntax/tree/tree.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  withoutOwnComments,
} from "../../write/draft/draft.js";
import { asksForFormat, isSameData, isSameValue, plainOf } from "../../write/draft/equality.js";
import { addMember } from "../steps/add-member.js";
import { applyFormat } from "../steps/apply-format.js";
import { checkValue } from "../steps/check-value.js";
import { transferOrigins } from "../steps/copy-member.js";
import { insertAt } from "../steps/insert-element.js";
import { bringComments, holdsComments, withoutSharedPreamble } from "../steps/merge-comments.js";
import { deleteMember } from "../steps/remove-member.js";
import { updateMember } from "../steps/update-member.js";

/** Decides a conflict by giving the value to use; `undefined` keeps the current one. */
export type ConflictResolver = (current: TomlValue, incoming: TomlValue, path: PathStep[]) => unknown;

/** Options of `merge`. */
export interface MergeOptions {
  /** What happens where both sides have different values that are not both tables. @defaultValue `"replace"` */
  onConflict?: "replace" | "keep" | "error" | ConflictResolver | undefined;
  /** With `"append"` two arrays are joined; with `"replace"` they conflict like other values. @defaultValue `"replace"` */
  arrays?: "replace" | "append" | undefined;
  /** Whether `null` and `undefined` delete their key, as in JSON Merge Patch (RFC 7386). @defaultValue `false` */
  deletes?: boolean | undefined;
}

/** The types of {@link MergeOptions}. */
export const MERGE_OPTION_TYPES: OptionTypes = {
  onConflict: ["replace", "keep", "error", FUNCTION],
  arrays: ["replace", "append"],
  deletes: FLAG,
};

/** Merges a caller's data into the root. */
export function mergeInto(tree: Tree, other: unknown, { onConflict, arrays, deletes }: MergeOptions): void {
  const given = checkValue(tree, other, [], { bringsComments: true, keepsAbsent: deletes });
  const deletions: Steps[] = [];
  const draft = deletes ? withoutNulls(given, [], deletions) : given;
  mergeMember(tree, tree.root, withoutSharedPreamble(tree, draft), {
    onConflict: typeof onConflict === "function" ? synchronous("onConflict", onConflict) : onConflict,
    arrays,
  });
  // Last, so that the old keys show the new ones their place and their style.
  for (const steps of deletions) deleteKey(tree, steps);
}

/** A draft without the keys whose value is `null`. Their paths are added to `found`. */
function withoutNulls(draft: Draft, steps: Steps, found: Steps[]): Draft {
  const table = bareOf(draft);
  if (!(table instanceof DraftTable)) return draft;
  const countBefore = found.length;
  const [keys, values]: [string[], Draft[]] = [[], []];
  for (const [key, value] of table.entries()) {
    if (bareOf(value) === null) found.push([...steps, key]);
    else {
      keys.push(key);
      values.push(withoutNulls(value, [...steps, key], found));
    }
  }
  return found.length === countBefore
    ? draft
    : annotate(draft, { raw: undefined }, new DraftTable(keys, values, table.isOrdered));
}

/** Unlike `delete`, this keeps a table that only the key spelt, because the patch names that table. */
function deleteKey(tree: Tree, steps: Steps): void {
  const member = find(tree, steps);
  if (member === undefined) return;
  const table = parentTableOf(member);
  if (table.members.size > 1 || (table.form !== "dotted" && table.form !== "implicit"))
    deleteMember(tree, member, "auto");
  else updateMember(tree, table, new DraftTable([], [], true));
}

function mergeMember(tree: Tree, existing: Member, draft: Draft, options: MergeOptions): void {
  const incoming = bareOf(draft);
  const { asked, comments } = annotationsOf(draft);
  // Sections inside the new data need the header form first.
  const needsHeader = asked?.layout === "section" && kindOf(existing) === "table";
  const member = needsHeader ? applyFormat(tree, existing, { layout: "section" }) : existing;
  const container = containerOf(member, tree.settings);
  if (container instanceof Table && incoming instanceof DraftTable) {
    for (const [index, key] of incoming.keys.entries()) {
      const value = at(incoming.values, index);
      const own = memberAt(tree, container, key);
      if (own) mergeMember(tree, own, value, options);
      else transferOrigins(tree, value, addMember(tree, container, key, value), false);
    }
    if (asked) applyFormat(tree, member, asked);
  } else if (container instanceof ArrayNode && Array.isArray(incoming) && options.arrays === "append") {
    for (const element of incoming) {
      const array = arrayOf(tree, currentOf(tree, member));
      transferOrigins(tree, element, insertAt(tree, array, array.elements.length, element), false);
    }
    if (asked) applyFormat(tree, currentOf(tree, member), asked);
  } else if (isSameValue(member, draft, tree.settings)) {
    if (asksForFormat(draft) || holdsComments(draft)) updateMember(tree, member, withoutOwnComments(draft), "add");
  } else if (!resolveConflict(tree, member, draft, options)) return;
  if (comments) bringComments(tree, currentOf(tree, member), comments, "add");
}

/** Says whether the incoming value won. */
function resolveConflict(tree: Tree, member: Member, draft: Draft, { onConflict }: MergeOptions): boolean {
  const { origin } = annotationsOf(draft);
  if (onConflict === "keep") return false;
  if (onConflict === "error") {
    const path = stepsOf(member);
    const [incoming, current] = [locate(origin?.value), locationOf(tree, member)];
    throw new TomlEditError("merge-conflict", {
      title: `Both sides of the merge set ${describePath(path)}, to different values`,
      labels: [
        { at: incoming, message: incoming && "set again here" },
        { at: current, message: current && "first set here" },
      ],
      hint: 'Remove one of the two, or choose with `onConflict: "replace"` or `"keep"`.',
      path,
    });
  }
  if (typeof onConflict === "function") {
    const path = stepsOf(member);
    const answer = onConflict(dataOf(member, tree.settings), plainOf(draft), [...path]);
    if (!isAttached(tree, member)) {
      throw invalidArgument(
        `\`onConflict\` took ${describePath(path)} out of the document`,
        "Delete it after the merge.",
      );
    }
    if (answer === undefined) return false;
    const chosen = checkValue(tree, answer, path);
    if (asksForFormat(chosen) || annotationsOf(chosen).origin || !isSameData(draft, plainOf(chosen), tree.settings)) {
      updateMember(tree, member, chosen);
      return false;
    }
  }
  const updated = updateMember(tree, member, withoutOwnComments(draft), "add");
  transferOrigins(tree, draft, updated, false);
  return true;
}
