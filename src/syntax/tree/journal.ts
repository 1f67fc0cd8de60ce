import type { DerivedState } from "./derived-state.js";
import { type Container, Item, ItemList } from "./nodes.js";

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
  /** Moves with every change and every rollback, so that a walk can tell whether the tree is as it was. */
  revision = 0;
  /** Each is called before a change can be made, and before changes are undone. */
  readonly watchers: (() => void)[] = [];
  readonly #derived: DerivedState;

  constructor(derived: DerivedState) {
    this.#derived = derived;
  }

  /** Runs `work`, and undoes its changes if it throws. Calls may nest. */
  atomically<Result>(work: () => Result): Result {
    const mark = this.begin();
    let isKept = false;
    try {
      const result = work();
      isKept = true;
      return result;
    } finally {
      this.end(mark, isKept);
    }
  }

  /** Starts to record, for work that awaits. It has to call {@link end} with the mark that this gives. */
  begin(): number {
    for (const watcher of this.watchers) watcher();
    this.#depth++;
    return this.#undos.length;
  }

  /** Keeps the changes since a mark, or undoes them. */
  end(mark: number, isKept: boolean): void {
    if (!isKept && this.#undos.length > mark) {
      for (const watcher of this.watchers) watcher();
      this.revision++;
      for (const undo of this.#undos.splice(mark).reverse()) undo();
    }
    if (--this.#depth === 0) this.#undos = [];
  }

  /** Makes a change, and notes how to take it back. Either way, `invalidate` first drops the caches that it affects. */
  apply(change: () => void, undo: () => void, invalidate: (derived: DerivedState) => void): void {
    invalidate(this.#derived);
    change();
    this.revision++;
    this.#undos.push(() => {
      invalidate(this.#derived);
      undo();
    });
  }

  /** Sets a field of an item, a list or a container, undoably. */
  assign<Target extends Item | ItemList | Container, Field extends keyof Target>(
    target: Target,
    field: Field,
    value: Target[Field],
  ): void {
    const previous = target[field];
    const store = (stored: Target[Field]): void => {
      target[field] = stored;
    };
    this.apply(
      () => store(value),
      () => store(previous),
      (derived) =>
        target instanceof Item || target instanceof ItemList
          ? derived.invalidateText(target)
          : derived.invalidateMember(target.parent, target.key),
    );
  }

  /** Sets a map's entry, or with `undefined` removes it, undoably. */
  put<Key, Value>(
    map: Store<Key, Value>,
    key: Key,
    value: Value | undefined,
    invalidate: (derived: DerivedState) => void = () => {},
  ): void {
    const store = (stored: Value | undefined): unknown =>
      stored === undefined ? map.delete(key) : map.set(key, stored);
    const previous = map.get(key);
    this.apply(
      () => store(value),
      () => store(previous),
      invalidate,
    );
  }
}
