import { quoted } from "../../base/diagnostics/display.js";
import type { TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { Char, codeAt, matchEnd, skipBlanks } from "../../base/values/characters.js";
import type { Scanner } from "./scanner.js";
import { newlineLength } from "./skip-trivia.js";
import { controlCharacterError } from "./syntax-errors.js";

// Each matches a run of characters that stand for themselves.
const BASIC_RUN = /[^"\\\x00-\x08\x0a-\x1f\x7f]*/y;
const LITERAL_RUN = /[^'\x00-\x08\x0a-\x1f\x7f]*/y;
const MULTILINE_BASIC_RUN = /[^"\\\x00-\x08\x0b-\x1f\x7f]*/y;
const MULTILINE_LITERAL_RUN = /[^'\x00-\x08\x0b-\x1f\x7f]*/y;

const SIMPLE_ESCAPES: Record<string, string> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  e: "\x1b",
  '"': '"',
  "\\": "\\",
};
const CODE_ESCAPE_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };
const DELIMITER_LENGTH = 3;
const MOST_CLOSING_QUOTES = 5;

/** Reads a string value of any style. */
export function readString(scanner: Scanner, quote: number): string {
  const { text, position } = scanner;
  if (codeAt(text, position + 1) === quote && codeAt(text, position + 2) === quote) {
    return readMultiline(scanner, quote);
  }
  return readOneLineString(scanner, quote, scanner.decodes);
}

/** Reads a basic or literal string, which is also what a quoted key is. */
export function readOneLineString(scanner: Scanner, quote: number, decodes: boolean): string {
  const { text } = scanner;
  const open = scanner.position;
  const run = quote === Char.Quote ? BASIC_RUN : LITERAL_RUN;
  let value = "";
  for (let start = open + 1; ; start = scanner.position) {
    const end = matchEnd(run, text, start);
    if (decodes) value += text.slice(start, end);
    const code = codeAt(text, end);
    if (code === quote) {
      scanner.position = end + 1;
      return value;
    }
    if (code !== Char.Backslash) throw brokenStringError(scanner, open, end, 1);
    const escaped = readEscape(scanner, end, open);
    if (decodes) value += escaped;
  }
}

function readMultiline(scanner: Scanner, quote: number): string {
  const { text, decodes } = scanner;
  const open = scanner.position;
  const run = quote === Char.Quote ? MULTILINE_BASIC_RUN : MULTILINE_LITERAL_RUN;
  let value = "";
  let position = open + DELIMITER_LENGTH;
  position += newlineLength(text, position);
  for (;;) {
    const end = matchEnd(run, text, position);
    if (decodes) value += text.slice(position, end);
    const code = codeAt(text, end);
    position = end + 1;
    if (code === quote) {
      while (codeAt(text, position) === quote && position - end < MOST_CLOSING_QUOTES) position++;
      const closes = position - end >= DELIMITER_LENGTH;
      if (decodes) value += text.slice(end, closes ? position - DELIMITER_LENGTH : position);
      scanner.position = position;
      if (closes) return value;
    } else if (code === Char.Backslash) {
      const escaped = skipFold(scanner, end) ? "" : readEscape(scanner, end, open);
      if (decodes) value += escaped;
      position = scanner.position;
    } else if (newlineLength(text, end) === 0) {
      throw brokenStringError(scanner, open, end, DELIMITER_LENGTH);
    }
    // Else the CR of a CRLF is dropped, so that a value does not depend on how the file was saved.
  }
}

/** Skips a backslash that ends its line, and the white space after it. */
function skipFold(scanner: Scanner, backslash: number): boolean {
  const { text } = scanner;
  let position = skipBlanks(text, backslash + 1);
  if (newlineLength(text, position) === 0) return false;
  while (newlineLength(text, position) > 0) position = skipBlanks(text, position + newlineLength(text, position));
  scanner.position = position;
  return true;
}

function readEscape(scanner: Scanner, start: number, open: number): string {
  const letter = scanner.text.charAt(start + 1);
  const digitCount = CODE_ESCAPE_DIGITS[letter] ?? 0;
  const end = start + 2 + digitCount;
  let character = SIMPLE_ESCAPES[letter];
  if (character === undefined) {
    const digits = scanner.text.slice(start + 2, end);
    if (digits.length < digitCount || !/^[0-9A-Fa-f]+$/.test(digits)) throw escapeError(scanner, start, open);
    const code = Number.parseInt(digits, 16);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
      const hint = "Surrogates cannot be escaped. Write the whole character's code, as in \\U0001F600.";
      throw scanner.error({
        code: "invalid-escape",
        title: "This escape is not a Unicode character",
        start,
        end,
        hint,
      });
    }
    character = String.fromCodePoint(code);
  }
  if (letter === "e") scanner.requireFeature("escapeE", "The escape `\\e`", "Write \\u001B.", start, end);
  if (letter === "x") {
    const fix = `Write \\u00${scanner.text.slice(start + 2, end)}.`;
    scanner.requireFeature("escapeX", "The escape `\\x`", fix, start, end);
  }
  scanner.position = end;
  return character;
}

function escapeError(scanner: Scanner, start: number, open: number): TomlSyntaxError {
  const sequence = /^\\[^\r\n]?/u.exec(scanner.text.slice(start, start + 3))?.[0] ?? "\\";
  const content = /^"+([^"\r\n]*)/.exec(scanner.text.slice(open, open + 200))?.[1] ?? "";
  const digitCount = CODE_ESCAPE_DIGITS[sequence.slice(1)];
  let title = `${quoted(sequence)} is not an escape`;
  let hint = "For a backslash write \\\\, or use single quotes, in which nothing is an escape.";
  if (/^(?:[A-Za-z]:|\.\.?|%\w+%|\\\\[\w.-]+)\\|^[\w-]+(?:\\[\w.-]{2,}){2,}$/.test(content)) {
    title = "A Windows path in double quotes: each backslash starts an escape";
    hint = `Use single quotes, '${content}', or double each backslash.`;
  } else if (digitCount !== undefined) {
    title = `${quoted(sequence)} must be followed by ${digitCount} hexadecimal digits`;
  }
  return scanner.error({ code: "invalid-escape", title, start, end: start + sequence.length, hint });
}

function brokenStringError(scanner: Scanner, open: number, stop: number, quoteCount: number): TomlSyntaxError {
  const { text } = scanner;
  if (stop < text.length && newlineLength(text, stop) === 0) return controlCharacterError(scanner, stop, "string");
  const quotes = text.slice(open, open + quoteCount);
  const line = text.slice(open, stop);
  let hint = `Add the closing ${quotes}.`;
  if (quoteCount === 1) {
    if (/[\u2018\u2019\u201c\u201d]/.test(line))
      hint = `A curly quote does not close a string. Use a straight ${quotes}.`;
    else if (line.includes('\\"')) hint += ' Note that \\" is an escaped quote; for a backslash write \\\\.';
    else hint += ` For text of several lines, use ${quotes.repeat(DELIMITER_LENGTH)} at both ends.`;
  }
  const title = "This string is never closed";
  return scanner.error({
    code: "unclosed-string",
    title,
    start: open,
    end: open + quoteCount,
    label: "opened here",
    hint,
  });
}
