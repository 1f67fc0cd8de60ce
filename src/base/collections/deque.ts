import { present } from "./lists.js";

/** Up to this length, V8 moves the start of an array without copying it. */
const SHORT = 1024;

/** A list that is cheap to change near either end. An array copies all its values for a change near its start. */
export class Deque<Value> {
  /** The values, after `#start` free slots. */
  #slots: (Value | undefined)[] = [];
  #start = 0;

  /** A list of some values. */
  static of<Value>(values: readonly Value[]): Deque<Value> {
    const deque = new this<Value>();
    deque.#slots = values.slice();
    return deque;
  }

  get length(): number {
    return this.#slots.length - this.#start;
  }

  /** The last value. */
  get last(): Value | undefined {
    return this.get(this.length - 1);
  }

  /** The value at an index. */
  get(index: number): Value | undefined {
    return index < 0 ? undefined : this.#slots[this.#start + index];
  }

  /** The first few values, or all of them, as a new array. */
  toArray(count = this.length): Value[] {
    return this.#slots.slice(this.#start, this.#start + count) as Value[];
  }

  /** Adds a value at the end. */
  push(value: Value): void {
    this.#slots.push(value);
  }

  /** Puts a value in before an index. */
  insert(index: number, value: Value): void {
    if (!this.#isNearStart(index)) {
      this.#slots.splice(this.#start + index, 0, value);
      return;
    }
    if (this.#start === 0) this.#leaveFreeSlots(this.length);
    const [slots, start] = [this.#slots, --this.#start];
    for (let slot = start; slot < start + index; slot++) slots[slot] = slots[slot + 1];
    slots[start + index] = value;
  }

  /** Takes out the value at an index, and gives it. */
  remove(index: number): Value {
    if (!this.#isNearStart(index)) return present(this.#slots.splice(this.#start + index, 1)[0]);
    const value = present(this.get(index));
    const [slots, start] = [this.#slots, this.#start++];
    for (let slot = start + index; slot > start; slot--) slots[slot] = slots[slot - 1];
    slots[start] = undefined;
    if (this.#start > 2 * this.length) this.#leaveFreeSlots(0);
    return value;
  }

  #isNearStart(index: number): boolean {
    return this.length > SHORT && index < this.length / 2;
  }

  #leaveFreeSlots(count: number): void {
    this.#slots = Array.from<Value | undefined>({ length: count }).concat(this.toArray());
    this.#start = count;
  }
}
