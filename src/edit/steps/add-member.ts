// Adds a checked value that does not exist yet: choose the place, choose the format, write the text, splice it in.
//
//   a = 'x'    set("b", "y")    a = 'x'
//   c = 'z'                     c = 'z'
//                               b = 'y'

import { lastOf } from "../../base/collections/lists.js";
import { defaultOf } from "../../comments/defaults.js";
import { elementContext, entryContext, headerContext, sectionContext } from "../../style/format/context.js";
import { inferFormat } from "../../style/format/infer-format.js";
import { formatLikeDefault } from "../../style/format/like-default.js";
import { surroundingsOfElement, surroundingsOfKey } from "../../style/neighbours/surroundings.js";
import { elementPoint } from "../../style/placement/element-points.js";
import { Placement } from "../../style/placement/placement.js";
import { pointAboveSections } from "../../style/placement/points.js";
import type { PlacementHint } from "../../style/placement/question.js";
import { tableOf } from "../../syntax/tree/navigate.js";
import type { ArrayNode, Member, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { Draft } from "../../write/draft/draft.js";
import { annotate, annotationsOf, DraftTable, isTableDraft, tableIn } from "../../write/draft/draft.js";
import { isEntrySyntax, syntaxOf } from "../../write/draft/syntax.js";
import { serializeHeader, serializeMember } from "../../write/serialize/write-statements.js";
import { spliceStatements } from "../splice/insert-statements.js";
import { noteArrayWidth } from "./finish.js";
import { withKeyedCode } from "./keyed-code.js";

/** Adds a key to a table of any form. */
export function addMember(tree: Tree, table: Table, key: string, given: Draft, hint: PlacementHint = {}): Member {
  const usual = hint.statementKind ? undefined : formatLikeDefault(tree, table, key, given);
  const { value, others } = withFirstDefault(tree, table, key, usual?.draft ?? given);

  // 1. The place. The entries around it have a say in the format, even if that turns out to be a section.
  const placement = new Placement({ tree, table, key, value, hint });
  const entryPoint = table.form === "implicit" ? undefined : placement.entry;
  const around = surroundingsOfKey(table, key, entryPoint, tree.settings);

  // 2. The format.
  const statementKind = usual?.statementKind ?? placement.statementKind;
  const { parentCount, neighbours } = hint;
  const above = entryPoint?.previous;
  const replaced = above && neighbours?.leaving.has(above) ? above : undefined;
  const { draft, model } = inferFormat(tree, value, { ...around, statementKind, parentCount, replaced });
  const isEntry = isEntrySyntax(syntaxOf(draft, around.inBrackets));
  if (isEntry) writeHeader(tree, table);
  const point = isEntry ? placement.entry : placement.section;
  const newKey = { table, key, draft, siblings: around.siblings };
  const context = isEntry ? entryContext(tree, newKey, point, model) : sectionContext(tree, newKey, model);

  // 3. The text.
  const { statements, postponed } = serializeMember(
    key,
    withKeyedCode(tree, draft, context.keyText, around.inBrackets),
    context,
  );

  // 4. The splice.
  const member = spliceStatements(tree, table, point, statements, context.style);
  for (const { steps, draft: section } of postponed) {
    const parent = steps.slice(0, -1).reduce((outer: Table, step) => tableOf(outer.members.get(String(step))), table);
    addMember(tree, parent, String(lastOf(steps)), section, { statementKind: "section" });
  }
  for (const [inner, part] of others) addMember(tree, tableOf(member), inner, part);
  return member;
}

/** Sets apart the members of a dotted table that have defaults of their own to go below, but for the first. */
function withFirstDefault(
  tree: Tree,
  table: Table,
  key: string,
  value: Draft,
): { value: Draft; others: [string, Draft][] } {
  const { inherited, origin } = annotationsOf(value);
  if (inherited?.layout !== "dotted" || origin || !isTableDraft(value)) return { value, others: [] };
  const entries = tableIn(value).entries();
  const [, ...others] = entries.filter(
    ([inner, part]) =>
      !annotationsOf(part).asked &&
      defaultOf(tree, table, key, new DraftTable([inner], [part], true))?.rest[0] === inner,
  );
  const kept = entries.filter((entry) => !others.includes(entry));
  return {
    value: annotate(
      value,
      {},
      new DraftTable(
        kept.map(([inner]) => inner),
        kept.map(([, part]) => part),
        true,
      ),
    ),
    others,
  };
}

/** Adds an element to an array whose form can hold it, by the same four steps. */
export function addElement(tree: Tree, array: ArrayNode, index: number, value: Draft): Member {
  const point = elementPoint(tree, array, index, value);
  noteArrayWidth(tree, array);
  const around = surroundingsOfElement(array, index);
  const { draft, model } = inferFormat(tree, value, around);
  const context = elementContext(tree, array, point, around.siblings, model);
  const { statements } = serializeMember(index, withKeyedCode(tree, draft, "", around.inBrackets), context);
  return spliceStatements(tree, array, point, statements, context.style);
}

/** Gives an implicit table its header, above its first sub-table. */
export function writeHeader(tree: Tree, table: Table): void {
  if (table.form !== "implicit") return;
  const context = headerContext(tree, table);
  const header = serializeHeader([], context);
  spliceStatements(tree, table, pointAboveSections(tree, table), [header], context.style);
}
