/** A value that an invariant says is there. Unlike a cast, it fails where the invariant does. */
export function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("tomlwright broke one of its own invariants. Please report this.");
  return value;
}

/** The element at an index that is known to be in range. */
export function at<Value>(list: readonly Value[], index: number): Value {
  return present(list[index]);
}

/** The last element of a list that is known to have one. */
export function lastOf<Value>(list: readonly Value[]): Value {
  return present(list[list.length - 1]);
}

/** The first few of some values. */
export function take<Value>(values: Iterable<Value>, count: number): Value[] {
  const taken: Value[] = [];
  for (const value of values) if (taken.push(value) >= count) break;
  return taken;
}

/** The words of a text, as a list. */
export function words(text: string): string[] {
  return text.split(/\s+/);
}

/** What `pick` gives for each value, where it gives anything. `flatMap` does the same, but is many times slower in V8. */
export function filterMap<Value, Picked>(
  values: readonly Value[],
  pick: (value: Value, index: number) => Picked | undefined,
): Picked[] {
  return values.map(pick).filter((picked) => picked !== undefined);
}

/** Lists, joined. `flat` does the same, but is many times slower in V8. */
export function concatenated<Value>(lists: readonly (readonly Value[])[]): Value[] {
  const all: Value[] = [];
  for (const list of lists) for (const value of list) all.push(value);
  return all;
}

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

/** What the first rule that has an answer says. A rule without one gives `undefined`. */
export function firstAnswer<Question, Answer>(
  rules: readonly ((question: Question) => Answer | undefined)[],
  question: Question,
): Answer | undefined {
  for (const rule of rules) {
    const answer = rule(question);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
