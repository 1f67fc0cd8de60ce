import { Deque } from "../../base/collections/deque.js";
import type { Source } from "../../base/diagnostics/source.js";

/** The text of an item. Printed in this order, the parts are the item. */
export interface ItemText {
  /** The blank and comment lines above, then whatever precedes the item on its own line. */
  readonly lead: string;
  /** The whole dotted key of an entry; a header with its brackets; nothing for an element. */
  readonly key: string;
  /** `=` with the spaces around it. */
  readonly equals: string;
  readonly value: string;
  /** A comma, spaces, a comment with the lines that it wraps onto, and the line break, as far as the item has them. */
  readonly tail: string;
}

/** Text: one header, `key = value` entry or array element, with the trivia around it. */
export class Item {
  readonly kind: "header" | "entry" | "element";
  /** The offsets below point into this, and never change once the item is read. */
  readonly source: Source;
  start: number;
  readonly keyStart: number;
  valueStart: number;
  valueEnd: number;
  end: number;
  /** The parts that no longer come from the source. */
  edits: Partial<ItemText> | undefined = undefined;
  /** An entry's last key segment, decoded. */
  key: string;
  /** The table or array that holds the value; for a header, the table that it opens. */
  readonly parent: Container;
  /** The inside of a bracketed value, once something has needed it. */
  content: Container | undefined = undefined;
  /** Unset while the item is out of the document. */
  list: ItemList | undefined = undefined;
  previous: Item | undefined = undefined;
  next: Item | undefined = undefined;
  /** Grows along the list, so that two items compare in constant time. */
  order = 0;

  constructor(kind: Item["kind"], source: Source, keyStart: number, key: string, parent: Container) {
    this.kind = kind;
    this.source = source;
    this.start = keyStart;
    this.keyStart = keyStart;
    this.valueStart = keyStart;
    this.valueEnd = keyStart;
    this.end = keyStart;
    this.key = key;
    this.parent = parent;
  }
}

/** Text: the statements of a document, or what stands between two brackets. */
export class ItemList {
  /** The item whose value this is; none for the document. */
  readonly owner: Item | undefined;
  /** The byte-order mark; or the rest of the opening bracket's line, if no item is on it. */
  head = "";
  /** All that follows the last item's tail. */
  foot = "";
  first: Item | undefined = undefined;
  last: Item | undefined = undefined;
  /** How the brackets looked before the first item came, to be restored when the last one goes. */
  whenEmpty: { head: string; foot: string } | undefined = undefined;

  constructor(owner: Item | undefined) {
    this.owner = owner;
  }
}

/** What is kept about one table. It hangs on the table, so that finding it costs nothing. */
export interface TableState {
  /** Whether `members` may be in another order than the text. */
  isShuffled: boolean;
  /** The index of `key-order.ts`, as far as the journal has to know it. */
  keyOrder?: { forget(key: string): void } | undefined;
  /** Keys that are not in NFC, by their NFC form. */
  aliases?: Map<string, string> | undefined;
}

/** Index: a table of any form. */
export class Table {
  form: "root" | "section" | "implicit" | "dotted" | "inline";
  parent: Container | undefined;
  key: string;
  members = new Map<string, Member>();
  /** A section's header, or the item whose value an inline table is. */
  item: Item | undefined = undefined;
  /** The items of the root or of an inline table. */
  list: ItemList | undefined = undefined;
  /** Belongs to `derived-state.ts`. */
  state: TableState | undefined = undefined;

  constructor(form: Table["form"], parent: Container | undefined, key: string) {
    this.form = form;
    this.parent = parent;
    this.key = key;
  }
}

/** Index: an array, in brackets or as `[[header]]` tables. */
export class ArrayNode {
  readonly form: "tables" | "inline";
  parent: Container;
  key: string;
  elements = new Deque<Member>();
  /** The item whose value a bracketed array is. */
  item: Item | undefined = undefined;
  /** The items of a bracketed array. */
  list: ItemList | undefined = undefined;

  constructor(form: ArrayNode["form"], parent: Container, key: string) {
    this.form = form;
    this.parent = parent;
    this.key = key;
  }
}

/** What holds values. */
export type Container = Table | ArrayNode;

/** What a path leads to. An inline container is represented by its item. */
export type Member = Item | Container;

/** How a member of a table is written: as `key = value` entries, dotted or not, or as sections under headers. */
export type StatementKind = "entry" | "section";
