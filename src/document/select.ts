// Finds the members that filters and wildcards stand for.

import { at } from "../base/collections/lists.js";
import { quoted } from "../base/diagnostics/display.js";
import { TomlPathError, TomlTypeError } from "../base/diagnostics/errors.js";
import type { Settings } from "../base/values/options.js";
import { type Filter, isPathStep, type Selector } from "../base/values/paths.js";
import type { TomlValue } from "../base/values/types.js";
import { childOf, childrenOf } from "../syntax/read/lookup.js";
import { dataOf, kindOf } from "../syntax/read/member-data.js";
import { firstItemOf } from "../syntax/tree/key-order.js";
import { depthOf } from "../syntax/tree/navigate.js";
import type { Member } from "../syntax/tree/nodes.js";
import { isAttached, type Tree } from "../syntax/tree/tree.js";
import type { Draft } from "../write/draft/draft.js";
import { isSameData } from "../write/draft/equality.js";
import { toDraft } from "../write/draft/to-draft.js";

/** The members below `from` that match, each once, in the order of the text. */
export function selectMembers(tree: Tree, from: Member, selectors: readonly Selector[]): Member[] {
  let members = [from];
  for (const selector of selectors)
    members = [...new Set(members.flatMap((member) => matchesOf(tree, member, selector)))];
  if (members.length < 2) return members;
  const positioned = members.map((member) => ({ member, position: positionOf(member) }));
  return positioned.sort((a, b) => comparePositions(a.position, b.position)).map(({ member }) => member);
}

/** The elements that a filter chooses; none if the member is no array. */
export function elementsMatching(tree: Tree, array: Member, filter: Filter): Member[] {
  const { settings } = tree;
  const elements = kindOf(array) === "array" ? childrenOf(tree, array) : [];
  const conditions = filter.conditions.map(({ keys, values }) => ({
    keys,
    drafts: values.map((value) => draftOfFilterValue(filter, value, settings)),
  }));
  const matches = elements.filter((element) =>
    conditions.every(({ keys, drafts }) => {
      const field = keys.reduce((member: Member | undefined, key) => member && childOf(tree, member, key), element);
      return field !== undefined && drafts.some((draft) => isEqual(draft, dataOf(field, settings), settings));
    }),
  );
  const { predicate } = filter;
  if (predicate === undefined) return matches;
  // The function may have edited the document.
  return matches
    .filter((element) => predicate(dataOf(element, settings)))
    .filter((element) => isAttached(tree, element));
}

function draftOfFilterValue({ text }: Filter, value: unknown, settings: Settings): Draft {
  try {
    return toDraft(value, settings, [0]);
  } catch (cause) {
    if (!(cause instanceof TomlTypeError)) throw cause;
    const title = `The filter ${quoted(text)} compares with a value that TOML cannot hold`;
    throw new TomlPathError("invalid-path", { title, hint: cause.hint, cause });
  }
}

/** A filter's `1` is meant for an integer too when integers are bigints. */
function isEqual(draft: Draft, value: TomlValue, settings: Settings): boolean {
  return (
    isSameData(draft, value, settings) ||
    (typeof value === "bigint" && Number.isSafeInteger(draft) && Number(value) === draft)
  );
}

function matchesOf(tree: Tree, member: Member, selector: Selector): readonly Member[] | Member {
  if (isPathStep(selector)) return childOf(tree, member, selector) ?? [];
  if ("text" in selector) return elementsMatching(tree, member, selector);
  if (selector.wildcard !== "**")
    return kindOf(member) === (selector.wildcard === "*" ? "table" : "array") ? childrenOf(tree, member) : [];
  const all = [member];
  for (const each of all) for (const child of childrenOf(tree, each)) all.push(child);
  return all;
}

/** The place of a member's first item in each list around it, outermost first; and then its depth, for parents. */
function positionOf(member: Member): number[] {
  const orders: number[] = [];
  for (let item = member.parent && firstItemOf(member); item; item = item.list?.owner) orders.push(item.order);
  return [...orders.reverse(), 0, depthOf(member)];
}

function comparePositions(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((order, position) => order !== b[position]);
  return index < 0 ? 0 : at(a, index) - (b[index] ?? 0);
}
