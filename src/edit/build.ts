// Turns a dressed draft into items and index entries, one after the other from a spot.

import { insertInBrackets, lineAt } from "../layout/bracket-insert.js";
import { addNotes } from "../layout/comments.js";
import { addLinesAfter, insertEntry, insertHeader } from "../layout/lines.js";
import { gapAbove, headerAbove } from "../style/evidence.js";
import { alignedEquals } from "../style/keys.js";
import { insertElement, putMember } from "../tree/mutate.js";
import { ArrayNode, type Container, type Item, type Member, Table } from "../tree/nodes.js";
import { nextAt, type Spot, spotAfter } from "../tree/spot.js";
import { newItem } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { lineIndentOf } from "../tree/trivia.js";
import { bareOf, type Draft, DraftTable, restyle, stylingOf } from "../write/draft.js";
import { formOf, isEntryForm, skipsHeader } from "../write/form.js";
import type { Look } from "../write/look.js";
import { commentLines, stackNotes, withoutLeadingBlanks } from "../write/notes.js";
import { UNWRAPPED, writeKey } from "../write/strings.js";
import { ValueWriter } from "../write/value.js";

/** A member of a dotted table or a section that has to wait until all entries are written. */
export interface Postponed {
  readonly table: Table;
  readonly key: string;
  /** From below the section that the entries are in. */
  readonly keyText: string;
  readonly draft: Draft;
}

/** Writes members at a spot that moves on with each item. */
export class Builder {
  readonly #tree: Tree;
  readonly #look: Look;
  readonly #values: ValueWriter;
  #spot: Spot;
  /** Set inside a new section, where no neighbour has a say. */
  #entryIndent: string | undefined;

  constructor(tree: Tree, spot: Spot, look: Look) {
    this.#tree = tree;
    this.#spot = spot;
    this.#look = look;
    this.#values = new ValueWriter(look);
  }

  /** Writes a member as one entry, or as dotted ones. */
  entry(table: Table, key: string, keyText: string, draft: Draft, postponed: Postponed[]): Member {
    const inBrackets = this.#spot.list.owner !== undefined;
    if (formOf(draft, inBrackets) === "value") {
      const entry = this.#item(table, key, keyText, draft);
      putMember(this.#tree, table, key, entry);
      return entry;
    }
    const dotted = new Table("dotted", table, key);
    putMember(this.#tree, table, key, dotted);
    const outerIndent = this.#entryIndent;
    this.#entryIndent = stylingOf(draft).asked?.indent ?? outerIndent;
    this.#entries(
      dotted,
      keyText + this.#look.dot,
      handDownNotes(draft, (value) => isEntryForm(formOf(value, inBrackets))),
      postponed,
    );
    this.#entryIndent = outerIndent;
    return dotted;
  }

  /** Writes an element of a bracketed array. */
  element(array: ArrayNode, index: number, draft: Draft): Member {
    const element = this.#item(array, "", "", draft);
    insertElement(this.#tree, array, index, element);
    return element;
  }

  /** Writes a member under headers. `model` is a header that they should look like. */
  sections(table: Table, key: string, path: string, draft: Draft, model?: Item): Member {
    const member = Array.isArray(bareOf(draft))
      ? new ArrayNode("tables", table, key)
      : new Table("implicit", table, key);
    putMember(this.#tree, table, key, member);
    if (member instanceof Table) this.#section(member, path, draft, model);
    else {
      for (const entry of bareOf(handDownNotes(draft, () => true)) as Draft[]) {
        this.arrayEntry(member, member.elements.length, path, entry, model);
      }
    }
    return member;
  }

  /** Writes one `[[entry]]`. */
  arrayEntry(array: ArrayNode, index: number, path: string, draft: Draft, model?: Item): Member {
    const table = new Table("implicit", array, "");
    insertElement(this.#tree, array, index, table);
    this.#section(table, path, draft, model);
    return table;
  }

  /** Gives a table its header. */
  header(table: Table, path: string, draft: Draft, model?: Item): Item {
    const look = this.#look;
    const { asked = {}, notes } = stylingOf(draft);
    const parentHeader = headerAbove(table);
    const indent =
      asked.headerIndent ??
      (model ? lineIndentOf(model) : parentHeader ? lineIndentOf(parentHeader) + look.headerIndent : "");
    const padding = asked.padding ?? look.headerPadding;
    const name = `[${padding}${path}${padding}]`;
    const header = newItem("header", table, "", {
      lead: indent,
      key: table.parent instanceof ArrayNode ? `[${name}]` : name,
      tail: look.newline,
    });
    insertHeader(this.#tree, this.#spot, header, (model && gapAbove(model)) ?? look.sectionGap, look);
    this.#tree.journal.assign(table, "form", "section");
    this.#tree.journal.assign(table, "item", header);
    addNotes(this.#tree, header, notes && { ...notes, free: withoutLeadingBlanks(notes.free) });
    this.#spot = spotAfter(header);
    return header;
  }

  #section(table: Table, path: string, draft: Draft, model: Item | undefined): void {
    const look = this.#look;
    const { asked, notes } = stylingOf(draft);
    const isHeaderless = table.parent instanceof Table && skipsHeader(draft, look.settings);
    if (!isHeaderless) {
      const { entryIndent } = look;
      const header = this.header(table, path, draft, model);
      this.#entryIndent = asked?.indent ?? lineIndentOf(header) + entryIndent;
    }
    const postponed: Postponed[] = [];
    this.#entries(table, "", isHeaderless ? handDownNotes(draft, () => true) : draft, postponed);
    if (notes && !isHeaderless) {
      addLinesAfter(
        this.#tree,
        this.#spot.previous as Item,
        commentLines(notes.closing, this.#entryIndent ?? "", look.newline),
        look.newline,
      );
    }
    for (const each of postponed) {
      const twin = model?.parent instanceof Table ? model.parent.members.get(each.key) : undefined;
      const twinHeader = twin instanceof Table && twin.form === "section" ? twin.item : undefined;
      this.sections(each.table, each.key, path + look.dot + each.keyText, each.draft, twinHeader);
    }
  }

  #entries(table: Table, prefix: string, draft: Draft, postponed: Postponed[]): void {
    const { keys, values } = bareOf(draft) as DraftTable;
    for (const [index, key] of keys.entries()) {
      const value = values[index] as Draft;
      const keyText = prefix + (stylingOf(value).keyText ?? writeKey(key, this.#look));
      if (isEntryForm(formOf(value, this.#spot.list.owner !== undefined))) {
        this.entry(table, key, keyText, value, postponed);
      } else postponed.push({ table, key, keyText, draft: value });
    }
  }

  #item(parent: Container, key: string, keyText: string, draft: Draft): Item {
    const [tree, spot, look] = [this.#tree, this.#spot, this.#look];
    const inBrackets = spot.list.owner !== undefined;
    const { indent, isOwn } = inBrackets
      ? lineAt(spot, look)
      : { indent: this.#entryIndent ?? this.#statementIndent(), isOwn: true };
    let equals = "";
    if (parent instanceof Table) {
      const aligned = isOwn && this.#entryIndent === undefined ? alignedEquals(keyText, spot) : undefined;
      equals = aligned ?? (isOwn ? look.equals : look.inlineEquals);
    }
    const value = this.#values.write(draft, indent, isOwn ? indent.length + keyText.length + equals.length : UNWRAPPED);
    const item = newItem(parent instanceof Table ? "entry" : "element", parent, key, {
      lead: inBrackets ? "" : indent,
      key: keyText,
      equals,
      value,
      tail: inBrackets ? "" : look.newline,
    });
    if (inBrackets) insertInBrackets(tree, spot, item, look);
    else insertEntry(tree, spot, item, look);
    const notes = this.#values.notesAfterWriting(draft);
    const keepsBlanks = this.#entryIndent !== undefined && spot.previous?.kind === "entry";
    addNotes(tree, item, notes && !keepsBlanks ? { ...notes, free: withoutLeadingBlanks(notes.free) } : notes);
    this.#spot = spotAfter(item);
    return item;
  }

  #statementIndent(): string {
    const { previous, joinsNext } = this.#spot;
    const next = nextAt(this.#spot);
    const sibling = (joinsNext ? [next, previous] : [previous, next]).find((item) => item?.kind === "entry");
    if (sibling) return lineIndentOf(sibling);
    return previous ? lineIndentOf(previous) + this.#look.entryIndent : "";
  }
}

/** A container that has no line of its own passes its comments to the first member that `takes` them. */
function handDownNotes(draft: Draft, takes: (member: Draft) => boolean): Draft {
  const { notes } = stylingOf(draft);
  if (notes === undefined) return draft;
  const bare = bareOf(draft) as DraftTable | Draft[];
  const members = [...(Array.isArray(bare) ? bare : bare.values)];
  const index = members.findIndex(takes);
  const heir = members[index] as Draft;
  members[index] = restyle(heir, { notes: stackNotes(notes, stylingOf(heir).notes) });
  return restyle(
    draft,
    { notes: undefined },
    Array.isArray(bare) ? members : new DraftTable(bare.keys, members, bare.isOrdered),
  );
}
