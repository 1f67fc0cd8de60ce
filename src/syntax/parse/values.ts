import { guardStack } from "../../base/diagnostics/errors.js";
import { type DateTimeText, rangeProblem, splitDateTime } from "../../base/values/calendar.js";
import { Char, codeAt, isBareKeyCode, isDigit, matchEnd, skipBlanks } from "../../base/values/characters.js";
import { dateTimeOf } from "../../base/values/dates.js";
import type { Settings } from "../../base/values/options.js";
import { hasKey, setKey, type TomlScalar, type TomlTable, type TomlValue } from "../../base/values/types.js";
import { Table } from "../tree/nodes.js";
import { sourceFrom } from "./input.js";
import { readEquals, readKey } from "./keys.js";
import { numberOf } from "./numbers.js";
import { Scanner } from "./scanner.js";
import { skipTrivia } from "./skip-trivia.js";
import { readString } from "./strings.js";
import { invalidValueError, missingCommaError, unclosedBracketError } from "./syntax-errors.js";
import { defineEntry } from "./table-rules.js";

/** Up to this many keys, comparing each with the others is quicker than a map. */
const MOST_COMPARED_KEYS = 12;

// Bounded, because the pattern keeps a way back for each element.
const PLAIN_STRINGS = /(?:"[^"\\\x00-\x1f\x7f]*"(?:,[ \t\n]*|(?=\]))){0,64}/y;

/** Reads and checks a value whose path is `depth` long. The result means nothing unless the scanner decodes. */
export function readValue(scanner: Scanner, depth: number): TomlValue {
  const code = codeAt(scanner.text, scanner.position);
  if (code === Char.Quote || code === Char.Apostrophe) return readString(scanner, code);
  if (code === Char.OpenBracket) return readArray(scanner, depth);
  if (code === Char.OpenBrace) return readInlineTable(scanner, depth);
  return readBareValue(scanner, code);
}

/** Checks a stretch of the commonest elements in one step: strings without escapes, each with its comma. */
function skipPlainStrings(scanner: Scanner): boolean {
  const start = scanner.position;
  scanner.position = matchEnd(PLAIN_STRINGS, scanner.text, start);
  return scanner.position > start;
}

function readArray(scanner: Scanner, depth: number): TomlValue {
  const open = scanner.position++;
  const elements: TomlValue[] | null = scanner.decodes ? [] : null;
  let code = skipTrivia(scanner);
  if (code !== Char.CloseBracket) scanner.checkDepth(depth + 1);
  while (code !== Char.CloseBracket) {
    if (code === Char.End) throw unclosedBracketError(scanner, open, scanner.position);
    if (elements === null && code === Char.Quote && skipPlainStrings(scanner)) {
      code = skipTrivia(scanner);
      continue;
    }
    const element = readValue(scanner, depth + 1);
    elements?.push(element);
    const valueEnd = scanner.position;
    code = skipTrivia(scanner);
    if (code === Char.Comma) {
      scanner.position++;
      code = skipTrivia(scanner);
    } else if (code !== Char.CloseBracket) throw missingCommaError(scanner, open, valueEnd);
  }
  scanner.position++;
  return elements;
}

function readInlineTable(scanner: Scanner, depth: number): TomlValue {
  const open = scanner.position++;
  const data: TomlTable | null = scanner.decodes ? {} : null;
  const keys: string[] = [];
  const keyStarts: number[] = [];
  let index: Table | undefined;
  let code = skipInlineTrivia(scanner);
  while (code !== Char.CloseBrace) {
    if (code === Char.End) throw unclosedBracketError(scanner, open, scanner.position);
    const keyStart = scanner.position;
    const key = readKey(scanner, depth);
    const parents = scanner.keyParents;
    readEquals(scanner, keyStart);
    if (index === undefined && parents.length === 0 && keys.length < MOST_COMPARED_KEYS && !keys.includes(key)) {
      keys.push(key);
      keyStarts.push(keyStart);
    } else {
      index ??= indexKeys(scanner, keyStarts);
      defineEntry(scanner, index, key, keyStart).valueStart = scanner.position;
    }
    const value = readValue(scanner, depth + parents.length + 1);
    if (data !== null) setKey(parents.length === 0 ? data : dottedData(data, parents), key, value);
    code = skipInlineSeparator(scanner, open);
  }
  scanner.position++;
  return data;
}

/** Reads the earlier keys of an inline table again, into an index that the table rules can check. */
function indexKeys(scanner: Scanner, keyStarts: readonly number[]): Table {
  const { position, keyParents } = scanner;
  const index = new Table("inline", undefined, "");
  for (const keyStart of keyStarts) {
    scanner.position = keyStart;
    const entry = defineEntry(scanner, index, readKey(scanner, 0), keyStart);
    readEquals(scanner, keyStart);
    entry.valueStart = scanner.position;
  }
  scanner.position = position;
  scanner.keyParents = keyParents;
  return index;
}

function dottedData(data: TomlTable, parents: readonly string[]): TomlTable {
  let table = data;
  for (const key of parents) {
    if (!hasKey(table, key)) setKey(table, key, {});
    table = table[key] as TomlTable;
  }
  return table;
}

/** Reads up to the next entry or the closing brace. */
function skipInlineSeparator(scanner: Scanner, open: number): number {
  const valueEnd = scanner.position;
  let code = skipInlineTrivia(scanner);
  if (code === Char.CloseBrace) return code;
  if (code !== Char.Comma) throw missingCommaError(scanner, open, valueEnd);
  const comma = scanner.position++;
  code = skipInlineTrivia(scanner);
  if (code === Char.CloseBrace) {
    scanner.requireFeature("inlineTableTrailingComma", "A comma before `}`", "Remove the comma.", comma, comma + 1);
  }
  return code;
}

function skipInlineTrivia(scanner: Scanner): number {
  if (scanner.settings.features.inlineTableNewlines) return skipTrivia(scanner);
  const start = skipBlanks(scanner.text, scanner.position);
  const code = skipTrivia(scanner);
  if (scanner.position > start) {
    const fix = "Keep the table on one line, or give it a [header].";
    scanner.requireFeature("inlineTableNewlines", "A line break inside `{ }`", fix, start, start + 1);
  }
  return code;
}

const TOKEN = /[\w+\-.:]*/y;
/** A suffix may have letters of any script. */
const SUFFIXED_TOKEN = /[\p{L}\p{M}\p{N}_+\-.:]*/uy;
const SAFE_DIGITS = 15;

/** Reads a value that has no quotes or brackets. */
function readBareValue(scanner: Scanner, firstCode: number): TomlScalar {
  const { text } = scanner;
  const start = scanner.position;
  if (firstCode === Char.LowerT && readWord(scanner, "true")) return true;
  if (firstCode === Char.LowerF && readWord(scanner, "false")) return false;

  let end = start;
  let code = firstCode;
  let integer = 0;
  for (; isDigit(code); code = codeAt(text, ++end)) integer = integer * 10 + (code - Char.Zero);
  const digitCount = end - start;
  const isPlain = digitCount === 1 || (digitCount > 1 && digitCount <= SAFE_DIGITS && firstCode !== Char.Zero);
  if (isPlain && !continuesToken(code)) {
    scanner.position = end;
    return scanner.settings.bigints ? BigInt(integer) : integer;
  }
  const dateTime = digitCount > 0 && (code === Char.Minus || code === Char.Colon) && splitDateTime(text, start);
  return dateTime ? readDateTime(scanner, dateTime) : readToken(scanner);
}

function continuesToken(code: number): boolean {
  return isBareKeyCode(code) || code === Char.Dot || code === Char.Colon || code === Char.Plus;
}

function readWord(scanner: Scanner, word: string): boolean {
  const { text, position } = scanner;
  if (!text.startsWith(word, position) || continuesToken(codeAt(text, position + word.length))) return false;
  scanner.position += word.length;
  return true;
}

function readToken(scanner: Scanner): TomlScalar {
  if (scanner.settings.extensions.null && readWord(scanner, "null")) return null;
  const start = scanner.position;
  const end = matchEnd(scanner.settings.extensions.numberSuffix ? SUFFIXED_TOKEN : TOKEN, scanner.text, start);
  const value = numberOf(scanner, scanner.text.slice(start, end), start);
  if (value === undefined) throw invalidValueError(scanner, start);
  scanner.position = end;
  return value;
}

function readDateTime(scanner: Scanner, parts: DateTimeText): TomlScalar {
  const start = scanner.position;
  const end = start + parts.length;
  if (continuesToken(codeAt(scanner.text, end))) throw invalidValueError(scanner, start);
  const title = rangeProblem(parts);
  if (title) {
    const hint = "Dates are year-month-day, and times use the 24-hour clock: 1979-05-27T19:32:00.";
    throw scanner.error({ code: "invalid-date-time", title, start, end, hint });
  }
  if (parts.time && !parts.hasSeconds) {
    scanner.requireFeature("optionalSeconds", "A time without seconds", "Add :00 after the minutes.", start, end);
  }
  scanner.position = end;
  return scanner.decodes ? dateTimeOf(parts) : null;
}

/** Parses text that must be one value and nothing else, for a place whose path is `depth` long. */
export function parseLoneValue(text: string, settings: Settings, depth = 0): TomlValue {
  const scanner = new Scanner(sourceFrom(text, "<value>", settings), settings, true);
  const value = guardStack(() => readValue(scanner, depth));
  if (scanner.position === text.length) return value;
  throw scanner.error({
    code: "invalid-value",
    title: "Unexpected text after the value",
    start: scanner.position,
    end: text.length,
    hint: "Give one TOML value, without a key or a comment.",
  });
}
