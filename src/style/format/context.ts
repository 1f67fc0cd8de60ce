// Gathers all that the serializer must know about the place of new statements.
//
//   [t]           set("t.bb", 2)    [t]
//     a    = 1                        a    = 1
//     long = 1                        long = 1
//                                     bb   = 2

import { firstItemOf } from "../../syntax/tree/key-order.js";
import { type InsertionPoint, nextAt, pointAfter } from "../../syntax/tree/links.js";
import { hostOf, isEntryLike, parentOf, stepsOf, tableOf } from "../../syntax/tree/navigate.js";
import { type ArrayNode, type Container, type Item, type Member, Table } from "../../syntax/tree/nodes.js";
import { anyItemOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { lineIndentOf, startsLine } from "../../syntax/tree/trivia.js";
import { annotationsOf, type Draft } from "../../write/draft/draft.js";
import type { Style } from "../../write/serialize/style.js";
import type { Context, HeaderModel, Line } from "../../write/serialize/write-statements.js";
import { alignedEquals, alignedValue } from "./alignment.js";
import { inferStyle } from "./infer-style.js";
import { headerPathOf, prefixOf, spellKey, usualQuoteAt } from "./key-spelling.js";
import { blanksAbove, outerHeaderOf } from "./traits.js";

/** The context of a new key that is written as entries at a point. */
export function entryContext(tree: Tree, key: NewKey, point: InsertionPoint, model: Item | undefined): Context {
  const style = inferStyle(tree, point, model);
  const keyText = prefixOf(key.table, hostOf(key.table), style) + spellNewKey(tree, key, style);
  return { style, keyText, line: lineAt(point, style) };
}

/** The context of a new key that is written under headers. */
export function sectionContext(tree: Tree, key: NewKey, model: Item | undefined): Context {
  const sibling = key.siblings.find((member) => !isEntryLike(member));
  const header = model?.kind === "header" ? model : sibling && anyItemOf(sibling);
  const style = sectionStyle(tree, header);
  const keyText = prefixOf(key.table, tree.root, style) + spellNewKey(tree, key, style);
  return { style, keyText, header: header && headerModelOf(header), outerIndent: outerIndentOf(key.table) };
}

/** The context of a new element at a point. */
export function elementContext(
  tree: Tree,
  array: ArrayNode,
  point: InsertionPoint,
  siblings: readonly Member[],
  model: Item | undefined,
): Context {
  if (array.form === "inline") {
    const style = inferStyle(tree, point, model);
    return { style, keyText: "", line: lineAt(point, style) };
  }
  // The file's first header has no gap above it to copy.
  const header = siblings.map(anyItemOf).find((item) => item?.previous) ?? anyItemOf(array);
  const style = sectionStyle(tree, model ?? header);
  const keyText = headerPathOf(tree, array, style);
  return { style, keyText, header: header && headerModelOf(header), outerIndent: outerIndentOf(array) };
}

/** The context of the header that an implicit table is about to get. */
export function headerContext(tree: Tree, table: Table): Context {
  const style = sectionStyle(tree, firstItemOf(table));
  return { style, keyText: headerPathOf(tree, table, style), outerIndent: outerIndentOf(parentOf(table)) };
}

/** A key on its way into a table. */
export interface NewKey {
  readonly table: Table;
  readonly key: string;
  readonly draft: Draft;
  readonly siblings: readonly Member[];
}

function spellNewKey(tree: Tree, { table, key, draft, siblings }: NewKey, style: Style): string {
  return annotationsOf(draft).keyText ?? spellKey(key, siblings, style, usualQuoteAt(tree, [...stepsOf(table), key]));
}

/** The style of a related header and its entries, else the document's. */
function sectionStyle(tree: Tree, header: Item | undefined): Style {
  return inferStyle(tree, header && pointAfter(header), header);
}

function outerIndentOf(container: Container): string | undefined {
  const header = container.form === "section" ? container.item : outerHeaderOf(container);
  return header && lineIndentOf(header);
}

function headerModelOf(header: Item): HeaderModel {
  return {
    indent: lineIndentOf(header),
    gap: blanksAbove(header),
    subHeader(key) {
      const member = tableOf(header.parent).members.get(key);
      return member instanceof Table && member.form === "section" && member.item
        ? headerModelOf(member.item)
        : undefined;
    },
  };
}

function lineAt(point: InsertionPoint, style: Style): Line {
  const { list, previous, joinsNext } = point;
  const next = nextAt(point);
  const line = (indent: string, isOwn: boolean): Line => ({
    indent,
    isOwn,
    inBrackets: list.owner !== undefined,
    alignedEquals: (keyText) => alignedEquals(keyText, point),
    alignedValue: (draft, text) => alignedValue(draft, text, point, style.settings),
  });
  if (list.owner === undefined) {
    const sibling = (joinsNext ? [next, previous] : [previous, next]).find((item) => item?.kind === "entry");
    return line(sibling ? lineIndentOf(sibling) : previous ? lineIndentOf(previous) + style.entryIndent : "", true);
  }
  const neighbour = (joinsNext && next) || previous;
  if (neighbour) return line(lineIndentOf(neighbour), startsLine(neighbour));
  return list.head === "" ? line(lineIndentOf(list.owner), false) : line(lineIndentOf(list.owner) + style.indent, true);
}
