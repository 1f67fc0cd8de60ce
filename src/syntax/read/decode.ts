import { at } from "../../base/collections/lists.js";
import { checkArgument, synchronous, type TestedType } from "../../base/diagnostics/arguments.js";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.js";
import { TomlTypeError } from "../../base/diagnostics/errors.js";
import { describePath, type PathStep, type Steps } from "../../base/values/paths.js";
import { stepsOf } from "../tree/navigate.js";
import type { Tree } from "../tree/tree.js";
import { reach } from "./lookup.js";
import { locationOf } from "./spans.js";
import { dataOf } from "./value.js";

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
