// Works out which old element each new one is: the same, moved, or changed.

import { align, type Gap, gapsBetween, longestInOrder, type Pair } from "./align.js";

/** One side of an array comparison. */
export interface Sequence {
  /** Equal for equal elements. */
  readonly fingerprints: readonly string[];
  /** Parts of an element that it may keep through a change. */
  featuresOf(index: number): readonly string[];
}

/** The old element that a new one continues. */
export interface Match {
  readonly old: number;
  /** Whether it has to move to be in order. */
  readonly isMoved: boolean;
}

const SHARED = -1;

/** For each new element, its old one; `undefined` for one that is added. */
export function matchElements(old: Sequence, updated: Sequence): (Match | undefined)[] {
  const matching = new Matching(old.fingerprints.length, updated.fingerprints.length);
  const alikeIn = ({ olds, news }: Unmatched): Pair[] => pairAlike(olds, news, old, updated);
  // From the surest evidence to the weakest.
  matching.accept(align(old.fingerprints, updated.fingerprints), false);
  matching.accept(pairEqual(matching.unmatched(), old, updated), true);
  for (const gap of matching.gaps()) matching.accept(longestInOrder(alikeIn(gap)), false);
  matching.accept(alikeIn(matching.unmatched()), true);
  for (const { olds, news } of matching.gaps()) {
    if (olds.length === news.length)
      matching.accept(
        news.map((to, index) => [olds[index] as number, to]),
        false,
      );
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
    gap: Gap = { oldStart: 0, oldEnd: this.#isTaken.length, newStart: 0, newEnd: this.matches.length },
  ): Unmatched {
    return {
      olds: range(gap.oldStart, gap.oldEnd).filter((from) => !this.#isTaken[from]),
      news: range(gap.newStart, gap.newEnd).filter((to) => this.matches[to] === undefined),
    };
  }

  /** What is left between each two elements that stay in place. */
  gaps(): Unmatched[] {
    const fixed: Pair[] = [];
    for (const [to, match] of this.matches.entries()) if (match?.isMoved === false) fixed.push([match.old, to]);
    return gapsBetween(fixed, this.#isTaken.length, this.matches.length).map((gap) => this.unmatched(gap));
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
  const [oldOwners, newOwners] = [soleOwners(olds, old), soleOwners(news, updated)];
  const votesByNew = new Map(news.map((to) => [to, [] as number[]]));
  for (const [feature, to] of newOwners) {
    const from = oldOwners.get(feature) ?? SHARED;
    if (from !== SHARED) votesByNew.get(to)?.push(from);
  }
  const pairs: Pair[] = [];
  for (const [to, votes] of votesByNew) {
    const counts = new Map<number, number>();
    for (const from of votes) counts.set(from, (counts.get(from) ?? 0) + 1);
    const distance = (from: number): number => Math.abs(from - (olds[0] as number) - (to - (news[0] as number)));
    const [best] = [...counts].sort((a, b) => b[1] - a[1] || distance(a[0]) - distance(b[0]));
    if (best) pairs.push([best[0], to]);
  }
  return pairs;
}

/** For each feature, the one element that has it, or `SHARED`. */
function soleOwners(indexes: readonly number[], sequence: Sequence): Map<string, number> {
  const owners = new Map<string, number>();
  for (const index of indexes) {
    for (const feature of sequence.featuresOf(index)) owners.set(feature, owners.has(feature) ? SHARED : index);
  }
  return owners;
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset);
}
