// Keeps exactly one comma between two items, wherever the author puts commas.
//
//   [ 1      without 1    [ 2 ]
//   , 2 ]

import { rewrite } from "../../syntax/tree/mutate.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { tailOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  hasComma,
  isCommentLine,
  lastLineOf,
  leadingBlanks,
  splitLead,
  splitTail,
  triviaAfter,
} from "../../syntax/tree/trivia.js";
import { setTriviaAfter } from "./lines.js";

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
  let trivia = triviaAfter(list, item);
  const inTail = hasComma(tail);
  let count = Number(inTail) + (trivia.match(/(?:^|\n)[ \t]*,/g)?.length ?? 0);
  if (item && isWanted && count === 0) rewrite(tree, item, { tail: commaOf(item.previous, item.next) + tail });
  if (item && inTail && count > Number(isWanted)) {
    rewrite(tree, item, { tail: withoutComma(tail, true) });
    count--;
  }
  for (; count > Number(isWanted); count--) trivia = withoutComma(trivia, false);
  setTriviaAfter(tree, list, item, trivia);
}

/** Trivia without its first comma. A line that held only the comma goes with it. */
export function withoutComma(trivia: string, isTail: boolean): string {
  if (isTail) return trivia.replace(/^[ \t]*,/, "");
  const match = /(?<=^|\n)([ \t]*),([ \t]*#[^\r\n]*)?[ \t]*(\r?\n)?/.exec(trivia);
  if (match === null) return trivia;
  const [whole, indent = "", comment, newline] = match;
  const [above, below] = [trivia.slice(0, match.index), trivia.slice(match.index + whole.length)];
  if (newline === undefined) return above + whole.replace(",", " ") + below;
  const kept = above + (comment ? indent + comment.trimStart() + newline : "");
  // The comma kept the comment above it from belonging to the item below; a blank line does so now.
  const needsGap = isCommentLine(lastLineOf(kept.slice(0, -1))) && leadingBlanks(below) === "";
  return kept + (needsGap ? newline : "") + below;
}
