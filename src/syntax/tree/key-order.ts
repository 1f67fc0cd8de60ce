// The order that a table's members have in the text, kept up as the text changes.

import { at, present, take } from "../../base/collections/lists.js";
import { PagedList } from "../../base/collections/paged-list.js";
import { isEntryLike } from "./navigate.js";
import { ArrayNode, type Container, Item, type Member, type StatementKind, type Table } from "./nodes.js";

/** A way of sorting, as the text that it compares. */
export type Collation = (key: string) => string;

interface Row {
  readonly member: Member;
  readonly key: string;
  readonly firstItem: Item;
  readonly list: OrderedMembers;
}

/** The members of one kind, in the order of the text. */
class OrderedMembers {
  readonly rows = new PagedList<Row>();
  readonly #descents = new Map<Collation, number>();

  /** How many keys sort before the one above them. */
  descentsUnder(collate: Collation): number {
    let count = this.#descents.get(collate);
    if (count === undefined) {
      const keys = Array.from({ length: this.rows.length }, (_, index) => collate(this.rows.get(index)?.key ?? ""));
      count = keys.filter((key, index) => index > 0 && key < at(keys, index - 1)).length;
      this.#descents.set(collate, count);
    }
    return count;
  }

  add(row: Row): void {
    const index = this.#indexOf(row);
    this.rows.insert(index, row);
    this.#countDescents(index, 1);
  }

  remove(row: Row): void {
    const index = this.#indexOf(row);
    this.#countDescents(index, -1);
    this.rows.remove(index);
  }

  #indexOf({ firstItem }: Row): number {
    return this.rows.partitionPoint((other) => other.firstItem.order < firstItem.order);
  }

  #countDescents(index: number, sign: number): void {
    for (const [collate, count] of this.#descents) {
      const [above, own, below] = [index - 1, index, index + 1].map((each) => {
        const row = this.rows.get(each);
        return row && collate(row.key);
      });
      const falls = (a: string | undefined, b: string | undefined): number =>
        Number(a !== undefined && b !== undefined && b < a);
      this.#descents.set(collate, count + sign * (falls(above, own) + falls(own, below) - falls(above, below)));
    }
  }
}

/** A table's members in the order of the text. Whatever its history, it answers as a new one would. */
class KeyOrderIndex {
  readonly #table: Table;
  readonly #lists = { entry: new OrderedMembers(), section: new OrderedMembers() };
  readonly #rows = new Map<string, Row>();
  /** The keys to look up again. Those of members that have no text, in the middle of an edit, stay here. */
  readonly #unplaced: Set<string>;

  constructor(table: Table) {
    this.#table = table;
    this.#unplaced = new Set(table.members.keys());
  }

  /** Drops what is known about a key. It must be called before the key's first item moves. */
  forget(key: string): void {
    const row = this.#rows.get(key);
    row?.list.remove(row);
    this.#rows.delete(key);
    this.#unplaced.add(key);
  }

  /** The members that are written as entries, or those under headers. */
  membersOfKind(kind: StatementKind): OrderedMembers {
    for (const key of this.#unplaced) {
      const member = this.#table.members.get(key);
      const firstItem = member && firstItemOf(member);
      if (member && firstItem?.list) {
        const row = { member, key, firstItem, list: this.#lists[isEntryLike(member) ? "entry" : "section"] };
        row.list.add(row);
        this.#rows.set(key, row);
      }
      if (member === undefined || firstItem?.list) this.#unplaced.delete(key);
    }
    return this.#lists[kind];
  }

  /** The first few members that have text, and then those that have none. */
  first(count: number): Member[] {
    const [entries, sections] = [this.membersOfKind("entry").rows, this.#lists.section.rows];
    const members: Member[] = [];
    for (let entryCount = 0; members.length < Math.min(count, this.#rows.size); ) {
      const [entry, section] = [entries.get(entryCount), sections.get(members.length - entryCount)];
      const isEntryNext = entry && (section === undefined || entry.firstItem.order < section.firstItem.order);
      members.push(present(isEntryNext ? entry : section).member);
      if (isEntryNext) entryCount++;
    }
    for (const key of this.#unplaced) if (members.length < count) members.push(present(this.#table.members.get(key)));
    return members;
  }
}

/** A table's members in the order of the text. */
export function keyOrderOf(table: Table): KeyOrderIndex {
  table.state ??= { isShuffled: false };
  const { keyOrder } = table.state;
  const index = keyOrder instanceof KeyOrderIndex ? keyOrder : new KeyOrderIndex(table);
  table.state.keyOrder = index;
  return index;
}

/** The values of a container, or its first few, in the order of the text. */
export function orderedMembers(container: Container, count = Infinity): readonly Member[] {
  if (container instanceof ArrayNode) return container.elements.toArray(count);
  const isInOrder = !container.state?.isShuffled || container.members.size < 2;
  return isInOrder ? take(container.members.values(), count) : keyOrderOf(container).first(count);
}

/** The first item in the text that belongs to a member. */
export function firstItemOf(member: Member): Item | undefined {
  if (member instanceof Item) return member;
  if (member instanceof ArrayNode) {
    const first = member.elements.get(0);
    return first && firstItemOf(first);
  }
  // A `[[header]]` precedes all that it holds; a `[header]` may follow its own sub-tables.
  if (member.parent instanceof ArrayNode) return member.item;
  const [child] = orderedMembers(member, 1);
  const below = child && firstItemOf(child);
  return below && (member.item === undefined || below.order < member.item.order) ? below : member.item;
}
