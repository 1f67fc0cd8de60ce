// JSON that keeps every digit of a large integer, which `JSON.parse` and `JSON.stringify` cannot.

import { TomlError } from "../diagnostics/errors.js";
import { BOM, Source } from "../diagnostics/source.js";
import type { TomlNode } from "../document/node.js";
import { toJsonValue } from "../values/types.js";
import { float } from "../write/builders.js";

// Strings come first, so that digits inside them are passed over.
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Reads JSON for writing as TOML: integers stay exact, `1.0` stays a float, and keys keep their order. */
export function readJson(input: string, filename: string): unknown {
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

function unmark(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unmark);
  if (typeof value === "object" && value !== null) {
    return new Map(Object.entries(value).map(([key, member]) => [key.slice(1), unmark(member)]));
  }
  if (typeof value !== "string") return value;
  const text = value.slice(1);
  if (value.startsWith("s")) return text;
  return /^-?\d+$/.test(text) ? BigInt(text) : float(Number(text));
}

/** Writes a node as indented JSON, with its keys in the order of the file. Dates, `inf` and `nan` become strings. */
export function writeJson(node: TomlNode, indent = ""): string {
  const { type } = node;
  if (type === "integer") return String(node.value);
  if (type !== "table" && type !== "array") return JSON.stringify(toJsonValue(node.value));
  const inner = `${indent}  `;
  const [open, close] = type === "array" ? "[]" : "{}";
  const keyOf = (child: TomlNode): string => (type === "table" ? `${JSON.stringify(child.path.at(-1))}: ` : "");
  const lines = node.children.map((child) => inner + keyOf(child) + writeJson(child, inner));
  return lines.length === 0 ? `${open}${close}` : `${open}\n${lines.join(",\n")}\n${indent}${close}`;
}
