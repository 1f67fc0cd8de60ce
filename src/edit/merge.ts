import { TomlEditError } from "../diagnostics/errors.js";
import { locate } from "../diagnostics/source.js";
import { containerOf } from "../parse/content.js";
import { memberAt } from "../read/lookup.js";
import { locationOf } from "../read/spans.js";
import { dataOf, kindOf } from "../read/value.js";
import { currentOf, stepsOf } from "../tree/navigate.js";
import { ArrayNode, type Member, Table } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { oneOf } from "../values/options.js";
import { describePath, type PathStep } from "../values/paths.js";
import type { TomlValue } from "../values/types.js";
import { bareOf, type Draft, DraftTable, stylingOf } from "../write/draft.js";
import { asksForFormat, isSameData, isSameValue, plainOf } from "../write/equality.js";
import { addMember } from "./add.js";
import { checkValue } from "./check-value.js";
import { arrayOf, insertAt } from "./insert.js";
import { bringComments, withoutSharedBanner } from "./merge-comments.js";
import { replaceMember } from "./replace.js";
import { applyFormat } from "./set-format.js";
import { handOver } from "./succession.js";
import { updateMember } from "./update.js";

/** Decides a conflict by giving the value to use; `undefined` keeps the current one. */
export type ConflictResolver = (current: TomlValue, incoming: TomlValue, path: PathStep[]) => unknown;

/** Options of `merge`. */
export interface MergeOptions {
  /** What happens where both sides have different values that are not both tables. @defaultValue `"replace"` */
  onConflict?: "replace" | "keep" | "error" | ConflictResolver | undefined;
  /** With `"append"` two arrays are joined; with `"replace"` they conflict like other values. @defaultValue `"replace"` */
  arrays?: "replace" | "append" | undefined;
}

/** Merges a table's draft into the root. */
export function mergeInto(tree: Tree, draft: Draft, { onConflict, arrays }: MergeOptions): void {
  mergeMember(tree, tree.root, withoutSharedBanner(tree, draft), {
    onConflict:
      typeof onConflict === "function" ? onConflict : oneOf("onConflict", onConflict, ["replace", "keep", "error"]),
    arrays: oneOf("arrays", arrays, ["replace", "append"]),
  });
}

function mergeMember(tree: Tree, existing: Member, draft: Draft, options: MergeOptions): void {
  const incoming = bareOf(draft);
  const { asked, notes } = stylingOf(draft);
  // Sections inside the new data need the header form first.
  const needsHeader = asked?.layout === "section" && kindOf(existing) === "table";
  const member = needsHeader ? applyFormat(tree, existing, { layout: "section" }) : existing;
  const container = containerOf(member, tree.settings);
  if (container instanceof Table && incoming instanceof DraftTable) {
    for (const [index, key] of incoming.keys.entries()) {
      const value = incoming.values[index] as Draft;
      const own = memberAt(tree, container, key);
      if (own) mergeMember(tree, own, value, options);
      else handOver(tree, value, addMember(tree, container, key, value), false);
    }
    if (asked) applyFormat(tree, member, asked);
  } else if (container instanceof ArrayNode && Array.isArray(incoming) && options.arrays === "append") {
    for (const element of incoming) {
      const array = arrayOf(tree, currentOf(tree, member));
      handOver(tree, element, insertAt(tree, array, array.elements.length, element), false);
    }
    if (asked) applyFormat(tree, currentOf(tree, member), asked);
  } else if (isSameValue(member, draft, tree.settings)) {
    if (asksForFormat(draft)) updateMember(tree, member, draft);
  } else if (!resolveConflict(tree, member, draft, options)) return;
  if (notes) bringComments(tree, currentOf(tree, member), notes);
}

/** Says whether the incoming value won. */
function resolveConflict(tree: Tree, member: Member, draft: Draft, { onConflict }: MergeOptions): boolean {
  const { origin } = stylingOf(draft);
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
    if (answer === undefined) return false;
    const chosen = checkValue(tree, answer, path);
    if (asksForFormat(chosen) || stylingOf(chosen).origin || !isSameData(draft, plainOf(chosen), tree.settings)) {
      updateMember(tree, member, chosen);
      return false;
    }
  }
  if (origin === undefined) updateMember(tree, member, draft);
  else handOver(tree, draft, replaceMember(tree, member, draft), false);
  return true;
}
