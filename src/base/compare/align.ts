import { diffArrays } from "diff/lib/diff/array.js";
import { at, partitionPoint, present } from "../collections/lists.js";

/** An index in the old sequence, and the index of its match in the new one. */
export type Pair = readonly [old: number, updated: number];

/** The exact algorithm costs the square of this at most; past it, a near-linear one takes over. */
const MOST_EXACT_EDITS = 400;

/** In place of an index, for a key that has no single one. */
export const SHARED = -1;

/** Matches equal keys of two sequences, in order, leaving as few over as it can afford to find. */
export function align(old: readonly string[], updated: readonly string[]): Pair[] {
  const ids = new Map<string, number>();
  for (const key of old) if (!ids.has(key)) ids.set(key, ids.size);
  // Keys that one side lacks can match nothing, and would only lengthen the search.
  const shared = new Set<number>();
  const updatedKept = keep(updated, (key) => ids.get(key));
  for (const id of updatedKept.ids) shared.add(id);
  const oldKept = keep(old, (key) => (shared.has(present(ids.get(key))) ? ids.get(key) : undefined));
  const pairs = alignExactly(oldKept.ids, updatedKept.ids) ?? alignByAnchors(oldKept.ids, updatedKept.ids);
  return pairs.map(([from, to]) => [at(oldKept.indexes, from), at(updatedKept.indexes, to)]);
}

/** The longest run of pairs, given in new order, whose old indexes rise too. */
export function longestInOrder(pairs: readonly Pair[]): Pair[] {
  const ends: number[] = [];
  const before = pairs.map(([old], index) => {
    const length = partitionPoint(ends, (end) => at(pairs, end)[0] < old);
    ends[length] = index;
    return ends[length - 1];
  });
  const run: Pair[] = [];
  for (let index = ends.at(-1); index !== undefined; index = before[index]) run.push(at(pairs, index));
  return run.reverse();
}

/** A stretch of both sequences that lies between two pairs. */
export interface Difference {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** What ordered pairs leave unmatched. */
export function differencesBetween(pairs: readonly Pair[], oldLength: number, newLength: number): Difference[] {
  const differences: Difference[] = [];
  let [oldStart, newStart] = [0, 0];
  for (const [oldEnd, newEnd] of [...pairs, [oldLength, newLength] as const]) {
    if (oldEnd > oldStart || newEnd > newStart) differences.push({ oldStart, oldEnd, newStart, newEnd });
    [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
  }
  return differences;
}

function keep(
  keys: readonly string[],
  idOf: (key: string) => number | undefined,
): { ids: number[]; indexes: number[] } {
  const kept = { ids: [] as number[], indexes: [] as number[] };
  keys.forEach((key, index) => {
    const id = idOf(key);
    if (id === undefined) return;
    kept.ids.push(id);
    kept.indexes.push(index);
  });
  return kept;
}

function alignExactly(old: number[], updated: number[]): Pair[] | undefined {
  const changes = diffArrays(old, updated, { maxEditLength: MOST_EXACT_EDITS });
  if (changes === undefined) return undefined;
  const pairs: Pair[] = [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (let offset = 0; !added && !removed && offset < count; offset++) pairs.push([from + offset, to + offset]);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return pairs;
}

/** Pins the keys that occur once on each side, and aligns the stretches between them. */
function alignByAnchors(old: number[], updated: number[]): Pair[] {
  const inOld = soleIndexes(old.keys(), (index) => [old[index]]);
  const inUpdated = soleIndexes(updated.keys(), (index) => [updated[index]]);
  const candidates = updated.flatMap((id, to): Pair[] => {
    const from = inOld.get(id) ?? SHARED;
    return from !== SHARED && inUpdated.get(id) === to ? [[from, to]] : [];
  });
  const pairs = longestInOrder(candidates);
  for (const { oldStart, oldEnd, newStart, newEnd } of differencesBetween(pairs, old.length, updated.length)) {
    if (oldStart === oldEnd || newStart === newEnd) continue;
    const [from, to] = [old.slice(oldStart, oldEnd), updated.slice(newStart, newEnd)];
    const inner =
      alignExactly(from, to) ?? from.flatMap((id, index): Pair[] => (id === to[index] ? [[index, index]] : []));
    for (const pair of inner) pairs.push([oldStart + pair[0], newStart + pair[1]]);
  }
  return pairs.sort((a, b) => a[0] - b[0]);
}

/** For each key of the elements at `indexes`, its element's index, or `SHARED` if it occurs more than once. */
export function soleIndexes<Key>(
  indexes: Iterable<number>,
  keysAt: (index: number) => readonly Key[],
): Map<Key, number> {
  const owners = new Map<Key, number>();
  for (const index of indexes) {
    for (const key of keysAt(index)) owners.set(key, owners.has(key) ? SHARED : index);
  }
  return owners;
}
