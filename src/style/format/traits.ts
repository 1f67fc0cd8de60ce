// What one item shows about each trait of its author's style; `undefined` when it shows nothing.
//
//   a=[ 'x' ]    shows    equals "=", arrayPadding " " and quote "'"

import { present } from "../../base/collections/lists.js";
import { codeAt, isBlank, skipBlanks } from "../../base/values/characters.js";
import type { Settings } from "../../base/values/options.js";
import { containerOf } from "../../syntax/parse/content.js";
import { headerPaddingOf } from "../../syntax/read/format.js";
import type { Container, Item, ItemList } from "../../syntax/tree/nodes.js";
import { equalsOf, keyTextOf, leadOf, shapeOf, tailOf, unbuiltTextOf, valueTextOf } from "../../syntax/tree/text.js";
import {
  endsLine,
  hasTrailingComma,
  isMultiline,
  lineIndentOf,
  splitLead,
  splitTail,
  startsLine,
  trailingBlanks,
} from "../../syntax/tree/trivia.js";
import type { Traits } from "../../write/serialize/style.js";

type TraitReader = (item: Item, settings: Settings) => string | undefined;

/** How each trait is read from an item. */
export const TRAIT_READERS: { readonly [Trait in keyof Traits]: TraitReader } = {
  newline: (item) => (endsLine(item) ? splitTail(item).newline : undefined),
  indent: nestedIndentOf,
  equals: (item) => (item.kind === "entry" && startsLine(item) ? unaligned(equalsOf(item)) : undefined),
  inlineEquals: (item) => (item.kind === "entry" && !startsLine(item) ? unaligned(equalsOf(item)) : undefined),
  dot: (item) => /^\[*[ \t]*(?:[\w-]+|"[^"\\]*"|'[^']*')([ \t]*\.[ \t]*)/.exec(keyTextOf(item))?.[1],
  spacing: (item) => (item.previous && !startsLine(item) ? unaligned(leadOf(item)) : undefined),
  arrayPadding: (item, settings) => (shapeOf(item) === "array" ? paddingOf(item, settings) : undefined),
  tablePadding: (item, settings) => (shapeOf(item) === "table" ? paddingOf(item, settings) : undefined),
  tableEndPadding: (item, settings) => {
    const list = shapeOf(item) === "table" ? containerOf(item, settings)?.list : undefined;
    return list?.last && !isMultiline(list) ? list.foot : undefined;
  },
  headerPadding: (item) => (item.kind === "header" ? headerPaddingOf(item) : undefined),
  lastComma: lastCommaOf,
  quote: (item) => quoteOf(item, false),
  escapeQuote: (item) => quoteOf(item, true) ?? /^[^"']*(["'])[^"']*\\(?:\\|[^"']*')/.exec(keyTextOf(item))?.[1],
  keyQuote: (item) => /^[^"']*(["'])[^"'\\]*\1/.exec(keyTextOf(item))?.[1],
  sectionGap: blanksAbove,
  entryIndent: (item) =>
    item.kind === "entry" && item.previous?.kind === "header" ? indentBeyond(item, item.previous) : undefined,
  headerIndent: subHeaderIndentOf,
  commentGap: (item) => /^ {1,2}(?=#)/.exec(splitTail(item).comment)?.[0],
};

/** The first few items in brackets show their style as well as all of them would. */
const INSIDE = { items: 6, depth: 3 };

const OPENS_LINES = /^.[ \t]*[#\r\n]/;
const NEVER = /(?!)/;
const ENTRIES = /\{/;
const NESTED_LINES = /.[[{][ \t]*[#\r\n]/s;

/** What a value must have for the items in it to show a trait. Without it, they are not built. */
const SIGNS_INSIDE: { readonly [Trait in keyof Traits]?: RegExp } = {
  indent: NESTED_LINES,
  lastComma: NESTED_LINES,
  equals: ENTRIES,
  inlineEquals: ENTRIES,
  dot: ENTRIES,
  keyQuote: ENTRIES,
  spacing: /,[ \t]*[^\s#]/,
  arrayPadding: /.\[/s,
  tablePadding: /.\{/s,
  commentGap: /#/,
  headerPadding: NEVER,
  sectionGap: NEVER,
  entryIndent: NEVER,
  headerIndent: NEVER,
};

/** Hands `isEnough` what some items, and the first few in the brackets of each, show about a trait, until it says so. */
export function readTrait(
  items: readonly Item[],
  trait: keyof Traits,
  settings: Settings,
  isEnough: (shown: string) => boolean,
): void {
  const [read, sign] = [TRAIT_READERS[trait], SIGNS_INSIDE[trait]];
  const visit = (item: Item, depth: number): boolean => {
    const shown = read(item, settings);
    if (shown !== undefined && isEnough(shown)) return true;
    if (depth === INSIDE.depth || sign === NEVER || shapeOf(item) === "scalar") return false;
    const text = unbuiltTextOf(item);
    if (text !== undefined && sign?.test(text) === false) return false;
    let inner = containerOf(item, settings)?.list?.first;
    for (let count = 0; inner && count < INSIDE.items; count++, inner = inner.next) {
      if (visit(inner, depth + 1)) return true;
    }
    return false;
  };
  items.some((item) => visit(item, 0));
}

/** The blank lines above a header, unless it starts the file. */
export function blanksAbove(item: Item): string | undefined {
  return item.kind === "header" && item.previous ? trailingBlanks(splitLead(item).free) : undefined;
}

function unaligned(spaced: string): string {
  if (spaced === " = " || spaced === " ") return spaced;
  return spaced.replace(/[ \t]+/g, (space) => (space.includes("\t") ? space.replaceAll(" ", "") : " "));
}

/** The spaces inside both brackets of a value. Lopsided padding is a typo, not a style. */
function paddingOf(item: Item, settings: Settings): string | undefined {
  const text = unbuiltTextOf(item);
  if (text !== undefined && OPENS_LINES.test(text)) return undefined;
  if (text !== undefined && !text.includes("\n")) {
    const start = skipBlanks(text, 1);
    const padding = text.slice(1, start);
    const end = text.length - 1 - padding.length;
    return start < end && text.startsWith(padding, end) && !isBlank(codeAt(text, end - 1)) ? padding : undefined;
  }
  const list = containerOf(item, settings)?.list;
  if (list?.first === undefined || list.head !== "") return undefined;
  return leadOf(list.first) === list.foot && !tailOf(present(list.last)).includes("\n") ? list.foot : undefined;
}

/** The list of a value whose opening bracket ends its line. */
function linesInside(item: Item, settings: Settings): ItemList | undefined {
  const text = shapeOf(item) === "scalar" ? "" : unbuiltTextOf(item);
  if (text !== undefined && !OPENS_LINES.test(text)) return undefined;
  const list = containerOf(item, settings)?.list;
  return list?.head === "" ? undefined : list;
}

function lastCommaOf(item: Item, settings: Settings): string | undefined {
  const list = linesInside(item, settings);
  return list?.last && (hasTrailingComma(list) ? "," : "");
}

function nestedIndentOf(item: Item, settings: Settings): string | undefined {
  const first = linesInside(item, settings)?.first;
  return first && indentBeyond(first, item);
}

function indentBeyond(inner: Item, outer: Item): string | undefined {
  const [indent, base] = [lineIndentOf(inner), lineIndentOf(outer)];
  return indent.startsWith(base) ? indent.slice(base.length) : undefined;
}

function subHeaderIndentOf(item: Item): string | undefined {
  const above = item.kind === "header" ? outerHeaderOf(item.parent) : undefined;
  return above?.list && above.order < item.order ? indentBeyond(item, above) : undefined;
}

/** The header of the nearest table around a container that has one. */
export function outerHeaderOf(container: Container): Item | undefined {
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
