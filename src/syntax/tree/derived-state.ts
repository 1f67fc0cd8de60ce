// All that is worked out from the text and kept for speed. The journal reports each change here just
// before it is made or undone, so an edit never sees anything that a fresh parse would not give.

import { firstItems } from "./links.js";
import { type ArrayNode, type Container, type Item, ItemList, Table } from "./nodes.js";

/** How many statements stand for the whole document. That is all of nearly any file that a person wrote. */
const SAMPLE_SIZE = 500;

/** The caches of one tree. */
export class DerivedState {
  readonly #text: { readonly statements: ItemList };
  #sample: { readonly items: Item[]; readonly facts: Map<unknown, unknown> } | undefined;
  /** The fingerprints of one array's elements. It lasts through a run of unique appends, which keeps that run linear. */
  fingerprints: { readonly array: ArrayNode; readonly all: Set<string> } | undefined;

  constructor(text: { readonly statements: ItemList }) {
    this.#text = text;
  }

  /** A fact about the document's first statements, worked out once for as long as they stay the same. */
  fromSample<Fact>(name: string, derive: (sample: readonly Item[]) => Fact): Fact {
    this.#sample ??= { items: firstItems(this.#text.statements.first, SAMPLE_SIZE), facts: new Map() };
    const { items, facts } = this.#sample;
    if (!facts.has(name)) facts.set(name, derive(items));
    return facts.get(name) as Fact;
  }

  /** Drops everything, for a text that is replaced as a whole. */
  invalidateAll(): void {
    this.fingerprints = this.#sample = undefined;
  }

  /** Drops what a change to the text of an item or a list could make wrong. */
  invalidateText(subject: Item | ItemList | undefined): void {
    this.fingerprints = undefined;
    if (this.#sample === undefined) return;
    let statement = subject instanceof ItemList ? subject.owner : subject;
    while (statement?.list?.owner) statement = statement.list.owner;
    const last = this.#sample.items[SAMPLE_SIZE - 1];
    if (last === undefined || (statement?.list && statement.order <= last.order)) this.#sample = undefined;
  }

  /** Drops what a change to a member's place or form could make wrong. */
  invalidateMember(parent: Container | undefined, key: string): void {
    this.fingerprints = undefined;
    if (parent instanceof Table && parent.state?.aliases && key !== key.normalize()) parent.state.aliases = undefined;
    // What happens inside brackets does not move the item that has them.
    for (let [each, branch] = [parent, key]; each; [each, branch] = [each.parent, each.key]) {
      if (each instanceof Table) {
        each.state ??= { isShuffled: true };
        each.state.isShuffled = true;
        each.state.keyOrder?.forget(branch);
      }
      if (each.form === "inline") return;
    }
  }
}

/** A table's keys that are not in NFC, by their NFC form. Of several spellings, the lowest is taken. */
export function aliasesOf(table: Table): Map<string, string> {
  table.state ??= { isShuffled: false };
  if (table.state.aliases === undefined) {
    const unnormalised = [...table.members.keys()].filter((key) => key !== key.normalize());
    table.state.aliases = new Map(
      unnormalised
        .sort()
        .reverse()
        .map((key) => [key.normalize(), key]),
    );
  }
  return table.state.aliases;
}
