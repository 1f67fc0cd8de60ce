import { Source } from "../../base/diagnostics/source.js";
import { Char, codeAt, isBareKeyCode, matchEnd, skipBlanks, unicodeBareKeyEnd } from "../../base/values/characters.js";
import type { Settings } from "../../base/values/options.js";
import { NO_PARENTS, Scanner } from "./scanner.js";
import { readOneLineString } from "./strings.js";
import { missingEqualsError, missingKeyError } from "./syntax-errors.js";

/** The range of one segment of a key. */
export interface Segment {
  readonly start: number;
  readonly end: number;
}

/**
 * Reads a key in a table at `depth`, and the spaces after it. Gives its last segment, and leaves
 * the others in `scanner.keyParents`.
 */
export function readKey(scanner: Scanner, depth: number): string {
  scanner.checkDepth(depth + 1);
  let key = readSimpleKey(scanner);
  let parents: string[] | undefined;
  while (skipDot(scanner)) {
    parents ??= [];
    scanner.checkDepth(depth + 1 + parents.push(key));
    key = readSimpleKey(scanner);
  }
  scanner.keyParents = parents ?? NO_PARENTS;
  return key;
}

/** Reads one bare or quoted segment. */
export function readSimpleKey(scanner: Scanner): string {
  const { text } = scanner;
  const start = scanner.position;
  let end = start;
  let code = codeAt(text, end);
  if (code === Char.Quote || code === Char.Apostrophe) return readOneLineString(scanner, code, true);
  while (isBareKeyCode(code)) code = codeAt(text, ++end);
  if (code > Char.Delete && scanner.settings.extensions.unicodeBareKeys) end = unicodeBareKeyEnd(text, end);
  if (end === start) throw missingKeyError(scanner);
  scanner.position = end;
  return text.slice(start, end);
}

/** Skips spaces, and a dot with the spaces after it if one follows. */
export function skipDot(scanner: Scanner): boolean {
  const position = skipBlanks(scanner.text, scanner.position);
  const isDot = codeAt(scanner.text, position) === Char.Dot;
  scanner.position = isDot ? skipBlanks(scanner.text, position + 1) : position;
  return isDot;
}

/** Reads the `=` after a key, and the spaces after it. */
export function readEquals(scanner: Scanner, keyStart: number): void {
  if (codeAt(scanner.text, scanner.position) !== Char.Equals) throw missingEqualsError(scanner, keyStart);
  scanner.position = skipBlanks(scanner.text, scanner.position + 1);
}

/** The segments of the valid key or header that starts at an offset. */
export function segmentsAt(source: Source, offset: number, settings: Settings): Segment[] {
  const scanner = new Scanner(source, settings, false, matchEnd(/[[ \t]*/y, source.text, offset));
  const segments: Segment[] = [];
  do {
    const start = scanner.position;
    readSimpleKey(scanner);
    segments.push({ start, end: scanner.position });
  } while (skipDot(scanner));
  return segments;
}

/** The segments of a valid key or header. */
export function segmentsOf(keyText: string, settings: Settings): Segment[] {
  return segmentsAt(new Source(keyText, undefined, false), 0, settings);
}
