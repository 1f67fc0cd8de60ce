// Reads the small choices of spelling for new text from the text nearest to it.
//
//   a='x'    set("b", "y")    a='x'
//                             b='y'

import type { Settings } from "../../base/values/options.js";
import { type InsertionPoint, pointAfter } from "../../syntax/tree/links.js";
import { firstNewlineIn } from "../../syntax/tree/newlines.js";
import type { Item } from "../../syntax/tree/nodes.js";
import { shapeOf, valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { defaultStyle, type Style, type Traits } from "../../write/serialize/style.js";
import { itemsOutward } from "../neighbours/nearby.js";
import { readTrait, TRAIT_READERS } from "./traits.js";

/** More votes than this do not change the winner in practice. */
const ENOUGH_VOTES = 200;

/** One neighbour may have a typo in these, so the first spelling that two of them share wins. */
const TYPO_PRONE: readonly (keyof Traits)[] = ["equals", "inlineEquals", "spacing", "arrayPadding", "tablePadding"];

const SPACING_IN_BRACES: readonly (keyof Traits)[] = ["tablePadding", "inlineEquals", "spacing"];

/** The style for new text at a point: that of a model, else of the nearest items, else the document's. */
export function inferStyle(tree: Tree, point: InsertionPoint | undefined, model?: Item): Style {
  return new InferredStyle(tree, point, model);
}

/** The style for new text on or in an item. */
export function styleAround(tree: Tree, item: Item): Style {
  return inferStyle(tree, pointAfter(item));
}

/** What a document mostly does. */
export function documentStyleOf(tree: Tree): Style {
  return inferStyle(tree, undefined);
}

/** Most edits need two or three traits, so each is worked out only when it is read. */
class InferredStyle implements Style {
  readonly settings: Settings;
  readonly #tree: Tree;
  readonly #point: InsertionPoint | undefined;
  readonly #model: Item | undefined;

  readonly #known: { -readonly [Trait in keyof Traits]?: string } = {};

  constructor(tree: Tree, point: InsertionPoint | undefined, model: Item | undefined) {
    this.settings = tree.settings;
    this.#tree = tree;
    this.#point = point;
    this.#model = model;
  }

  get newline(): string {
    return this.#trait("newline");
  }
  get indent(): string {
    return this.#trait("indent");
  }
  get equals(): string {
    return this.#trait("equals");
  }
  get inlineEquals(): string {
    return this.#trait("inlineEquals");
  }
  get dot(): string {
    return this.#trait("dot");
  }
  get spacing(): string {
    return this.#trait("spacing");
  }
  get arrayPadding(): string {
    return this.#trait("arrayPadding");
  }
  get tablePadding(): string {
    return this.#trait("tablePadding");
  }
  /** Lopsided padding is a typo, unless both tables above have it. */
  get tableEndPadding(): string {
    const previous = this.#point?.previous;
    const [near, far] = [previous, previous?.previous].map(
      (item) => item && TRAIT_READERS.tableEndPadding(item, this.settings),
    );
    return near !== undefined && near === far ? near : this.tablePadding;
  }
  get headerPadding(): string {
    return this.#trait("headerPadding");
  }
  get lastComma(): string {
    return this.#trait("lastComma");
  }
  get quote(): string {
    return this.#trait("quote");
  }
  get escapeQuote(): string {
    return this.#trait("escapeQuote");
  }
  get keyQuote(): string {
    return this.#trait("keyQuote");
  }
  get sectionGap(): string {
    return this.#trait("sectionGap");
  }
  get entryIndent(): string {
    return this.#trait("entryIndent");
  }
  get headerIndent(): string {
    return this.#trait("headerIndent");
  }
  get commentGap(): string {
    return this.#trait("commentGap");
  }

  #trait(trait: keyof Traits): string {
    this.#known[trait] ??= this.#nearest(trait) ?? documentTrait(this.#tree, trait);
    return this.#known[trait];
  }

  #nearest(trait: keyof Traits): string | undefined {
    const heard: string[] = [];
    let agreed: string | undefined;
    readTrait(this.#neighbours(), trait, this.settings, (shown) => {
      if (!TYPO_PRONE.includes(trait) || heard.includes(shown)) agreed = shown;
      heard.push(shown);
      return agreed !== undefined;
    });
    return agreed ?? heard[0];
  }

  #neighbours(): readonly Item[] {
    const model = this.#model;
    const around = this.#point ? itemsOutward(this.#point) : [];
    return model ? [model, ...around.filter((item) => item !== model)] : around;
  }
}

function documentTrait(tree: Tree, trait: keyof Traits): string {
  return tree.derived.fromSample(trait, (sample) => commonest(sample, trait, tree.settings)) ?? fallback(tree, trait);
}

function commonest(sample: readonly Item[], trait: keyof Traits, settings: Settings): string | undefined {
  const counts = new Map<string, number>();
  let votes = 0;
  const voters = SPACING_IN_BRACES.includes(trait) ? sample.filter((item) => !isRecordList(item)) : sample;
  readTrait(voters, trait, settings, (shown) => {
    counts.set(shown, (counts.get(shown) ?? 0) + 1);
    return ++votes === ENOUGH_VOTES;
  });
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** A trait that the document never shows follows from a related one, or from the options. */
function fallback(tree: Tree, trait: keyof Traits): string {
  const byOptions = defaultStyle(tree.settings)[trait];
  if (trait === "newline") return firstNewlineIn(tree.statements) ?? tree.pending.newline ?? byOptions;
  if (trait === "escapeQuote") return "";
  if (trait === "inlineEquals") return documentTrait(tree, "equals").replace(/\t+/g, " ");
  if (trait === "keyQuote") return documentTrait(tree, "quote");
  if (trait === "indent") return documentTrait(tree, "entryIndent") || byOptions;
  return trait === "sectionGap" ? byOptions && documentTrait(tree, "newline") : byOptions;
}

/** An array of tables is often packed tighter than the file's other tables, so it has no vote on their spacing. */
function isRecordList(item: Item): boolean {
  return shapeOf(item) === "array" && /^\[\s*\{/.test(valueTextOf(item));
}
