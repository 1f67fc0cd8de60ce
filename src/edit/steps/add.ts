// Adds a member that does not exist yet: chooses its place and its style, and has it built.

import { annotate, annotationsOf, bareOf, type Draft } from "../../draft/draft.js";
import { isEntrySyntax, syntaxOf } from "../../draft/syntax.js";
import { inferFormat } from "../../format/infer-format.js";
import { inferStyle } from "../../format/infer-style.js";
import { prefixOf, spellKey } from "../../format/keys.js";
import { surroundingsOfElement, surroundingsOfKey } from "../../neighbours/surroundings.js";
import { entryPoint } from "../../placement/entries.js";
import { belongsWithNext, type PlacementHint } from "../../placement/hint.js";
import { pointBesideSection, sectionPoint } from "../../placement/sections.js";
import type { Style } from "../../serialize/style.js";
import { Builder, type Postponed } from "../../splice/statements.js";
import { type InsertionPoint, pointAfter, pointAtStart, pointBefore } from "../../tree/insertion-point.js";
import { homeListOf, hostOf, isBracketed, isEntryLike } from "../../tree/navigate.js";
import type { ArrayNode, Container, Item, Member, Table } from "../../tree/nodes.js";
import { anyItemOf, firstItemOf } from "../../tree/statements.js";
import { shapeOf, valueTextOf } from "../../tree/text.js";
import type { Tree } from "../../tree/tree.js";
import { startsGroup } from "../../tree/trivia.js";

/** Adds a key to a table of any form. */
export function addMember(tree: Tree, table: Table, key: string, value: Draft, hint: PlacementHint = {}): Member {
  const findEntrySpot = (): InsertionPoint => hint.entry?.() ?? entryPoint(table, key, tree.settings);
  const likelySpot = table.form === "implicit" ? undefined : findEntrySpot();
  // The order of the caller's data is too weak a reason to put a top-level table in braces.
  const suitsHint = hint.likelyKind === "section" || table !== tree.root;
  const around = {
    ...surroundingsOfKey(table, key, likelySpot, tree.settings),
    statementKind: hint.statementKind ?? (suitsHint ? hint.likelyKind : undefined),
    parentCount: hint.parentCount,
  };
  const { draft, model } = inferFormat(tree, value, around);
  const spell = (style: Style): string => annotationsOf(draft).keyText ?? spellKey(key, around.siblings, style);

  if (!isEntrySyntax(syntaxOf(draft, isBracketed(table)))) {
    const point = hint.section?.() ?? sectionPoint(tree, table, key);
    const sibling = around.siblings.find((member) => !isEntryLike(member));
    const header = model?.kind === "header" ? model : sibling && anyItemOf(sibling);
    const style = sectionStyle(tree, header);
    const path = prefixOf(table, tree.root, style) + spell(style);
    return new Builder(tree, point, style).sections(table, key, path, draft, header);
  }
  writeHeader(tree, table);
  const point = likelySpot ?? findEntrySpot();
  const style = inferStyle(tree, point, model ? [model] : []);
  const postponed: Postponed[] = [];
  const keyText = prefixOf(table, hostOf(table), style) + spell(style);
  const member = new Builder(tree, point, style).entry(table, key, keyText, draft, postponed);
  for (const each of postponed) addMember(tree, each.table, each.key, each.draft, { statementKind: "section" });
  return member;
}

/** Adds an element to an array whose form can hold it. */
export function addElement(tree: Tree, array: ArrayNode, index: number, value: Draft): Member {
  const around = surroundingsOfElement(array, index);
  const { draft, model } = inferFormat(tree, value, around);
  if (array.form === "inline") {
    const point = elementPoint(array, index, draft);
    return new Builder(tree, point, inferStyle(tree, point, model ? [model] : [])).element(array, index, draft);
  }
  const header = around.siblings.map(anyItemOf).find((item) => item?.previous) ?? anyItemOf(array);
  const style = sectionStyle(tree, model ?? header);
  const builder = new Builder(tree, arrayTablePoint(array, index), style);
  return builder.arrayEntry(
    array,
    index,
    headerPathOf(tree, array, style),
    annotate(draft, { raw: undefined }),
    header,
  );
}

/** The place of the `[[element]]` at an index: after all that belongs to the one before. */
export function arrayTablePoint({ elements }: ArrayNode, index: number): InsertionPoint {
  return index === 0
    ? pointBesideSection(elements[0] as Member, "before")
    : pointBesideSection(elements[index - 1] as Member, "after");
}

/** Gives an implicit table its header, above its first sub-table. */
export function writeHeader(tree: Tree, table: Table): void {
  if (table.form !== "implicit") return;
  const first = firstItemOf(table) as Item;
  const style = sectionStyle(tree, first);
  new Builder(tree, pointBefore(first), style).header(table, headerPathOf(tree, table, style), true);
}

/** The keys of a container's header. */
export function headerPathOf(tree: Tree, container: Container, style: Style): string {
  return prefixOf(container, tree.root, style).slice(0, -style.dot.length);
}

/** The style for a new section: that of a related header and its entries, else the document's habit. */
function sectionStyle(tree: Tree, header: Item | undefined): Style {
  return header ? inferStyle(tree, pointAfter(header), [header]) : inferStyle(tree, undefined);
}

function elementPoint(array: ArrayNode, index: number, draft: Draft): InsertionPoint {
  const previous = array.elements[index - 1] as Item | undefined;
  if (previous === undefined) return pointAtStart(homeListOf(array));
  const { next } = previous;
  const value = bareOf(draft);
  const textOf = (item: Item): string => (shapeOf(item) === "scalar" ? valueTextOf(item).slice(1, -1) : "");
  const joinsNext =
    next && startsGroup(next) && typeof value === "string" && belongsWithNext(value, textOf(previous), textOf(next));
  return joinsNext ? pointBefore(next) : pointAfter(previous);
}
