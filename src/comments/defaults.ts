// Finds the commented-out entries of a table, which show how its keys are meant to be written, and where.

import { pathStartsWith } from "../base/values/paths.js";
import { depthOf, homeListOf, hostOf, stepsOf } from "../syntax/tree/navigate.js";
import type { Item, Table } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { triviaAfter } from "../syntax/tree/trivia.js";
import type { Draft } from "../write/draft/draft.js";
import { bareOf, DraftTable } from "../write/draft/draft.js";
import type { CommentedCode } from "./code.js";
import { codeIn } from "./code.js";

/** A longer table is generated, and has no commented-out defaults to look for. */
const MOST_READ_ENTRIES = 256;

/** A commented-out entry, in the gap after an item. */
export interface CommentedEntry {
  readonly code: CommentedCode;
  readonly previous: Item | undefined;
}

/** The commented-out entries in a table's own section. With `key`, only in gaps that have that text. */
export function commentedEntriesOf(tree: Tree, table: Table, key = ""): CommentedEntry[] {
  const host = hostOf(table);
  const list = homeListOf(host);
  if (host.form === "implicit" || host.members.size >= MOST_READ_ENTRIES) return [];
  const found: CommentedEntry[] = [];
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

/**
 * The commented-out default of a new key, and the keys that it spells after that one. Of several dotted ones, it is
 * the last that shares the most keys with the value.
 */
export function defaultOf(
  tree: Tree,
  table: Table,
  key: string,
  value: Draft | undefined,
): (CommentedEntry & { readonly rest: readonly string[] }) | undefined {
  const entries = commentedEntriesOf(tree, table, key);
  if (entries.length === 0) return undefined;
  const keys = [...stepsOf(table).slice(depthOf(hostOf(table))), key];
  const matches = entries
    .filter(({ code }) => pathStartsWith(code.keys, keys))
    .map((entry) => ({ ...entry, rest: entry.code.keys.slice(keys.length) }));
  const depths = matches.map(({ rest }) => sharedDepthOf(value, rest));
  return matches[depths.lastIndexOf(Math.max(...depths))];
}

function sharedDepthOf(value: Draft | undefined, [key, ...rest]: readonly string[]): number {
  const table = value === undefined ? undefined : bareOf(value);
  const inner = table instanceof DraftTable && key !== undefined ? table.values[table.keys.indexOf(key)] : undefined;
  return inner === undefined ? 0 : 1 + sharedDepthOf(inner, rest);
}
