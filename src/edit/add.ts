// Adds a member that does not exist yet: chooses its place and its style, and has it built.

import { entrySpot } from "../place/entries.js";
import { sectionSpot, spotBesideSection } from "../place/sections.js";
import { belongsWithNext, type Wish } from "../place/wishes.js";
import { dress } from "../style/dress.js";
import { lookAt } from "../style/infer.js";
import { prefixOf, spellKey } from "../style/keys.js";
import { surroundingsOfElement, surroundingsOfKey } from "../style/surroundings.js";
import { homeListOf, hostOf, isBracketed, isEntryLike } from "../tree/navigate.js";
import type { ArrayNode, Container, Item, Member, Table } from "../tree/nodes.js";
import { type Spot, spotAfter, spotAtStart, spotBefore } from "../tree/spot.js";
import { anyItemOf, firstItemOf } from "../tree/statements.js";
import { shapeOf, valueTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { startsGroup } from "../tree/trivia.js";
import { bareOf, type Draft, restyle, stylingOf } from "../write/draft.js";
import { formOf, isEntryForm } from "../write/form.js";
import type { Look } from "../write/look.js";
import { Builder, type Postponed } from "./build.js";

/** Adds a key to a table of any form. */
export function addMember(tree: Tree, table: Table, key: string, value: Draft, wish: Wish = {}): Member {
  const findEntrySpot = (): Spot => wish.entry?.() ?? entrySpot(table, key, tree.settings);
  const likelySpot = table.form === "implicit" ? undefined : findEntrySpot();
  // The order of the caller's data is too weak a reason to put a top-level table in braces.
  const suitsHint = wish.likelyStanding === "section" || table !== tree.root;
  const around = {
    ...surroundingsOfKey(table, key, likelySpot, tree.settings),
    standing: wish.standing ?? (suitsHint ? wish.likelyStanding : undefined),
    parentCount: wish.parentCount,
  };
  const { draft, model } = dress(tree, value, around);
  const spell = (look: Look): string => stylingOf(draft).keyText ?? spellKey(key, around.siblings, look);

  if (!isEntryForm(formOf(draft, isBracketed(table)))) {
    const spot = wish.section?.() ?? sectionSpot(tree, table, key);
    const sibling = around.siblings.find((member) => !isEntryLike(member));
    const header = model?.kind === "header" ? model : sibling && anyItemOf(sibling);
    const look = sectionLook(tree, header);
    const path = prefixOf(table, tree.root, look) + spell(look);
    return new Builder(tree, spot, look).sections(table, key, path, draft, header);
  }
  writeHeader(tree, table);
  const spot = likelySpot ?? findEntrySpot();
  const look = lookAt(tree, spot, model ? [model] : []);
  const postponed: Postponed[] = [];
  const keyText = prefixOf(table, hostOf(table), look) + spell(look);
  const member = new Builder(tree, spot, look).entry(table, key, keyText, draft, postponed);
  for (const each of postponed) addMember(tree, each.table, each.key, each.draft, { standing: "section" });
  return member;
}

/** Adds an element to an array whose form can hold it. */
export function addElement(tree: Tree, array: ArrayNode, index: number, value: Draft): Member {
  const around = surroundingsOfElement(array, index);
  const { draft, model } = dress(tree, value, around);
  if (array.form === "inline") {
    const spot = elementSpot(array, index, draft);
    return new Builder(tree, spot, lookAt(tree, spot, model ? [model] : [])).element(array, index, draft);
  }
  const header = around.siblings.map(anyItemOf).find((item) => item?.previous) ?? anyItemOf(array);
  const look = sectionLook(tree, model ?? header);
  const builder = new Builder(tree, arrayEntrySpot(array, index), look);
  return builder.arrayEntry(array, index, headerPathOf(tree, array, look), restyle(draft, { raw: undefined }), header);
}

/** The place of the `[[entry]]` at an index: after all that belongs to the one before. */
export function arrayEntrySpot({ elements }: ArrayNode, index: number): Spot {
  return index === 0
    ? spotBesideSection(elements[0] as Member, "before")
    : spotBesideSection(elements[index - 1] as Member, "after");
}

/** Gives an implicit table its header, above its first sub-table. */
export function writeHeader(tree: Tree, table: Table): void {
  if (table.form !== "implicit") return;
  const first = firstItemOf(table) as Item;
  const look = sectionLook(tree, first);
  new Builder(tree, spotBefore(first), look).header(table, headerPathOf(tree, table, look), true);
}

/** The keys of a container's header. */
export function headerPathOf(tree: Tree, container: Container, look: Look): string {
  return prefixOf(container, tree.root, look).slice(0, -look.dot.length);
}

/** The look for a new section: that of a related header and its entries, else the document's habit. */
function sectionLook(tree: Tree, header: Item | undefined): Look {
  return header ? lookAt(tree, spotAfter(header), [header]) : lookAt(tree, undefined);
}

function elementSpot(array: ArrayNode, index: number, draft: Draft): Spot {
  const previous = array.elements[index - 1] as Item | undefined;
  if (previous === undefined) return spotAtStart(homeListOf(array));
  const { next } = previous;
  const value = bareOf(draft);
  const textOf = (item: Item): string => (shapeOf(item) === "scalar" ? valueTextOf(item).slice(1, -1) : "");
  const joinsNext =
    next && startsGroup(next) && typeof value === "string" && belongsWithNext(value, textOf(previous), textOf(next));
  return joinsNext ? spotBefore(next) : spotAfter(previous);
}
