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
