// Bracketed values are only checked while a document is parsed. Their items are built here, on first use.

import { Source } from "../../base/diagnostics/source.js";
import { Char, codeAt, matchEnd, skipBlanks } from "../../base/values/characters.js";
import type { Settings } from "../../base/values/options.js";
import { appendItem, firstItems } from "../tree/links.js";
import { ArrayNode, type Container, Item, ItemList, type Member, Table } from "../tree/nodes.js";
import { shapeOf, valueTextOf } from "../tree/text.js";
import { readEquals, readKey } from "./keys.js";
import { Scanner } from "./scanner.js";
import { newlineLength, skipTrivia, wrappedCommentEnd } from "./skip-trivia.js";
import { defineEntry } from "./table-rules.js";
import { readValue } from "./values.js";

const REST_OF_OPENING_LINE = /[ \t]*(?:#[^\n]*|\r)?\n/y;
const TAIL = /(?:[ \t]*,)?[ \t]*(?:#[^\n]*|\r)?\n|[ \t]*,/y;

/** A scanner at the start of an item's value, which must have no content yet. */
export function valueScanner(item: Item, settings: Settings, decodes: boolean): Scanner {
  const value = item.edits?.value;
  if (value === undefined) return new Scanner(item.source, settings, decodes, item.valueStart);
  return new Scanner(new Source(value, undefined, false), settings, decodes);
}

/** The table or array that a member is; `undefined` for a scalar. */
export function containerOf(member: Member, settings: Settings): Container | undefined {
  if (!(member instanceof Item)) return member;
  if (member.content === undefined && shapeOf(member) !== "scalar") member.content = buildContent(member, settings);
  return member.content;
}

function buildContent(owner: Item, settings: Settings): Container {
  const container =
    shapeOf(owner) === "table" ? new Table("inline", owner.parent, "") : new ArrayNode("inline", owner.parent, "");
  const list = new ItemList(owner);
  container.item = owner;
  container.list = list;

  const scanner = valueScanner(owner, settings, false);
  const { text } = scanner;
  const firstLineEnd = /^[[{]/.test(text) && !scanner.source.isInput ? text.indexOf("\n") : -1;
  let start = matchEnd(REST_OF_OPENING_LINE, text, scanner.position + 1);
  list.head = text.slice(scanner.position + 1, start);
  for (;;) {
    scanner.position = start;
    if (!skipToItem(scanner)) break;
    const item = beginItem(scanner, container);
    item.start = start;
    item.valueStart = scanner.position;
    readValue(scanner, 0);
    item.valueEnd = scanner.position;
    item.end = matchEnd(TAIL, text, item.valueEnd);
    // The text of a new value does not say in which column its first line starts.
    if (item.valueEnd > firstLineEnd) item.end = wrappedCommentEnd(text, item.valueEnd, item.end);
    start = item.end;
    appendItem(list, item);
  }
  list.foot = text.slice(start, scanner.position);
  return container;
}

/** Skips the trivia and the comma between valid brackets, and says whether an item follows. */
function skipToItem(scanner: Scanner): boolean {
  let code = skipTrivia(scanner);
  if (code === Char.Comma) {
    scanner.position++;
    code = skipTrivia(scanner);
  }
  return code !== Char.CloseBracket && code !== Char.CloseBrace;
}

function beginItem(scanner: Scanner, container: Container): Item {
  const start = scanner.position;
  if (container instanceof ArrayNode) {
    const element = new Item("element", scanner.source, start, "", container);
    container.elements.push(element);
    return element;
  }
  const key = readKey(scanner, 0);
  readEquals(scanner, start);
  return defineEntry(scanner, container, key, start);
}

// Answers questions about what is between brackets without building its items, which an edit would only
// look at once and the printer would then have to put together again.

/** Whether an array's opening bracket ends its line, and how long its first few elements are. */
export function outlineOfArray(
  item: Item,
  settings: Settings,
  count: number,
): { isOnLines: boolean; lengths: number[] } {
  const list = item.content?.list;
  if (list) {
    return {
      isOnLines: list.head !== "",
      lengths: firstItems(list.first, count).map((each) => valueTextOf(each).length),
    };
  }
  const scanner = valueScanner(item, settings, false);
  const afterBlanks = skipBlanks(scanner.text, ++scanner.position);
  const isOnLines = codeAt(scanner.text, afterBlanks) === Char.Hash || newlineLength(scanner.text, afterBlanks) > 0;
  const lengths: number[] = [];
  while (lengths.length < count && skipToItem(scanner)) {
    const start = scanner.position;
    readValue(scanner, 0);
    lengths.push(scanner.position - start);
  }
  return { isOnLines, lengths };
}

/** The first few keys of an inline table whose content has not been built. */
export function outlineOfTable(item: Item, settings: Settings, count: number): string[] {
  const scanner = valueScanner(item, settings, false);
  scanner.position++;
  const keys: string[] = [];
  while (keys.length < count && skipToItem(scanner)) {
    const start = scanner.position;
    const last = readKey(scanner, 0);
    const key = scanner.keyParents[0] ?? last;
    if (!keys.includes(key)) keys.push(key);
    readEquals(scanner, start);
    readValue(scanner, 0);
  }
  return keys;
}

/** Where the parts of an inline table start, counted from its opening brace. */
export interface TableOffsets {
  readonly keys: number[];
  readonly equals: number[];
  readonly closingBrace: number;
}

/** The offsets in the text of a valid inline table. */
export function offsetsInTable(text: string, settings: Settings): TableOffsets {
  const scanner = new Scanner(new Source(text, undefined, false), settings, false, "{".length);
  const keys: number[] = [];
  const equals: number[] = [];
  while (skipToItem(scanner)) {
    const start = scanner.position;
    readKey(scanner, 0);
    keys.push(start);
    equals.push(scanner.position);
    readEquals(scanner, start);
    readValue(scanner, 0);
  }
  return { keys, equals, closingBrace: scanner.position };
}
