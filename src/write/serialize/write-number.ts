import { type Format, formatError } from "../../base/values/formats.js";
import type { Settings } from "../../base/values/options.js";
import { nonFiniteText } from "../../base/values/types.js";
import { BASE_PREFIXES } from "../../syntax/parse/numbers.js";
import { type Annotations, formatFor } from "../draft/draft.js";

/** Past these powers of ten, an inherited fixed notation gives way. */
const FIXED_RANGE = { lowest: -12, highest: 20 };

/** Spells an integer. */
export function writeInteger(value: number | bigint, annotations: Annotations, settings: Settings): string {
  const { asked = {} } = annotations;
  const format = formatIn(annotations, settings);
  let { base = 10 } = format;
  if (base !== 10 && (value < 0 || asked.plusSign || asked.suffix)) {
    if (asked.base) throw formatError(`${value} cannot have a sign or a suffix in base ${base}`, "Use base 10.");
    base = 10;
  }
  let digits = (value < 0 ? -value : value).toString(base);
  if (base !== 10) digits = digits.padStart(format.width ?? 0, "0");
  else if (!settings.plainNumbers && (asked.width ?? 0) > digits.length) {
    throw formatError(`${value} cannot be padded with zeros in base 10`, "Use base 2, 8 or 16, or leave out `width`.");
  }
  const text = grouped(format.uppercase ? digits.toUpperCase() : digits, format);
  if (base !== 10) return BASE_PREFIXES[base] + text;
  return (value < 0 ? "-" : format.plusSign ? "+" : "") + text + suffixOf(format, settings);
}

/** Spells a float so that it reads back as the same float. */
export function writeFloat(value: number, annotations: Annotations, settings: Settings): string {
  const { asked = {} } = annotations;
  const format = formatIn(annotations, settings);
  const modelText = settings.plainNumbers ? "" : (annotations.modelText ?? "");
  if (!Number.isFinite(value)) {
    if (asked.suffix) throw formatError(`${nonFiniteText(value)} cannot have a suffix`);
    return nonFiniteText(value);
  }
  const sign = value < 0 || Object.is(value, -0) ? "-" : modelText.startsWith("+") ? "+" : "";
  const notation = notationFor(Math.abs(value), format, asked, settings);
  const { whole, fraction, exponent } = digitsOf(Math.abs(value), notation);
  const { precision = 0 } = format;
  if (asked.precision !== undefined && !settings.plainNumbers && fraction.length > precision) {
    throw formatError(`${value} has more than ${precision} digits after the point`, "Round the value first.");
  }
  const decimals = fraction.padEnd(Math.max(precision, notation === "fixed" ? 1 : 0), "0");
  const mantissa = grouped(whole, format) + (decimals && `.${decimals}`);
  if (notation === "fixed") return sign + mantissa + suffixOf(format, settings);
  const modelExponent = (notation === "hex" ? /([pP])([+-]?)(0\d+)?/ : /^[^x]*?\d([eE])([+-]?)(0\d+)?/).exec(modelText);
  const letter = modelExponent?.[1] ?? (notation === "hex" ? "p" : "e");
  const exponentSign = exponent < 0 ? "-" : modelExponent?.[2] === "+" ? "+" : "";
  const power = letter + exponentSign + String(Math.abs(exponent)).padStart(modelExponent?.[3]?.length ?? 0, "0");
  if (notation === "scientific") return sign + mantissa + power + suffixOf(format, settings);
  return `${sign}0x${/^[+-]?0x[^p]*[A-F]/.test(modelText) ? mantissa.toUpperCase() : mantissa}${power}`;
}

function formatIn(annotations: Annotations, settings: Settings): Format {
  return settings.plainNumbers ? { suffix: formatFor(annotations).suffix } : formatFor(annotations);
}

function notationFor(size: number, format: Format, asked: Format, settings: Settings): "fixed" | "scientific" | "hex" {
  if (settings.plainNumbers) return "fixed";
  const { notation = "auto" } = format;
  if (notation === "hex") {
    if (settings.extensions.hexFloat && !asked.suffix) return notation;
    if (asked.notation) throw formatError("A hexadecimal float needs the extension `hexFloat`, and can have no suffix");
  }
  if (notation === "scientific") return notation;
  const isInRange = size === 0 || (size >= 10 ** FIXED_RANGE.lowest && size < 10 ** (FIXED_RANGE.highest + 1));
  if (notation === "fixed" && (asked.notation || isInRange)) return notation;
  return String(size).includes("e") ? "scientific" : "fixed";
}

/** The fewest digits that identify a number which is not negative. */
function digitsOf(
  size: number,
  notation: "fixed" | "scientific" | "hex",
): { whole: string; fraction: string; exponent: number } {
  if (notation === "hex") {
    const view = new DataView(new ArrayBuffer(8));
    view.setFloat64(0, size);
    const bits = view.getBigUint64(0).toString(16).padStart(16, "0");
    const biased = Number.parseInt(bits.slice(0, 3), 16);
    const exponent = size === 0 ? 0 : Math.max(biased, 1) - 1023;
    return { whole: biased === 0 ? "0" : "1", fraction: bits.slice(3).replace(/0+$/, ""), exponent };
  }
  const [mantissa = "", power] = size.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const exponent = Number(power);
  if (notation === "scientific") return { whole: digits.slice(0, 1), fraction: digits.slice(1), exponent };
  if (exponent < 0) return { whole: "0", fraction: "0".repeat(-exponent - 1) + digits, exponent: 0 };
  return {
    whole: digits.slice(0, exponent + 1).padEnd(exponent + 1, "0"),
    fraction: digits.slice(exponent + 1),
    exponent: 0,
  };
}

function grouped(digits: string, { groupSize = 0 }: Format): string {
  if (groupSize === 0) return digits;
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= groupSize) groups.push(digits.slice(Math.max(0, end - groupSize), end));
  return groups.reverse().join("_");
}

function suffixOf({ suffix }: Format, settings: Settings): string {
  if (!suffix) return "";
  if (settings.extensions.numberSuffix) return `_${suffix}`;
  throw formatError("A suffix needs the extension `numberSuffix`");
}
