// A changed string keeps the spelling of the escapes that it still has.

import { at } from "../../base/collections/lists.js";
import { parseLoneValue } from "../../syntax/parse/values.js";
import type { Style } from "./style.js";

type Spell = (text: string) => string;

/** One character of a basic string, as it is written and as it reads. */
interface Token {
  readonly text: string;
  readonly value: string;
}

const TOKEN = /\\(?:u.{4}|U.{8}|x.{2}|[^\s])|\\\s+|\r\n|./gsu;

function tokensOf(oldText: string, style: Style): { opening: string; tokens: Token[] } {
  const opening = /^"""(?:\r?\n)?|^"/.exec(oldText)?.[0] ?? "";
  const body = opening && oldText.includes("\\") ? oldText.slice(opening.length, -opening.trimEnd().length) : "";
  const valueOfToken = (text: string): string => {
    if (!text.startsWith("\\")) return text === "\r\n" ? "\n" : text;
    return /^\\\s/.test(text) ? "" : String(parseLoneValue(`"${text}"`, style.settings));
  };
  return { opening, tokens: (body.match(TOKEN) ?? []).map((text) => ({ text, value: valueOfToken(text) })) };
}

/** Spells text as `spell` does, but with the escape of each character that the old string always escapes. */
export function withEscapesOf(oldText: string, spell: Spell, style: Style): Spell {
  const { tokens } = tokensOf(oldText, style);
  const escapes = new Map(tokens.filter(({ text }) => text.startsWith("\\")).map(({ text, value }) => [value, text]));
  for (const { text, value } of tokens) if (!text.startsWith("\\")) escapes.delete(value);
  return (text) => {
    let [written, plain] = ["", ""];
    for (const character of text) {
      const escaped = escapes.get(character);
      if (escaped === undefined) plain += character;
      else [written, plain] = [written + spell(plain) + escaped, ""];
    }
    return written + spell(plain);
  };
}

/** A new value in the text of the string that it replaces; `undefined` if that has no escapes, or cannot hold it. */
export function keepEscapes(oldText: string, value: string, spell: Spell, style: Style): string | undefined {
  if (!oldText.includes("\\")) return undefined;
  const { opening, tokens } = tokensOf(oldText, style);
  if (tokens.length === 0) return undefined;
  let [first, last, start, end] = [0, tokens.length, 0, value.length];
  for (; first < last && value.startsWith(at(tokens, first).value, start); first++)
    start += at(tokens, first).value.length;
  for (; last > first && value.slice(start, end).endsWith(at(tokens, last - 1).value); last--)
    end -= at(tokens, last - 1).value.length;
  const textOf = (part: readonly Token[]): string => part.map((token) => token.text).join("");
  const middle = withEscapesOf(oldText, spell, style)(value.slice(start, end));
  const text = opening + textOf(tokens.slice(0, first)) + middle + textOf(tokens.slice(last)) + opening.trimEnd();
  return isSpellingOf(text, value, style) ? text : undefined;
}

// Line-ending backslashes, which break a string into lines without changing its value.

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
function isSpellingOf(text: string, value: string, style: Style): boolean {
  try {
    return parseLoneValue(text, style.settings) === value;
  } catch {
    return false;
  }
}
