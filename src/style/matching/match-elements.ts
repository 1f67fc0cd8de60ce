// Works out which old element each new one is: the same, moved, or changed.

import { at } from "../../base/collections/lists.js";
import {
  align,
  type Difference,
  differencesBetween,
  longestInOrder,
  type Pair,
  SHARED,
  soleIndexes,
} from "../../base/compare/align.js";

/** One side of an array comparison. */
export interface Sequence {
  /** Equal for equal elements. */
  readonly fingerprints: readonly string[];
  /** Parts of an element that it may keep through a change. */
  featuresOf(index: number): readonly string[];
  /** The one among them that names it, which outweighs all the rest. */
  nameOf(index: number): string | undefined;
}

/** The old element that a new one continues. */
export interface Match {
  readonly old: number;
  /** Whether it has to move to be in order. */
  readonly isMoved: boolean;
}

/** More than any element has other features. */
const NAME_VOTES = 2 ** 32;

/** For each new element, its old one; `undefined` for one that is added. */
export function matchElements(old: Sequence, updated: Sequence): (Match | undefined)[] {
  const matching = new Matching(old.fingerprints.length, updated.fingerprints.length);
  const alikeIn = ({ olds, news }: Unmatched): Pair[] => pairAlike(olds, news, old, updated);
  // From the surest evidence to the weakest.
  matching.accept(align(old.fingerprints, updated.fingerprints), false);
  matching.accept(pairEqual(matching.unmatched(), old, updated), true);
  for (const difference of matching.differences()) matching.accept(longestInOrder(alikeIn(difference)), false);
  matching.accept(alikeIn(matching.unmatched()), true);
  for (const { olds, news } of matching.differences()) {
    if (olds.length !== news.length) continue;
    const byPosition = news.map((to, index): Pair => [at(olds, index), to]);
    matching.accept(byPosition, false);
  }
  return matching.matches;
}

/** Indexes on each side that have no match yet. */
interface Unmatched {
  readonly olds: readonly number[];
  readonly news: readonly number[];
}

class Matching {
  readonly matches: (Match | undefined)[];
  readonly #isTaken: boolean[];

  constructor(oldLength: number, newLength: number) {
    this.matches = new Array<Match | undefined>(newLength).fill(undefined);
    this.#isTaken = new Array<boolean>(oldLength).fill(false);
  }

  accept(pairs: readonly Pair[], isMoved: boolean): void {
    for (const [old, to] of pairs) {
      if (this.#isTaken[old]) continue;
      this.#isTaken[old] = true;
      this.matches[to] = { old, isMoved };
    }
  }

  /** What is left in a stretch, by default in all. */
  unmatched(
    difference: Difference = { oldStart: 0, oldEnd: this.#isTaken.length, newStart: 0, newEnd: this.matches.length },
  ): Unmatched {
    return {
      olds: range(difference.oldStart, difference.oldEnd).filter((from) => !this.#isTaken[from]),
      news: range(difference.newStart, difference.newEnd).filter((to) => this.matches[to] === undefined),
    };
  }

  /** What is left between each two elements that stay in place. */
  differences(): Unmatched[] {
    const fixed: Pair[] = [];
    for (const [to, match] of this.matches.entries()) if (match?.isMoved === false) fixed.push([match.old, to]);
    return differencesBetween(fixed, this.#isTaken.length, this.matches.length).map((difference) =>
      this.unmatched(difference),
    );
  }
}

function pairEqual({ olds, news }: Unmatched, old: Sequence, updated: Sequence): Pair[] {
  const waiting = new Map<string | undefined, number[]>();
  for (const from of olds.toReversed()) {
    const indexes = waiting.get(old.fingerprints[from]) ?? [];
    waiting.set(old.fingerprints[from], indexes);
    indexes.push(from);
  }
  return news.flatMap((to): Pair[] => {
    const from = waiting.get(updated.fingerprints[to])?.pop();
    return from === undefined ? [] : [[from, to]];
  });
}

/** Pairs each new element with the old one that has most of the features which only they two have. */
function pairAlike(olds: readonly number[], news: readonly number[], old: Sequence, updated: Sequence): Pair[] {
  if (olds.length === 0 || news.length === 0) return [];
  const oldOwners = soleIndexes(olds, old.featuresOf);
  const votesByNew = new Map(news.map((to) => [to, new Map<number, number>()]));
  for (const [feature, to] of soleIndexes(news, updated.featuresOf)) {
    const from = oldOwners.get(feature) ?? SHARED;
    const votes = votesByNew.get(to);
    if (votes && from !== SHARED)
      votes.set(from, (votes.get(from) ?? 0) + (old.nameOf(from) === feature ? NAME_VOTES : 1));
  }
  const pairs: Pair[] = [];
  const named = new Set(
    [...votesByNew.values()].flatMap((votes) =>
      [...votes].filter(([, count]) => count >= NAME_VOTES).map(([from]) => from),
    ),
  );
  for (const [to, votes] of votesByNew) {
    for (const [from, count] of votes) if (count < NAME_VOTES && named.has(from)) votes.delete(from);
    const distance = (from: number): number => Math.abs(from - at(olds, 0) - (to - at(news, 0)));
    const [best] = [...votes].sort((a, b) => b[1] - a[1] || distance(a[0]) - distance(b[0]));
    if (best) pairs.push([best[0], to]);
  }
  return pairs;
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset);
}
