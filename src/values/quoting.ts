import { hexCode } from "../diagnostics/display.js";

const BARE_KEY = /^[A-Za-z0-9_-]+$/;
const NEEDS_ESCAPE = /["\\\x00-\x1f\x7f]/;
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
  return BARE_KEY.test(key);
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
  return `"${NEEDS_ESCAPE.test(text) ? text.replace(ESCAPED, escapeCharacter) : text}"`;
}

/** Whether text can stand between single quotes. */
export function fitsLiteral(text: string): boolean {
  return !/['\x00-\x08\x0a-\x1f\x7f]/.test(text);
}
