import { firstItems, itemsOutward, withInsides } from "../neighbours/nearby.js";
import { newlineOf } from "../parse/document.js";
import { defaultStyle, type Style, type Traits } from "../serialize/style.js";
import { type InsertionPoint, pointAfter } from "../tree/insertion-point.js";
import type { Item } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { TRAIT_READERS } from "./traits.js";

/** How many statements a document's habits are taken from. */
const SAMPLE_SIZE = 500;
const ENOUGH_VOTES = 200;

/** One neighbour may have got these wrong, so the first spelling that two of them share wins. */
const SLIP_PRONE: readonly (keyof Traits)[] = ["equals", "inlineEquals", "spacing", "arrayPadding", "tablePadding"];

const habitsByTree = /* @__PURE__ */ new WeakMap<Tree, Style>();

/** The style for new text at a point: that of the models, else of the nearest items, else the document's habit. */
export function inferStyle(tree: Tree, point: InsertionPoint | undefined, models: readonly Item[] = []): Style {
  function* witnesses(): Generator<Item> {
    yield* models;
    for (const item of point ? itemsOutward(point) : []) if (!models.includes(item)) yield item;
  }
  return lazyLook(tree, (trait) => {
    const heard: string[] = [];
    for (const item of withInsides(witnesses(), tree.settings)) {
      const shown = TRAIT_READERS[trait](item, tree.settings);
      if (shown === undefined) continue;
      if (!SLIP_PRONE.includes(trait) || heard.includes(shown)) return shown;
      heard.push(shown);
    }
    return heard[0] ?? documentStyleOf(tree)[trait];
  });
}

/** The style for new text on or in an item. */
export function styleAround(tree: Tree, item: Item): Style {
  return inferStyle(tree, pointAfter(item));
}

/** What a document mostly does. Each trait is counted once, when it is first needed. */
export function documentStyleOf(tree: Tree): Style {
  let habits = habitsByTree.get(tree);
  if (habits === undefined) {
    habits = lazyLook(tree, (trait) => commonest(tree, trait) ?? fallback(tree, trait));
    habitsByTree.set(tree, habits);
  }
  return habits;
}

/** The statements that stand for the whole document. */
export function sampleOf(tree: Tree): Item[] {
  return firstItems(tree.statements.first, SAMPLE_SIZE);
}

function commonest(tree: Tree, trait: keyof Traits): string | undefined {
  const counts = new Map<string, number>();
  let votes = 0;
  for (const item of withInsides(sampleOf(tree), tree.settings)) {
    const shown = TRAIT_READERS[trait](item, tree.settings);
    if (shown === undefined) continue;
    counts.set(shown, (counts.get(shown) ?? 0) + 1);
    if (++votes === ENOUGH_VOTES) break;
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** A trait that the document never shows follows from a related one, or from the options. */
function fallback(tree: Tree, trait: keyof Traits): string {
  const habits = documentStyleOf(tree);
  const byOptions = defaultStyle(tree.settings)[trait];
  if (trait === "newline") return newlineOf(tree.source.text) ?? byOptions;
  if (trait === "inlineEquals") return habits.equals;
  if (trait === "keyQuote") return habits.quote;
  if (trait === "indent") return habits.entryIndent || byOptions;
  return trait === "sectionGap" ? byOptions && habits.newline : byOptions;
}

/** Most edits need two or three traits, so each is worked out only when it is read. */
function lazyLook(tree: Tree, infer: (trait: keyof Traits) => string): Style {
  const known: Partial<Record<keyof Style, unknown>> = { settings: tree.settings };
  return new Proxy(known, { get: (_, trait: keyof Traits) => (known[trait] ??= infer(trait)) }) as Style;
}
