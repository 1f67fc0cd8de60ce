// What a VALUE argument means.

import { quoted } from "../base/diagnostics/display.js";
import { TomlEditError, TomlSyntaxError } from "../base/diagnostics/errors.js";
import { type ArrayFormat, formatError, type TableFormat, type TomlFormat } from "../base/values/formats.js";
import { settingsOf } from "../base/values/options.js";
import { describePath, type Steps } from "../base/values/paths.js";
import { isTable, type TomlTable, type TomlValue } from "../base/values/types.js";
import type { TomlDocument } from "../document/document.js";
import { conventionIn, conventionsForFile } from "../style/conventions/convention-at.js";
import { parseLoneValue } from "../syntax/parse/values.js";
import { array, float, raw, table } from "../write/draft/builders.js";
import { type ExactData, readJson } from "./exact-data.js";
import type { CommonFlags } from "./file-argument.js";
import { report } from "./output.js";

/** The options that decide a VALUE's type outright. */
export interface ValueFlags extends CommonFlags {
  readonly string?: boolean;
  readonly toml?: boolean;
  readonly json?: boolean;
}

const SAY_WHAT_IT_IS = "Pass --json for JSON, --toml to see what is wrong with it as TOML, or --string for a string.";

/** The value to set at a path, in a layout if one is asked for. */
export function valueToSet(
  document: TomlDocument,
  steps: Steps,
  text: string,
  flags: ValueFlags,
  layout?: TomlFormat["layout"],
): unknown {
  const existing = document.node(steps);
  const isElement = typeof steps.at(-1) === "number";
  const isScalar = existing && existing.type !== "table" && existing.type !== "array";
  const isString = isScalar
    ? existing.type === "string"
    : takesText(document, steps) || (!existing && isElement && holdsStrings(document, steps.slice(0, -1)));
  const value = valueFrom(text, isString, flags);
  if (isElement) checkFitsTables(document, steps.slice(0, -1), value, flags);
  if (layout) {
    // The builders refuse a layout of the other type.
    if (value instanceof Map) return table(value, { layout } as TableFormat);
    if (Array.isArray(value)) return array(value, { layout } as ArrayFormat);
    throw formatError(`--layout is for a table or an array, and ${quoted(text)} is neither`);
  }
  // What was typed in braces is written in braces, unless it updates something that has a form of its own.
  if (flags.json || isElement || existing?.type === "table" || existing?.type === "array") return value;
  if (value instanceof Map) return table(value, { layout: "inline" });
  return Array.isArray(value) && value.some((element) => element instanceof Map)
    ? array(value, { layout: "inline" })
    : value;
}

/** The value to append to the array at a path. */
export function valueToAppend(document: TomlDocument, steps: Steps, text: string, flags: ValueFlags): unknown {
  const value = valueFrom(text, holdsStrings(document, steps) || takesText(document, [...steps, 0]), flags);
  checkFitsTables(document, steps, value, flags);
  warnOfBrokenBrackets(value, text, flags);
  return value;
}

/** Whether no flag says what a VALUE is. */
export function isGuessed(flags: ValueFlags): boolean {
  return !flags.string && !flags.toml && !flags.json;
}

/** Warns if a VALUE that starts like a table or an array was taken as text, and says whether it did. */
export function warnOfBrokenBrackets(value: unknown, text: string, flags: ValueFlags): boolean {
  if (!isGuessed(flags) || typeof value !== "string" || !/^[[{]/.test(text)) return false;
  report({
    severity: "warning",
    title: `${quoted(text)} is not valid TOML, so it is written as a string`,
    hint: SAY_WHAT_IT_IS,
  });
  return true;
}

function checkFitsTables(document: TomlDocument, steps: Steps, value: unknown, flags: ValueFlags): void {
  const array = isGuessed(flags) && typeof value === "string" ? document.node(steps) : undefined;
  if (array?.format.layout !== "tables") return;
  throw new TomlEditError("invalid-value", {
    title: `${quoted(String(value))} is not a TOML table, and ${describePath(steps)} is an array of [[tables]]`,
    labels: [{ at: array.location }],
    hint: SAY_WHAT_IT_IS,
  });
}

/** Whether the conventions of a document's file have a string at a path. */
function takesText(document: TomlDocument, steps: Steps): boolean {
  return conventionIn(conventionsForFile(document.node([])?.location?.filename), steps, "type")?.value === "string";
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

/**
 * Data whose integers are all bigints, with each `number` marked as a float. With `mayFollowFile`, a whole number
 * is left to be a float where the file has one, since a program that writes JSON drops the `.0`.
 */
export function withFloats(value: TomlValue | ExactData, mayFollowFile = false): unknown {
  if (typeof value === "number") return float(value);
  if (typeof value === "bigint" && mayFollowFile && Number.isSafeInteger(Number(value))) return Number(value);
  if (Array.isArray(value)) return value.map((element) => withFloats(element, mayFollowFile));
  const members = value instanceof Map ? [...value] : isTable(value as TomlValue) && Object.entries(value as TomlTable);
  return members ? new Map(members.map(([key, member]) => [key, withFloats(member, mayFollowFile)])) : value;
}
