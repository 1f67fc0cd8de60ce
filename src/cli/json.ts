// JSON that keeps every digit of a large integer, which `JSON.parse` and `JSON.stringify` cannot.

import { TomlError } from "../base/diagnostics/errors.js";
import { BOM, Source } from "../base/diagnostics/source.js";
import { toJsonValue } from "../base/values/types.js";
import { type ExactData, floatText } from "./exact-data.js";

// Strings come first, so that digits inside them are passed over.
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Reads JSON so that integers stay exact, `1.0` stays a float, and keys keep their order. */
export function readJson(input: string, filename: string): ExactData {
  const text = input.startsWith(BOM) ? input.slice(1) : input;
  try {
    JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = Number(/at position (\d+)/.exec(message)?.[1] ?? Number.NaN);
    const labels = position >= 0 ? [{ at: new Source(text, filename, true).locate(position, position + 1) }] : [];
    throw new TomlError("invalid-value", {
      title: `${filename} is not valid JSON: ${message.replace(/ in JSON at position.*/s, "")}`,
      labels,
    });
  }
  // Every string and number becomes a string with a mark, which also keeps integer-like keys in place.
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') ? `"s${token.slice(1)}` : `"n${token}"`,
  );
  return unmark(JSON.parse(marked));
}

function unmark(value: unknown): ExactData {
  if (Array.isArray(value)) return value.map(unmark);
  if (typeof value === "object" && value !== null) {
    return new Map(Object.entries(value).map(([key, member]) => [key.slice(1), unmark(member)]));
  }
  if (typeof value !== "string") return value as boolean | null;
  const text = value.slice(1);
  if (value.startsWith("s")) return text;
  return /^-?\d+$/.test(text) ? BigInt(text) : Number(text);
}

/** Writes JSON, indented unless `newline` is empty. Dates, `inf` and `nan` become strings. */
export function writeJson(data: ExactData, newline = "\n"): string {
  if (typeof data === "bigint") return String(data);
  if (typeof data === "number" && Number.isFinite(data)) return floatText(data);
  if (!Array.isArray(data) && !(data instanceof Map)) return JSON.stringify(toJsonValue(data));
  const inner = newline && `${newline}  `;
  const [open, close] = Array.isArray(data) ? "[]" : "{}";
  const parts = Array.isArray(data)
    ? data.map((element) => writeJson(element, inner))
    : Array.from(data, ([key, value]) => `${JSON.stringify(key)}:${newline && " "}${writeJson(value, inner)}`);
  return parts.length === 0 ? `${open}${close}` : open + inner + parts.join(`,${inner}`) + newline + close;
}
