import { TomlEditError } from "../diagnostics/errors.js";
import { addNotes, notesOf } from "../layout/comments.js";
import { containerOf } from "../parse/content.js";
import { commentCarrierOf } from "../read/comments.js";
import { memberAt } from "../read/lookup.js";
import { locationOf } from "../read/spans.js";
import { dataOf } from "../read/value.js";
import { currentOf, stepsOf } from "../tree/navigate.js";
import { ArrayNode, type Member, Table } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { oneOf } from "../values/options.js";
import { describePath, type PathStep } from "../values/paths.js";
import type { TomlValue } from "../values/types.js";
import { bareOf, type Draft, DraftTable, restyle, stylingOf } from "../write/draft.js";
import { isSameData, plainOf } from "../write/equality.js";
import { allComments, NO_NOTES } from "../write/notes.js";
import { toDraft } from "../write/to-draft.js";
import { addMember, writeHeader } from "./add.js";
import { arrayOf, insertAt } from "./insert.js";
import { replaceMember } from "./replace.js";
import { handOver, lineageOf } from "./succession.js";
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
  mergeMember(tree, tree.root, draft, {
    onConflict:
      typeof onConflict === "function" ? onConflict : oneOf("onConflict", onConflict, ["replace", "keep", "error"]),
    arrays: oneOf("arrays", arrays, ["replace", "append"]),
  });
}

function mergeMember(tree: Tree, member: Member, draft: Draft, options: MergeOptions): void {
  const container = containerOf(member, tree.settings);
  const incoming = bareOf(draft);
  if (container instanceof Table && incoming instanceof DraftTable) {
    for (const [index, key] of incoming.keys.entries()) {
      const value = incoming.values[index] as Draft;
      const existing = memberAt(tree, container, key);
      if (existing) mergeMember(tree, existing, value, options);
      else rememberOrigin(tree, addMember(tree, container, key, value), value);
    }
  } else if (container instanceof ArrayNode && Array.isArray(incoming) && options.arrays === "append") {
    for (const element of incoming) {
      const array = arrayOf(tree, currentOf(tree, member));
      rememberOrigin(tree, insertAt(tree, array, array.elements.length, element), element);
    }
  } else if (
    !isSameData(draft, dataOf(member, tree.settings), tree.settings) &&
    !resolveConflict(tree, member, draft, options)
  ) {
    return;
  }
  bringComments(tree, currentOf(tree, member), draft);
}

/** Says whether the incoming value won. */
function resolveConflict(tree: Tree, member: Member, draft: Draft, { onConflict }: MergeOptions): boolean {
  const { origin } = stylingOf(draft);
  if (onConflict === "keep") return false;
  if (onConflict === "error") {
    const path = stepsOf(member);
    const [incoming, current] = [origin && locationOf(origin.tree, origin.member), locationOf(tree, member)];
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
    const chosen = toDraft(answer, tree.settings, path);
    if (!isSameData(draft, plainOf(chosen), tree.settings)) {
      updateMember(tree, member, chosen);
      return false;
    }
  }
  if (origin === undefined) updateMember(tree, member, draft);
  else {
    const { notes } = stylingOf(draft);
    rememberOrigin(
      tree,
      replaceMember(tree, member, restyle(draft, { notes: notes && { ...NO_NOTES, closing: notes.closing } })),
      draft,
    );
  }
  return true;
}

/** Adds the other side's comments to a member's own, leaving out those that it has. */
function bringComments(tree: Tree, member: Member, draft: Draft): void {
  const { notes } = stylingOf(draft);
  if (notes === undefined || (notes.above.length === 0 && notes.trailing === "")) return;
  if (member instanceof Table) writeHeader(tree, member);
  const item = commentCarrierOf(member);
  if (item === undefined) return;
  const own = new Set(allComments(notesOf(item)));
  const trailing = own.has(notes.trailing.trimStart()) ? "" : notes.trailing;
  addNotes(tree, item, { ...NO_NOTES, above: notes.above.filter((comment) => !own.has(comment)), trailing });
}

function rememberOrigin(tree: Tree, member: Member, draft: Draft): void {
  const { origin } = stylingOf(draft);
  if (origin) handOver(tree, lineageOf(origin.tree, origin.member), member, false);
}
