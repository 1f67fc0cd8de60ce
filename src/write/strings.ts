import { quoted } from "../diagnostics/display.js";
import { formatError } from "../values/formats.js";
import { basicString, escapeCharacter, escapeNonAscii, fitsLiteral, isBareKey } from "../values/quoting.js";
import { formatFor, type Styling } from "./draft.js";
import { foldAtSpaces, refold } from "./folds.js";
import type { Look } from "./look.js";

// In a multi-line string: backslashes, controls, every third quote in a row, and a quote at the very end.
const MULTILINE_ESCAPED = /[\\\x00-\x08\x0b-\x1f\x7f]|(?<="")"|"$/g;
const UNFIT_FOR_MULTILINE_LITERAL = /'''|[\x00-\x08\x0b-\x1f\x7f]/;
const SEVERAL_LINES = /\n.+\n.+\n.+\n/;
const NON_ASCII = /[^\x00-\x7f]/;
const UNICODE_BARE_KEY = /^[\p{L}\p{M}\p{Nd}_-]+$/u;

/** The column of a value that stays on its line, however long it is. */
export const UNWRAPPED = -Infinity;

/** Spells a key. `quote` puts quotes even on one that needs none. */
export function writeKey(key: string, look: Look, quote?: string): string {
  if (!quote && isBareKey(key)) return key;
  const { extensions, asciiOnly } = look.settings;
  if (!quote && extensions.unicodeBareKeys && !asciiOnly && UNICODE_BARE_KEY.test(key)) return key;
  const prefersLiteral = (quote || look.keyQuote) === "'" || key.includes('"');
  return prefersLiteral && canBeLiteral(key, look) ? `'${key}'` : writeBasic(key, look);
}

/** Spells a string that starts at `column` of a line with this `indent`. */
export function writeString(value: string, styling: Styling, look: Look, indent: string, column: number): string {
  const format = formatFor(styling);
  const { style } = format;
  if (style === undefined) return writeUnstyledString(value, look, indent, column);
  if (style === "basic") return writeBasic(value, look);
  if (style === "literal" && canBeLiteral(value, look)) return `'${value}'`;

  const opening = (format.leadingNewline ?? value.includes("\n")) || value.startsWith("\n") ? look.newline : "";
  if (style === "multiline-literal" && !UNFIT_FOR_MULTILINE_LITERAL.test(value) && isAllowed(value, look)) {
    return `'''${opening}${value.replaceAll("\n", look.newline)}'''`;
  }
  if (style !== "multiline-basic" && styling.asked?.style) {
    throw formatError(`${quoted(value)} cannot be a ${style} string`, "Use a basic style, which has escapes.");
  }
  if (style === "literal") return writeBasic(value, look);
  const refolded =
    styling.asked?.leadingNewline === undefined &&
    refold(styling.modelText ?? "", value, (part) => escapeMultiline(part, look), look);
  return refolded || `"""${opening}${escapeMultiline(value, look)}"""`;
}

/** Spells a string that has no format, in the look's quotes. Long text may go on several lines. */
export function writeUnstyledString(value: string, look: Look, indent: string, column: number): string {
  const { lineWidth, compact, wrapStrings } = look.settings;
  const isLong = column + value.length + '""'.length > lineWidth;
  const basic = writeBasic(value, look);
  const hasEscapes = basic.length > value.length + '""'.length;
  if (hasEscapes && !compact && (isLong ? value.includes("\n") : SEVERAL_LINES.test(value))) {
    const style = look.quote === "'" ? "multiline-literal" : "multiline-basic";
    return writeString(value, { inherited: { style } }, look, indent, column);
  }
  const folded = isLong && wrapStrings && foldAtSpaces(basic.slice(1, -1), look, indent);
  if (folded) return folded;
  // In a document each trait is inferred as it is read, so the rarer one is read only if it matters.
  const prefersLiteral = look.quote === "'" || (hasEscapes && look.escapeQuote === "'");
  return prefersLiteral && canBeLiteral(value, look) ? `'${value}'` : basic;
}

function isAllowed(value: string, look: Look): boolean {
  return !(look.settings.asciiOnly && NON_ASCII.test(value));
}

function canBeLiteral(value: string, look: Look): boolean {
  return fitsLiteral(value) && isAllowed(value, look);
}

function writeBasic(value: string, look: Look): string {
  return look.settings.asciiOnly ? escapeNonAscii(basicString(value)) : basicString(value);
}

function escapeMultiline(value: string, look: Look): string {
  const text = value.replace(MULTILINE_ESCAPED, escapeCharacter).replaceAll("\n", look.newline);
  return look.settings.asciiOnly ? escapeNonAscii(text) : text;
}
