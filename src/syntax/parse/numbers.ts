import { quoted } from "../../base/diagnostics/display.js";
import type { TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { MAX_INTEGER, MIN_INTEGER } from "../../base/values/types.js";
import type { Problem, Scanner } from "./scanner.js";

/** A number's text, taken apart. Digits keep their underscores. */
export interface NumberText {
  readonly sign: string;
  readonly base: 2 | 8 | 10 | 16;
  readonly whole: string;
  readonly fraction: string | undefined;
  /** With its letter. */
  readonly exponent: string | undefined;
  readonly suffix: string;
}

const DECIMAL = /^([+-]?)([\d_]+)(?:\.([\d_]+))?([eE][+-]?[\d_]+)?$/;
const HEXADECIMAL = /^([+-]?)0x([\dA-Fa-f_]+)(?:\.([\dA-Fa-f_]+))?([pP][+-]?[\d_]+)?$/;
const OCTAL = /^([+-]?)0o([0-7_]+)$/;
const BINARY = /^([+-]?)0b([01_]+)$/;
const NON_FINITE = /^[+-]?(?:inf|nan)$/;
const MOST_INTEGER_DIGITS = 64;

/** What starts an integer of each base. */
export const BASE_PREFIXES = { 2: "0b", 8: "0o", 10: "", 16: "0x" } as const;

/** Takes apart text that has the shape of a finite number, without checking its finer rules. */
export function splitNumber(token: string): NumberText | undefined {
  const letter = /^[+-]?0([box])/.exec(token)?.[1];
  const base = letter === "x" ? 16 : letter === "o" ? 8 : letter === "b" ? 2 : 10;
  const suffixStart = base === 10 ? token.search(/_\p{L}/u) : -1;
  const suffix = suffixStart < 0 ? "" : token.slice(suffixStart + 1);
  const pattern = base === 10 ? DECIMAL : base === 16 ? HEXADECIMAL : base === 8 ? OCTAL : BINARY;
  const match = pattern.exec(suffixStart < 0 ? token : token.slice(0, suffixStart));
  if (match === null || /[^\p{L}\p{M}\p{N}_]/u.test(suffix) || !/[^_]/.test(match[2] as string)) return undefined;
  return { sign: match[1] as string, base, whole: match[2] as string, fraction: match[3], exponent: match[4], suffix };
}

/** Whether a number is a float. */
export function isFloatText({ fraction, exponent }: NumberText): boolean {
  return fraction !== undefined || exponent !== undefined;
}

/** Decodes the token at `start`, or gives `undefined` if it is nothing like a number. */
export function numberOf(scanner: Scanner, token: string, start: number): number | bigint | undefined {
  if (NON_FINITE.test(token)) return token.endsWith("nan") ? Number.NaN : token[0] === "-" ? -Infinity : Infinity;
  const parts = splitNumber(token);
  if (parts === undefined) return undefined;
  const fail = (problem: Omit<Problem, "start">): TomlSyntaxError =>
    scanner.error({ start, end: start + token.length, ...problem });
  const problem = spellingProblem(scanner, token, parts);
  if (problem) throw fail(problem);
  if (isFloatText(parts)) return parts.base === 16 ? hexFloatOf(parts) : decimalFloatOf(parts);

  const digits = withoutUnderscores(parts.whole).replace(/^0+(?=.)/, "");
  const size = digits.length > MOST_INTEGER_DIGITS ? undefined : BigInt(BASE_PREFIXES[parts.base] + digits);
  const value = size !== undefined && parts.sign === "-" ? -size : size;
  if (value === undefined || value > MAX_INTEGER || value < MIN_INTEGER) {
    const hint = `Integers run from ${MIN_INTEGER} to ${MAX_INTEGER}. Use a string or a float.`;
    throw fail({ code: "integer-out-of-range", title: "This integer does not fit in 64 bits", hint });
  }
  return !scanner.settings.bigints && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function spellingProblem(scanner: Scanner, token: string, parts: NumberText): Omit<Problem, "start"> | undefined {
  const { extensions } = scanner.settings;
  const { sign, base, whole, fraction, exponent, suffix } = parts;
  const code = "invalid-number";
  if (suffix !== "" && !extensions.numberSuffix && !/^[eE]\d/.test(suffix)) {
    const hint = `Remove ${quoted(`_${suffix}`)}, or switch on the extension \`numberSuffix\`.`;
    return { code, title: "A number cannot have a suffix", hint };
  }
  const runs = [whole, fraction, exponent?.replace(/^.[+-]?/, ""), suffix];
  if (runs.some((run) => /^_|__|_$/.test(run ?? "")) || (suffix !== "" && !extensions.numberSuffix)) {
    const hint = `Write ${quoted(withoutUnderscores(token))}, or group the digits as in 1_000_000.`;
    return { code, title: "An underscore in a number needs a digit on each side", hint };
  }
  if (base === 10 && /^0./.test(whole)) {
    const octal = /^0[0-7]{3}$/.test(token) ? `, \`0o${token.slice(1)}\` for octal,` : ",";
    const hint = `Write ${quoted(token.replace(/[0_]+(?=\d)/, ""))}${octal} or ${quoted(`"${token}"`)} for a string.`;
    return { code, title: "A number cannot start with a zero", hint };
  }
  if (base === 16 && isFloatText(parts)) {
    const hint = "Write it in decimal, or switch on the extension `hexFloat`.";
    if (!extensions.hexFloat) return { code, title: "A float cannot be hexadecimal", hint };
    if (exponent) return undefined;
    return { code, title: "A hexadecimal float needs a `p` exponent", hint: `Write ${quoted(`${token}p0`)}.` };
  }
  if (base === 10 || sign === "") return undefined;
  return {
    code,
    title: "Only a decimal integer can have a sign",
    hint: "Remove the sign, or write the number in decimal.",
  };
}

/** Digits without their separators. */
export function withoutUnderscores(digits: string): string {
  return digits.replaceAll("_", "");
}

function decimalFloatOf({ sign, whole, fraction = "", exponent = "" }: NumberText): number {
  return Number(withoutUnderscores(`${sign}${whole}.${fraction}${exponent}`));
}

function hexFloatOf({ sign, whole, fraction = "", exponent = "" }: NumberText): number {
  const digits = withoutUnderscores(whole + fraction).replace(/^0+/, "");
  // A double holds 14 digits; past 20, all that can matter for rounding is whether any is set.
  const kept = digits.length <= 20 ? digits : digits.slice(0, 20) + (/[^0]/.test(digits.slice(20)) ? "1" : "0");
  const shift = 4 * (digits.length - kept.length - withoutUnderscores(fraction).length);
  const power = Math.max(-2000, Math.min(2000, Number(withoutUnderscores(exponent.slice(1))) + shift));
  // In two steps, since 2 ** power alone may leave the range that the product is in.
  const half = Math.trunc(power / 2);
  const size = Number(BigInt(`0x0${kept}`)) * 2 ** half * 2 ** (power - half);
  return sign === "-" ? -size : size;
}
