// After an error: what the real cause was, and where the next statement starts.

import type { TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { matchEnd } from "../../base/values/characters.js";
import type { Scanner } from "./scanner.js";
import { isConflictMarker, unclosedBracketError } from "./syntax-errors.js";

const LOOKAHEAD = 300;
/** How far past a line that looks like a statement the closing bracket is still looked for. */
const LONGEST_DOUBT = 20_000;
const ENTRY_LINE = /^[ \t]*(?:[\w. \t-]|"[^"\n]*"|'[^'\n]*')+=/;
const HEADER_LINE =
  /^[ \t]*\[\[?[ \t]*(?!(?:true|false|inf|nan)\b)[A-Za-z_](?:[\w. \t-]|"[^"\n]*"|'[^'\n]*')*\]{0,2}[ \t]*(?:#|\r?\n|$)/;

/** The error to report for a failed statement, and the offset to go on from. */
export interface Recovery {
  readonly error: TomlSyntaxError;
  readonly resume: number;
}

/** Looks past the statement at `start`, in which `error` was found. */
export function recover(scanner: Scanner, start: number, error: TomlSyntaxError): Recovery {
  const { text } = scanner;
  const offset = error.location?.start ?? start;
  if (error.code === "conflict-marker" && offset === start) return { error, resume: conflictEnd(text, start) };
  if (text[start] === "[") return { error, resume: nextLine(text, start) };

  const { end, unclosed } = skimEntry(text, start);
  if (unclosed !== undefined && isCausedByOpenBracket(scanner, error, end)) {
    return { error: unclosedBracketError(scanner, unclosed, matchEnd(/\s*/y, text, end)), resume: end };
  }
  let resume = end;
  // Lines that are no statements are more of the text that the string was meant to hold.
  while (error.code === "unclosed-string" && resume < text.length && !startsStatement(text, resume)) {
    resume = nextLine(text, resume);
  }
  return { error, resume };
}

function isCausedByOpenBracket(scanner: Scanner, error: TomlSyntaxError, end: number): boolean {
  // The scanner had read on into the next statement, or all that it stumbled on was the line break.
  return error.code !== "unclosed-bracket" && scanner.position >= end;
}

function nextLine(text: string, offset: number): number {
  return text.indexOf("\n", offset) + 1 || text.length;
}

function startsStatement(text: string, offset: number): boolean {
  const line = text.slice(offset, offset + LOOKAHEAD);
  return ENTRY_LINE.test(line) || /^[ \t]*\[/.test(line) || isConflictMarker(text, offset);
}

/** The two sides of a conflict repeat each other's keys, so both are skipped. */
function conflictEnd(text: string, start: number): number {
  const last = text[start] === "<" ? text.indexOf("\n>>>>>>>", start) : -1;
  return nextLine(text, last < 0 ? start : last + 1);
}

/** Follows only the quotes and brackets of an entry, to its end or to the first line that cannot be part of it. */
function skimEntry(text: string, start: number): { end: number; unclosed: number | undefined } {
  const opened: number[] = [];
  let suspect: { end: number; unclosed: number | undefined } | undefined;
  for (let position = start; position < text.length; position++) {
    const character = text[position];
    if (character === '"' || character === "'") position = stringEnd(text, position) - 1;
    else if (character === "#") position = matchEnd(/[^\n]*/y, text, position) - 1;
    else if (character === "[" || character === "{") opened.push(position);
    else if (character === "]" || character === "}") {
      const open = opened.pop() ?? -1;
      // A bracket that finds its own closer was not the one left open.
      if (open === suspect?.unclosed && text[open] === (character === "]" ? "[" : "{")) suspect = undefined;
    } else if (character === "\n") {
      const here = { end: position + 1, unclosed: opened.at(-1) };
      if (here.unclosed === undefined) return here;
      const line = text.slice(here.end, Math.min(nextLine(text, here.end), here.end + LOOKAHEAD));
      if (HEADER_LINE.test(line) || (suspect && here.end - suspect.end > LONGEST_DOUBT)) return suspect ?? here;
      // In braces, a line that ends in a comma is a member rather than a statement.
      const isMember = text[here.unclosed] === "{" && /,\s*(#[^\n]*\n?)?$/.test(line);
      if (isMember) suspect = undefined;
      else if (ENTRY_LINE.test(line)) suspect ??= here;
    }
  }
  return (opened.length > 0 && suspect) || { end: text.length, unclosed: opened.at(-1) };
}

function stringEnd(text: string, open: number): number {
  const quote = text.charAt(open);
  const closer = text.startsWith(quote.repeat(3), open) ? quote.repeat(3) : quote;
  for (let position = open + closer.length; position < text.length; position++) {
    if (text[position] === "\n" && closer === quote) return position;
    if (text[position] === "\\" && quote === '"' && text[position + 1] !== "\n") position++;
    else if (text.startsWith(closer, position)) {
      return closer === quote ? position + 1 : matchEnd(quote === '"' ? /"+/y : /'+/y, text, position);
    }
  }
  return text.length;
}
