// Answers questions about what is between brackets without building its items, which an edit would only
// look at once and the printer would then have to put together again.

import { Source } from "../../base/diagnostics/source.js";
import { Char, codeAt, skipBlanks } from "../../base/values/characters.js";
import type { Settings } from "../../base/values/options.js";
import { firstItems } from "../tree/links.js";
import type { Item } from "../tree/nodes.js";
import { valueTextOf } from "../tree/text.js";
import { skipToItem, valueScanner } from "./content.js";
import { readEquals, readKey } from "./keys.js";
import { Scanner } from "./scanner.js";
import { newlineLength } from "./trivia.js";
import { readValue } from "./values.js";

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
