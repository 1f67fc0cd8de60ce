// `merge`: adds other data table by table, and decides each conflict.
//
//   [t]      merge({ t: { b: 2 } })    [t]
//   a = 1                              a = 1
//                                      b = 2

import { at } from "../collections/lists.js";
import { FUNCTION, type OptionTypes, synchronous } from "../diagnostics/arguments.js";
import { invalidArgument, TomlEditError } from "../diagnostics/errors.js";
import { locate } from "../diagnostics/source.js";
import { annotationsOf, bareOf, type Draft, DraftTable, withoutOwnComments } from "../draft/draft.js";
import { asksForFormat, isSameData, isSameValue, plainOf } from "../draft/equality.js";
import { containerOf } from "../parse/content.js";
import { arrayOf, memberAt } from "../read/lookup.js";
import { locationOf } from "../read/spans.js";
import { dataOf, kindOf } from "../read/value.js";
import { stepsOf } from "../tree/navigate.js";
import { ArrayNode, type Member, Table } from "../tree/nodes.js";
import { currentOf, isAttached, type Tree } from "../tree/tree.js";
import { describePath, type PathStep } from "../values/paths.js";
import type { TomlValue } from "../values/types.js";
import { addMember } from "./steps/add.js";
import { applyFormat } from "./steps/apply-format.js";
import { checkValue } from "./steps/check.js";
import { insertAt } from "./steps/elements.js";
import { bringComments, holdsComments, withoutSharedPreamble } from "./steps/merge-comments.js";
import { transferOrigins } from "./steps/origins.js";
import { updateMember } from "./steps/update.js";

/** Decides a conflict by giving the value to use; `undefined` keeps the current one. */
export type ConflictResolver = (current: TomlValue, incoming: TomlValue, path: PathStep[]) => unknown;

/** Options of `merge`. */
export interface MergeOptions {
  /** What happens where both sides have different values that are not both tables. @defaultValue `"replace"` */
  onConflict?: "replace" | "keep" | "error" | ConflictResolver | undefined;
  /** With `"append"` two arrays are joined; with `"replace"` they conflict like other values. @defaultValue `"replace"` */
  arrays?: "replace" | "append" | undefined;
}

/** The types of {@link MergeOptions}. */
export const MERGE_OPTION_TYPES: OptionTypes = {
  onConflict: ["replace", "keep", "error", FUNCTION],
  arrays: ["replace", "append"],
};

/** Merges a caller's data into the root. */
export function mergeInto(tree: Tree, other: unknown, { onConflict, arrays }: MergeOptions): void {
  const draft = checkValue(tree, other, [], true);
  mergeMember(tree, tree.root, withoutSharedPreamble(tree, draft), {
    onConflict: typeof onConflict === "function" ? synchronous("onConflict", onConflict) : onConflict,
    arrays,
  });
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
