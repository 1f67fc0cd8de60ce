import { hexCode } from "../diagnostics/display.js";
import { isBareKeyCode, matchEnd } from "./characters.js";

const UNESCAPED_RUN = /[^"\\\x00-\x1f\x7f]*/y;
const ESCAPED = /["\\\x00-\x1f\x7f]/g;
const NON_ASCII = /[^\x00-\x7f]/gu;
const SHORT_ESCAPES: Record<string, string> = {
  '"': '\\"',
  "\\": "\\\\",
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
};

/** Whether standard TOML takes a key without quotes. */
export function isBareKey(key: string): boolean {
  for (let index = 0; index < key.length; index++) if (!isBareKeyCode(key.charCodeAt(index))) return false;
  return key !== "";
}

/** The TOML 1.0 escape for a character. */
export function escapeCharacter(character: string): string {
  const code = hexCode(character);
  return SHORT_ESCAPES[character] ?? (code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code}`);
}

/** Escapes all that is not ASCII. */
export function escapeNonAscii(text: string): string {
  return text.replace(NON_ASCII, escapeCharacter);
}

/** Text as a `"basic string"`. */
export function basicString(text: string): string {
  return `"${matchEnd(UNESCAPED_RUN, text, 0) < text.length ? text.replace(ESCAPED, escapeCharacter) : text}"`;
}

/** Whether text can stand between single quotes. */
export function fitsLiteral(text: string): boolean {
  return !/['\x00-\x08\x0a-\x1f\x7f]/.test(text);
}
