import { quoted } from "../../base/diagnostics/display.js";
import { unicodeBareKeyEnd } from "../../base/values/characters.js";
import { formatError } from "../../base/values/formats.js";
import { basicString, escapeCharacter, escapeNonAscii, fitsLiteral, isBareKey } from "../../base/values/quoting.js";
import { type Annotations, formatFor } from "../draft/draft.js";
import { foldAtSpaces, keepEscapes, refold, withEscapesOf } from "./string-spelling.js";
import type { Style } from "./style.js";

// In a multi-line string: backslashes, controls, every third quote in a row, and a quote at the very end.
const MULTILINE_ESCAPED = /[\\\x00-\x08\x0b-\x1f\x7f]|(?<="")"|"$/g;
const UNFIT_FOR_MULTILINE_LITERAL = /'''|[\x00-\x08\x0b-\x1f\x7f]/;
const SEVERAL_LINES = /\n.+\n.+\n.+\n/;
const NON_ASCII = /[^\x00-\x7f]/;

/** The column of a value that stays on its line, however long it is. */
export const UNWRAPPED = -Infinity;

/** Spells a key. `quote` puts quotes even on one that needs none. */
export function writeKey(key: string, style: Style, quote?: string): string {
  if (!quote && isBareKey(key)) return key;
  const { extensions, asciiOnly } = style.settings;
  const mayBeBare = !quote && extensions.unicodeBareKeys && !asciiOnly && key !== "";
  if (mayBeBare && unicodeBareKeyEnd(key, 0) === key.length) return key;
  const prefersLiteral =
    (quote || style.keyQuote) === "'" || key.includes('"') || (key.includes("\\") && style.escapeQuote !== '"');
  return prefersLiteral && canBeLiteral(key, style) ? `'${key}'` : writeBasic(key, style);
}

/** Spells a string that starts at `column` of a line with this `indent`. */
export function writeString(
  value: string,
  annotations: Annotations,
  style: Style,
  indent: string,
  column: number,
): string {
  const format = formatFor(annotations);
  const { style: quoting } = format;
  if (quoting === undefined) return writeUnstyledString(value, style, indent, column);
  const oldText = annotations.asked || style.settings.asciiOnly ? "" : (annotations.modelText ?? "");
  if (quoting === "basic")
    return keepEscapes(oldText, value, (part) => basicString(part).slice(1, -1), style) ?? writeBasic(value, style);
  if (quoting === "literal" && canBeLiteral(value, style)) return `'${value}'`;

  const opening = (format.leadingNewline ?? value.includes("\n")) || value.startsWith("\n") ? style.newline : "";
  if (quoting === "multiline-literal" && !UNFIT_FOR_MULTILINE_LITERAL.test(value) && isAllowed(value, style)) {
    return `'''${opening}${value.replaceAll("\n", style.newline)}'''`;
  }
  if (quoting !== "multiline-basic" && annotations.asked?.style) {
    throw formatError(`${quoted(value)} cannot be a ${quoting} string`, "Use a basic style, which has escapes.");
  }
  if (quoting === "literal") return writeBasic(value, style);
  const spell = (part: string): string => escapeMultiline(part, style);
  const refolded =
    annotations.asked?.leadingNewline === undefined &&
    refold(annotations.modelText ?? "", value, withEscapesOf(oldText, spell, style), style);
  return refolded || (keepEscapes(oldText, value, spell, style) ?? `"""${opening}${spell(value)}"""`);
}

/** Spells a string that has no format, in the style's quotes. Long text may go on several lines. */
export function writeUnstyledString(value: string, style: Style, indent: string, column: number): string {
  const { lineWidth, compact, wrapStrings } = style.settings;
  const isLong = column + value.length + '""'.length > lineWidth;
  const basic = writeBasic(value, style);
  const hasEscapes = basic.length > value.length + '""'.length;
  if (hasEscapes && !compact && (isLong ? value.includes("\n") : SEVERAL_LINES.test(value))) {
    const quoting =
      style.quote === "'" || (value.includes("\\") && style.escapeQuote !== '"')
        ? "multiline-literal"
        : "multiline-basic";
    return writeString(value, { inherited: { style: quoting } }, style, indent, column);
  }
  const folded = isLong && wrapStrings && foldAtSpaces(basic.slice(1, -1), style, indent);
  if (folded) return folded;
  // In a document each trait is inferred as it is read, so the rarer one is read only if it matters.
  const prefersLiteral =
    style.quote === "'" ||
    (hasEscapes && (style.escapeQuote === "'" || (style.escapeQuote === "" && value.includes("\\"))));
  return prefersLiteral && canBeLiteral(value, style) ? `'${value}'` : basic;
}

function isAllowed(value: string, style: Style): boolean {
  return !(style.settings.asciiOnly && NON_ASCII.test(value));
}

function canBeLiteral(value: string, style: Style): boolean {
  return fitsLiteral(value) && isAllowed(value, style);
}

function writeBasic(value: string, style: Style): string {
  return style.settings.asciiOnly ? escapeNonAscii(basicString(value)) : basicString(value);
}

function escapeMultiline(value: string, style: Style): string {
  const text = value.replace(MULTILINE_ESCAPED, escapeCharacter).replaceAll("\n", style.newline);
  return style.settings.asciiOnly ? escapeNonAscii(text) : text;
}
