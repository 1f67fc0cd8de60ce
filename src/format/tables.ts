// Whether a new table is a section, inline or dotted.

import { bareOf, type DraftTable, isTableDraft } from "../draft/draft.js";
import type { Surroundings } from "../neighbours/surroundings.js";
import { containerOf } from "../parse/content.js";
import { kindOf } from "../read/value.js";
import { isEntryLike, memberOf } from "../tree/navigate.js";
import type { Item, Member, Table } from "../tree/nodes.js";
import { valueTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import type { Format } from "../values/formats.js";
import type { Settings } from "../values/options.js";
import { widthOf } from "./arrays.js";
import { sampleOf } from "./infer-style.js";

const MOST_INLINE_KEYS = 5;
/** A quoted string that starts like `1.2`, `>=3` or `*`. */
const VERSION = /^["'][ ^~<>=]*[\d*]/;

const inlineKeysByTree = /* @__PURE__ */ new WeakMap<Tree, Set<string>>();

/** The existing table that a new one should look like, if any. */
export function modelTableFor(draft: DraftTable, around: Surroundings, settings: Settings): Table | undefined {
  const { statementKind, siblings, holder } = around;
  if (around.areBorrowed && around.parentCount) return undefined;
  const tablesAmong = (members: readonly Member[]): Table[] =>
    members
      .filter(
        (member) =>
          kindOf(member) === "table" && (!statementKind || isEntryLike(member) === (statementKind === "entry")),
      )
      .map((member) => containerOf(member, settings) as Table);
  const tables = tablesAmong(siblings);
  const sections = tables.filter((table) => !isEntryLike(memberOf(table)));
  const inline = tables.filter((table) => table.form === "inline");
  const dotted = tables.filter((table) => table.form === "dotted");

  const fitsLine = widthOf(draft) < settings.lineWidth;

  // Where like tables come in both forms, the long ones are the sections.
  const [likeSection, likeInline] = [mostAlikeOf(draft, sections), mostAlikeOf(draft, inline)];
  if (likeSection && (likeInline || spellsOutSiblings(draft, around))) return fitsLine ? likeInline : likeSection;
  const alike = mostAlikeOf(draft, tables) ?? tablesAmong(around.sameKeyMembers)[0];
  if (alike || holder === "array") return alike ?? tables[0];
  if (around.areBorrowed) return undefined;

  // Tables with other keys are a guide only where they are the rule.
  if (dotted.length * 2 > siblings.length) return dotted[0];
  const areMostlyInline = inline.length * 3 >= siblings.length;
  const suitsBraces = !holdsTables(draft) && (areMostlyInline || (fitsLine && !around.parentCount));
  if (inline.length > sections.length && (suitsBraces || statementKind === "entry")) return inline[0];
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
  if (model.form === "inline") {
    return model.list?.head === "" || draft.keys.length === 0 ? "inline" : "multiline-inline";
  }
  // One dotted line does not make a habit of several.
  if (model.form === "dotted") return draft.keys.length > 1 && model.members.size === 1 ? "inline" : "dotted";
  return undefined;
}

/** The layout of a table that has no model. */
export function tableLayoutUnaided(tree: Tree, draft: DraftTable, around: Surroundings): Format["layout"] {
  const { holder, statementKind } = around;
  if (statementKind) return statementKind === "entry" ? "inline" : undefined;
  if (around.inBrackets) return "inline";
  if (holder === "dotted") return "dotted";
  if (holder !== "table" || holdsTables(draft)) return undefined;
  if (around.parentCount) return !around.areBorrowed && spellsOutSiblings(draft, around) ? "inline" : undefined;
  const inlineKeyCount = draft.keys.filter((key) => inlineKeysOf(tree).has(key)).length;
  const isWrittenInlineElsewhere = inlineKeyCount > 0 && inlineKeyCount * 2 >= draft.keys.length;
  return isWrittenInlineElsewhere || spellsOutSiblings(draft, around) ? "inline" : undefined;
}

function holdsTables({ values }: DraftTable): boolean {
  return values.some((value) => {
    const bare = bareOf(value);
    return Array.isArray(bare) ? bare.some(isTableDraft) : isTableDraft(value);
  });
}

/** Among values that are mostly versions, a small table is the long form of one. */
function spellsOutSiblings({ values }: DraftTable, { siblings, areBorrowed }: Surroundings): boolean {
  if (values.length === 0 || values.length > MOST_INLINE_KEYS) return false;
  const holdsVersion = values.some((value) => typeof value === "string" && VERSION.test(`"${value}`));
  // In an empty table, the value's own version is all there is to go by.
  if (siblings.length === 0) return holdsVersion && !areBorrowed;
  const versions = siblings.filter(
    (member) => kindOf(member) === "scalar" && VERSION.test(valueTextOf(member as Item)),
  );
  return versions.length * 2 > siblings.length && (holdsVersion || !areBorrowed);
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
