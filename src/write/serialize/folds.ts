// Line-ending backslashes, which break a string into lines without changing its value.

import { at } from "../../base/collections/lists.js";
import { parseLoneValue } from "../../syntax/parse/lone-value.js";
import type { Style } from "./style.js";

/** A stretch of a folded string. */
interface Piece {
  /** As written, with the fold that ends it. */
  readonly text: string;
  /** The backslash, and the white space that it swallows. */
  readonly fold: string;
  readonly value: string;
}

/** Breaks escaped text after its spaces. Gives `undefined` if it has none to break at. */
export function foldAtSpaces(escaped: string, style: Style, outerIndent: string): string | undefined {
  // A fold swallows the white space after it, so a line can only start with something else.
  const words = escaped.split(/(?<= )(?! )/);
  if (words.length === 1) return undefined;
  const indent = outerIndent + style.indent;
  const lines: string[] = [];
  for (const word of words) {
    const line = lines.at(-1);
    if (line === undefined) lines.push(word.replace(/^ /, "\\u0020"));
    else if (indent.length + line.length + word.length < style.settings.lineWidth)
      lines[lines.length - 1] = line + word;
    else lines.push(word);
  }
  const lineBreak = `\\${style.newline}`;
  return `"""${lineBreak}${lines.map((line) => indent + line + lineBreak).join("")}${indent}"""`;
}

/**
 * A new value in the folds of the string that it replaces: the lines that both start and end with
 * stay as they are. Gives `undefined` if the old string has no folds, or they cannot hold the value.
 */
export function refold(
  oldText: string,
  value: string,
  spell: (text: string) => string,
  style: Style,
): string | undefined {
  const opening = /^"""(?:\r?\n)?/.exec(oldText)?.[0];
  const pieces = opening === undefined ? [] : piecesOf(oldText.slice(opening.length, -'"""'.length), style);
  if (pieces.length < 2) return undefined;
  let rest = value;
  let [head, foot] = ["", ""];
  let [first, last] = [0, pieces.length - 1];
  for (; first < last && rest.startsWith(at(pieces, first).value); first++) {
    head += at(pieces, first).text;
    rest = rest.slice(at(pieces, first).value.length);
  }
  for (; last >= first && rest.endsWith(at(pieces, last).value); last--) {
    foot = at(pieces, last).text + foot;
    rest = rest.slice(0, rest.length - at(pieces, last).value.length);
  }
  const fold = last === pieces.length - 1 || rest === "" ? "" : at(pieces, Math.max(0, last)).fold;
  const text = `${opening}${head}${spell(rest)}${fold}${foot}"""`;
  // White space that has come to follow a fold would be swallowed.
  return isSpellingOf(text, value, style) ? text : undefined;
}

function piecesOf(body: string, style: Style): Piece[] {
  const pieces: Piece[] = [];
  // The guards keep a quote at either end from joining the delimiters.
  const decode = (text: string): string => (parseLoneValue(`"""_${text}_"""`, style.settings) as string).slice(1, -1);
  let start = 0;
  for (const { 0: sequence, index } of body.matchAll(/\\(?:[ \t]*\r?\n[ \t\r\n]*|.)/g)) {
    if (!sequence.includes("\n")) continue;
    pieces.push({ text: body.slice(start, index) + sequence, fold: sequence, value: decode(body.slice(start, index)) });
    start = index + sequence.length;
  }
  return start === 0 ? [] : [...pieces, { text: body.slice(start), fold: "", value: decode(body.slice(start)) }];
}

/** Whether text reads back as a string. */
export function isSpellingOf(text: string, value: string, style: Style): boolean {
  try {
    return parseLoneValue(text, style.settings) === value;
  } catch {
    return false;
  }
}
