// What an item is called, for telling whether a comment speaks of it.

import { keysOfPath, pathStartsWith } from "../base/values/paths.js";
import { depthOf, hostOf, stepsOf, tableOf } from "../syntax/tree/navigate.js";
import type { Item } from "../syntax/tree/nodes.js";
import { shapeOf, valueTextOf } from "../syntax/tree/text.js";

const QUOTED_WORD = /["']([\w./@-]+)/;
/** Quoted text, and the `=` or the dot after it if it is a key. */
const STRING_OR_KEY = /(?:"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*')([ \t]*[=.])?/g;

/** The key that an entry starts with, or the word that an element or its first string starts with. */
export function nameOfItem(item: Item): string {
  if (item.kind !== "element") return keysOf(item)[0] ?? "";
  const text = valueTextOf(item);
  if (shapeOf(item) === "scalar") return QUOTED_WORD.exec(text)?.[1] ?? text;
  for (const [quoted, endOfKey] of text.matchAll(STRING_OR_KEY)) {
    const word = endOfKey === undefined ? QUOTED_WORD.exec(quoted)?.[1] : undefined;
    if (word !== undefined) return word;
  }
  return "";
}

/** The keys that an entry or a header spells. */
export function keysOf(item: Item): string[] {
  const steps = stepsOf(item.kind === "header" ? item.parent : item);
  const outer = item.kind === "header" ? 0 : depthOf(hostOf(tableOf(item.parent)));
  return keysOfPath(steps.slice(outer));
}

/** The header of the section that a statement is in; none above the first. */
export function headerAbove(statement: Item | undefined): Item | undefined {
  return statement?.kind === "entry" ? hostOf(tableOf(statement.parent)).item : statement;
}

/** Whether two dotted keys are the same. */
export function isSameKeys(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && pathStartsWith(a, b);
}
