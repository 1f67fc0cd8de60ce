import { present } from "../../base/collections/lists.js";
import { Source } from "../../base/diagnostics/source.js";
import { Char, codeAt, isBlank } from "../../base/values/characters.js";
import { listOf } from "./links.js";
import { type Container, Item, type ItemList, type ItemText, Table } from "./nodes.js";

let noSource: Source | undefined;

/** An item that an edit writes. */
export function newItem(kind: Item["kind"], parent: Container, key: string, text: Partial<ItemText>): Item {
  noSource ??= new Source("", undefined, false);
  const item = new Item(kind, noSource, 0, key, parent);
  item.edits = text;
  return item;
}

/** Where an item's key ends in its source. */
function keyEndOf({ kind, source, valueStart }: Item): number {
  if (kind !== "entry" || valueStart === 0) return valueStart;
  let end = source.text.lastIndexOf("=", valueStart - 1);
  while (isBlank(source.text.charCodeAt(end - 1))) end--;
  return end;
}

/** See {@link ItemText.lead}. */
export function leadOf(item: Item): string {
  return item.edits?.lead ?? item.source.text.slice(item.start, item.keyStart);
}

/** See {@link ItemText.key}. */
export function keyTextOf(item: Item): string {
  return item.edits?.key ?? item.source.text.slice(item.keyStart, keyEndOf(item));
}

/** See {@link ItemText.equals}. */
export function equalsOf(item: Item): string {
  return item.edits?.equals ?? item.source.text.slice(keyEndOf(item), item.valueStart);
}

/** See {@link ItemText.tail}. */
export function tailOf(item: Item): string {
  return item.edits?.tail ?? item.source.text.slice(item.valueEnd, item.end);
}

/** An item's value as it prints now. */
export function valueTextOf(item: Item): string {
  const { content } = item;
  if (content?.list === undefined) return item.edits?.value ?? item.source.text.slice(item.valueStart, item.valueEnd);
  const inside = printList(content.list);
  return content instanceof Table ? `{${inside}}` : `[${inside}]`;
}

/** An item's value, if its content has not been built. That is cheap, and often says whether building is worth it. */
export function unbuiltTextOf(item: Item): string | undefined {
  return item.content ? undefined : valueTextOf(item);
}

/** Which bracket an item's value opens with, if any, without building its content. */
export function shapeOf(item: Item): "table" | "array" | "scalar" {
  if (item.kind === "header") return "scalar";
  const value = item.edits?.value;
  const code = value === undefined ? codeAt(item.source.text, item.valueStart) : codeAt(value, 0);
  return code === Char.OpenBrace ? "table" : code === Char.OpenBracket ? "array" : "scalar";
}

/** An item without its trivia. */
export function bodyOf(item: Item): string {
  return keyTextOf(item) + equalsOf(item) + valueTextOf(item);
}

/** Text without the line breaks that it ends with. */
export function withoutFinalNewlines(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\n") end -= text[end - 2] === "\r" ? 2 : 1;
  return text.slice(0, end);
}

/** Joins edited items and the longest runs of untouched source between them. */
export function printList(list: ItemList): string {
  let text = list.head;
  for (let item = list.first; item !== undefined; item = item.next) {
    if (isTouched(item)) {
      const beforeValue = item.edits
        ? leadOf(item) + keyTextOf(item) + equalsOf(item)
        : item.source.text.slice(item.start, item.valueStart);
      text += beforeValue + valueTextOf(item) + tailOf(item);
      continue;
    }
    const { start } = item;
    while (item.next !== undefined && item.next.start === item.end && !isTouched(item.next)) item = item.next;
    text += item.source.text.slice(start, item.end);
  }
  return text + list.foot;
}

function isTouched(item: Item): boolean {
  return item.edits !== undefined || item.content !== undefined;
}

// Where items stand in the current text.

/** The offset of each item's lead in a list, and under `undefined` that of the list's foot. */
export function leadOffsetsOf(list: ItemList): Map<Item | undefined, number> {
  const { owner } = list;
  const ownerStart = owner && present(leadOffsetsOf(listOf(owner)).get(owner)) + leadOf(owner).length;
  let offset = owner ? present(ownerStart) + keyTextOf(owner).length + equalsOf(owner).length + "[".length : 0;
  offset += list.head.length;
  const offsets = new Map<Item | undefined, number>();
  for (let item = list.first; item; item = item.next) {
    offsets.set(item, offset);
    offset += leadOf(item).length + bodyOf(item).length + tailOf(item).length;
  }
  return offsets.set(undefined, offset);
}
