// A changed string keeps the spelling of the escapes that it still has.

import { at } from "../../base/collections/lists.js";
import { parseLoneValue } from "../../syntax/parse/lone-value.js";
import { isSpellingOf } from "./folds.js";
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
