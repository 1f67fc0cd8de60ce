import { guardStack, TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { BOM, type Source } from "../../base/diagnostics/source.js";
import { Char } from "../../base/values/characters.js";
import type { Settings } from "../../base/values/options.js";
import { appendItem } from "../tree/links.js";
import { depthOf } from "../tree/navigate.js";
import { newlineOf } from "../tree/newlines.js";
import { Item, Table } from "../tree/nodes.js";
import { tailOf } from "../tree/text.js";
import { Tree } from "../tree/tree.js";
import { readEquals, readKey } from "./keys.js";
import { recover } from "./recovery.js";
import { Scanner } from "./scanner.js";
import { readLineEnd, skipTrivia, wrappedCommentEnd } from "./skip-trivia.js";
import { defineEntry, readHeader } from "./table-rules.js";
import { readValue } from "./values.js";

/** Parses a source into a tree, or throws its first error. */
export function parseTree(source: Source, settings: Settings): Tree {
  const { tree, errors } = parseTreeLeniently(source, settings, 1);
  if (errors[0]) throw errors[0];
  return tree;
}

/** Parses a source, going on after errors until there are `maxErrors`. The tree is whole only if there are none. */
export function parseTreeLeniently(
  source: Source,
  settings: Settings,
  maxErrors: number,
): { tree: Tree; errors: TomlSyntaxError[] } {
  const builder = new TreeBuilder(source, settings);
  const errors: TomlSyntaxError[] = [];
  while (errors.length < maxErrors) {
    try {
      guardStack(() => builder.readStatements());
      break;
    } catch (error) {
      if (!(error instanceof TomlSyntaxError)) throw error;
      const isFatal = error.code === "limit-exceeded";
      errors.push(isFatal ? error : builder.recoverFrom(error));
      if (isFatal) break;
    }
  }
  return { tree: builder.tree, errors };
}

class TreeBuilder {
  readonly tree: Tree;
  readonly #scanner: Scanner;
  #section: Table;
  #depth = 0;
  /** Unset while the trivia before a statement is read. */
  #statementStart: number | undefined;

  constructor(source: Source, settings: Settings) {
    this.tree = new Tree(source, settings);
    this.#section = this.tree.root;
    const hasBom = source.text.startsWith(BOM);
    this.#scanner = new Scanner(source, settings, false, hasBom ? 1 : 0);
    if (hasBom) this.tree.statements.head = BOM;
  }

  readStatements(): void {
    const scanner = this.#scanner;
    const { statements } = this.tree;
    for (let start = scanner.position; ; ) {
      this.#statementStart = undefined;
      const code = skipTrivia(scanner);
      if (code === Char.End) {
        this.#finish(start);
        return;
      }
      this.#statementStart = scanner.position;
      const item = code === Char.OpenBracket ? this.#readHeader() : this.#readEntry();
      item.start = start;
      // The scanner stays, so that it checks the wrapped lines with the trivia that follows.
      start = item.end = wrappedCommentEnd(scanner.text, item.valueEnd, scanner.position);
      appendItem(statements, item);
    }
  }

  /** Moves to the next statement, and gives the error to report for the one that failed. */
  recoverFrom(found: TomlSyntaxError): TomlSyntaxError {
    const scanner = this.#scanner;
    const start = this.#statementStart ?? scanner.text.lastIndexOf("\n", found.location?.start) + 1;
    const { error, resume } = recover(scanner, start, found);
    // Keys after a broken header or a skipped conflict belong to no known table, so they clash with nothing.
    if (scanner.text[start] === "[" || error.code === "conflict-marker") {
      this.#section = new Table("root", undefined, "");
    }
    scanner.position = resume;
    return error;
  }

  #readHeader(): Item {
    const scanner = this.#scanner;
    const keyStart = scanner.position;
    const table = readHeader(scanner, this.tree.root);
    const header = new Item("header", scanner.source, keyStart, "", table);
    header.valueStart = header.valueEnd = scanner.position;
    table.item = header;
    this.#section = table;
    this.#depth = depthOf(table);
    readLineEnd(scanner);
    return header;
  }

  #readEntry(): Item {
    const scanner = this.#scanner;
    const keyStart = scanner.position;
    const key = readKey(scanner, this.#depth);
    readEquals(scanner, keyStart);
    const entry = defineEntry(scanner, this.#section, key, keyStart);
    entry.valueStart = scanner.position;
    readValue(scanner, this.#depth + scanner.keyParents.length + 1);
    entry.valueEnd = scanner.position;
    readLineEnd(scanner, entry.valueStart);
    return entry;
  }

  #finish(footStart: number): void {
    const { tree } = this;
    const { statements } = tree;
    const { text } = tree.source;
    statements.foot = text.slice(footStart);
    if (text.length === statements.head.length || text.endsWith("\n")) return;
    tree.lacksFinalNewline = true;
    const newline = newlineOf(text) ?? tree.settings.newline;
    if (statements.last && statements.foot === "") statements.last.edits = { tail: tailOf(statements.last) + newline };
    else statements.foot += newline;
  }
}
