// Works out what the author probably meant where the grammar only knows that it is stuck.

import { hexCode, quoted, unicodePattern } from "../../base/diagnostics/display.js";
import type { TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { basicString } from "../../base/values/quoting.js";
import type { Problem, Scanner } from "./scanner.js";

const LOOKAHEAD = 200;

/** The rest of the line from an offset, as far as a message could use it. */
function restOfLine(text: string, offset: number): string {
  return /^[^\r\n]*/.exec(text.slice(offset, offset + LOOKAHEAD))?.[0] ?? "";
}

/** Whether a merge-conflict marker starts at an offset. */
export function isConflictMarker(text: string, offset: number): boolean {
  return (offset === 0 || text[offset - 1] === "\n") && /^([<=>|])\1{6}(\s|$)/.test(text.slice(offset, offset + 8));
}

/** The error for a control character in a comment or a string. */
export function controlCharacterError(scanner: Scanner, start: number, token: "comment" | "string"): TomlSyntaxError {
  const code = hexCode(scanner.text.charAt(start));
  const title = `A ${token} cannot hold the control character U+${code}`;
  const hint = token === "string" ? `Write it as \\u${code}, in double quotes.` : "Remove it.";
  return scanner.error(code === "000D" ? loneCarriageReturn(start) : { code: "invalid-character", title, start, hint });
}

function loneCarriageReturn(start: number): Problem {
  const hint = "Lines must end in LF or CRLF. Save the file with one of those.";
  return { code: "invalid-character", title: "A carriage return without a line feed", start, hint };
}

/** The error for a place where the grammar is stuck: a mistake that can occur anywhere, else `fallback`. */
export function stuckError(scanner: Scanner, start: number, fallback: Problem): TomlSyntaxError {
  return scanner.error(strayCharacter(scanner.text, start) ?? fallback);
}

function strayCharacter(text: string, start: number): Problem | undefined {
  const character = text.charAt(start);
  const code = "invalid-character";
  if (isConflictMarker(text, start)) {
    const hint = "Keep one side of the conflict, and remove the <<<<<<<, ======= and >>>>>>> lines.";
    return { code: "conflict-marker", title: "An unresolved merge conflict", start, end: start + 7, hint };
  }
  if (["“", "”", "„", "‘", "’"].includes(character)) {
    const hint = `Use straight quotes: ${"‘’".includes(character) ? "'" : '"'} in place of ${character}.`;
    return { code, title: "Curly quotes do not make a string", start, hint };
  }
  if (character === "\r") return text[start + 1] === "\n" ? undefined : loneCarriageReturn(start);
  const name = `U+${hexCode(character)}`;
  if (character !== " " && unicodePattern("\\p{Zs}").test(character)) {
    const kind = /[\u00a0\u202f]/.test(character) ? "non-breaking" : "Unicode";
    return {
      code,
      title: `A ${kind} space (${name}) is not white space in TOML`,
      start,
      hint: "Replace it with a plain space.",
    };
  }
  if (/[\t\n]/.test(character) || !unicodePattern("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]").test(character)) return undefined;
  const kind = character === "\uFEFF" ? "byte-order mark" : "invisible character";
  return { code, title: `A stray ${kind} (${name})`, start, hint: "Remove it." };
}

/** The error for a place that needs a key and has none. */
export function missingKeyError(scanner: Scanner): TomlSyntaxError {
  const start = scanner.position;
  const rest = restOfLine(scanner.text, start);
  const key = /^[^\s=.\]}#,]+/.exec(rest)?.[0];
  let problem = { title: "A key is missing here", hint: 'Write a name, or "" for the empty key.' };
  if (/^(\/\/|;|\/\*)/.test(rest)) problem = { title: "This is not how a comment starts", hint: "Use #." };
  else if (/^[\]},]/.test(rest) && !/[.[]\s*$/.test(scanner.text.slice(Math.max(0, start - LOOKAHEAD), start))) {
    problem = { title: `A stray ${quoted(rest.charAt(0))}`, hint: "Remove it." };
  } else if (key) problem = bareKeyProblem(key, key);
  return stuckError(scanner, start, { code: "invalid-key", start, ...problem });
}

function bareKeyProblem(key: string, from: string): { title: string; hint: string } {
  const [character = ""] = from;
  return {
    title: `A key without quotes cannot hold ${character === " " ? "a space" : quoted(character)}`,
    hint: `Put it in quotes: ${basicString(key)}. Bare keys have only A-Z, a-z, 0-9, - and _.`,
  };
}

/** The error for a key that goes on past what a bare key can hold, up to `closer`; if it does. */
export function unquotedKeyProblem(scanner: Scanner, keyStart: number, closer: "=" | "]"): Problem | undefined {
  const { text, position } = scanner;
  const rest = restOfLine(text, position);
  const extra = rest.slice(0, Math.max(0, rest.indexOf(closer))).trimEnd();
  const read = text.slice(keyStart, position);
  if (extra === "" || /["'#]/.test(read + extra)) return undefined;
  const segment = read.slice(read.lastIndexOf(".") + 1).replace(/^[[\s]+/, "");
  const start = keyStart + read.trimEnd().length;
  return { code: "invalid-key", start, ...bareKeyProblem(segment + extra, text.slice(start, start + 2)) };
}

/** The error for a key with no `=` after it. */
export function missingEqualsError(scanner: Scanner, keyStart: number): TomlSyntaxError {
  const { text, position: start } = scanner;
  const key = text.slice(keyStart, start).trimEnd();
  const rest = restOfLine(text, start);
  const code = "missing-equals";
  const unquoted = /^:[\s"']/.test(rest) ? undefined : unquotedKeyProblem(scanner, keyStart, "=");
  if (unquoted === undefined && rest.startsWith(":")) {
    const hint = `Write ${quoted(`${key} = ${rest.slice(1).trim() || "value"}`)}.`;
    return scanner.error({ code, title: "TOML puts `=` between a key and its value, not `:`", start, hint });
  }
  const hint = `Write ${quoted(`${key} = ${rest.replace(/#.*/, "").trim() || "value"}`)}, or start the line with # for a comment.`;
  return stuckError(
    scanner,
    start,
    unquoted ?? { code, title: `An \`=\` is missing after ${quoted(key)}`, start, hint },
  );
}

/** The error for text that is no value. */
export function invalidValueError(scanner: Scanner, start: number): TomlSyntaxError {
  const word = /^[^,\]}#]*/.exec(restOfLine(scanner.text, start))?.[0].trimEnd() ?? "";
  return stuckError(scanner, start, { start, end: start + Math.max(1, word.length), ...valueProblem(word) });
}

function valueProblem(word: string): Omit<Problem, "start"> {
  const lower = word.toLowerCase();
  const asString = word.includes("\\") && !word.includes("'") ? `'${word}'` : basicString(word);
  const code = "invalid-value";
  if (word === "") {
    return {
      code: "missing-value",
      title: "A value is missing here",
      hint: 'Write one on this line; "" is the empty string.',
    };
  }
  if (/^(true|false|[+-]?(inf|nan))$/.test(lower)) {
    return { code, title: `${quoted(word)} must be in lower case`, hint: `Write ${quoted(lower)}.` };
  }
  if (/^(null|nil|none)$/.test(lower)) {
    const extension = word === "null" ? ", or switch on the extension `null`" : "";
    return { code, title: `TOML has no ${quoted(word)}`, hint: `Leave the key out${extension}.` };
  }
  if (word.startsWith("=")) return { code, title: "A second `=`", hint: "Remove it." };
  if (/^\d{4}-\d\d?-\d|^\d\d?:\d/.test(word)) {
    const hint = `Write it like 1979-05-27, 07:32:00 or 1979-05-27T07:32:00-07:00, or as a string: ${asString}.`;
    return { code: "invalid-date-time", title: `${quoted(word)} is not a valid date or time`, hint };
  }
  if (/^[+-]?(\.\d+|\d+\.)([eE][+-]?\d+)?$/.test(word)) {
    const hint = `Write ${quoted(word.replace(/(?<!\d)\./, "0.").replace(/\.(?!\d)/, ".0"))}.`;
    return { code: "invalid-number", title: "A decimal point needs a digit on each side", hint };
  }
  if (/^[+-]?\d/.test(word)) {
    return {
      code: "invalid-number",
      title: `${quoted(word)} is not a number`,
      hint: `If it is text, put it in quotes: ${asString}.`,
    };
  }
  const hint = `Write ${asString}${/^(yes|no|on|off)$/.test(lower) ? ", or true or false for a boolean" : ""}.`;
  return { code, title: "A string needs quotes", hint };
}

/** The error for text after a complete statement, whose value starts at `valueStart` if it has one. */
export function missingNewlineError(scanner: Scanner, start: number, valueStart: number | undefined): TomlSyntaxError {
  const { text } = scanner;
  const rest = restOfLine(text, start).trimEnd();
  const opener = valueStart === undefined ? "[" : text.charAt(valueStart);
  let hint = "Each key and each header needs a line of its own. A comment starts with #.";
  if (/^[,;]\s*(#|$)/.test(rest)) hint = `Remove the ${quoted(rest.charAt(0))}: the end of the line ends a value.`;
  else if (rest.startsWith(",")) hint = "Several values go in square brackets: [1, 2]. A decimal point is a dot.";
  else if (opener === '"' && start === scanner.position) hint = 'A quote inside a string is written \\".';
  else if (opener === "'" && start === scanner.position) hint = "Text with an apostrophe needs double quotes.";
  else if (/[\w+-]/.test(opener) && !/=|^\/\/|^;/.test(rest)) {
    hint = `If it is text, put it in quotes: ${basicString(
      restOfLine(text, valueStart ?? start)
        .replace(/#.*/, "")
        .trimEnd(),
    )}.`;
  }
  const title = `Unexpected text after the ${valueStart === undefined ? "header" : "value"}`;
  return stuckError(scanner, start, { code: "missing-newline", title, start, end: start + rest.length, hint });
}

/** The error for what follows an item in brackets, when it is neither a comma nor the closing bracket. */
export function missingCommaError(scanner: Scanner, open: number, valueEnd: number): TomlSyntaxError {
  const { text, position } = scanner;
  if (position >= text.length || /[\]}]/.test(text.charAt(position))) {
    return unclosedBracketError(scanner, open, position);
  }
  return stuckError(scanner, position, {
    code: "missing-comma",
    title: `A comma is missing between two ${text[open] === "[" ? "elements" : "entries"}`,
    start: valueEnd,
    label: "add a comma here",
    hint: `Inside ${text[open] === "[" ? "[ ]" : "{ }"}, commas are needed even between lines.`,
  });
}

/** The error for a bracket that is still open at `stop`. */
export function unclosedBracketError(scanner: Scanner, open: number, stop: number): TomlSyntaxError {
  const { text, source } = scanner;
  const [what, closer] = text[open] === "[" ? ["array", "]"] : ["inline table", "}"];
  return scanner.error({
    code: "unclosed-bracket",
    title: `This ${what} is never closed`,
    start: open,
    label: "opened here",
    related: stop < text.length ? { at: source.locate(stop, stop + 1), message: "still open here" } : undefined,
    hint: `Add \`${closer}\` after its last value.`,
  });
}
