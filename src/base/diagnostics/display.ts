/**
 * A pattern with Unicode properties, for the rare text that needs one. As a literal it would be checked
 * when its module loads, and reading the tables for that takes a new process longer than a parse.
 */
export function unicodePattern(source: string, flags = ""): RegExp {
  return new RegExp(source, `${flags}u`);
}

// Controls, and the invisible marks that reorder or hide text on a terminal.
const UNPRINTABLE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff\ud800-\udfff]/gu;
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\ufe0f/u;
const TAB_AS_SPACES = "    ";
const LONGEST_QUOTE = 60;

/** A character's code as at least four hexadecimal digits. */
export function hexCode(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
}

/** Text that is safe to print on one terminal line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${hexCode(character)}`).replaceAll("\t", TAB_AS_SPACES);
}

/** How many terminal cells printable text takes. */
export function displayWidth(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  const emoji = unicodePattern("\\p{Emoji_Presentation}");
  for (const { segment } of new Intl.Segmenter().segment(text))
    width += WIDE.test(segment) || emoji.test(segment) ? 2 : 1;
  return width;
}

/** A user's text in backticks, short enough for a message. */
export function quoted(text: string): string {
  return `\`${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text)}\``;
}

/** A noun with its indefinite article. */
export function withArticle(noun: string): string {
  return `${/^[aeio]/i.test(noun) ? "an" : "a"} ${noun}`;
}

/** A caller's value as text. `String` throws on an object without a prototype. */
export function displayValue(value: unknown): string {
  try {
    return String(value);
  } catch {
    return "[object Object]";
  }
}

/** The `[object Tag]` name of a value, which unlike `instanceof` holds across realms and package copies. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}
