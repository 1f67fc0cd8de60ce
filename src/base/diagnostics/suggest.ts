const LONGEST_COMPARED = 80;

/** The candidate that `wanted` is most likely a typo of, if any is close. */
export function nearest(wanted: string, candidates: Iterable<string>): string | undefined {
  if (wanted.length > LONGEST_COMPARED) return undefined;
  const target = fold(wanted);
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
    const distance = editDistance(target, fold(candidate));
    if (distance < bestDistance && distance < wanted.length) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

function fold(key: string): string {
  return key.normalize().toLowerCase().replaceAll("_", "-");
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(from: string, to: string): number {
  const columns = to.length + 1;
  const distances = new Uint16Array((from.length + 1) * columns);
  const at = (row: number, column: number): number => distances[row * columns + column] as number;
  for (let row = 0; row <= from.length; row++) {
    for (let column = 0; column < columns; column++) {
      let distance = row + column;
      if (row > 0 && column > 0) {
        const replaced = at(row - 1, column - 1) + (from[row - 1] === to[column - 1] ? 0 : 1);
        distance = Math.min(replaced, at(row - 1, column) + 1, at(row, column - 1) + 1);
      }
      if (row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1]) {
        distance = Math.min(distance, at(row - 2, column - 2) + 1);
      }
      distances[row * columns + column] = distance;
    }
  }
  return at(from.length, to.length);
}

/** A name that is this much shorter than an option's, as `sort` is for `sorted`, still means it. */
const MOST_MISSING_LETTERS = 2;
/** A shorter name is one letter away from other words, as `mode` is from `node` and `model`. */
const SHORTEST_WITH_SLIPS = 5;
/** In a shorter name, a wrong letter often makes another word, as `deleted` is. */
const SHORTEST_WITH_WRONG_LETTER = 8;

/** Whether a field is the start of a name. */
export function isCutShort(field: string, name: string): boolean {
  const missing = name.length - field.length;
  return field.length > MOST_MISSING_LETTERS && name.startsWith(field) && missing <= MOST_MISSING_LETTERS;
}

/** Whether a field differs from a name as a slip would, and not as `commit` and `commented` do from `comment`. */
export function isSlipFor(field: string, name: string): boolean {
  const [given, known] = [field.toLowerCase().replace(/[-_]/g, ""), name.toLowerCase()];
  if (given.startsWith(known)) return ["", "s", "d", known.at(-1)].includes(given.slice(known.length));
  if (isCutShort(given, known) || known === `on${given}`) return true;
  if (known.length < SHORTEST_WITH_SLIPS) return false;
  const first = [...known].findIndex((letter, index) => letter !== given[index]);
  const [rest, knownRest] = [given.slice(first), known.slice(first)];
  const isAddedOrDropped = rest.slice(1) === knownRest || rest === knownRest.slice(1);
  const isSwapped = rest === knownRest.charAt(1) + knownRest.charAt(0) + knownRest.slice(2);
  const isWrong = known.length >= SHORTEST_WITH_WRONG_LETTER && rest.slice(1) === knownRest.slice(1);
  return isAddedOrDropped || isSwapped || isWrong;
}
