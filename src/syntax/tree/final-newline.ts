// In the tree every statement ends its line. If the text had no final line break, the printer leaves it out.

import { rewrite } from "./mutate.js";
import type { ItemList } from "./nodes.js";
import { leadOf, tailOf, valueTextOf, withoutFinalNewlines } from "./text.js";
import type { Tree } from "./tree.js";

/** Makes the line breaks that the printer leaves out those that a fresh parse of its text would add. */
export function settleFinalNewline(tree: Tree): void {
  if (!tree.lacksFinalNewline) return;
  const { statements, journal } = tree;
  const { last } = statements;
  const foot = withoutFinalNewlines(statements.foot);
  const tail = last && foot === "" ? withoutFinalNewlines(tailOf(last)) : undefined;
  journal.assign(statements, "foot", foot);
  if (last && tail !== undefined) rewrite(tree, last, { tail });
  const newline = firstNewlineIn(statements) ?? tree.settings.newline;
  if (last && tail !== undefined) rewrite(tree, last, { tail: tail + newline });
  else if (foot !== "") journal.assign(statements, "foot", foot + newline);
  else {
    const store = (lacks: boolean) => (): void => {
      tree.lacksFinalNewline = lacks;
    };
    journal.apply(store(false), store(true), () => {});
  }
}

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
