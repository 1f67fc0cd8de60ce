// Classes of characters, and the columns that they take on a line.

import { unicodePattern } from "../diagnostics/display.js";

/** The character codes that TOML's grammar names. The build inlines them. */
export enum Char {
  /** Past the end of the text. */
  End = -1,
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Hash = 0x23,
  Apostrophe = 0x27,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Equals = 0x3d,
  UpperA = 0x41,
  UpperZ = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Underscore = 0x5f,
  LowerA = 0x61,
  LowerF = 0x66,
  LowerT = 0x74,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  Delete = 0x7f,
}

/** The code at an offset, or `Char.End`. A plain read past the end would give NaN and slow the call site for good. */
export function codeAt(text: string, offset: number): number {
  return offset < text.length ? text.charCodeAt(offset) : Char.End;
}

/** Whether a code is a space or a tab. */
export function isBlank(code: number): boolean {
  return code === Char.Space || code === Char.Tab;
}

/** Whether a code is a decimal digit. */
export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** Whether standard TOML allows a code in a bare key. */
export function isBareKeyCode(code: number): boolean {
  return (
    (code >= Char.LowerA && code <= Char.LowerZ) ||
    code === Char.Minus ||
    code === Char.Underscore ||
    isDigit(code) ||
    (code >= Char.UpperA && code <= Char.UpperZ)
  );
}

/** The first offset from `start` that holds no space or tab. */
export function skipBlanks(text: string, start: number): number {
  let offset = start;
  while (isBlank(codeAt(text, offset))) offset++;
  return offset;
}

/** Where a sticky pattern's match at `start` ends; `start` if it has none. */
export function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** Where a run of the characters that the extension `unicodeBareKeys` allows ends. */
export function unicodeBareKeyEnd(text: string, start: number): number {
  unicodeBareKey ??= unicodePattern("[\\p{L}\\p{M}\\p{Nd}_-]*", "y");
  return matchEnd(unicodeBareKey, text, start);
}

let unicodeBareKey: RegExp | undefined;

const TAB_WIDTH = 4;

/** How many columns text takes on one line. */
export function columnsIn(line: string): number {
  if (/^[ -~]*$/.test(line)) return line.length;
  return line.split("\t").reduce((width, part, index) => {
    const start = index === 0 ? 0 : width + TAB_WIDTH - (width % TAB_WIDTH);
    return start + [...part].length;
  }, 0);
}

/** Whether an indent reaches the column of a comment that follows `line`. Tabs do so by chance, unless that line has them too. */
export function reachesComment(indent: string, line: string): boolean {
  return columnsIn(indent) === columnsIn(line) && (!indent.includes("\t") || line.includes("\t"));
}
