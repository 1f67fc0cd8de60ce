// What a VALUE argument means.

import { quoted, withArticle } from "../diagnostics/display.js";
import { TomlSyntaxError } from "../diagnostics/errors.js";
import type { TomlDocument } from "../document/document.js";
import { array, float, raw, table } from "../draft/builders.js";
import { parseLoneValue } from "../parse/lone-value.js";
import { parsePath } from "../parse/path.js";
import { settingsOf } from "../values/options.js";
import { describePath, type Steps } from "../values/paths.js";
import { isTable, type TomlTable, type TomlValue } from "../values/types.js";
import type { ExactData } from "./exact-data.js";
import type { CommonFlags } from "./files.js";
import { readJson } from "./json.js";
import { report } from "./output.js";

/** The options that decide a VALUE's type outright. */
export interface ValueFlags extends CommonFlags {
  readonly string?: boolean;
  readonly toml?: boolean;
  readonly json?: boolean;
}

/** Sets a VALUE, with a warning if that changes a type and no flag has said that it should. */
export function setFromText(document: TomlDocument, steps: Steps, text: string, flags: ValueFlags): void {
  const { type: oldType, location } = document.node(steps) ?? {};
  const type = document.set(steps, valueToSet(document, steps, text, flags)).node(steps)?.type;
  if (oldType === undefined || type === undefined || type === oldType || flags.string || flags.toml || flags.json)
    return;
  report({
    severity: "warning",
    title: `${describePath(steps)} was ${withArticle(oldType)}, and is now ${withArticle(type)}`,
    labels: [{ at: location }],
    hint:
      type === "string"
        ? `${quoted(text)} is not a TOML value. If a string is meant, pass --string.`
        : "If that is meant, pass --toml. For a string, pass --string.",
  });
}

function valueToSet(document: TomlDocument, steps: Steps, text: string, flags: ValueFlags): unknown {
  const existing = document.node(steps);
  const isElement = typeof steps.at(-1) === "number";
  const isScalar = existing && existing.type !== "table" && existing.type !== "array";
  const isString = isScalar
    ? existing.type === "string"
    : document["~takesText"](steps) || (!existing && isElement && holdsStrings(document, steps.slice(0, -1)));
  const value = valueFrom(text, isString, flags);
  // What was typed in braces is written in braces, unless it updates something that has a form of its own.
  if (flags.json || isElement || existing?.type === "table" || existing?.type === "array") return value;
  if (value instanceof Map) return table(value, { layout: "inline" });
  return Array.isArray(value) && value.some((element) => element instanceof Map)
    ? array(value, { layout: "inline" })
    : value;
}

/** The value to append to the array at a path. */
export function valueToAppend(document: TomlDocument, path: string, text: string, flags: ValueFlags): unknown {
  return valueFrom(text, holdsStrings(document, parsePath(path)), flags);
}

function holdsStrings(document: TomlDocument, steps: Steps): boolean {
  const elements = document.get(steps);
  return Array.isArray(elements) && elements.length > 0 && elements.every((element) => typeof element === "string");
}

function valueFrom(text: string, prefersString: boolean, flags: ValueFlags): unknown {
  if (flags.string) return text;
  if (flags.json) return withFloats(readJson(text, "VALUE"));
  if (flags.toml) return tomlValueFrom(text, flags);
  if (prefersString && !/^[[{]/.test(text)) return text;
  try {
    return tomlValueFrom(text, flags);
  } catch (error) {
    if (error instanceof TomlSyntaxError) return text;
    throw error;
  }
}

/** Data, so that it is written in the file's style; but a number keeps its type, and any spelling of its own. */
function tomlValueFrom(text: string, flags: ValueFlags): unknown {
  const trimmed = flags.toml ? text.trim() : text;
  const value = parseLoneValue(trimmed, settingsOf({ version: flags.tomlVersion, integers: "bigint" }));
  if (typeof value === "bigint") {
    return String(value) === trimmed ? parseLoneValue(trimmed, settingsOf()) : raw(trimmed);
  }
  if (typeof value === "number") {
    return /^-?\d+\.\d+$/.test(trimmed) && !/\.\d+0$/.test(trimmed) ? float(value) : raw(trimmed);
  }
  return withFloats(value);
}

/** Data whose integers are all bigints, with each `number` marked as a float. */
export function withFloats(value: TomlValue | ExactData): unknown {
  if (typeof value === "number") return float(value);
  if (Array.isArray(value)) return value.map(withFloats);
  const members = value instanceof Map ? [...value] : isTable(value as TomlValue) && Object.entries(value as TomlTable);
  return members ? new Map(members.map(([key, member]) => [key, withFloats(member)])) : value;
}
