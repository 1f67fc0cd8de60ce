// Finds the commented-out header of a new section.
//
//   # [[routes]]    append("routes", { path: "/a" })    # [[routes]]
//   # path = "/"                                        # path = "/"
//
//                                                       [[routes]]
//                                                       path = "/a"

import { at, lastOf } from "../base/collections/lists.js";
import { keysOfPath, pathStartsWith } from "../base/values/paths.js";
import { hostOf, stepsOf } from "../syntax/tree/navigate.js";
import type { Item, Table } from "../syntax/tree/nodes.js";
import { sectionEndOf } from "../syntax/tree/statements.js";
import { leadOf } from "../syntax/tree/text.js";
import type { Tree } from "../syntax/tree/tree.js";
import { leadingComments, triviaAfter } from "../syntax/tree/trivia.js";
import type { Draft } from "../write/draft/draft.js";
import { bareOf, DraftTable } from "../write/draft/draft.js";
import { textOf } from "./blocks.js";
import type { CommentedCode } from "./code.js";
import { codeIn } from "./code.js";
import { isSameKeys } from "./names.js";
import { freeBlocksAfter } from "./owned.js";

/** A commented-out section, in the gap after an item. */
export interface Template {
  readonly header: CommentedCode;
  readonly previous: Item | undefined;
  /** Where its lines end in that gap. */
  readonly end: number;
  /** How many tables, from the new key's down, only hold the one that it is for. */
  readonly parentCount: number;
}

/** The template of a new key, among the first statements or at the end of the file; in an `[[element]]`, at its end. */
export function templateOf(tree: Tree, table: Table, key: string, value: Draft): Template | undefined {
  const steps = stepsOf(table);
  const ends = steps.some((step) => typeof step === "number") ? ownEndOf(table) : likelyEndsIn(tree);
  const candidates = ends.filter((previous) => triviaAfter(tree.statements, previous).includes("["));
  if (candidates.length === 0) return undefined;
  // A table that only holds one other has no header of its own.
  const paths = [[...keysOfPath(steps), key]];
  for (
    let inner = bareOf(value);
    inner instanceof DraftTable && inner.keys.length === 1;
    inner = bareOf(at(inner.values, 0))
  )
    paths.push([...lastOf(paths), at(inner.keys, 0)]);
  for (const previous of candidates) {
    for (const [parentCount, keys] of paths.entries()) {
      const found = templateAfter(tree, previous, keys);
      if (found) return { ...found, previous, parentCount };
    }
  }
  return undefined;
}

/** Anywhere else, a header would belong to another element. */
function ownEndOf(table: Table): Item[] {
  const header = hostOf(table).item;
  return header?.kind === "header" ? [sectionEndOf(header)] : [];
}

function likelyEndsIn(tree: Tree): (Item | undefined)[] {
  const headers = tree.derived.fromSample("headers below brackets in comments", (sample) =>
    sample.filter((item) => item.kind === "header" && /#[ \t]*\[/.test(leadOf(item))),
  );
  return [...headers.map((header) => header.previous), tree.statements.last];
}

/** The last template with some keys, in the free lines that follow a section's last statement. */
function templateAfter(
  tree: Tree,
  previous: Item | undefined,
  keys: readonly string[],
): Pick<Template, "header" | "end"> | undefined {
  const list = tree.statements;
  const free = textOf(freeBlocksAfter(tree, list, previous));
  const code = codeIn(free, list, tree.settings);
  const first = code.findLastIndex((each) => each.kind === "header" && isSameKeys(each.keys, keys));
  if (first < 0) return undefined;
  const stranger = code.findIndex(
    (each, index) => index > first && (each.kind === "header" ? !pathStartsWith(each.keys, keys) : !each.header),
  );
  const { end } = at(code, (stranger < 0 ? code.length : stranger) - 1);
  const rest = leadingComments(free.slice(end));
  const reachesStranger = end + rest.length > (code[stranger]?.start ?? Infinity);
  return { header: at(code, first), end: end + (reachesStranger ? 0 : rest.length) };
}
