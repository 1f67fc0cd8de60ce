/** A `Map` or a `WeakMap`. */
interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
  delete(key: Key): unknown;
}

/** Records how to undo each change to a tree, so that a failed edit leaves no trace. */
export class Journal {
  #undos: (() => void)[] = [];
  #depth = 0;
  /** Moves with every change and every rollback, so that a cache can tell when it is stale. */
  revision = 0;

  /** Runs `work`, and undoes its changes if it throws. Calls may nest. */
  atomically<Result>(work: () => Result): Result {
    const mark = this.#undos.length;
    this.#depth++;
    try {
      return work();
    } catch (error) {
      this.revision++;
      for (const undo of this.#undos.splice(mark).reverse()) undo();
      throw error;
    } finally {
      if (--this.#depth === 0) this.#undos = [];
    }
  }

  /** Comments how to take back a change that has just been made. */
  record(undo: () => void): void {
    this.revision++;
    this.#undos.push(undo);
  }

  /** Sets a field, undoably. */
  assign<Target, Field extends keyof Target>(target: Target, field: Field, value: Target[Field]): void {
    const previous = target[field];
    target[field] = value;
    this.record(() => {
      target[field] = previous;
    });
  }

  /** Sets a map's entry, or with `undefined` removes it, undoably. */
  put<Key, Value>(map: Store<Key, Value>, key: Key, value: Value | undefined): void {
    const store = (stored: Value | undefined): unknown =>
      stored === undefined ? map.delete(key) : map.set(key, stored);
    const previous = map.get(key);
    store(value);
    this.record(() => store(previous));
  }
}
