import fc from "fast-check";

/** A list of numbers that generators read their decisions from. Shrinking it simplifies what they make. */
export const tape = (length) => fc.array(fc.nat(9999), { minLength: length >> 1, maxLength: length, size: "max" });

export class Choices {
  #position = 0;

  /** `counter` is shared between tapes, so that every comment and value is unique. */
  constructor(numbers, counter, keys = KEYS) {
    this.numbers = numbers;
    this.counter = counter;
    this.keys = keys;
  }

  below(bound) {
    // Scrambled, because fast-check favours the ends of a range. Zero stays the simplest choice.
    return (Math.imul(this.numbers[this.#position++] ?? 0, 2654435761) >>> 12) % bound;
  }

  of(...options) {
    return options[this.below(options.length)];
  }

  key() {
    return this.of(...this.keys);
  }

  oneIn(odds) {
    return this.below(odds) === odds - 1;
  }

  upTo(most, make) {
    return Array.from({ length: this.below(most + 1) }, (_, index) => make(index));
  }

  unique() {
    return ++this.counter.value;
  }
}

export const KEYS = ["a", "b", "c", "d", "e", "f", "long-key", "1", "20", "x y", "é", "a.b", "", "__proto__"];
/** With so few, new data usually meets keys that exist, in another form. */
export const FEW_KEYS = KEYS.slice(0, 3);
