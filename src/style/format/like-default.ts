// Gives a new table or array the form that its commented-out default has.
//
//   #pump.on = true    set("pump.on", false)    #pump.on = true
//                                               pump.on = false

import { at } from "../../base/collections/lists.js";
import type { TomlValue } from "../../base/values/types.js";
import { isTable } from "../../base/values/types.js";
import { defaultOf } from "../../comments/defaults.js";
import { templateOf } from "../../comments/templates.js";
import { isBracketed } from "../../syntax/tree/navigate.js";
import type { StatementKind, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { Draft } from "../../write/draft/draft.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  DraftTable,
  hasOwnSpelling,
  inherit,
  isTableDraft,
  tableIn,
} from "../../write/draft/draft.js";
import { canHaveHeader } from "../../write/draft/syntax.js";

/** A value with the layouts of its default, and whether that is an entry or a section. Nothing, if it has none. */
export function formatLikeDefault(
  tree: Tree,
  table: Table,
  key: string,
  value: Draft,
): { draft: Draft; statementKind: StatementKind } | undefined {
  const bare = bareOf(value);
  const holdsTables =
    bare instanceof DraftTable || (Array.isArray(bare) && bare.length > 0 && bare.every(isTableDraft));
  if (!holdsTables || hasOwnSpelling(value) || annotationsOf(value).asked?.layout) return undefined;
  const entry = defaultOf(tree, table, key, value);
  const draft = entry && likeEntry(value, entry.rest, entry.code.values[0]);
  if (draft) return { draft, statementKind: "entry" };
  const template = isBracketed(table) ? undefined : templateOf(tree, table, key, value);
  const section = template && likeTemplate(value, template.parentCount, template.header.isArrayHeader);
  return section ? { draft: section, statementKind: "section" } : undefined;
}

/** `keys` are the default's further dotted keys. */
function likeEntry(value: Draft, [key, ...rest]: readonly string[], model: TomlValue | undefined): Draft | undefined {
  const bare = bareOf(value);
  if (Array.isArray(bare)) return key === undefined && Array.isArray(model) ? value : undefined;
  if (!(bare instanceof DraftTable) || hasOwnSpelling(value)) return undefined;
  if (key === undefined) return isTable(model) ? inherit(value, { layout: "inline" }) : undefined;
  const values = bare.entries().map(([own, part]) => (own === key && likeEntry(part, rest, model)) || part);
  return inherit(annotate(value, {}, new DraftTable(bare.keys, values, bare.isOrdered)), { layout: "dotted" });
}

function likeTemplate(value: Draft, parentCount: number, isArrayHeader: boolean): Draft | undefined {
  const bare = bareOf(value);
  if (hasOwnSpelling(value) || annotationsOf(value).asked?.layout) return undefined;
  if (parentCount > 0) {
    const { keys, values } = tableIn(value);
    const inner = likeTemplate(at(values, 0), parentCount - 1, isArrayHeader);
    return inner && inherit(annotate(value, {}, new DraftTable(keys, [inner], true)), { layout: "implicit" });
  }
  if (!isArrayHeader) return bare instanceof DraftTable ? inherit(value, { layout: "section" }) : undefined;
  const isTables = Array.isArray(bare) && bare.length > 0 && bare.every((element) => canHaveHeader(element, false));
  return isTables ? inherit(value, { layout: "tables" }) : undefined;
}
