import { Char, codeAt, matchEnd, skipBlanks } from "../../base/values/characters.js";
import { hasKey, setKey, type TomlTable, type TomlValue } from "../../base/values/types.js";
import { Table } from "../tree/nodes.js";
import { readEquals, readKey } from "./keys.js";
import { readBareValue } from "./scalars.js";
import type { Scanner } from "./scanner.js";
import { readString } from "./strings.js";
import { missingCommaError, unclosedBracketError } from "./syntax-errors.js";
import { defineEntry } from "./table-rules.js";
import { skipTrivia } from "./trivia.js";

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
