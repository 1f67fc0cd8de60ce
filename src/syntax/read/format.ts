import { present } from "../../base/collections/lists.js";
import { splitDateTime } from "../../base/values/calendar.js";
import type { Format } from "../../base/values/formats.js";
import type { Settings } from "../../base/values/options.js";
import type { TomlType } from "../../base/values/types.js";
import { containerOf } from "../parse/content.js";
import { type NumberText, splitNumber, withoutUnderscores } from "../parse/numbers.js";
import { itemsOf } from "../tree/links.js";
import { itemOf } from "../tree/navigate.js";
import { ArrayNode, type Container, type Item, type Member, type Table } from "../tree/nodes.js";
import { entriesOf } from "../tree/statements.js";
import { keyTextOf, leadOf, valueTextOf } from "../tree/text.js";
import { hasTrailingComma, isMultiline, lastLineOf, lineIndentOf, startsLine } from "../tree/trivia.js";
import { typeOf } from "./member-data.js";

/** The format that a member is written in. */
export function formatOf(member: Member, settings: Settings): Format {
  const container = containerOf(member, settings);
  if (container === undefined) return scalarFormatOf(valueTextOf(itemOf(member)), typeOf(member, settings));
  if (container.form === "inline") return bracketFormatOf(container);
  return container instanceof ArrayNode ? { layout: "tables" } : tableFormatOf(container);
}

/** The format of a scalar's text. */
export function scalarFormatOf(text: string, type: TomlType): Format {
  if (type === "string") return stringFormatOf(text);
  if (type === "integer") return integerFormatOf(present(splitNumber(text)));
  if (type === "float") return floatFormatOf(splitNumber(text));
  const parts = splitDateTime(text, 0);
  if (parts?.time === undefined) return {};
  const clock = { seconds: parts.hasSeconds, fractionDigits: parts.fractionDigits };
  return parts.separator ? { separator: parts.separator as Format["separator"], ...clock } : clock;
}

function stringFormatOf(text: string): Format {
  const quote = text[0] === '"' ? "basic" : "literal";
  if (!/^(?:"""|''')/.test(text)) return { style: quote, leadingNewline: false };
  const opening = quote === "basic" ? /^"""(?:\\[ \t]*)?\r?\n/ : /^'''\r?\n/;
  return { style: `multiline-${quote}`, leadingNewline: opening.test(text) };
}

function integerFormatOf({ sign, base, whole, suffix }: NumberText): Format {
  const digits = withoutUnderscores(whole);
  const width = /^0./.test(digits) ? digits.length : 0;
  return {
    base,
    uppercase: /[A-F]/.test(digits),
    width,
    groupSize: groupSizeOf(whole),
    plusSign: sign === "+",
    suffix,
  };
}

function floatFormatOf(parts: NumberText | undefined): Format {
  if (parts === undefined) return { notation: "auto", groupSize: 0, suffix: "" };
  const { base, whole, fraction = "", exponent, suffix } = parts;
  const notation = base === 16 ? "hex" : exponent ? "scientific" : "fixed";
  return { notation, precision: withoutUnderscores(fraction).length, groupSize: groupSizeOf(whole), suffix };
}

function groupSizeOf(digits: string): number {
  return digits.includes("_") ? digits.length - digits.lastIndexOf("_") - 1 : 0;
}

function bracketFormatOf(container: Container): Format {
  const list = present(container.list);
  const isArray = container instanceof ArrayNode;
  const comma = isArray ? { trailingComma: hasTrailingComma(list) } : {};
  if (!isMultiline(list)) return { layout: "inline", ...comma, padding: list.first ? leadOf(list.first) : list.foot };
  const sample = itemsOf(list).find(startsLine);
  const indent = sample ? { indent: lineIndentOf(sample) } : {};
  const closingIndent = lastLineOf(list.foot).replace(",", " ");
  return { layout: isArray ? "multiline" : "multiline-inline", ...indent, closingIndent, ...comma };
}

function tableFormatOf(table: Table): Format {
  if (table.form === "implicit") return { layout: "implicit" };
  const [entry] = entriesOf(table);
  const indent = entry && startsLine(entry) ? { indent: lineIndentOf(entry) } : {};
  if (table.form === "dotted") return { layout: "dotted", ...indent };
  const header = table.item && { headerIndent: lineIndentOf(table.item), padding: headerPaddingOf(table.item) };
  return { layout: "section", ...indent, ...header };
}

/** The space inside a header's opening bracket. */
export function headerPaddingOf(header: Item): string {
  return /^\[+([ \t]*)/.exec(keyTextOf(header))?.[1] ?? "";
}
