import { newlineOf } from "../parse/document.js";
import type { Item } from "../tree/nodes.js";
import { type Spot, spotAfter } from "../tree/spot.js";
import type { Tree } from "../tree/tree.js";
import { defaultLook, type Look, type Traits } from "../write/look.js";
import { EVIDENCE } from "./evidence.js";
import { firstItems, itemsOutward, withInsides } from "./neighbours.js";

/** How many statements a document's habits are taken from. */
const SAMPLE_SIZE = 500;
const ENOUGH_VOTES = 200;

/** One neighbour may have got these wrong, so the first spelling that two of them share wins. */
const SLIP_PRONE: readonly (keyof Traits)[] = ["equals", "inlineEquals", "spacing", "arrayPadding", "tablePadding"];

const habitsByTree = /* @__PURE__ */ new WeakMap<Tree, Look>();

/** The look for new text at a spot: that of the models, else of the nearest items, else the document's habit. */
export function lookAt(tree: Tree, spot: Spot | undefined, models: readonly Item[] = []): Look {
  function* witnesses(): Generator<Item> {
    yield* models;
    for (const item of spot ? itemsOutward(spot) : []) if (!models.includes(item)) yield item;
  }
  return lazyLook(tree, (trait) => {
    const heard: string[] = [];
    for (const item of withInsides(witnesses(), tree.settings)) {
      const shown = EVIDENCE[trait](item, tree.settings);
      if (shown === undefined) continue;
      if (!SLIP_PRONE.includes(trait) || heard.includes(shown)) return shown;
      heard.push(shown);
    }
    return heard[0] ?? habitsOf(tree)[trait];
  });
}

/** The look for new text on or in an item. */
export function lookOf(tree: Tree, item: Item): Look {
  return lookAt(tree, spotAfter(item));
}

/** What a document mostly does. Each trait is counted once, when it is first needed. */
export function habitsOf(tree: Tree): Look {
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
    const shown = EVIDENCE[trait](item, tree.settings);
    if (shown === undefined) continue;
    counts.set(shown, (counts.get(shown) ?? 0) + 1);
    if (++votes === ENOUGH_VOTES) break;
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** A trait that the document never shows follows from a related one, or from the options. */
function fallback(tree: Tree, trait: keyof Traits): string {
  const habits = habitsOf(tree);
  const byOptions = defaultLook(tree.settings)[trait];
  if (trait === "newline") return newlineOf(tree.source.text) ?? byOptions;
  if (trait === "inlineEquals") return habits.equals;
  if (trait === "keyQuote") return habits.quote;
  if (trait === "indent") return habits.entryIndent || byOptions;
  return trait === "sectionGap" ? byOptions && habits.newline : byOptions;
}

/** Most edits need two or three traits, so each is worked out only when it is read. */
function lazyLook(tree: Tree, infer: (trait: keyof Traits) => string): Look {
  const known: Partial<Record<keyof Look, unknown>> = { settings: tree.settings };
  return new Proxy(known, { get: (_, trait: keyof Traits) => (known[trait] ??= infer(trait)) }) as Look;
}
