import { at, present } from "../../base/collections/lists.js";
import { quoted, withArticle } from "../../base/diagnostics/display.js";
import { TomlPathError, TomlTypeError } from "../../base/diagnostics/errors.js";
import { nearest } from "../../base/diagnostics/suggest.js";
import { describePath, formatPath, type PathStep, type Steps } from "../../base/values/paths.js";
import { containerOf } from "../parse/content.js";
import { aliasesOf } from "../tree/derived-state.js";
import { orderedMembers } from "../tree/key-order.js";
import { stepsOf } from "../tree/navigate.js";
import { ArrayNode, type Member, Table } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { typeOf } from "./member-data.js";
import { locationOf } from "./spans.js";

/** About what fits on the line of a hint. */
const MOST_LISTED_KEYS = 8;

/** How far a path leads. */
export interface Reach {
  /** The deepest member that exists. */
  readonly member: Member;
  /** The steps from there that lead nowhere yet. */
  readonly missing: Steps;
}

/** A table's member, under NFC if the document asks for that. An exact match comes first. */
export function memberAt(tree: Tree, table: Table, key: string): Member | undefined {
  const exact = table.members.get(key);
  if (exact !== undefined || !tree.settings.normalizeKeys) return exact;
  const normal = key.normalize();
  return table.members.get(normal) ?? table.members.get(aliasesOf(table).get(normal) ?? normal);
}

/** The member one step down, if there is one. */
export function childOf(tree: Tree, member: Member, step: PathStep): Member | undefined {
  const container = containerOf(member, tree.settings);
  if (typeof step === "string") return container instanceof Table ? memberAt(tree, container, step) : undefined;
  return container instanceof ArrayNode
    ? container.elements.get(step < 0 ? container.elements.length + step : step)
    : undefined;
}

/** Follows a path as far as it goes. */
export function reach(tree: Tree, steps: Steps): Reach {
  let member: Member = tree.root;
  for (let index = 0; index < steps.length; index++) {
    const child = childOf(tree, member, at(steps, index));
    if (child === undefined) return { member, missing: steps.slice(index) };
    member = child;
  }
  return { member, missing: [] };
}

/** The member at a path, if there is one. */
export function find(tree: Tree, steps: Steps): Member | undefined {
  const { member, missing } = reach(tree, steps);
  return missing.length === 0 ? member : undefined;
}

/** The member at a path; else an error that says where the path broke off. */
export function demand(tree: Tree, steps: Steps): Member {
  const { member, missing } = reach(tree, steps);
  if (missing.length > 0) throw missingError(tree, member, missing);
  return member;
}

/** The error for steps that cannot be taken from `member`. */
export function missingError(tree: Tree, member: Member, missing: Steps): TomlPathError | TomlTypeError {
  const step = present(missing[0]);
  const steps = stepsOf(member);
  const path = [...steps, ...missing];
  const container = containerOf(member, tree.settings);
  const at = locationOf(tree, member);
  if (container instanceof Table && typeof step === "string") {
    return new TomlPathError("missing-key", {
      title: `There is no key ${quoted(step)} in ${describePath(steps)}`,
      labels: [{ at, message: member === tree.root ? "searched the top level" : at && "searched this table" }],
      hint: missingKeyHint(container, steps, missing),
      path,
    });
  }
  if (container instanceof ArrayNode && typeof step === "number") {
    const { length } = container.elements;
    const hint =
      length === 0 ? "The array is empty." : `Its indexes run from 0 to ${length - 1}, or from -1 at the end.`;
    const title = `There is no index ${step} in ${describePath(steps)}`;
    return new TomlPathError("index-out-of-range", { title, labels: [{ at }], hint, path });
  }
  const hint = container instanceof ArrayNode ? elementHint(steps, missing) : undefined;
  return mismatchError(tree, member, typeof step === "string" ? "table" : "array", hint);
}

function elementHint(steps: Steps, missing: Steps): string {
  const isDigits = (step: PathStep | undefined): boolean => /^-?\d{1,9}$/.test(String(step));
  if (!isDigits(missing[0])) return `Choose an element, as in ${describePath([...steps, 0, ...missing])}.`;
  const meant = [...steps, ...missing.map((step) => (isDigits(step) ? Number(step) : step))];
  return `An index goes in brackets, and in the array form it is a number: ${describePath(meant)} or ${JSON.stringify(meant)}.`;
}

function missingKeyHint(table: Table, steps: Steps, missing: Steps): string {
  const joined = missing.join(".");
  const near = table.members.has(joined) ? joined : nearest(String(missing[0]), table.members.keys());
  if (near !== undefined) return `Did you mean ${describePath([...steps, near])}?`;
  const keys = orderedMembers(table, MOST_LISTED_KEYS).map(({ key }) => formatPath([key]));
  if (keys.length === 0) return "The table is empty.";
  return `Its keys are ${keys.join(", ")}${table.members.size > keys.length ? " and more" : ""}.`;
}

/** The error for a member that is not of the type needed. */
export function mismatchError(tree: Tree, member: Member, wanted: string, hint?: string): TomlTypeError {
  const path = stepsOf(member);
  const actual = withArticle(typeOf(member, tree.settings));
  const at = locationOf(tree, member);
  return new TomlTypeError("type-mismatch", {
    title: `Expected ${describePath(path)} to be ${withArticle(wanted)}, but it is ${actual}`,
    labels: [{ at, message: at && `this is ${actual}` }],
    hint: hint ?? `Change the value to ${withArticle(wanted)}, or check the path.`,
    path,
  });
}

/** The array that a member is; else an error. */
export function arrayOf(tree: Tree, member: Member): ArrayNode {
  const array = containerOf(member, tree.settings);
  if (array instanceof ArrayNode) return array;
  throw mismatchError(tree, member, "array");
}

/** The members of a table or the elements of an array, in the order of the text. */
export function childrenOf(tree: Tree, member: Member): readonly Member[] {
  const container = containerOf(member, tree.settings);
  return container ? orderedMembers(container) : [];
}
