// Where a new key belongs among existing ones, judged by the keys alone.
//
//   a, b, d    with c    a, b, c, d

import { at, concatenated, filterMap, partitionPoint } from "../../base/collections/lists.js";
import { longestInOrder, type Pair } from "../../base/compare/align.js";
import { areInOrder, bestCollation, FEWEST_SORTED } from "./collation.js";
import type { Side } from "./points.js";

/** An existing key, and whether blank lines part it from the one before. */
export interface KeyRow {
  readonly key: string;
  readonly startsGroup: boolean;
}

/** Next to which row a key goes, and on which side. */
export interface KeyPosition {
  readonly index: number;
  readonly side: Side;
}

interface ScoredPosition extends KeyPosition {
  readonly score: number;
}

interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** Unrelated names often share three letters, and seldom four. */
const FEWEST_SHARED_LETTERS = 4;
/** Between two keys beats the end of a stretch, but not one more shared character. */
const BETWEEN_BONUS = 0.5;
/** A stretch counts as sorted with up to one key in this many out of order. */
const KEYS_PER_DESCENT = 6;
/** With fewer keys than this, the share below is often reached by chance. */
const FEWEST_MOSTLY_SORTED = 8;
/** With this share of its keys in order, a table was once sorted. In a shuffled one of 20 keys, about a third are. */
const MOSTLY_SORTED_SHARE = 3 / 4;

/** In order if the keys are evidently sorted; else with the keys that start with the same word. */
export function positionByName(rows: readonly KeyRow[], key: string): KeyPosition | undefined {
  const all = { start: 0, end: rows.length };
  const groups = groupsOf(rows);
  const best = bestOf(
    concatenated(
      (groups.length > 1 ? [all, ...groups] : groups).map((stretch) => sortedPositionsIn(rows, stretch, key)),
    ),
  );
  const amongMost = best ? undefined : positionAmongMostlySorted(rows, key);
  if (amongMost) return amongMost;
  const prefixed = rowsWithSamePrefix(rows, key);
  if (prefixed.length === 0) return best ?? afterSameStart(rows, key);
  if (prefixed.length === rows.length || (best && prefixed.includes(best.index))) return best;
  if (best && areInOrder(rows.map((row) => row.key))) return best;
  const prefixedRows = prefixed.map((index) => at(rows, index));
  if (prefixedRows.every((row) => row.key.startsWith(key))) return { index: at(prefixed, 0), side: "before" };
  const sorted = bestOf(sortedPositionsIn(prefixedRows, { start: 0, end: prefixed.length }, key));
  return sorted
    ? { index: at(prefixed, sorted.index), side: sorted.side }
    : { index: endOfLongestRun(prefixed), side: "after" };
}

/** In order among the keys that are in order, if the others are only a few that were added out of place. */
function positionAmongMostlySorted(rows: readonly KeyRow[], key: string): KeyPosition | undefined {
  if (rows.length < FEWEST_MOSTLY_SORTED) return undefined;
  const fewest = rows.length * MOSTLY_SORTED_SHARE;
  const keys = bestCollation(
    rows.map((row) => row.key),
    rows.length - fewest,
  )?.keys;
  if (keys === undefined) return undefined;
  const sorted = keys.toSorted();
  const pairs = keys.map((each, index): Pair => [partitionPoint(sorted, (other) => other < each), index]);
  const indexes = longestInOrder(pairs).map(([, index]) => index);
  if (indexes.length < fewest) return undefined;
  const inOrder = indexes.map((index) => at(rows, index));
  const position = bestOf(sortedPositionsIn(inOrder, { start: 0, end: inOrder.length }, key));
  return position && { index: at(indexes, position.index), side: position.side };
}

/** After the last of the keys that start with most of the same letters, if those are too many for chance. */
function afterSameStart(rows: readonly KeyRow[], key: string): KeyPosition | undefined {
  const shared = rows.map((row) => sharedPrefix(row.key, key));
  const most = shared.reduce((highest, count) => Math.max(highest, count), 0);
  return most >= FEWEST_SHARED_LETTERS ? { index: shared.lastIndexOf(most), side: "after" } : undefined;
}

/** The last index of the longest run of consecutive ones. */
function endOfLongestRun(indexes: readonly number[]): number {
  let [best, bestLength, length] = [0, 0, 0];
  for (const [position, index] of indexes.entries()) {
    length = indexes[position - 1] === index - 1 ? length + 1 : 1;
    if (length >= bestLength) [best, bestLength] = [index, length];
  }
  return best;
}

/** The last of the positions with the highest score. */
function bestOf(positions: ScoredPosition[]): KeyPosition | undefined {
  return positions.sort((a, b) => a.score - b.score || a.index - b.index).at(-1);
}

/** The rows that share the most leading words with a key, if those are enough. */
export function rowsWithSamePrefix(rows: readonly KeyRow[], key: string, fewestWords = 1): number[] {
  const words = wordsOf(key);
  const shared = rows.map((row) => (row.key[0] === key[0] ? sharedPrefix(wordsOf(row.key), words) : 0));
  const most = shared.reduce((highest, count) => Math.max(highest, count), fewestWords);
  return filterMap(shared, (count, index) => (count === most ? index : undefined));
}

function wordsOf(key: string): string[] {
  return key.split(/[-_./ ]|(?<=[a-z])(?=[A-Z])/);
}

/** The stretches of rows between blank lines. */
export function groupsOf(rows: readonly KeyRow[]): Stretch[] {
  const starts = filterMap(rows, (row, index) => (index === 0 || row.startsGroup ? index : undefined));
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? rows.length }));
}

/** The positions in a stretch that keep it sorted, scored by how like the key their neighbours are. */
function sortedPositionsIn(rows: readonly KeyRow[], { start, end }: Stretch, key: string): ScoredPosition[] {
  if (end - start < FEWEST_SORTED) return [];
  const collated = bestCollation(
    rows.slice(start, end).map((row) => row.key),
    (end - start - 1) / KEYS_PER_DESCENT,
  );
  if (collated === undefined) return [];
  const { keys, collate } = collated;
  const wanted = collate(key);
  const positions: ScoredPosition[] = [];
  for (let index = 0; index <= keys.length; index++) {
    const previous = index > 0 ? keys[index - 1] : undefined;
    const next = keys[index];
    if ((previous !== undefined && previous > wanted) || (next !== undefined && next < wanted)) continue;
    const [above, below] = [sharedPrefix(previous ?? "", wanted), sharedPrefix(next ?? "", wanted)];
    const score = Math.max(above, below) + (previous && next ? BETWEEN_BONUS : 0);
    const joinsNext = previous === undefined || below > above;
    positions.push({ index: start + (joinsNext ? index : index - 1), side: joinsNext ? "before" : "after", score });
  }
  return positions;
}

/** How many characters, or words, two keys start with alike. */
function sharedPrefix(a: ArrayLike<string>, b: ArrayLike<string>): number {
  let length = 0;
  while (length < b.length && a[length] === b[length]) length++;
  return length;
}

/** Whether a key at the border of two groups is the first of the lower one rather than the last of the upper. */
export function belongsWithNext(key: string, previous: string, next: string): boolean {
  return isMoreAlike(key, next, previous) || (key < previous && key[0] === next[0] && key[0] !== previous[0]);
}

/** Whether a key starts like one key clearly more than like another. One letter more is chance. */
export function isMoreAlike(key: string, one: string, other: string): boolean {
  return sharedPrefix(one, key) > sharedPrefix(other, key) + 1;
}
