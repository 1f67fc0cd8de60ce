// Decides whether an array goes on one line or on many.
//
//   a = [    set("b", [2])    b = [
//     1,                        2,
//   ]                         ]

import { filterMap, firstAnswer } from "../../base/collections/lists.js";
import type { Format } from "../../base/values/formats.js";
import { outlineOfArray } from "../../syntax/parse/content.js";
import { dataOf } from "../../syntax/read/member-data.js";
import { pointAfter } from "../../syntax/tree/links.js";
import { parentTableOf } from "../../syntax/tree/navigate.js";
import { Item, type Member } from "../../syntax/tree/nodes.js";
import { bodyOf, shapeOf, valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { splitLead } from "../../syntax/tree/trivia.js";
import { bareOf, type Draft, DraftTable, elementsIn } from "../../write/draft/draft.js";
import { toDraft } from "../../write/draft/to-draft.js";
import { conventionAt } from "../conventions/convention-at.js";
import { peersAt, type Surroundings, surroundingsOfKey } from "../neighbours/surroundings.js";

type ArrayLayout = "inline" | "multiline";

/** An existing array, as far as it bears on the choice. */
interface Precedent {
  readonly item: Item;
  readonly layout: ArrayLayout;
  /** Of its elements, if they stood on one line. */
  readonly width: number;
}

/** What a rule of layout is asked about. */
interface ArrayQuestion {
  readonly tree: Tree;
  readonly draft: Draft;
  /** The arrays beside it, nearest first. */
  readonly models: readonly Member[];
  readonly around: Pick<Surroundings, "steps" | "inBrackets" | "replaced">;
  /** The array itself, if it is in the text already. */
  readonly own?: Item;
}

/** This many elements are wider than any line, so more would not change a comparison. */
const MOST_MEASURED = 40;
/** More votes than this do not change the winner in practice. */
const MOST_PRECEDENTS = 100;
/** People let a value grow on its line well past the width of its neighbours. */
export const INLINE_REACH = 2;
const SEPARATOR_WIDTH = ", ".length;

/** The first rule with an answer decides; `"brackets"` leaves it to `lineWidth`. The manual lists them in this order. */
const ARRAY_LAYOUT_RULES: readonly ((question: ArrayQuestion) => ArrayLayout | "brackets" | undefined)[] = [
  function likeReplacedArray({ tree, around: { replaced } }) {
    return replaced && precedentOf(tree, replaced)?.layout === "multiline" ? "multiline" : undefined;
  },
  function likeItsKind(question) {
    const convention = conventionAt(question.tree, question.around.steps, "arrayLayout");
    if (convention?.value !== "inline" && convention?.value !== "multiline") return undefined;
    const peers = peersAt(question.tree, convention.patterns);
    const nearest = peers.filter((peer) => question.models.includes(peer));
    return layoutShownBy([...nearest, ...peers], question) ?? convention.value;
  },
  function likeNearestArray(question) {
    return layoutShownBy(question.models, question);
  },
  function likeMostArrays({ tree, draft, around, own }) {
    if (around.inBrackets) return undefined;
    const width = widthOf(draft);
    const votes = documentPrecedents(tree).filter((other) => other.item !== own && settles(other, width));
    const margin = 2 * votes.filter(({ layout }) => layout === "multiline").length - votes.length;
    return margin === 0 ? undefined : margin > 0 ? "multiline" : "inline";
  },
];

/** The layout of a new array in brackets; `undefined` leaves it to `lineWidth`. */
export function arrayLayoutFor(question: ArrayQuestion): Format["layout"] {
  const { tree, draft, around, own } = question;
  if (elementsIn(draft).length === 0) return undefined;
  const layout = firstAnswer(ARRAY_LAYOUT_RULES, question);
  const width = own ? lineWidthOf(own) : String(around.steps.at(-1)).length + " = ".length + widthOf(draft);
  if (around.inBrackets || layout === "multiline" || width <= tree.settings.lineWidth) return layout;
  return hasLongLine(question) ? "inline" : undefined;
}

/** Whether an edit has left the one-line array of an entry in need of more lines. One that it filled counts as new. */
export function needsWrapping(tree: Tree, entry: Item, wasEmpty: boolean): boolean {
  const width = lineWidthOf(entry);
  if (!wasEmpty && width <= tree.settings.lineWidth) return false;
  const around = surroundingsOfKey(parentTableOf(entry), entry.key, pointAfter(entry), tree.settings);
  const models = [...around.sameKeyMembers, ...around.siblings];
  const question = {
    tree,
    draft: toDraft(dataOf(entry, tree.settings), tree.settings, around.steps),
    models,
    around,
    own: entry,
  };
  if (wasEmpty && arrayLayoutFor(question) === "multiline") return true;
  return width > tree.settings.lineWidth && !hasLongLine(question);
}

/** The width of a statement's line, without its comment. */
export function lineWidthOf(item: Item): number {
  return splitLead(item).indent.length + bodyOf(item).length;
}

/** Whether the file has another one-line array that is past `lineWidth`. */
function hasLongLine(question: ArrayQuestion): boolean {
  const { tree, models, own } = question;
  const isLong = ({ item, layout }: Precedent): boolean =>
    item !== own && layout === "inline" && lineWidthOf(item) > tree.settings.lineWidth;
  return precedentsIn(models, question).some(isLong) || documentPrecedents(tree).some(isLong);
}

/** Whether the file breaks a long inline table inside its arrays more often than it leaves one on its line. */
export function wrapsInsideTables(tree: Tree): boolean {
  return tree.derived.fromSample("wrapped tables", (sample) => {
    const tables = sample.filter((item) => shapeOf(item) === "table" && valueTextOf(item).includes("["));
    const wrappedCount = tables.filter((item) => /\[\r?\n/.test(valueTextOf(item))).length;
    return wrappedCount > tables.filter((item) => lineWidthOf(item) > tree.settings.lineWidth).length - wrappedCount;
  });
}

/** An array on many lines speaks for any that is wider; one on one line, for any up to twice as wide. */
function settles(precedent: Precedent, width: number): boolean {
  return precedent.layout === "inline" ? width <= INLINE_REACH * precedent.width : width >= precedent.width;
}

/** The layout of the first of some members that is an array of a comparable size. */
function layoutShownBy(members: readonly Member[], { tree, own, draft }: ArrayQuestion): ArrayLayout | undefined {
  const width = widthOf(draft);
  for (const member of members) {
    const precedent = member === own ? undefined : precedentOf(tree, member);
    if (precedent && settles(precedent, width)) return precedent.layout;
  }
  return undefined;
}

function documentPrecedents(tree: Tree): Precedent[] {
  return tree.derived.fromSample("arrays", (sample) =>
    precedentsIn(sample.filter((item) => shapeOf(item) === "array").slice(0, MOST_PRECEDENTS), { tree }),
  );
}

function precedentsIn(members: readonly Member[], { tree, own }: Pick<ArrayQuestion, "tree" | "own">): Precedent[] {
  return filterMap(members, (member) => (member === own ? undefined : precedentOf(tree, member)));
}

function precedentOf(tree: Tree, item: Member): Precedent | undefined {
  if (!(item instanceof Item) || shapeOf(item) !== "array") return undefined;
  const { isOnLines, lengths } = outlineOfArray(item, tree.settings, MOST_MEASURED);
  const width = lengths.reduce((sum, length) => sum + length + SEPARATOR_WIDTH, 0);
  return lengths.length === 0 ? undefined : { item, layout: isOnLines ? "multiline" : "inline", width };
}

/** How wide a value is on one line, with the usual spacing and no escapes. Brackets take the last separator's room. */
export function widthOf(draft: Draft): number {
  const value = bareOf(draft);
  if (Array.isArray(value)) return value.reduce<number>((sum, element) => sum + widthOf(element) + SEPARATOR_WIDTH, 0);
  if (value instanceof DraftTable) return widthOf(value.values) + value.keys.join(" = ").length + "{ = }".length;
  return typeof value === "string" ? value.length + '""'.length : String(value).length;
}
