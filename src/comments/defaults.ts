// Finds the commented-out entries of a table, which show how its keys are meant to be written, and where.

import { homeListOf, hostOf } from "../syntax/tree/navigate.js";
import type { Item, Table } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { triviaAfter } from "../syntax/tree/trivia.js";
import type { CommentedCode } from "./code.js";
import { codeIn } from "./code.js";

/** A longer table is generated, and has no commented-out defaults to look for. */
const MOST_READ_ENTRIES = 256;

/** The commented-out entries in a table's own section, each with the item that it follows. */
export function commentedEntriesOf(
  tree: Tree,
  table: Table,
  key = "",
): { code: CommentedCode; previous: Item | undefined }[] {
  const host = hostOf(table);
  const list = homeListOf(host);
  if (host.form === "implicit" || host.members.size >= MOST_READ_ENTRIES) return [];
  const found: { code: CommentedCode; previous: Item | undefined }[] = [];
  let previous = host.form === "section" ? host.item : undefined;
  for (let count = 0; count < MOST_READ_ENTRIES; count++) {
    const trivia = triviaAfter(list, previous);
    const all = trivia.includes(key) ? codeIn(trivia, list, tree.settings) : [];
    for (const code of all) if (code.header === undefined && code.kind !== "header") found.push({ code, previous });
    previous = previous ? previous.next : list.first;
    if (previous?.kind !== "entry") break;
  }
  return found;
}
