// Bracketed values are only checked while a document is parsed. Their items are built here, on first use.

import { Source } from "../../base/diagnostics/source.js";
import { Char, matchEnd } from "../../base/values/characters.js";
import type { Settings } from "../../base/values/options.js";
import { appendItem } from "../tree/links.js";
import { ArrayNode, type Container, Item, ItemList, type Member, Table } from "../tree/nodes.js";
import { shapeOf } from "../tree/text.js";
import { readEquals, readKey } from "./keys.js";
import { Scanner } from "./scanner.js";
import { defineEntry } from "./table-rules.js";
import { skipTrivia } from "./trivia.js";
import { readValue } from "./values.js";
import { wrappedCommentEnd } from "./wrapped-comments.js";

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
export function skipToItem(scanner: Scanner): boolean {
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
