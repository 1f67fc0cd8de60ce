// Works out which old element each new one is: the same, moved, or changed.

import { align, type Gap, gapsBetween, longestInOrder, type Pair, soleIndexes } from "./align.js";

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

/** For each new element, its old one; `undefined` for one that is added. */
export function matchElements(old: Sequence, updated: Sequence): (Match | undefined)[] {
  const matches = new Array<Match | undefined>(updated.fingerprints.length).fill(undefined);
  const equal = align(old.fingerprints, updated.fingerprints);
  for (const [from, to] of equal) matches[to] = { old: from, isMoved: false };
  const gaps = gapsBetween(equal, old.fingerprints.length, matches.length);

  const leftOver = new Map<string, number[]>();
  for (const from of gaps.flatMap(({ oldStart, oldEnd }) => range(oldStart, oldEnd)).reverse()) {
    const fingerprint = old.fingerprints[from] as string;
    const indexes = leftOver.get(fingerprint) ?? [];
    indexes.push(from);
    leftOver.set(fingerprint, indexes);
  }
  const moved = new Set<number>();
  for (const to of gaps.flatMap(({ newStart, newEnd }) => range(newStart, newEnd))) {
    const from = leftOver.get(updated.fingerprints[to] as string)?.pop();
    if (from === undefined) continue;
    matches[to] = { old: from, isMoved: true };
    moved.add(from);
  }

  for (const gap of gaps) {
    const olds = range(gap.oldStart, gap.oldEnd).filter((from) => !moved.has(from));
    const news = range(gap.newStart, gap.newEnd).filter((to) => matches[to] === undefined);
    if (olds.length === 0 || news.length === 0) continue;
    for (const [from, to] of pairChanged(olds.map(old.featuresOf), news.map(updated.featuresOf))) {
      matches[news[to] as number] = { old: olds[from] as number, isMoved: false };
    }
  }
  return matches;
}

/** Pairs elements by the features that only they have; and those between by position, where the counts agree. */
function pairChanged(old: readonly (readonly string[])[], updated: readonly (readonly string[])[]): Pair[] {
  const owners = old.flatMap((features, index) => features.map(() => index));
  const [inOld, inUpdated] = [soleIndexes(old.flat()), soleIndexes(updated.flat())];
  const candidates = updated.flatMap((features, to): Pair[] => {
    const votes = new Map<number, number>();
    for (const feature of features) {
      const from = inUpdated.get(feature) === -1 ? undefined : owners[inOld.get(feature) ?? -1];
      if (from !== undefined) votes.set(from, (votes.get(from) ?? 0) + 1);
    }
    const [best] = [...votes].sort((a, b) => b[1] - a[1] || Math.abs(a[0] - to) - Math.abs(b[0] - to));
    return best ? [[best[0], to]] : [];
  });
  const alike = longestInOrder(candidates);
  return [...alike, ...gapsBetween(alike, old.length, updated.length).flatMap(pairByPosition)];
}

function pairByPosition({ oldStart, oldEnd, newStart, newEnd }: Gap): Pair[] {
  if (oldEnd - oldStart !== newEnd - newStart) return [];
  return range(oldStart, oldEnd).map((from, offset) => [from, newStart + offset]);
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset);
}
