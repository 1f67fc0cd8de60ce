// Finds what the conventions of a document say about a path. Nothing is built until an edit asks.

import { words } from "../collections/lists.js";
import { invalidArgument } from "../diagnostics/errors.js";
import { parseSelectors } from "../parse/path.js";
import type { Tree } from "../tree/tree.js";
import type { Convention, Conventions, ConventionsName } from "../values/conventions.js";
import { type DocumentOptions, oneOf } from "../values/options.js";
import { isPathStep, type Selector, type Steps } from "../values/paths.js";
import { cargoConventions } from "./cargo.js";
import { pyprojectConventions } from "./pyproject.js";

interface Pattern {
  readonly selectors: readonly Selector[];
  readonly convention: Convention;
}

const NAMES_BY_FILE: Record<string, ConventionsName> = { "Cargo.toml": "cargo", "pyproject.toml": "pyproject" };
const BUILT_IN = { cargo: cargoConventions, pyproject: pyprojectConventions };
const TABLE_LAYOUTS = ["section", "inline", "dotted"];

/** The built-in conventions never change, so their patterns are read once. */
const builtInPatterns: { [Name in ConventionsName]?: Pattern[] } = {};

/** One field of the convention at a path, and the convention that it comes from. */
export function conventionAt<Field extends keyof Convention>(
  tree: Tree,
  steps: Steps,
  field: Field,
): { value: NonNullable<Convention[Field]>; patterns: (readonly Selector[])[] } | undefined {
  const patterns = patternsOf(tree);
  const found = patterns.find(({ convention, selectors }) => convention[field] !== undefined && fits(selectors, steps));
  const value = found?.convention[field];
  if (value === undefined) return undefined;
  return {
    value,
    patterns: patterns.filter((each) => each.convention === found?.convention).map((each) => each.selectors),
  };
}

/** Whether a document follows any conventions. */
export function hasConventions(tree: Tree): boolean {
  return Boolean(conventionsOf(tree));
}

function conventionsOf({
  settings,
  borrowedConventions,
  source,
}: Tree): ConventionsName | Conventions | false | undefined {
  const name = source.filename?.split(/[/\\]/).at(-1) ?? "";
  return settings.conventions ?? borrowedConventions ?? (Object.hasOwn(NAMES_BY_FILE, name) && NAMES_BY_FILE[name]);
}

function patternsOf(tree: Tree): readonly Pattern[] {
  const conventions = conventionsOf(tree);
  if (typeof conventions !== "string") return conventions ? readPatterns(conventions) : [];
  builtInPatterns[conventions] ??= readPatterns(BUILT_IN[conventions]());
  return builtInPatterns[conventions];
}

function readPatterns(conventions: Conventions): Pattern[] {
  return Object.entries(conventions).map(([pattern, convention]) => ({
    selectors: parseSelectors(pattern),
    convention,
  }));
}

/** Whether a path is one that a pattern without filters stands for. */
export function fits(selectors: readonly Selector[], steps: Steps, from = 0, to = 0): boolean {
  const [selector, step] = [selectors[from], steps[to]];
  if (selector === undefined) return step === undefined;
  const wildcard = typeof selector === "object" && "wildcard" in selector ? selector.wildcard : undefined;
  if (wildcard === "**")
    return fits(selectors, steps, from + 1, to) || (step !== undefined && fits(selectors, steps, from, to + 1));
  const isMatch = wildcard ? typeof step === (wildcard === "*" ? "string" : "number") : selector === step;
  return isMatch && fits(selectors, steps, from + 1, to + 1);
}

/** Refuses a `conventions` option that would otherwise be passed over without a word. */
export function checkConventions(conventions: DocumentOptions["conventions"]): void {
  if (conventions === undefined) return;
  if (typeof conventions !== "object" || conventions === null) {
    oneOf("conventions", conventions, ["cargo", "pyproject", false]);
    return;
  }
  for (const { selectors, convention } of readPatterns(conventions)) {
    if (
      typeof convention !== "object" ||
      convention === null ||
      selectors.some((each) => !isPathStep(each) && "text" in each)
    ) {
      throw invalidArgument(
        "Conventions are objects, under path patterns without filters",
        '{ "deps.*": { tableLayout: "inline" } }',
      );
    }
    for (const field of Object.keys(convention)) {
      oneOf(
        "field of a convention",
        field,
        words("tableLayout loneKeyLayout arrayLayout order sorted last keyStyle type"),
      );
    }
    for (const layout of [convention.tableLayout, ...Object.values(convention.loneKeyLayout ?? {})]) {
      oneOf("tableLayout", layout, TABLE_LAYOUTS);
    }
    oneOf("arrayLayout", convention.arrayLayout, ["inline", "multiline", "brackets", "tables"]);
    oneOf("sorted", convention.sorted, [true, false]);
    oneOf("last", convention.last, [true, false]);
    oneOf("keyStyle", convention.keyStyle, ["basic", "literal"]);
    oneOf("type", convention.type, ["string"]);
    if (!Array.isArray(convention.order ?? [])) throw invalidArgument("`order` must be an array of keys");
  }
}
