// Finds what the conventions of a document say about a path. Nothing is built until an edit asks.

import type { ArgumentType } from "../../base/diagnostics/argument-types.js";
import { BOOLEAN, NOTHING, OBJECT, STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { invalidArgument } from "../../base/diagnostics/errors.js";
import type { Convention, Conventions, ConventionsName } from "../../base/values/conventions.js";
import type { DocumentOptions } from "../../base/values/options.js";
import { isFilter, type Selector, type Steps } from "../../base/values/paths.js";
import { parseSelectors } from "../../syntax/parse/path.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { cargoConventions } from "./cargo.js";
import { pyprojectConventions } from "./pyproject.js";

interface Pattern {
  readonly selectors: readonly Selector[];
  readonly convention: Convention;
  /** The selectors of all the patterns that have this very convention. */
  readonly alike: (readonly Selector[])[];
}

const NAMES_BY_FILE: Record<string, ConventionsName> = { "Cargo.toml": "cargo", "pyproject.toml": "pyproject" };
const BUILDERS = { cargo: cargoConventions, pyproject: pyprojectConventions };
const TABLE_LAYOUTS = ["section", "inline", "dotted"];

/** The built-in conventions never change, so their patterns are read once. */
const builtIn: {
  [Name in ConventionsName]?: {
    readonly conventions: Conventions;
    readonly byField: { -readonly [Field in keyof Convention]?: Pattern[] };
  };
} = {};

/** A document's conventions: built-in ones, a caller's own, or none. */
type ChosenConventions = DocumentOptions["conventions"];

/** One field of a convention, and the patterns that the convention stands under. */
interface ConventionField<Field extends keyof Convention> {
  readonly value: NonNullable<Convention[Field]>;
  readonly patterns: (readonly Selector[])[];
}

/** One field of the convention at a path of a document. */
export function conventionAt<Field extends keyof Convention>(
  tree: Tree,
  steps: Steps,
  field: Field,
): ConventionField<Field> | undefined {
  return conventionIn(conventionsOf(tree), steps, field);
}

/** One field of the convention at a path, among some conventions. */
export function conventionIn<Field extends keyof Convention>(
  conventions: ChosenConventions,
  steps: Steps,
  field: Field,
): ConventionField<Field> | undefined {
  for (const { selectors, convention, alike } of patternsOf(conventions, field)) {
    const value = fits(selectors, steps) ? convention[field] : undefined;
    if (value !== undefined && value !== null) return { value, patterns: alike };
  }
  return undefined;
}

/** The patterns, of any kind, whose convention has a layout for a table of this one key. */
export function patternsWithLoneKey(tree: Tree, key: string): (readonly Selector[])[] {
  return patternsOf(conventionsOf(tree), "loneKeyLayout")
    .filter(({ convention }) => Object.hasOwn(convention.loneKeyLayout ?? {}, key))
    .map(({ selectors }) => selectors);
}

/** Whether a document follows any conventions. */
export function hasConventions(tree: Tree): boolean {
  return Boolean(conventionsOf(tree));
}

function conventionsOf({ settings, borrowedConventions, source }: Tree): ChosenConventions {
  return settings.conventions ?? borrowedConventions ?? conventionsForFile(source.filename);
}

/** The built-in conventions that a file's name calls for, if any. */
export function conventionsForFile(filename = ""): ConventionsName | undefined {
  const name = filename.slice(Math.max(filename.lastIndexOf("/"), filename.lastIndexOf("\\")) + 1);
  return Object.hasOwn(NAMES_BY_FILE, name) ? NAMES_BY_FILE[name] : undefined;
}

/** The patterns whose convention has a field. */
function patternsOf(conventions: ChosenConventions, field: keyof Convention): readonly Pattern[] {
  if (typeof conventions !== "string") return conventions ? readPatterns(conventions, field) : [];
  builtIn[conventions] ??= { conventions: BUILDERS[conventions](), byField: {} };
  const known = builtIn[conventions];
  known.byField[field] ??= readPatterns(known.conventions, field);
  return known.byField[field];
}

function readPatterns(conventions: Conventions, field?: keyof Convention): Pattern[] {
  const groups = new Map<Convention, Pattern["alike"]>();
  return Object.keys(conventions)
    .filter((pattern) => field === undefined || conventions[pattern]?.[field] !== undefined)
    .map((pattern) => {
      const convention = conventions[pattern] as Convention;
      const selectors = parseSelectors(pattern);
      const alike = groups.get(convention) ?? [];
      groups.set(convention, alike);
      alike.push(selectors);
      return { selectors, convention, alike };
    });
}

/** Whether a path is one that a pattern without filters stands for. */
export function fits(selectors: readonly Selector[], steps: Steps, from = 0, to = 0): boolean {
  const selector = selectors[from];
  const step = steps[to];
  if (selector === undefined) return step === undefined;
  const wildcard = typeof selector === "object" && "wildcard" in selector ? selector.wildcard : undefined;
  if (wildcard === "**")
    return fits(selectors, steps, from + 1, to) || (step !== undefined && fits(selectors, steps, from, to + 1));
  const isMatch = wildcard ? typeof step === (wildcard === "*" ? "string" : "number") : selector === step;
  return isMatch && fits(selectors, steps, from + 1, to + 1);
}

const CONVENTION: ArgumentType = {
  fields: {
    tableLayout: TABLE_LAYOUTS,
    loneKeyLayout: [OBJECT, NOTHING],
    arrayLayout: ["inline", "multiline", "brackets", "tables"],
    order: [{ each: [STRING, NOTHING] }, NOTHING],
    sorted: BOOLEAN,
    last: BOOLEAN,
    keyStyle: ["basic", "literal"],
    type: "string",
  },
  isClosed: true,
};

/** Checks what is inside a caller's own conventions. */
export function checkConventions(conventions: DocumentOptions["conventions"]): void {
  if (typeof conventions !== "object") return;
  for (const { selectors, convention } of readPatterns(conventions)) {
    if (selectors.some(isFilter)) {
      throw invalidArgument(
        "Conventions stand under path patterns without filters",
        '{ "deps.*": { tableLayout: "inline" } }',
      );
    }
    checkArgument("convention", convention, CONVENTION);
    for (const layout of Object.values(convention.loneKeyLayout ?? {}))
      if (layout !== undefined) checkArgument("loneKeyLayout", layout, TABLE_LAYOUTS);
  }
}
