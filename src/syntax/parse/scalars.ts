import { type DateTimeText, rangeProblem, splitDateTime } from "../../base/values/calendar.js";
import { Char, codeAt, isBareKeyCode, isDigit, matchEnd } from "../../base/values/characters.js";
import { dateTimeOf } from "../../base/values/dates.js";
import type { TomlScalar } from "../../base/values/types.js";
import { numberOf } from "./numbers.js";
import type { Scanner } from "./scanner.js";
import { invalidValueError } from "./syntax-errors.js";

const TOKEN = /[\w+\-.:]*/y;
const SAFE_DIGITS = 15;

/** Reads a value that has no quotes or brackets. */
export function readBareValue(scanner: Scanner, firstCode: number): TomlScalar {
  const { text } = scanner;
  const start = scanner.position;
  if (firstCode === Char.LowerT && readWord(scanner, "true")) return true;
  if (firstCode === Char.LowerF && readWord(scanner, "false")) return false;

  let end = start;
  let code = firstCode;
  let integer = 0;
  for (; isDigit(code); code = codeAt(text, ++end)) integer = integer * 10 + (code - Char.Zero);
  const digitCount = end - start;
  const isPlain = digitCount === 1 || (digitCount > 1 && digitCount <= SAFE_DIGITS && firstCode !== Char.Zero);
  if (isPlain && !continuesToken(code)) {
    scanner.position = end;
    return scanner.settings.bigints ? BigInt(integer) : integer;
  }
  const dateTime = digitCount > 0 && (code === Char.Minus || code === Char.Colon) && splitDateTime(text, start);
  return dateTime ? readDateTime(scanner, dateTime) : readToken(scanner);
}

function continuesToken(code: number): boolean {
  return isBareKeyCode(code) || code === Char.Dot || code === Char.Colon || code === Char.Plus;
}

function readWord(scanner: Scanner, word: string): boolean {
  const { text, position } = scanner;
  if (!text.startsWith(word, position) || continuesToken(codeAt(text, position + word.length))) return false;
  scanner.position += word.length;
  return true;
}

function readToken(scanner: Scanner): TomlScalar {
  if (scanner.settings.extensions.null && readWord(scanner, "null")) return null;
  const start = scanner.position;
  const end = matchEnd(TOKEN, scanner.text, start);
  const value = numberOf(scanner, scanner.text.slice(start, end), start);
  if (value === undefined) throw invalidValueError(scanner, start);
  scanner.position = end;
  return value;
}

function readDateTime(scanner: Scanner, parts: DateTimeText): TomlScalar {
  const start = scanner.position;
  const end = start + parts.length;
  if (continuesToken(codeAt(scanner.text, end))) throw invalidValueError(scanner, start);
  const title = rangeProblem(parts);
  if (title) {
    const hint = "Dates are year-month-day, and times use the 24-hour clock: 1979-05-27T19:32:00.";
    throw scanner.error({ code: "invalid-date-time", title, start, end, hint });
  }
  if (parts.time && !parts.hasSeconds) {
    scanner.requireFeature("optionalSeconds", "A time without seconds", "Add :00 after the minutes.", start, end);
  }
  scanner.position = end;
  return scanner.decodes ? dateTimeOf(parts) : null;
}
