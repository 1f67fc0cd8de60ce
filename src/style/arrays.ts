// Whether a new array goes on one line or on many.

import { containerOf } from "../parse/content.js";
import { ArrayNode, Item, type Member } from "../tree/nodes.js";
import { shapeOf, valueTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import type { Settings } from "../values/options.js";
import { bareOf, type Draft, DraftTable } from "../write/draft.js";
import { sampleOf } from "./infer.js";

type Layout = "inline" | "multiline";

/** An existing array, as far as it bears on the choice. */
interface Precedent {
  readonly layout: Layout;
  readonly count: number;
  /** Of its elements, if they stood on one line. */
  readonly width: number;
}

const MOST_MEASURED = 40;
const SEPARATOR_WIDTH = 2;

const precedentsByTree = /* @__PURE__ */ new WeakMap<Tree, Precedent[]>();

/**
 * The layout of the first model that settles it: one no wider that is broken into lines, or one no
 * narrower that is not.
 */
export function arrayLayoutLike(draft: Draft, models: readonly Member[], settings: Settings): Layout | undefined {
  return verdictsOf(draft, precedentsIn(models, settings))[0];
}

/** The layout that most of the document's arrays which settle it have. `undefined` leaves it to `lineWidth`. */
export function arrayLayoutByHabit(tree: Tree, draft: Draft): Layout | undefined {
  let precedents = precedentsByTree.get(tree);
  if (precedents === undefined) {
    precedents = precedentsIn(sampleOf(tree), tree.settings).slice(0, 100);
    precedentsByTree.set(tree, precedents);
  }
  const verdicts = verdictsOf(draft, precedents);
  const margin = 2 * verdicts.filter((layout) => layout === "multiline").length - verdicts.length;
  return margin === 0 ? undefined : margin > 0 ? "multiline" : "inline";
}

function verdictsOf(draft: Draft, precedents: readonly Precedent[]): Layout[] {
  const count = (bareOf(draft) as Draft[]).length;
  if (count === 0 || precedents.length === 0) return [];
  const width = widthOf(draft);
  return precedents
    .filter((other) => (other.layout === "inline" ? other.width >= width : other.width <= width))
    .map(({ layout }) => layout);
}

function precedentsIn(members: readonly Member[], settings: Settings): Precedent[] {
  return members.flatMap((member): Precedent[] => {
    const array = member instanceof Item && shapeOf(member) === "array" ? containerOf(member, settings) : undefined;
    if (!(array instanceof ArrayNode) || array.elements.length === 0) return [];
    const measured = array.elements.slice(0, MOST_MEASURED) as Item[];
    const width = measured.reduce((sum, element) => sum + valueTextOf(element).length + SEPARATOR_WIDTH, 0);
    return [{ layout: array.list?.head === "" ? "inline" : "multiline", count: array.elements.length, width }];
  });
}

/** Roughly how wide a value is on one line; for an array, without its brackets. */
function widthOf(draft: Draft): number {
  const value = bareOf(draft);
  if (Array.isArray(value)) return value.reduce<number>((sum, element) => sum + widthOf(element) + SEPARATOR_WIDTH, 0);
  if (value instanceof DraftTable) return widthOf(value.values) + value.keys.join(" = ").length + "{  = }".length;
  return typeof value === "string" ? value.length + '""'.length : String(value).length;
}
