// `merge`: adds other data table by table, and decides each conflict.
//
//   [t]      merge({ t: { b: 2 } })    [t]
//   a = 1                              a = 1
//                                      b = 2

import { at, present } from "../../base/collections/lists.js";
import type { OptionTypes } from "../../base/diagnostics/argument-types.js";
import { BOOLEAN, FUNCTION } from "../../base/diagnostics/argument-types.js";
import { synchronous } from "../../base/diagnostics/arguments.js";
import { invalidArgument, TomlEditError } from "../../base/diagnostics/errors.js";
import { locate } from "../../base/diagnostics/source.js";
import { describePath, type PathStep, type Steps } from "../../base/values/paths.js";
import type { TomlValue } from "../../base/values/types.js";
import { afterEntry } from "../../style/placement/question.js";
import { containerOf } from "../../syntax/parse/content.js";
import { arrayOf, find, memberAt } from "../../syntax/read/lookup.js";
import { dataOf, kindOf } from "../../syntax/read/member-data.js";
import { locationOf } from "../../syntax/read/spans.js";
import { isEntryLike, isWithin, parentTableOf, stepsOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Member, Table } from "../../syntax/tree/nodes.js";
import { mainItemOf } from "../../syntax/tree/statements.js";
import { currentOf, isAttached, type Tree } from "../../syntax/tree/tree.js";
import { isAlone } from "../../syntax/tree/trivia.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  hasOwnSpelling,
  holdsComments,
  isTableDraft,
  tableIn,
  withoutOwnComments,
} from "../../write/draft/draft.js";
import { asksForFormat, isSameData, isSameValue, plainOf } from "../../write/draft/equality.js";
import type { AskedComments } from "../../write/draft/to-draft.js";
import { addBlankLineAbove } from "../splice/lines-above.js";
import { addMember } from "../steps/add-member.js";
import { applyFormat } from "../steps/apply-format.js";
import { setAskedComments } from "../steps/asked-comments.js";
import { checkValue } from "../steps/check-value.js";
import { transferOrigins } from "../steps/copy-member.js";
import { insertAt } from "../steps/insert-element.js";
import { KnownComments } from "../steps/known-comments.js";
import { bringComments } from "../steps/merge-comments.js";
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
  deletes: BOOLEAN,
};

/** A merge that is under way, with the steps that have to wait for its end. */
interface Merging extends MergeOptions {
  readonly later: (() => void)[];
  /** Unset if no comments are coming. */
  readonly known: KnownComments | undefined;
}

/** Merges a caller's data into the root. */
export function mergeInto(tree: Tree, other: unknown, { onConflict, arrays, deletes }: MergeOptions): void {
  const { draft: given, asked } = checkValue(tree, other, [], {
    bringsComments: true,
    isMerged: true,
    keepsAbsent: deletes,
  });
  const shifted =
    arrays === "append" ? asked.map((each) => ({ ...each, steps: afterAppending(tree, each.steps) })) : asked;
  const deletions: Steps[] = [];
  const later: Merging["later"] = [];
  const draft = deletes ? withoutNulls(given, [], deletions) : given;
  mergeMember(tree, tree.root, draft, {
    onConflict: typeof onConflict === "function" ? synchronous("onConflict", onConflict) : onConflict,
    arrays,
    later,
    known: holdsComments(draft) ? new KnownComments(tree) : undefined,
  });
  for (const step of later) step();
  // Last, so that the old keys show the new ones their place and their style.
  for (const steps of deletions) deleteKey(tree, steps);
  setAskedComments(
    tree,
    tree.root,
    shifted.filter((each) => hasArrived(tree, each, arrays === "append")),
  );
}

/** The path that a part of the data will have, once its array is joined to the one that is there. */
function afterAppending(tree: Tree, steps: Steps): Steps {
  const depth = steps.findIndex((step) => typeof step === "number");
  const array = depth < 0 ? undefined : find(tree, steps.slice(0, depth));
  if (array === undefined || kindOf(array) !== "array") return steps;
  return steps.with(depth, Number(steps[depth]) + arrayOf(tree, array).elements.length);
}

/** Whether a commented value is in the document. One that has lost a conflict is not. */
function hasArrived(tree: Tree, { steps, draft }: AskedComments, joinsArrays: boolean): boolean {
  const member = find(tree, steps);
  if (member === undefined) return false;
  const isJoined = isTableDraft(draft)
    ? kindOf(member) === "table"
    : joinsArrays && Array.isArray(bareOf(draft)) && kindOf(member) === "array";
  return (
    (isJoined && steps.every((step) => typeof step === "string")) ||
    isSameData(draft, dataOf(member, tree.settings), tree.settings)
  );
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

function mergeMember(tree: Tree, existing: Member, draft: Draft, options: Merging): void {
  const incoming = bareOf(draft);
  let { asked, comments } = annotationsOf(draft);
  // Sections inside the new data need the header form first.
  const needsHeader = asked?.layout === "section" && kindOf(existing) === "table";
  const member = needsHeader ? applyFormat(tree, existing, { layout: "section" }) : existing;
  const container = containerOf(member, tree.settings);
  if (container instanceof Table && incoming instanceof DraftTable) {
    options.known?.read(container);
    mergeTable(tree, container, incoming, options);
    if (comments && options.known)
      comments = { ...comments, closing: options.known.newLines(container, comments.closing) };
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

function mergeTable(tree: Tree, table: Table, incoming: DraftTable, options: Merging): void {
  const wasEmpty = table.members.size === 0;
  /** The entry before the one at hand, if that was new too. */
  let previous: Member | undefined;
  for (const [key, given] of incoming.entries()) {
    const own = memberAt(tree, table, key);
    const value = options.known?.without(table, given, own === undefined) ?? given;
    if (own) {
      mergeMember(tree, own, value, options);
      previous = undefined;
      continue;
    }
    // An empty table has no order of its own to keep, so copied entries keep theirs.
    const keepsOrder = wasEmpty && previous !== undefined && hasOwnSpelling(value);
    const member = addMember(tree, table, key, value, keepsOrder ? afterEntry(previous) : {});
    transferOrigins(tree, value, member, false);
    if (!isEntryLike(member)) continue;
    const item = present(mainItemOf(member));
    const isBelowPrevious = previous && item.previous && isWithin(item.previous, previous);
    if (isBelowPrevious && followsBlankLine(value) && isAlone(item)) addBlankLineAbove(tree, item);
    previous = member;
  }
}

/** Whether a copied entry, or the first of several dotted ones, had a blank line directly after the entry above it. */
function followsBlankLine(copy: Draft): boolean {
  const { comments, inherited } = annotationsOf(copy);
  return inherited?.layout === "dotted" ? followsBlankLine(at(tableIn(copy).values, 0)) : comments?.free[0] === "";
}

/** Says whether the incoming value won. */
function resolveConflict(tree: Tree, member: Member, draft: Draft, { onConflict, later }: Merging): boolean {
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
    const { draft: chosen, asked } = checkValue(tree, answer, path);
    const isOwn = asked.length > 0 || asksForFormat(chosen) || annotationsOf(chosen).origin !== undefined;
    if (isOwn || !isSameData(draft, plainOf(chosen), tree.settings)) {
      const updated = updateMember(tree, member, chosen);
      // Later, since making room may rewrite the tables that are being merged.
      later.push(() => setAskedComments(tree, updated, asked));
      return false;
    }
  }
  const updated = updateMember(tree, member, withoutOwnComments(draft), "add");
  transferOrigins(tree, draft, updated, false);
  return true;
}
