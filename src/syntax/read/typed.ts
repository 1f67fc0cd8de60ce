import { checkArgument, STRING } from "../../base/diagnostics/arguments.js";
import { TomlTypeError } from "../../base/diagnostics/errors.js";
import { isDateTime } from "../../base/values/dates.js";
import { describePath } from "../../base/values/paths.js";
import { type ExpectedTypes, isTable, type TomlTypes, type TomlValue } from "../../base/values/types.js";
import { stepsOf } from "../tree/navigate.js";
import type { Member } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { arrayOf, mismatchError } from "./lookup.js";
import { rawOf } from "./raw.js";
import { locationOf } from "./spans.js";
import { dataOf, kindOf, typeOf } from "./value.js";

/** A hint repeats the value, and should stay on one line. */
const LONGEST_HINTED_VALUE = 40;

const TYPE_NAMES: readonly (keyof TomlTypes)[] = [
  "string",
  "integer",
  "float",
  "number",
  "boolean",
  "offset-date-time",
  "local-date-time",
  "local-date",
  "local-time",
  "array",
  "table",
  "null",
];

/** A member's value, which must have a type. */
export function expectType(tree: Tree, member: Member, type: keyof ExpectedTypes): TomlValue {
  checkArgument("type", type, STRING);
  const name = type.replace(/\[\]$/, "") as keyof TomlTypes;
  checkArgument("type", name, TYPE_NAMES);
  if (name === type) return expectOne(tree, member, name);
  if (kindOf(member) !== "array") throw mismatchError(tree, member, "array", conversionHint(tree, member, "array"));
  return arrayOf(tree, member)
    .elements.toArray()
    .map((element) => expectOne(tree, element, name));
}

function expectOne(tree: Tree, member: Member, wanted: keyof TomlTypes): TomlValue {
  const actual = typeOf(member, tree.settings);
  if (actual === wanted || (wanted === "number" && actual === "float")) return dataOf(member, tree.settings);
  if (wanted !== "number" || actual !== "integer") {
    throw mismatchError(tree, member, wanted, conversionHint(tree, member, wanted));
  }
  const number = exactNumberOf(dataOf(member, tree.settings));
  if (number !== undefined) return number;
  const path = stepsOf(member);
  throw new TomlTypeError("type-mismatch", {
    title: `The integer at ${describePath(path)} would be rounded as a number`,
    labels: [{ at: locationOf(tree, member) }],
    hint: 'Expect "integer", which gives a bigint when it has to.',
    path,
  });
}

function conversionHint(tree: Tree, member: Member, wanted: keyof TomlTypes): string | undefined {
  const actual = typeOf(member, tree.settings);
  const text = actual === "table" || actual === "array" ? "" : rawOf(tree, member);
  if (text === "" || text.length > LONGEST_HINTED_VALUE) return undefined;
  if (wanted === "string") return `Put it in quotes: "${text}".`;
  if (wanted === "array") return `Put it in brackets: [${text}].`;
  if (wanted === "float" && /^[+-]?[\d_]+$/.test(text)) return `Write ${text}.0.`;
  const bare = wanted === "boolean" ? /^["'](true|false)["']$/ : /^["'](-?\d[\d.:TZ-]*)["']$/;
  return wanted !== "table" && bare.test(text) ? `Remove the quotes: ${text.slice(1, -1)}.` : undefined;
}

function exactNumberOf(value: TomlValue): number | undefined {
  if (typeof value !== "bigint") return typeof value === "number" ? value : undefined;
  return BigInt(Number(value)) === value ? Number(value) : undefined;
}

/** A member's value if it has the JavaScript type of `fallback`; else `fallback`. */
export function valueOr(tree: Tree, member: Member | undefined, fallback: unknown): unknown {
  if (member === undefined) return fallback;
  const value = dataOf(member, tree.settings);
  if (typeof fallback === "number") return exactNumberOf(value) ?? fallback;
  if (typeof fallback === "bigint") {
    return typeOf(member, tree.settings) === "integer" ? BigInt(value as number) : fallback;
  }
  return jsTypeOf(value) === jsTypeOf(fallback as TomlValue) ? value : fallback;
}

function jsTypeOf(value: TomlValue): string {
  if (isDateTime(value)) return value.type;
  return Array.isArray(value) ? "array" : isTable(value) ? "table" : value === null ? "null" : typeof value;
}
