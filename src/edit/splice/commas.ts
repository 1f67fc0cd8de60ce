// Keeps exactly one comma between two items, wherever the author puts commas.
//
//   [ 1      without 1    [ 2 ]
//   , 2 ]

import type { Gap } from "../../comments/blocks.js";
import { blockOf } from "../../comments/blocks.js";
import { gapAfter } from "../../comments/scope.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { tailOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { hasComma, splitLead, splitTail, triviaAfter } from "../../syntax/tree/trivia.js";
import { setGapAfter, setTail } from "./gaps.js";

/** What starts a line in a comma-first list, such as `"  , "`, if one of these items shows it. */
export function commaPrefixOf(...items: (Item | undefined)[]): string | undefined {
  return items.map((item) => (item ? splitLead(item).indent : "")).find(hasComma);
}

/** The comma, with any space before it, as these items have it. */
export function commaOf(...items: (Item | undefined)[]): string {
  const sample = items.map((item) => (item ? splitTail(item).punctuation : "")).find(hasComma);
  return sample?.trimEnd() ?? ",";
}

/** Leaves exactly one comma after an item (or the opening bracket), or none. */
export function settleComma(tree: Tree, list: ItemList, item: Item | undefined, isWanted: boolean): void {
  const tail = item ? tailOf(item) : "";
  const inTail = hasComma(tail);
  let count = Number(inTail) + (triviaAfter(list, item).match(/(?:^|\n)[ \t]*,/g)?.length ?? 0);
  if (item && isWanted && count === 0) setTail(tree, item, commaOf(item.previous, item.next) + tail);
  if (item && inTail && count > Number(isWanted)) {
    setTail(tree, item, tail.replace(/^[ \t]*,/, ""));
    count--;
  }
  for (; count > Number(isWanted); count--) setGapAfter(tree, list, item, withoutComma(gapAfter(tree, list, item)));
}

/** A gap without its first comma. A line that held only the comma goes with it. */
export function withoutComma({ blocks, indent }: Gap): Gap {
  const line = blocks.find(({ role }) => role === "comma");
  if (line === undefined) return { blocks, indent: indent.replace(",", " ") };
  const comment = line.text.includes("#") ? line.text.replace(/,[ \t]*/, "") : "";
  return { blocks: blocks.toSpliced(blocks.indexOf(line), 1, ...blockOf("free", comment)), indent };
}
