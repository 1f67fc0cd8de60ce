// Whether a new array goes on one line or on many.
//
//   a = [    set("b", [2])    b = [
//     1,                        2,
//   ]                         ]

import { bareOf, type Draft, DraftTable, elementsIn } from "../draft/draft.js";
import { containerOf } from "../parse/content.js";
import { itemOf } from "../tree/navigate.js";
import { ArrayNode, Item, type Member } from "../tree/nodes.js";
import { shapeOf, valueTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import type { Settings } from "../values/options.js";

type Layout = "inline" | "multiline";

/** An existing array, as far as it bears on the choice. */
interface Precedent {
  readonly layout: Layout;
  /** Of its elements, if they stood on one line. */
  readonly width: number;
}

/** This many elements are wider than any line, so more would not change a comparison. */
const MOST_MEASURED = 40;
/** More votes than this do not change the winner in practice. */
const MOST_PRECEDENTS = 100;
/** People let an array grow on its line well past the width of its neighbours. */
const INLINE_REACH = 2;
const SEPARATOR_WIDTH = ", ".length;

/**
 * The layout of the nearest model that settles it, else that of most of the document's arrays which
 * do. `undefined` leaves it to `lineWidth`.
 */
export function arrayLayoutLike(
  tree: Tree,
  draft: Draft,
  models: readonly Member[],
  inBrackets: boolean,
): Layout | undefined {
  if (elementsIn(draft).length === 0) return undefined;
  const width = widthOf(draft);
  const nearest = precedentsIn(models, tree.settings).find((other) => settles(other, width));
  if (nearest || inBrackets) return nearest?.layout;
  const votes = documentPrecedents(tree).filter((other) => settles(other, width));
  const margin = 2 * votes.filter(({ layout }) => layout === "multiline").length - votes.length;
  return margin === 0 ? undefined : margin > 0 ? "multiline" : "inline";
}

/** An array on many lines speaks for any that is wider; one on one line, for any up to twice as wide. */
function settles(precedent: Precedent, width: number): boolean {
  return precedent.layout === "inline" ? width <= INLINE_REACH * precedent.width : width >= precedent.width;
}

function documentPrecedents(tree: Tree): Precedent[] {
  return tree.derived.fromSample("arrays", (sample) => precedentsIn(sample, tree.settings).slice(0, MOST_PRECEDENTS));
}

function precedentsIn(members: readonly Member[], settings: Settings): Precedent[] {
  return members.flatMap((member): Precedent[] => {
    const array = member instanceof Item && shapeOf(member) === "array" ? containerOf(member, settings) : undefined;
    if (!(array instanceof ArrayNode) || array.elements.length === 0) return [];
    const measured = array.elements.slice(0, MOST_MEASURED).map(itemOf);
    const width = measured.reduce((sum, element) => sum + valueTextOf(element).length + SEPARATOR_WIDTH, 0);
    return [{ layout: array.list?.head === "" ? "inline" : "multiline", width }];
  });
}

/** Roughly how wide a value is on one line; for an array, without its brackets. */
export function widthOf(draft: Draft): number {
  const value = bareOf(draft);
  if (Array.isArray(value)) return value.reduce<number>((sum, element) => sum + widthOf(element) + SEPARATOR_WIDTH, 0);
  if (value instanceof DraftTable) return widthOf(value.values) + value.keys.join(" = ").length + "{  = }".length;
  return typeof value === "string" ? value.length + '""'.length : String(value).length;
}
