/** Binary search: how many items `precedes` holds for, given that they all come first. */
export function partitionPoint<Item>(items: readonly Item[], precedes: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (precedes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
