// Where a new key belongs among existing ones, judged by the keys alone.

/** An existing key, and whether blank lines part it from the one before. */
export interface Row {
  readonly key: string;
  readonly startsGroup: boolean;
}

/** Next to which row a key goes, and on which side. */
export interface Seat {
  readonly index: number;
  readonly side: "before" | "after";
}

/** Fewer keys than this are in order by chance too often. */
const FEWEST_SORTED = 3;

/** Ways of sorting that people and tools use, each as what it compares. */
export const COLLATIONS: readonly ((key: string) => string)[] = [
  (key) => key,
  (key) => key.toLowerCase().replaceAll("_", "-"),
  (key) => key.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0")),
];

/** The seat that keeps an evidently sorted table, or group of one, sorted. */
export function sortedSeat(rows: readonly Row[], key: string): Seat | undefined {
  let best: (Seat & { score: number }) | undefined;
  const groups = groupsOf(rows);
  const whole = groups.length > 1 ? [{ start: 0, end: rows.length }] : [];
  for (const { start, end } of [...whole, ...groups]) {
    const seat = seatIn(rows.slice(start, end), key);
    if (seat && (best === undefined || seat.score > best.score)) best = { ...seat, index: start + seat.index };
  }
  return best;
}

function groupsOf(rows: readonly Row[]): { start: number; end: number }[] {
  const starts = rows.flatMap((row, index) => (index === 0 || row.startsGroup ? [index] : []));
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? rows.length }));
}

function seatIn(rows: readonly Row[], key: string): (Seat & { score: number }) | undefined {
  if (rows.length < FEWEST_SORTED) return undefined;
  const { keys, collate, descents } = bestCollation(rows.map((row) => row.key));
  if (descents > (rows.length - 1) / 5) return undefined;
  const wanted = collate(key);
  let best: (Seat & { score: number }) | undefined;
  for (let index = 0; index <= keys.length; index++) {
    const [previous, next] = [keys[index - 1], keys[index]];
    if ((previous !== undefined && previous > wanted) || (next !== undefined && next < wanted)) continue;
    const score = Math.max(sharedPrefix(previous, wanted), sharedPrefix(next, wanted)) + (previous && next ? 0.5 : 0);
    const joinsNext = previous === undefined || sharedPrefix(next, wanted) > sharedPrefix(previous, wanted);
    if (best === undefined || score > best.score)
      best = { index: joinsNext ? index : index - 1, side: joinsNext ? "before" : "after", score };
  }
  return best;
}

/** The collation under which keys are closest to sorted, and how often they still fall. */
export function bestCollation(keys: readonly string[]): {
  keys: string[];
  collate: (key: string) => string;
  descents: number;
} {
  let best: ReturnType<typeof bestCollation> | undefined;
  for (const collate of COLLATIONS) {
    const collated = keys.map(collate);
    const descents = collated.filter((key, index) => index > 0 && key < (collated[index - 1] as string)).length;
    if (best === undefined || descents < best.descents) best = { keys: collated, collate, descents };
    if (descents === 0) break;
  }
  return best as ReturnType<typeof bestCollation>;
}

/** How many characters two keys start with alike. */
export function sharedPrefix(a: string | undefined, b: string): number {
  let length = 0;
  while (a !== undefined && length < b.length && a[length] === b[length]) length++;
  return length;
}
