// Reads a value that must have a type, or fit a schema.

import { at } from "../../base/collections/lists.js";
import type { TestedType } from "../../base/diagnostics/argument-types.js";
import { TEXT } from "../../base/diagnostics/argument-types.js";
import { checkArgument, synchronous } from "../../base/diagnostics/arguments.js";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.js";
import { TomlTypeError } from "../../base/diagnostics/errors.js";
import { isDateTime } from "../../base/values/dates.js";
import { describePath, type PathStep, type Steps } from "../../base/values/paths.js";
import { type ExpectedTypes, isTable, type TomlTypes, type TomlValue } from "../../base/values/types.js";
import { stepsOf } from "../tree/navigate.js";
import type { Member } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { arrayOf, mismatchError, reach } from "./lookup.js";
import { dataOf, kindOf, rawOf, typeOf } from "./member-data.js";
import { locationOf } from "./spans.js";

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
  checkArgument("type", type, TEXT);
  const name = String(type).replace(/\[\]$/, "") as keyof TomlTypes;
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

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** The part of the Standard Schema interface that `decode` uses. Zod and Valibot schemas have it. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

const STANDARD_SCHEMA: TestedType = {
  name: "a Standard Schema",
  test: (schema) => typeof (schema as StandardSchema | undefined)?.["~standard"]?.validate === "function",
};

/** Validates the value at a path, which may be absent if the schema allows that. */
export function decodeAt<Output>(tree: Tree, steps: Steps, schema: StandardSchema<Output>): Output {
  checkArgument("schema", schema, STANDARD_SCHEMA);
  const { member, missing } = reach(tree, steps);
  const validate = synchronous(
    "schema",
    (value: unknown) => schema["~standard"].validate(value) as SchemaResult<Output>,
    "For an asynchronous one, validate `toJS()` yourself.",
  );
  const result = validate(missing.length === 0 ? dataOf(member, tree.settings) : undefined);
  if (!result.issues) return result.value;
  const paths = result.issues.map((issue) => [...steps, ...(issue.path ?? []).map(stepOf)]);
  const diagnostics = result.issues.map((issue, index) => diagnose(tree, at(paths, index), issue.message));
  throw new TomlTypeError("schema-mismatch", {
    title: "The schema is not met",
    ...diagnostics[0],
    diagnostics,
    path: paths[0],
  });
}

function stepOf(segment: NonNullable<SchemaIssue["path"]>[number]): PathStep {
  const key = typeof segment === "object" ? segment.key : segment;
  return typeof key === "number" ? key : String(key);
}

function diagnose(tree: Tree, steps: Steps, message: string): Diagnostic {
  const { member, missing } = reach(tree, steps);
  const at = locationOf(tree, member);
  const label =
    missing.length > 0 && at ? `${describePath(missing)} is missing from ${describePath(stepsOf(member))}` : undefined;
  return {
    title: steps.length === 0 ? message : `${describePath(steps)}: ${message}`,
    labels: [{ at, message: label }],
  };
}
