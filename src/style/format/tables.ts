// Decides whether a new table is a section, inline or dotted.
//
//   [deps]     set("deps.b", { version: "2" })    [deps]
//   a = "1"                                       a = "1"
//                                                 b = { version = "2" }

import { concatenated, firstAnswer } from "../../base/collections/lists.js";
import type { Convention } from "../../base/values/conventions.js";
import type { Format } from "../../base/values/formats.js";
import { isTable } from "../../base/values/types.js";
import { commentedEntriesOf } from "../../comments/defaults.js";
import { kindOf } from "../../syntax/read/member-data.js";
import { itemOf } from "../../syntax/tree/navigate.js";
import type { Table } from "../../syntax/tree/nodes.js";
import { valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { bareOf, type DraftTable, isTableDraft } from "../../write/draft/draft.js";
import { keysInside } from "../neighbours/nearby.js";
import type { Surroundings } from "../neighbours/surroundings.js";
import { INLINE_REACH, widthOf } from "./arrays.js";

/** A table with more keys than this is more than the long form of a version. */
const MOST_INLINE_KEYS = 5;
/** A quoted string that starts like `1.2`, `>=3` or `*`, and does not go on like an address, a time or a date. */
const VERSION = /^["'](?:[ ^~<>=]*\*|[ ^~<>=]*\d+(?:\.(?:\d+|[*x])){0,2}(?![\d:/]|\.\d|-\d\d-))/;

/** What a rule of layout is asked about. */
export interface TableQuestion {
  readonly tree: Tree;
  readonly draft: DraftTable;
  readonly around: Surroundings;
  readonly model: Table | undefined;
  /** The layout that the conventions have for it. */
  readonly usual: Convention["tableLayout"];
}

/** `"headers"` is a section, or an implicit table if it holds only sections. */
type TableLayout = "inline" | "multiline-inline" | "dotted" | "headers";

/** The first rule with an answer decides. The manual lists them in this order. */
const TABLE_LAYOUT_RULES: readonly ((question: TableQuestion) => TableLayout | undefined)[] = [
  function likeModel(question) {
    const { draft, model } = question;
    if (outgrowsModel(question)) return undefined;
    if (model?.form === "inline")
      return model.list?.head === "" || draft.keys.length === 0 ? "inline" : "multiline-inline";
    // One dotted line does not make a habit of several.
    if (model?.form === "dotted") return draft.keys.length > 1 && model.members.size === 1 ? "inline" : "dotted";
    return model && "headers";
  },
  function byConvention({ usual, around }) {
    const isPossible = usual === "section" ? !around.inBrackets : usual === "inline" || around.holder !== "array";
    return usual && isPossible && !(usual === "section" && around.statementKind === "entry")
      ? usual === "section"
        ? "headers"
        : usual
      : undefined;
  },
  function byPlace({ around: { statementKind, inBrackets, holder } }) {
    if (statementKind) return statementKind === "entry" ? "inline" : "headers";
    if (inBrackets) return "inline";
    return holder === "dotted" ? "dotted" : undefined;
  },
  function topLevelOrNested({ draft, around }) {
    return around.holder !== "table" || holdsTables(draft) ? "headers" : undefined;
  },
  function likeCommentedOutEntries({ tree, around: { table } }) {
    return table && commentedEntriesOf(tree, table, "{").some(({ code }) => isTable(code.values[0]))
      ? "inline"
      : undefined;
  },
  function longFormOfVersion({ draft, around }) {
    return !(around.parentCount && around.areBorrowed) && spellsOutSiblings(draft, around) ? "inline" : undefined;
  },
  function inlineElsewhere({ tree, draft, around }) {
    const count = around.parentCount ? 0 : draft.keys.filter((key) => inlineKeysOf(tree).has(key)).length;
    return count > 0 && count >= draft.keys.length / 2 ? "inline" : undefined;
  },
];

/** The layout of a new table; `undefined` for one under headers. */
export function tableLayoutFor(question: TableQuestion): Format["layout"] {
  const layout = firstAnswer(TABLE_LAYOUT_RULES, question);
  return layout === "headers" ? undefined : layout;
}

/** Whether a nested table is too wide for its line, and for a short inline model to say anything about it. */
function outgrowsModel({ tree, draft, model }: TableQuestion): boolean {
  if (model?.item === undefined || model.list?.head !== "" || !holdsTables(draft)) return false;
  return widthOf(draft) > Math.max(tree.settings.lineWidth, INLINE_REACH * valueTextOf(model.item).length);
}

/** Whether a table has tables in it, alone or in arrays. */
export function holdsTables({ values }: DraftTable): boolean {
  return values.some((value) => {
    const bare = bareOf(value);
    return Array.isArray(bare) ? bare.some(isTableDraft) : isTableDraft(value);
  });
}

/** Among values that are mostly versions, a small table is the long form of one. */
export function spellsOutSiblings({ values }: DraftTable, { siblings, areBorrowed }: Surroundings): boolean {
  if (values.length === 0 || values.length > MOST_INLINE_KEYS) return false;
  const holdsVersion = values.some((value) => typeof value === "string" && VERSION.test(`"${value}`));
  // In an empty table, the value's own version is all there is to go by.
  if (siblings.length === 0) return holdsVersion && !areBorrowed;
  const versions = siblings.filter(
    (member) => kindOf(member) === "scalar" && VERSION.test(valueTextOf(itemOf(member))),
  );
  return versions.length > siblings.length / 2 && (holdsVersion || !areBorrowed);
}

/** The keys that the document has inside inline tables. */
function inlineKeysOf(tree: Tree): Set<string> {
  return tree.derived.fromSample("inline keys", (sample) => {
    return new Set(concatenated(sample.map((item) => keysInside(item, tree.settings))));
  });
}
