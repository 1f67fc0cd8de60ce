/** Binary search: how many items `precedes` holds for, given that they all come first. */
export function partitionPoint<Item>(items: readonly Item[], precedes: (item: Item) => boolean): number {
  return partitionRange(0, items.length, (index) => precedes(items[index] as Item));
}

/** The first index from `start` to `end` that `precedes` does not hold for, given that it holds for all before. */
export function partitionRange(start: number, end: number, precedes: (index: number) => boolean): number {
  let low = start;
  for (let high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (precedes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
