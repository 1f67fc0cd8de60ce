// Whether a new table is a section, inline or dotted.

import { containerOf } from "../parse/content.js";
import { kindOf } from "../read/value.js";
import { isBracketed, isEntryLike } from "../tree/navigate.js";
import { ArrayNode, type Container, Item, type Member, type Table } from "../tree/nodes.js";
import { valueTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import type { Format } from "../values/formats.js";
import type { Settings } from "../values/options.js";
import { bareOf, type DraftTable, isTableDraft } from "../write/draft.js";
import { sampleOf } from "./infer.js";

/** Where a new member stands: among the entries of its table, or among its sections. */
export type Standing = "entry" | "section";

/** What is known about the place of a new value. */
export interface Surroundings {
  readonly parent: Container;
  /** The parent's other members, nearest first. */
  readonly siblings: readonly Member[];
  /** The members with the same key in the tables beside the parent. */
  readonly twins: readonly Member[];
  /** Settled by the caller, or by the value's neighbours in the caller's data. */
  readonly standing?: Standing | undefined;
  /** Whether the table is only there to hold the rest of a path. */
  readonly isOnPath?: boolean | undefined;
}

const inlineKeysByTree = /* @__PURE__ */ new WeakMap<Tree, Set<string>>();

/** The existing table that a new one should look like, if any. */
export function modelTableFor(draft: DraftTable, around: Surroundings, settings: Settings): Table | undefined {
  const { standing, siblings, parent } = around;
  const tablesAmong = (members: readonly Member[]): Table[] =>
    members
      .filter((member) => kindOf(member) === "table" && (!standing || isEntryLike(member) === (standing === "entry")))
      .map((member) => containerOf(member, settings) as Table);
  const tables = tablesAmong(siblings);
  const mostAlike = mostAlikeOf(draft, tables);
  if (mostAlike) return mostAlike;
  const [twin] = tablesAmong(around.twins);
  if (twin) return twin;
  // Tables with other keys are a guide only where they are the rule, and then the commonest form is.
  const sections = tables.filter((table) => table.form === "section" || table.form === "implicit");
  const inline = tables.filter((table) => table.form === "inline");
  const dotted = tables.filter((table) => table.form === "dotted");
  if (parent instanceof ArrayNode) return tables[0];
  if (dotted.length * 2 > siblings.length) return dotted[0];
  if (inline.length > sections.length && (inline.length * 3 >= siblings.length || !holdsTables(draft))) {
    return around.isOnPath && inline.length * 3 < siblings.length ? undefined : inline[0];
  }
  return sections[0];
}

/** The first of the tables that share most of their keys with the draft, if any shares one. */
function mostAlikeOf(draft: DraftTable, tables: readonly Table[]): Table | undefined {
  const keys = draft.keys.slice(0, 16);
  let best: Table | undefined;
  let bestLikeness = 0;
  for (const table of tables) {
    const shared = keys.filter((key) => table.members.has(key)).length;
    const likeness = shared / (keys.length + table.members.size - shared);
    if (likeness > bestLikeness) [best, bestLikeness] = [table, likeness];
  }
  return best;
}

/** The layout of a table that follows `model`. */
export function tableLayoutLike(draft: DraftTable, model: Table): Format["layout"] {
  if (model.form === "inline")
    return model.list?.head === "" || draft.keys.length === 0 ? "inline" : "multiline-inline";
  // One dotted line does not make a habit of several.
  if (model.form === "dotted") return draft.keys.length > 1 && model.members.size === 1 ? "inline" : "dotted";
  return undefined;
}

/** The layout of a table that has no model. */
export function tableLayoutUnaided(tree: Tree, draft: DraftTable, around: Surroundings): Format["layout"] {
  const { parent, standing, siblings } = around;
  if (standing) return standing === "entry" ? "inline" : undefined;
  if (isBracketed(parent)) return "inline";
  if (parent.form === "dotted") return "dotted";
  if (parent.form !== "section" || around.isOnPath || holdsTables(draft)) return undefined;
  const isWrittenInlineElsewhere = draft.keys.some((key) => inlineKeysOf(tree).has(key));
  return isWrittenInlineElsewhere || spellsOutSiblings(draft, siblings) ? "inline" : undefined;
}

function holdsTables({ values }: DraftTable): boolean {
  return values.some((value) => {
    const bare = bareOf(value);
    return Array.isArray(bare) ? bare.some(isTableDraft) : isTableDraft(value);
  });
}

/** In a table of short strings that are all alike, such as versions, a small table is the long form of one. */
function spellsOutSiblings(draft: DraftTable, siblings: readonly Member[]): boolean {
  const isVersionLike = (member: Member): boolean =>
    member instanceof Item && kindOf(member) === "scalar" && /^["'][\s^~<>=]*[\d*]/.test(valueTextOf(member));
  return draft.keys.length <= 5 && siblings.length > 0 && siblings.filter(isVersionLike).length * 2 > siblings.length;
}

/** The keys that the document has inside inline tables. */
function inlineKeysOf(tree: Tree): Set<string> {
  let keys = inlineKeysByTree.get(tree);
  if (keys === undefined) {
    const tables = sampleOf(tree).filter((item) => kindOf(item) === "table");
    keys = new Set(tables.flatMap((item) => [...(containerOf(item, tree.settings) as Table).members.keys()]));
    inlineKeysByTree.set(tree, keys);
  }
  return keys;
}
