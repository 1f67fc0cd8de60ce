import { quoted } from "../../base/diagnostics/display.js";
import { guardStack, TomlPathError, TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import { Source } from "../../base/diagnostics/source.js";
import { Char, codeAt, matchEnd, skipBlanks } from "../../base/values/characters.js";
import { type Settings, settingsOf } from "../../base/values/options.js";
import { isPathStep, joinFilters, malformedPathError, type PathStep, type Selector } from "../../base/values/paths.js";
import type { TomlValue } from "../../base/values/types.js";
import { readKey, readSimpleKey, skipDot } from "./keys.js";
import { Scanner } from "./scanner.js";
import { parseLoneValue, readValue } from "./values.js";

let pathSettings: Settings | undefined;
/** Fifteen digits are always a safe integer. */
const INDEX = /\[[ \t]*(?:0|-?[1-9]\d{0,14})[ \t]*\]/y;
const ANY_ELEMENT = /\[[ \t]*\*[ \t]*\]/y;
const BARE_WORD = /[^\]"'[{=][^\]"'[]*/y;
const PLAIN_KEYS = /^[\w-]+(?:\.(?:[\w-]+|\*))*$/;
const HINT = `Write keys as in TOML, and indexes or filters in brackets: bin[0].name, package[name="serde"], target.'cfg(unix)'. An array of keys needs no quoting.`;

/**
 * Reads a path in TOML's key syntax with indexes: `target.'cfg(unix)'.dependencies`, `authors[-1]`.
 * The empty string is the root. Filters and wildcards have no keys or indexes of their own, and are refused.
 * @throws {@link TomlPathError} with the code `invalid-path`
 */
export function parsePath(text: string): PathStep[] {
  return publicCall(() => {
    const selectors = parseSelectors(text);
    if (selectors.every(isPathStep)) return selectors;
    throw new TomlPathError("invalid-path", {
      title: `Only a document can say which keys and indexes ${quoted(text)} stands for`,
      hint: "Pass it to `doc.select`, and read the `path` of each node.",
    });
  });
}

/** Reads a path that may have filters and wildcards. */
export function parseSelectors(text: string): Selector[] {
  if (typeof text !== "string") throw malformedPathError();
  if (PLAIN_KEYS.test(text)) return text.split(".").map((key) => (key === "*" ? { wildcard: key } : key));
  pathSettings ??= settingsOf({ extensions: { unicodeBareKeys: true } });
  const scanner = new Scanner(new Source(text, "<path>", false), pathSettings, true, skipBlanks(text, 0));
  try {
    return joinFilters(guardStack(() => readSelectors(scanner)));
  } catch (error) {
    if (!(error instanceof TomlSyntaxError)) throw error;
    throw new TomlPathError("invalid-path", {
      title: `Invalid path: ${error.title}`,
      labels: error.labels,
      hint: hintFor(text),
    });
  }
}

/** The spelling that a path from another language was meant to have. */
function hintFor(text: string): string {
  const dotted = text
    .replace(/^\s*\$?\./, "")
    .replace(/\[\s*([A-Za-z_][\w-]*|"[^"]*"|'[^']*')\s*\]/g, ".$1")
    .replace(/^\./, "");
  if (dotted === text || dotted === "" || dotted.startsWith(".")) return HINT;
  const [, array, word] = /^(.+?)\[\s*([A-Za-z_][\w-]*)\s*\]/.exec(text) ?? [];
  const filters = `, or for an element ${quoted(`${array}[${word}="value"]`)} or ${quoted(`${array}[="${word}"]`)}`;
  return `Write ${quoted(dotted)}${word ? filters : ""}.`;
}

function readSelectors(scanner: Scanner): Selector[] {
  const { text } = scanner;
  const selectors: Selector[] = [];
  while (scanner.position < text.length) {
    if (codeAt(text, scanner.position) === Char.OpenBracket) selectors.push(readBracketed(scanner));
    else if (selectors.length === 0 || skipDot(scanner)) selectors.push(readKeyOrWildcard(scanner));
    else throw pathError(scanner, "A key with spaces or punctuation needs quotes");
    scanner.position = skipBlanks(text, scanner.position);
  }
  return selectors;
}

function readKeyOrWildcard(scanner: Scanner): Selector {
  const { text, position } = scanner;
  if (text[position] !== "*") return readSimpleKey(scanner);
  const wildcard = text[position + 1] === "*" ? "**" : "*";
  scanner.position += wildcard.length;
  return { wildcard };
}

function readBracketed(scanner: Scanner): Selector {
  const { text, position: start } = scanner;
  scanner.position = matchEnd(INDEX, text, start);
  if (scanner.position > start) return Number(text.slice(start + 1, scanner.position - 1));
  scanner.position = matchEnd(ANY_ELEMENT, text, start);
  if (scanner.position > start) return { wildcard: "[*]" };
  if (!text.includes("=", start)) throw pathError(scanner, "An index is a whole number in brackets");

  scanner.position = skipBlanks(text, start + 1);
  const key = codeAt(text, scanner.position) === Char.Equals ? undefined : readKey(scanner, 0);
  const keys = key === undefined ? [] : [...scanner.keyParents, key];
  if (codeAt(text, scanner.position) !== Char.Equals) throw pathError(scanner, "A filter compares with `=`");
  scanner.position = skipBlanks(text, scanner.position + 1);
  const values = readFilterValues(scanner);
  scanner.position = skipBlanks(text, scanner.position);
  if (codeAt(text, scanner.position) !== Char.CloseBracket) throw pathError(scanner, "A filter ends with `]`");
  return { text: text.slice(start, ++scanner.position), conditions: [{ keys, values }] };
}

/** A bare word is the string with that text, and also the TOML value if it is one. */
function readFilterValues(scanner: Scanner): TomlValue[] {
  const { text, position: start } = scanner;
  if (text[start] === "=") throw pathError(scanner, "A filter compares with one `=`");
  const end = matchEnd(BARE_WORD, text, start);
  if (end === start) return [readValue(scanner, 0)];
  const word = text.slice(start, end).trimEnd();
  scanner.position = end;
  try {
    return /^[\d+-]|^(?:true|false|inf|nan)$/.test(word) ? [word, parseLoneValue(word, scanner.settings)] : [word];
  } catch (error) {
    if (error instanceof TomlSyntaxError) return [word];
    throw error;
  }
}

function pathError(scanner: Scanner, title: string): TomlSyntaxError {
  return scanner.error({ code: "invalid-path", title, start: scanner.position, hint: HINT });
}
