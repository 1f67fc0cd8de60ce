import { quoted } from "../diagnostics/display.js";
import { TomlPathError } from "../diagnostics/errors.js";
import { basicString, isBareKey } from "./quoting.js";
import type { TomlValue } from "./types.js";

/** A key, or an index into an array. A negative index counts from the end. */
export type PathStep = string | number;

/** Keys and indexes from the root. */
export type Steps = readonly PathStep[];

/** `*` is any key, `[*]` any element, and `**` any depth, none included. */
export interface Wildcard {
  readonly wildcard: "*" | "[*]" | "**";
}

/** Chooses among the elements of an array. */
export interface Filter {
  readonly text: string;
  /** Each must hold. No keys stands for the element itself. */
  readonly conditions: readonly Condition[];
  /** It must hold too. */
  readonly predicate?: ((element: TomlValue) => unknown) | undefined;
}

/** A value inside an element, and what it may equal. */
export interface Condition {
  readonly keys: readonly string[];
  readonly values: readonly unknown[];
}

/** A step that may stand for several others, or for none. */
export type Selector = PathStep | Filter | Wildcard;

/** Whether a selector is a plain key or index. */
export function isPathStep(selector: Selector): selector is PathStep {
  return typeof selector !== "object";
}

/** Writes steps in the syntax that `parsePath` reads: `bin[0].name`. */
export function formatPath(steps: readonly PathStep[]): string {
  let text = "";
  for (const step of checkSteps(steps)) {
    if (typeof step === "number") text += `[${step}]`;
    else text += (text === "" ? "" : ".") + (isBareKey(step) ? step : basicString(step));
  }
  return text;
}

/** A path as messages name it. */
export function describePath(steps: Steps): string {
  return steps.length === 0 ? "the document" : quoted(formatPath(steps));
}

/** Makes sure that a caller's path holds only keys and whole numbers. */
export function checkSteps(steps: Steps): Steps {
  let isValid = Array.isArray(steps);
  for (let index = 0; isValid && index < steps.length; index++) {
    isValid = typeof steps[index] === "string" || Number.isSafeInteger(steps[index]);
  }
  if (isValid) return steps;
  throw malformedPathError();
}

/** The error for an argument that is no kind of path. */
export function malformedPathError(): TomlPathError {
  return new TomlPathError("invalid-path", {
    title: "A path must be a string, a node, or an array of keys, whole numbers and filters",
    hint: 'For example "bin[0].name", ["bin", 0, "name"] or ["bin", { name: "x" }].',
  });
}

/** The keys that a header spells for a path. */
export function keysOfPath(steps: Steps): string[] {
  return steps.filter((step) => typeof step === "string");
}

/** A filter on fields chooses a table, which has no elements. So a filter after it is a further demand on that table. */
export function joinFilters(selectors: readonly Selector[]): Selector[] {
  const joined: Selector[] = [];
  for (const selector of selectors) {
    const last = joined.at(-1);
    if (
      isFilter(last) &&
      isFilter(selector) &&
      !last.predicate &&
      last.conditions.some(({ keys }) => keys.length > 0)
    ) {
      const conditions = [...last.conditions, ...selector.conditions];
      joined[joined.length - 1] = { text: last.text + selector.text, conditions, predicate: selector.predicate };
    } else joined.push(selector);
  }
  return joined;
}

/** Whether a selector is a filter. */
export function isFilter(selector: Selector | undefined): selector is Filter {
  return typeof selector === "object" && "text" in selector;
}

/** Whether a path is another one, or lies below it. */
export function pathStartsWith(steps: Steps, start: Steps): boolean {
  return start.every((step, depth) => steps[depth] === step);
}
