// Turns a formatted draft into items and index entries, one after the other from a point.

import { commentLines, stackComments, withoutLeadingBlanks } from "../draft/comments.js";
import { annotate, annotationsOf, bareOf, type Draft, DraftTable } from "../draft/draft.js";
import { isEntrySyntax, skipsHeader, syntaxOf } from "../draft/syntax.js";
import { alignedEquals } from "../format/keys.js";
import { gapAbove, headerAbove } from "../format/traits.js";
import { UNWRAPPED, writeKey } from "../serialize/strings.js";
import type { Style } from "../serialize/style.js";
import { ValueWriter } from "../serialize/value.js";
import { type InsertionPoint, nextAt, pointAfter } from "../tree/insertion-point.js";
import { insertElement, putMember } from "../tree/mutate.js";
import { ArrayNode, type Container, type Item, type Member, Table } from "../tree/nodes.js";
import { newItem } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { lineIndentOf } from "../tree/trivia.js";
import { insertInBrackets, lineAt } from "./bracket-insert.js";
import { addComments } from "./comments.js";
import { addLinesAfter, insertEntry, insertHeader } from "./lines.js";

/** A member of a dotted table or a section that has to wait until all entries are written. */
export interface Postponed {
  readonly table: Table;
  readonly key: string;
  /** From below the section that the entries are in. */
  readonly keyText: string;
  readonly draft: Draft;
}

/** Writes members at a point that moves on with each item. */
export class Builder {
  readonly #tree: Tree;
  readonly #style: Style;
  readonly #values: ValueWriter;
  #point: InsertionPoint;
  /** Set inside a new section, where no neighbour has a say. */
  #entryIndent: string | undefined;

  constructor(tree: Tree, point: InsertionPoint, style: Style) {
    this.#tree = tree;
    this.#point = point;
    this.#style = style;
    this.#values = new ValueWriter(style);
  }

  /** Writes a member as one entry, or as dotted ones. */
  entry(table: Table, key: string, keyText: string, draft: Draft, postponed: Postponed[]): Member {
    const inBrackets = this.#point.list.owner !== undefined;
    if (syntaxOf(draft, inBrackets) === "value") {
      const entry = this.#item(table, key, keyText, draft);
      putMember(this.#tree, table, key, entry);
      return entry;
    }
    const dotted = new Table("dotted", table, key);
    putMember(this.#tree, table, key, dotted);
    const outerIndent = this.#entryIndent;
    this.#entryIndent = annotationsOf(draft).asked?.indent ?? outerIndent;
    this.#entries(
      dotted,
      keyText + this.#style.dot,
      handDownNotes(draft, (value) => isEntrySyntax(syntaxOf(value, inBrackets))),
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

  /** Writes one `[[element]]`. */
  arrayEntry(array: ArrayNode, index: number, path: string, draft: Draft, model?: Item): Member {
    const table = new Table("implicit", array, "");
    insertElement(this.#tree, array, index, table);
    this.#section(table, path, draft, model);
    return table;
  }

  /** Gives a table its header. */
  header(table: Table, path: string, draft: Draft, model?: Item): Item {
    const style = this.#style;
    const { asked = {}, comments } = annotationsOf(draft);
    const parentHeader = headerAbove(table);
    const indent =
      asked.headerIndent ??
      (model ? lineIndentOf(model) : parentHeader ? lineIndentOf(parentHeader) + style.headerIndent : "");
    const padding = asked.padding ?? style.headerPadding;
    const name = `[${padding}${path}${padding}]`;
    const header = newItem("header", table, "", {
      lead: indent,
      key: table.parent instanceof ArrayNode ? `[${name}]` : name,
      tail: style.newline,
    });
    insertHeader(this.#tree, this.#point, header, (model && gapAbove(model)) ?? style.sectionGap, style);
    this.#tree.journal.assign(table, "form", "section");
    this.#tree.journal.assign(table, "item", header);
    addComments(this.#tree, header, comments && { ...comments, free: withoutLeadingBlanks(comments.free) });
    this.#point = pointAfter(header);
    return header;
  }

  #section(table: Table, path: string, draft: Draft, model: Item | undefined): void {
    const style = this.#style;
    const { asked, comments } = annotationsOf(draft);
    const isHeaderless = table.parent instanceof Table && skipsHeader(draft, style.settings);
    if (!isHeaderless) {
      const { entryIndent } = style;
      const header = this.header(table, path, draft, model);
      this.#entryIndent = asked?.indent ?? lineIndentOf(header) + entryIndent;
    }
    const postponed: Postponed[] = [];
    this.#entries(table, "", isHeaderless ? handDownNotes(draft, () => true) : draft, postponed);
    if (comments && !isHeaderless) {
      addLinesAfter(
        this.#tree,
        this.#point.previous as Item,
        commentLines(comments.closing, this.#entryIndent ?? "", style.newline),
        style.newline,
      );
    }
    for (const each of postponed) {
      const sameKeyMember = model?.parent instanceof Table ? model.parent.members.get(each.key) : undefined;
      const twinHeader =
        sameKeyMember instanceof Table && sameKeyMember.form === "section" ? sameKeyMember.item : undefined;
      this.sections(each.table, each.key, path + style.dot + each.keyText, each.draft, twinHeader);
    }
  }

  #entries(table: Table, prefix: string, draft: Draft, postponed: Postponed[]): void {
    const { keys, values } = bareOf(draft) as DraftTable;
    for (const [index, key] of keys.entries()) {
      const value = values[index] as Draft;
      const keyText = prefix + (annotationsOf(value).keyText ?? writeKey(key, this.#style));
      if (isEntrySyntax(syntaxOf(value, this.#point.list.owner !== undefined))) {
        this.entry(table, key, keyText, value, postponed);
      } else postponed.push({ table, key, keyText, draft: value });
    }
  }

  #item(parent: Container, key: string, keyText: string, draft: Draft): Item {
    const [tree, point, style] = [this.#tree, this.#point, this.#style];
    const inBrackets = point.list.owner !== undefined;
    const { indent, isOwn } = inBrackets
      ? lineAt(point, style)
      : { indent: this.#entryIndent ?? this.#statementIndent(), isOwn: true };
    let equals = "";
    if (parent instanceof Table) {
      const aligned = isOwn && this.#entryIndent === undefined ? alignedEquals(keyText, point) : undefined;
      equals = aligned ?? (isOwn ? style.equals : style.inlineEquals);
    }
    const value = this.#values.write(draft, indent, isOwn ? indent.length + keyText.length + equals.length : UNWRAPPED);
    const item = newItem(parent instanceof Table ? "entry" : "element", parent, key, {
      lead: inBrackets ? "" : indent,
      key: keyText,
      equals,
      value,
      tail: inBrackets ? "" : style.newline,
    });
    if (inBrackets) insertInBrackets(tree, point, item, style);
    else insertEntry(tree, point, item, style);
    const comments = this.#values.commentsAfterWriting(draft);
    const keepsBlanks = this.#entryIndent !== undefined && point.previous?.kind === "entry";
    addComments(
      tree,
      item,
      comments && !keepsBlanks ? { ...comments, free: withoutLeadingBlanks(comments.free) } : comments,
    );
    this.#point = pointAfter(item);
    return item;
  }

  #statementIndent(): string {
    const { previous, joinsNext } = this.#point;
    const next = nextAt(this.#point);
    const sibling = (joinsNext ? [next, previous] : [previous, next]).find((item) => item?.kind === "entry");
    if (sibling) return lineIndentOf(sibling);
    return previous ? lineIndentOf(previous) + this.#style.entryIndent : "";
  }
}

/** A container that has no line of its own passes its comments to the first member that `takes` them. */
function handDownNotes(draft: Draft, takes: (member: Draft) => boolean): Draft {
  const { comments } = annotationsOf(draft);
  if (comments === undefined) return draft;
  const bare = bareOf(draft) as DraftTable | Draft[];
  const members = [...(Array.isArray(bare) ? bare : bare.values)];
  const index = members.findIndex(takes);
  const replacement = members[index] as Draft;
  members[index] = annotate(replacement, { comments: stackComments(comments, annotationsOf(replacement).comments) });
  return annotate(
    draft,
    { comments: undefined },
    Array.isArray(bare) ? members : new DraftTable(bare.keys, members, bare.isOrdered),
  );
}
