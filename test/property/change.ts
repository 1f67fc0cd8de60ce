// What an edit did with the items of a text: which are gone, which have moved, and which are new.

import { isUnder } from "./model.js";

const keyOf = JSON.stringify;
const typeOf = ({ text }, { kind, end }) =>
  kind === "header" ? "table" : ({ "}": "table", "]": "array" }[text[end - 1]] ?? "scalar");

/** Call it before an edit. Afterwards, the function that it gives has the new path for an old one, if there is one. */
export function followerOf(doc) {
  const nodes = new Map();
  doc.visit((node) => void nodes.set(keyOf(node.path), node));
  return (path) => {
    const node = nodes.get(keyOf(path));
    return doc.has(node) ? node.path : undefined;
  };
}

export class Change {
  /** `before` and `after` are records, and `follow` gives the new path for an old one. */
  constructor({ edit, before, after, follow }) {
    Object.assign(this, { edit, before, after, method: edit.call[0] });
    // No node follows a key that `update` finds in another table.
    const [source, target] = edit.moves ?? [];
    this.follow = (path) =>
      source && isUnder(path, source) ? [...target, ...path.slice(source.length)] : follow(path);
    const byPath = new Map(after.items.map((item) => [keyOf(item.path), item]));
    this.itemAt = (path) => path && (byPath.get(keyOf(path)) ?? after.items.find((item) => isUnder(item.path, path)));
    this.successors = new Map(before.items.map((item) => [item, this.itemAt(this.follow(item.path))]));
    this.survivors = new Set(this.successors.values());
    this.movedPaths = this.#findMoved();
  }

  /** The item that an old one has become. For a value that has no line of its own any more, its first statement. */
  now(item) {
    return this.successors.get(item);
  }

  /** Whether an item is new in its place: added by the edit, or the value that it moves there. */
  hasArrived(item) {
    const target = this.edit.arrives?.[0] ?? this.edit.moves?.[1];
    return (
      !this.survivors.has(item) ||
      (target !== undefined && isUnder(item.path, target) && !(item.inside && isUnder(item.inside.path, target)))
    );
  }

  /** Whether an entry stands for what was a section, or was in that, and so had to find a place among the keys. */
  wasSection(item) {
    const old = this.before.items.filter((each) => this.now(each) === item);
    return (
      item.kind === "entry" &&
      old.some(({ header, inside }) => header && !inside && !this.keepsForm(header) && this.now(header))
    );
  }

  /** Whether a header or a pair of brackets is there still, around the same kind of thing. */
  keepsForm(item) {
    const now = this.now(item);
    if (now === undefined || now.path.length !== this.follow(item.path).length) return false;
    return (
      (now.kind === "header") === (item.kind === "header") && typeOf(this.after, now) === typeOf(this.before, item)
    );
  }

  /** Whether a header stood below a section of its own table, whose place the value that replaces the table takes. */
  isHoisted(item) {
    if (item.kind !== "header" || !this.now(item) || this.keepsForm(item)) return false;
    return this.before.items.some((each) => each.start < item.start && isUnder(each.path, item.path));
  }

  /** What the new text has at a path: a table, an array or a scalar. */
  typeAt(path) {
    const item = this.itemAt(path);
    if (item.path.length > path.length) return typeof item.path[path.length] === "number" ? "array" : "table";
    return typeOf(this.after, item);
  }

  /** Whether a section or a pair of brackets is deleted, or gets another type of value. */
  isEmptied(item) {
    if (item === undefined || !this.mayDrop(item)) return false;
    return !this.now(item) || this.typeAt(this.follow(item.path)) !== typeOf(this.before, item);
  }

  /** Whether the edit has any business to take an item out. */
  mayDrop(item) {
    return this.edit.drops.some((path) => isUnder(item.path, path));
  }

  /** The `comments` option, if the edit is a `delete`. */
  get policy() {
    return (this.method === "delete" && this.edit.call[2]?.comments) || "auto";
  }

  /** The path of the smallest value that has moved, or been written anew, with an item in it. */
  moverOf(item) {
    return item && this.movedPaths.find((path) => isUnder(item.path, path));
  }

  /** Whether an item is an element of an array that new data has in another order. */
  isReordered(item) {
    return item.kind === "element" && this.moverOf(item) === item.path && !["move", "setFormat"].includes(this.method);
  }

  /** The items in the place of those that `sort` deals out, or of any other, in the order of the text. */
  standIn(item) {
    if (!item || !this.isSorted(item)) return this.now(item);
    const dealt = this.before.items.filter((each) => this.isSorted(each));
    return dealt.map((each) => this.now(each)).sort((a, b) => a.start - b.start)[dealt.indexOf(item)];
  }

  /** Whether an item is one of the entries or elements that a `sort` puts in order. */
  isSorted({ kind, path, host }) {
    const sorted = this.edit.call[1];
    return (
      this.method === "sort" &&
      kind !== "header" &&
      path.length > sorted.length &&
      isUnder(path, sorted) &&
      (host?.path.length ?? 0) <= sorted.length
    );
  }

  #findMoved() {
    const { edit, before, method } = this;
    const [, path, format] = edit.call;
    const moved = [];
    if (method === "move" || (method === "setFormat" && format.layout)) moved.push(path);
    if (edit.moves) moved.push(edit.moves[0]);
    const arrays = new Map();
    for (const item of before.items) {
      const now = this.now(item);
      if (now === undefined) continue;
      if (method === "sort" && item.kind === "header" && item.path.length > path.length && isUnder(item.path, path))
        moved.push(item.path.slice(0, path.length + 1));
      if (now.kind !== item.kind && !moved.some((each) => isUnder(item.path, each))) moved.push(item.path);
      if (typeof item.path.at(-1) !== "number" || method === "move" || method === "sort") continue;
      const key = keyOf(item.path.slice(0, -1));
      arrays.set(key, [...(arrays.get(key) ?? []), item]);
    }
    // Where new data has an array's elements in another order, any of them may be the one that moved.
    for (const elements of arrays.values()) {
      const starts = elements.map((item) => this.now(item).start);
      if (starts.some((start, index) => start < starts[index - 1])) moved.push(...elements.map((item) => item.path));
    }
    return [...new Map(moved.map((each) => [keyOf(each), each])).values()].sort((a, b) => b.length - a.length);
  }
}
