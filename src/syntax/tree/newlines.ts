// Which line break a text uses.

import type { ItemList } from "./nodes.js";
import { leadOf, tailOf, valueTextOf } from "./text.js";

/** The line break that a list's first line ends with. */
export function firstNewlineIn(list: ItemList): string | undefined {
  let newline = newlineOf(list.head);
  for (let item = list.first; item && newline === undefined; item = item.next) {
    const inside = item.content?.list;
    newline = newlineOf(leadOf(item)) ?? (inside ? firstNewlineIn(inside) : newlineOf(valueTextOf(item)));
    newline ??= newlineOf(tailOf(item));
  }
  return newline ?? newlineOf(list.foot);
}

/** The line break that a text's first line ends with. */
export function newlineOf(text: string): string | undefined {
  const lineFeed = text.indexOf("\n");
  return lineFeed < 0 ? undefined : text[lineFeed - 1] === "\r" ? "\r\n" : "\n";
}
