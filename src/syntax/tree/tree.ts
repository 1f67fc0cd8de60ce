import type { Source, Span } from "../../base/diagnostics/source.js";
import type { Conventions, ConventionsName } from "../../base/values/conventions.js";
import type { Settings } from "../../base/values/options.js";
import { DerivedState } from "./derived-state.js";
import { Journal } from "./journal.js";
import { indexIn, memberOf } from "./navigate.js";
import { type Item, ItemList, type Member, Table } from "./nodes.js";
import { printList, withoutFinalNewlines } from "./text.js";

/** Where a member stood in parsed text before an edit wrote it anew. */
export interface Origin {
  readonly key: Span | undefined;
  readonly value: Span | undefined;
}

/** Where an item's trailing comment stood. */
export interface CommentColumn {
  readonly column: number;
  /** The least gap that the comments in that column have; unset if it lines up with none. */
  readonly leastGap: number | undefined;
  /** Whether the value took several lines, so that the comment followed its last. */
  readonly followsLines: boolean;
}

/** How lines were before the running edit touched them. It is empty between edits. */
export interface PendingLayout {
  isEditing: boolean;
  /** The file's line break, noted by a step that may empty the file before the next one writes. */
  newline: string | undefined;
  /** The items whose lines, or the lines below them, have changed. */
  readonly touched: Set<Item>;
  /** The gaps that have changed, each by the item below it, or by its list if it comes last. */
  readonly changedGaps: Set<Item | ItemList>;
  /** The lists that have lost their last item. */
  readonly emptiedLists: Set<ItemList>;
  /** For each item with a trailing comment, where that stood. */
  readonly commentColumns: Map<Item, CommentColumn>;
  /** For each entry whose one-line array gains text, whether it was empty. Only those that fitted their line are here. */
  readonly arrayWidths: Map<Item, { readonly wasEmpty: boolean }>;
}

/** A whole document: its items, its index and what edits need to remember. */
export class Tree {
  /** The text that diffs are made against. */
  source: Source;
  readonly settings: Settings;
  /** The conventions that a transaction brings, for a document that was given none. */
  borrowedConventions: ConventionsName | Conventions | undefined = undefined;
  /** What the running edit has to put right once its last step is made. */
  readonly pending: PendingLayout = {
    isEditing: false,
    newline: undefined,
    touched: new Set(),
    changedGaps: new Set(),
    emptiedLists: new Set(),
    commentColumns: new Map(),
    arrayWidths: new Map(),
  };
  root = new Table("root", undefined, "");
  statements = new ItemList(undefined);
  /** Every statement ends its line in the tree; the printer takes the last break off again. */
  lacksFinalNewline = false;
  /** How many visits are under way. Their nodes would not outlive a new text. */
  visitCount = 0;
  /** The latest texts, besides the first, that locations have been given out in. */
  locatedTexts: readonly Source[] = [];
  readonly derived: DerivedState = new DerivedState(this);
  readonly journal = new Journal(this.derived);
  /** For members that were moved, converted, merged or cloned. */
  readonly origins = new WeakMap<Member, Origin>();
  /** What took a rewritten member's place, so that nodes follow their value. */
  readonly replacements = new WeakMap<Member, Member>();

  constructor(source: Source, settings: Settings) {
    this.source = source;
    this.settings = settings;
    this.root.list = this.statements;
  }
}

/** The member that a member's value is in now, after any number of rewrites. */
export function currentOf(tree: Tree, member: Member): Member {
  let current = member;
  for (let next = tree.replacements.get(current); next; next = tree.replacements.get(current)) current = next;
  return current;
}

/** The document's text. */
export function printTree(tree: Tree): string {
  const text = printList(tree.statements);
  return tree.lacksFinalNewline ? withoutFinalNewlines(text) : text;
}

/** Whether a member can still be reached from the root. */
export function isAttached(tree: Tree, member: Member): boolean {
  let each = member;
  for (; each.parent; each = memberOf(each.parent)) {
    const { parent } = each;
    if (parent instanceof Table ? parent.members.get(each.key) !== each : indexIn(parent, each) < 0) return false;
    if (parent.form === "inline" && parent.item?.content !== parent) return false;
  }
  return each === tree.root;
}

/** A location is used soon after it is taken, and each text that is kept costs its length in memory. */
const MOST_LOCATED_TEXTS = 4;

/** Notes that locations now point into a text, so that one which is used after a later edit can be told. */
export function noteLocatedText(tree: Tree, source: Source): void {
  if (tree.locatedTexts.at(-1) !== source)
    tree.locatedTexts = [...tree.locatedTexts, source].slice(-MOST_LOCATED_TEXTS);
}
