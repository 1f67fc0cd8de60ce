// Finds the existing table that a new one should be written like.
//
//   a = { path = "a" }    set("b", { path: "b" })    a = { path = "a" }
//                                                    b = { path = "b" }

import { firstAnswer } from "../../base/collections/lists.js";
import type { Settings } from "../../base/values/options.js";
import { containerOf } from "../../syntax/parse/content.js";
import { kindOf } from "../../syntax/read/member-data.js";
import { isEntryLike, memberOf, stepsOf, tableOf } from "../../syntax/tree/navigate.js";
import type { Member, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { DraftTable } from "../../write/draft/draft.js";
import { conventionAt, fits, patternsWithLoneKey } from "../conventions/convention-at.js";
import { keysInside } from "../neighbours/nearby.js";
import { peersAt, type Surroundings } from "../neighbours/surroundings.js";
import { widthOf } from "./arrays.js";
import { holdsTables, spellsOutSiblings, type TableQuestion } from "./tables.js";

/** The first keys of a table say what kind it is, and comparing all of a large one's would be slow. */
const MOST_COMPARED_KEYS = 16;
/** Inline tables stand among plain values, so one in three makes them the way to write a table. */
const INLINE_SHARE = 1 / 3;

/** The tables around a new one, by form, nearest first. */
interface Candidates {
  readonly draft: DraftTable;
  readonly around: Surroundings;
  readonly all: readonly Table[];
  readonly sections: readonly Table[];
  readonly inline: readonly Table[];
  readonly dotted: readonly Table[];
  readonly withSameKey: readonly Table[];
  readonly fitsLine: boolean;
}

/** The model, or `null` to settle that there is none. `undefined` passes to the next rule. */
type ModelRule = (candidates: Candidates) => Table | null | undefined;

/** The first rule with an answer decides. */
const MODEL_RULES: readonly ModelRule[] = [
  function shortOrLong({ draft, around, sections, inline, fitsLine }) {
    // Where like tables come in both forms, the long ones are the sections.
    const [likeSection, likeInline] = [mostAlikeOf(draft, sections), mostAlikeOf(draft, inline)];
    if (likeSection === undefined || !(likeInline || spellsOutSiblings(draft, around))) return undefined;
    return fitsLine ? (likeInline ?? null) : likeSection;
  },
  function sharedKeys({ draft, all }) {
    return mostAlikeOf(draft, all);
  },
  function sameKeyInSiblingTable({ withSameKey }) {
    return withSameKey[0];
  },
  function nearestElement({ around, all }) {
    return around.holder === "array" ? (all[0] ?? null) : undefined;
  },
  function prevailingForm({ draft, around, sections, inline, dotted, fitsLine }) {
    const { siblings, areBorrowed, parentCount, statementKind } = around;
    if (areBorrowed) return null;
    if (dotted.length > siblings.length / 2) return dotted[0];
    const areMostlyInline = inline.length >= siblings.length * INLINE_SHARE;
    const suitsBraces = holdsTables(draft)
      ? areMostlyInline && fitsLine && !parentCount
      : areMostlyInline || (fitsLine && !parentCount);
    return inline.length > sections.length && (suitsBraces || statementKind === "entry") ? inline[0] : sections[0];
  },
];

/** The existing table that a new one should be written like, and the layout that is usual if there is none. */
export function modelTableFor(
  tree: Tree,
  draft: DraftTable,
  around: Surroundings,
): Pick<TableQuestion, "model" | "usual"> {
  const { settings } = tree;
  const byLoneKey = draft.keys.length === 1 ? conventionAt(tree, around.steps, "loneKeyLayout") : undefined;
  const loneKey = draft.keys[0] ?? "";
  const lone = byLoneKey && Object.hasOwn(byLoneKey.value, loneKey) ? byLoneKey.value[loneKey] : undefined;
  const convention = lone ? byLoneKey : conventionAt(tree, around.steps, "tableLayout");
  if (convention === undefined) return { model: nearestModel(draft, around, settings), usual: undefined };

  // Under a convention, only tables of the same kind show what the file does.
  const usual = lone ?? conventionAt(tree, around.steps, "tableLayout")?.value;
  const isPeer = (member: Member): boolean => convention.patterns.some((pattern) => fits(pattern, stepsOf(member)));
  const isSameShape = (member: Member): boolean => keysInside(member, settings).join() === loneKey;
  const siblings = around.siblings.filter(lone ? isSameShape : isPeer);
  const model = nearestModel(
    draft,
    { ...around, siblings, sameKeyMembers: around.sameKeyMembers.filter(lone ? isSameShape : isPeer) },
    settings,
  );
  if (model || around.siblings.some((member) => !lone && isPeer(member) && kindOf(member) === "table"))
    return { model, usual };
  let peers = peersAt(tree, convention.patterns).filter((peer) => !lone || isSameShape(peer));
  // The same lone key at a place of another kind still shows more of this file than the convention does.
  if (lone && peers.length === 0) peers = peersAt(tree, patternsWithLoneKey(tree, loneKey)).filter(isSameShape);
  const tables = peers.filter((peer) => kindOf(peer) === "table").map((peer) => tableOf(containerOf(peer, settings)));
  const entries = tables.filter((table) => isEntryLike(memberOf(table)));
  const prevailing =
    around.statementKind === "entry" || entries.length >= tables.length / 2
      ? entries
      : tables.filter((table) => !entries.includes(table));
  return { model: usual === "section" ? undefined : mostAlikeOf(draft, prevailing), usual };
}

function nearestModel(draft: DraftTable, around: Surroundings, settings: Settings): Table | undefined {
  const { statementKind } = around;
  if (around.areBorrowed && around.parentCount) return undefined;
  const tablesAmong = (members: readonly Member[]): Table[] =>
    members
      .filter((member) => kindOf(member) === "table")
      .filter((member) => !statementKind || isEntryLike(member) === (statementKind === "entry"))
      .map((member) => tableOf(containerOf(member, settings)));
  const all = tablesAmong(around.siblings);
  const candidates = {
    draft,
    around,
    all,
    sections: all.filter((table) => !isEntryLike(memberOf(table))),
    inline: all.filter((table) => table.form === "inline"),
    dotted: all.filter((table) => table.form === "dotted"),
    withSameKey: tablesAmong(around.sameKeyMembers),
    fitsLine: widthOf(draft) < settings.lineWidth,
  };
  return firstAnswer(MODEL_RULES, candidates) ?? undefined;
}

/** The first of the tables that share most of their keys with the draft, if any shares one. */
function mostAlikeOf(draft: DraftTable, tables: readonly Table[]): Table | undefined {
  const keys = draft.keys.slice(0, MOST_COMPARED_KEYS);
  let best: Table | undefined;
  let bestLikeness = 0;
  for (const table of tables) {
    const shared = keys.filter((key) => table.members.has(key)).length;
    const likeness = shared / (keys.length + table.members.size - shared);
    if (likeness > bestLikeness) [best, bestLikeness] = [table, likeness];
  }
  return best;
}
