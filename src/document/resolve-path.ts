// From a caller's path to the keys and indexes that it stands for now.

import { lastOf } from "../base/collections/lists.js";
import { synchronous } from "../base/diagnostics/arguments.js";
import { displayValue, quoted, tagOf } from "../base/diagnostics/display.js";
import { TomlPathError } from "../base/diagnostics/errors.js";
import {
  checkSteps,
  describePath,
  type Filter,
  formatPath,
  isPathStep,
  joinFilters,
  malformedPathError,
  type Selector,
  type Steps,
  type Wildcard,
} from "../base/values/paths.js";
import { basicString } from "../base/values/quoting.js";
import type { TomlValue } from "../base/values/types.js";
import { parseSelectors } from "../syntax/parse/path.js";
import { arrayOf, demand, find } from "../syntax/read/lookup.js";
import { locationOf } from "../syntax/read/spans.js";
import { stepsOf } from "../syntax/tree/navigate.js";
import type { Member } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import type { TomlNode, TomlPath } from "./node-types.js";
import { elementsMatching } from "./select.js";

/** Where a path leads. */
export interface Resolved {
  /** As far as its filters have matches. */
  readonly steps: Steps;
  /** The positions in `steps` that filters chose. */
  readonly filtered: readonly number[];
  /** The filter that matched nothing, if there is one. */
  readonly unmatched?: Filter;
}

/** More matches than this are counted in an error, and not shown. */
const MOST_SHOWN_MATCHES = 5;

/** The steps, filters and wildcards of any kind of path. */
export function selectorsFrom(path: TomlPath): readonly Selector[] {
  if (typeof path === "string") return parseSelectors(path);
  if (!Array.isArray(path)) return checkSteps((path as TomlNode | undefined)?.path as Steps);
  // Spread, because `map` would pass over a hole.
  const selectors = [...path].map((step: unknown): Selector => {
    if (typeof step === "string" || (typeof step === "number" && Number.isSafeInteger(step))) return step;
    if (typeof step === "function") {
      return {
        text: "the function",
        conditions: [],
        predicate: synchronous("filter", step as (element: TomlValue) => unknown),
      };
    }
    const fields = tagOf(step) === "Object" && !("~copy" in (step as object)) ? Object.entries(step as object) : [];
    // An object with no fields, or an undefined one, would choose any element.
    if (fields.length === 0 || fields.some(([, value]) => value === undefined)) throw malformedPathError();
    const text = fields.map(
      ([key, value]) =>
        `[${formatPath([key])}=${typeof value === "string" ? basicString(value) : displayValue(value)}]`,
    );
    return { text: text.join(""), conditions: fields.map(([key, value]) => ({ keys: [key], values: [value] })) };
  });
  return selectors.every(isPathStep) ? selectors : joinFilters(selectors);
}

/** Follows the filters of a path from a member. */
export function resolvePath(tree: Tree, path: TomlPath, from: Member = tree.root): Resolved {
  return resolveSelectors(tree, selectorsFrom(path), from);
}

/** Like {@link resolvePath}, for a path that has been read. */
export function resolveSelectors(tree: Tree, selectors: readonly Selector[], from: Member = tree.root): Resolved {
  if (from === tree.root && selectors.every(isPathStep)) return { steps: selectors, filtered: [] };
  const steps = stepsOf(from);
  const filtered: number[] = [];
  const plain = selectors.map((selector) =>
    isPathStep(selector) || "text" in selector ? selector : refuseWildcard(selector),
  );
  for (const selector of plain) {
    if (isPathStep(selector)) {
      steps.push(selector);
      continue;
    }
    const array = find(tree, steps);
    const [match, ...others] = array ? elementsMatching(tree, array, selector) : [];
    if (match === undefined) return { steps, filtered, unmatched: selector };
    if (others.length > 0) throw ambiguityError(tree, steps, selector, [match, ...others]);
    filtered.push(steps.push(lastOf(stepsOf(match))) - 1);
  }
  return { steps, filtered };
}

/** The steps of a path whose filters must all match. */
export function stepsFrom(tree: Tree, path: TomlPath): Steps {
  return demandResolved(tree, resolvePath(tree, path)).steps;
}

/** The member at a path, if there is one. A node whose value is gone is simply absent. */
export function findPath(tree: Tree, path: TomlPath, from?: Member): Member | undefined {
  // The node may be one of another copy of the package.
  if ((path as { isLive?: boolean } | undefined)?.isLive === false) return undefined;
  const { steps, unmatched } = resolvePath(tree, path, from);
  return unmatched ? undefined : find(tree, steps);
}

/** Throws if a filter matched nothing. */
export function demandResolved(tree: Tree, resolved: Resolved): Resolved {
  const { steps, unmatched } = resolved;
  if (unmatched === undefined) return resolved;
  const member = demand(tree, steps);
  arrayOf(tree, member);
  throw new TomlPathError("missing-key", {
    title: `No element of ${describePath(steps)} matches ${quoted(unmatched.text)}`,
    labels: [{ at: locationOf(tree, member) }],
    hint: "A filter only finds an element that is there. To add one, use `append`.",
    path: steps,
  });
}

function refuseWildcard({ wildcard }: Wildcard): never {
  throw new TomlPathError("invalid-path", {
    title: `The wildcard ${quoted(wildcard)} stands for several values, and this call takes one`,
    hint: `Use \`select\` to get every match.${wildcard === "[*]" ? "" : ` For a key with this name, write "${wildcard}".`}`,
  });
}

function ambiguityError(tree: Tree, steps: Steps, filter: Filter, matches: readonly Member[]): TomlPathError {
  return new TomlPathError("ambiguous-path", {
    title: `${matches.length} elements of ${describePath(steps)} match ${quoted(filter.text)}`,
    labels: matches
      .slice(0, MOST_SHOWN_MATCHES)
      .map((match) => ({ at: locationOf(tree, match), message: formatPath(stepsOf(match)) })),
    hint: "Use an index, match on more fields with an object step, or use `select` to get them all.",
    path: steps,
  });
}
