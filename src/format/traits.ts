// What one item shows about each trait of its author's style; `undefined` when it shows nothing.
//
//   a=[ 'x' ]    shows    equals "=", arrayPadding " " and quote "'"

import { present } from "../collections/lists.js";
import { containerOf } from "../parse/content.js";
import { headerPaddingOf } from "../read/format.js";
import type { Traits } from "../serialize/style.js";
import type { Container, Item, ItemList } from "../tree/nodes.js";
import { equalsOf, keyTextOf, leadOf, shapeOf, tailOf, valueTextOf } from "../tree/text.js";
import {
  endsLine,
  hasTrailingComma,
  isMultiline,
  lineIndentOf,
  splitLead,
  splitTail,
  startsLine,
  trailingBlanks,
} from "../tree/trivia.js";
import type { Settings } from "../values/options.js";

type TraitReader = (item: Item, settings: Settings) => string | undefined;

/** How each trait is read from an item. */
export const TRAIT_READERS: { readonly [Trait in keyof Traits]: TraitReader } = {
  newline: (item) => (endsLine(item) ? splitTail(item).newline : undefined),
  indent: nestedIndentOf,
  equals: (item) => (item.kind === "entry" && startsLine(item) ? unaligned(equalsOf(item)) : undefined),
  inlineEquals: (item) => (item.kind === "entry" && !startsLine(item) ? unaligned(equalsOf(item)) : undefined),
  dot: (item) => /^\[*[ \t]*(?:[\w-]+|"[^"\\]*"|'[^']*')([ \t]*\.[ \t]*)/.exec(keyTextOf(item))?.[1],
  spacing: (item) => (item.previous && !startsLine(item) ? unaligned(leadOf(item)) : undefined),
  arrayPadding: (item, settings) => paddingOf(bracketsOf(item, "array", settings)),
  tablePadding: (item, settings) => paddingOf(bracketsOf(item, "table", settings)),
  tableEndPadding: (item, settings) => {
    const list = bracketsOf(item, "table", settings);
    return list?.last && !isMultiline(list) ? list.foot : undefined;
  },
  headerPadding: (item) => (item.kind === "header" ? headerPaddingOf(item) : undefined),
  lastComma: lastCommaOf,
  quote: (item) => quoteOf(item, false),
  escapeQuote: (item) => quoteOf(item, true) ?? /^[^"']*(["'])[^"']*\\(?:\\|[^"']*')/.exec(keyTextOf(item))?.[1],
  keyQuote: (item) => /^[^"']*(["'])[^"'\\]*\1/.exec(keyTextOf(item))?.[1],
  sectionGap: gapAbove,
  entryIndent: (item) =>
    item.kind === "entry" && item.previous?.kind === "header" ? indentBeyond(item, item.previous) : undefined,
  headerIndent: subHeaderIndentOf,
  commentGap: (item) => /^ {1,2}(?=#)/.exec(splitTail(item).comment)?.[0],
};

/** The blank lines above a header, unless it starts the file. */
export function gapAbove(item: Item): string | undefined {
  return item.kind === "header" && item.previous ? trailingBlanks(splitLead(item).free) : undefined;
}

function unaligned(spaced: string): string {
  return spaced.replace(/[ \t]+/g, (space) => (space.includes("\t") ? space.replaceAll(" ", "") : " "));
}

function bracketsOf(item: Item, shape: "array" | "table", settings: Settings): ItemList | undefined {
  return shapeOf(item) === shape ? containerOf(item, settings)?.list : undefined;
}

function paddingOf(list: ItemList | undefined): string | undefined {
  if (list?.first === undefined || list.head !== "") return undefined;
  // Lopsided padding is a typo, not a style.
  return leadOf(list.first) === list.foot && !tailOf(present(list.last)).includes("\n") ? list.foot : undefined;
}

function lastCommaOf(item: Item, settings: Settings): string | undefined {
  const list = containerOf(item, settings)?.list;
  if (list?.last === undefined || list.head === "") return undefined;
  return hasTrailingComma(list) ? "," : "";
}

function nestedIndentOf(item: Item, settings: Settings): string | undefined {
  const list = containerOf(item, settings)?.list;
  return list?.first && list.head !== "" ? indentBeyond(list.first, item) : undefined;
}

function indentBeyond(inner: Item, outer: Item): string | undefined {
  const [indent, base] = [lineIndentOf(inner), lineIndentOf(outer)];
  return indent.startsWith(base) ? indent.slice(base.length) : undefined;
}

function subHeaderIndentOf(item: Item): string | undefined {
  const above = item.kind === "header" ? headerAbove(item.parent) : undefined;
  return above?.list && above.order < item.order ? indentBeyond(item, above) : undefined;
}

/** The header of the nearest table around a container that has one. */
export function headerAbove(container: Container): Item | undefined {
  let outer = container.parent;
  while (outer && outer.form !== "section") outer = outer.parent;
  return outer?.item;
}

/** The quote of a one-line string, if its author had a choice. */
function quoteOf(item: Item, withEscapes: boolean): string | undefined {
  if (item.kind === "header" || shapeOf(item) !== "scalar") return undefined;
  const text = valueTextOf(item);
  const quote = text.charAt(0);
  if ((quote !== '"' && quote !== "'") || text.startsWith(quote.repeat(3))) return undefined;
  const content = text.slice(1, -1);
  if (quote === '"' && /'|\\[^"\\]/.test(content.replaceAll("\\\\", ""))) return undefined;
  return /["\\]/.test(content) === withEscapes ? quote : undefined;
}
