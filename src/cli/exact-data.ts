// Data that keeps every digit of a large integer, which `JSON.parse` and `JSON.stringify` do not, and its JSON.

import { TomlError } from "../base/diagnostics/errors.js";
import { BOM, Source } from "../base/diagnostics/source.js";
import type { PathStep, Steps } from "../base/values/paths.js";
import { isTable, type TomlScalar, type TomlValue, toJsonValue } from "../base/values/types.js";
import type { TomlDocument } from "../document/document.js";

/** Data that keeps what JSON and YAML output need: an integer is a `bigint`, and a table's keys are in order. */
export type ExactData = TomlScalar | ExactData[] | Map<string, ExactData>;

/**
 * The value at a path of a document that was parsed with `integers: "bigint"`. It is read as plain
 * data, because a node for each element of a large array would take many times the memory.
 */
export function exactDataOf(document: TomlDocument, steps: Steps): ExactData {
  const path = [...steps];
  const convertChild = (step: PathStep, value: TomlValue | undefined): ExactData => {
    path.push(step);
    const data = convertValue(value ?? null);
    path.pop();
    return data;
  };
  const convertValue = (value: TomlValue): ExactData => {
    if (Array.isArray(value)) return value.map((element, index) => convertChild(index, element));
    if (!isTable(value)) return value;
    let keys = Object.keys(value);
    // JavaScript lists integer-like keys first.
    if (/^\d+$/.test(keys[0] ?? "")) keys = document.node(path)?.children.map((child) => String(child.key)) ?? keys;
    return new Map(keys.map((key) => [key, convertChild(key, value[key])]));
  };
  return convertValue(document.get(steps) ?? null);
}

/** A float as text that no reader takes for an integer. YAML 1.1 needs the point even before an exponent. */
export function floatText(value: number): string {
  return (Object.is(value, -0) ? "-0" : String(value)).replace(/^(-?\d+)(?=e|$)/, "$1.0");
}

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
