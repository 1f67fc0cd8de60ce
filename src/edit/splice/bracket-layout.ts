// Turns a bracketed list from one line into many and back, keeping its items.
//
//   a = [1]    expanded    a = [
//                              1,
//                          ]

import type { Format } from "../../base/values/formats.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import { itemsOf, ownerOf } from "../../syntax/tree/links.js";
import { rewrite, rewriteEdge } from "../../syntax/tree/mutate.js";
import { type ItemList, Table } from "../../syntax/tree/nodes.js";
import { bodyOf, leadOf, tailOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  commentsIn,
  endsLine,
  hasComma,
  hasTrailingComma,
  lastLineOf,
  lineIndentOf,
  linesOf,
  splitTail,
  startsLine,
} from "../../syntax/tree/trivia.js";
import type { Style } from "../../write/serialize/style.js";
import { withoutComma } from "./commas.js";

/** Gives each item a line of its own. */
export function expandList(tree: Tree, list: ItemList, format: Format, style: Style): void {
  const owner = ownerOf(list);
  noteCommentColumns(tree, owner);
  const items = itemsOf(list);
  const outerIndent = lineIndentOf(owner);
  const sample = list.head === "" ? undefined : items.find(startsLine);
  const indent = format.indent ?? (sample ? lineIndentOf(sample) : outerIndent + style.indent);
  const allowsComma = !(owner.content instanceof Table) || tree.settings.features.inlineTableTrailingComma;
  const endsInComma = format.trailingComma ?? (sample ? hasTrailingComma(list) : allowsComma && style.lastComma !== "");
  const { newline } = style;
  const hasBraceLine = owner.content instanceof Table && list.last && endsLine(list.last) && !hasComma(list.foot);
  const closingIndent = hasBraceLine ? lastLineOf(list.foot) : outerIndent;
  const reindented = (trivia: string, lastIndent: string): string =>
    reindent(withoutComma(trivia, false), indent, lastIndent);
  // From the last, so that no comment's column is noted while its line is half broken.
  for (const item of items.toReversed()) {
    const comma = item.next || endsInComma ? "," : "";
    rewrite(tree, item, {
      lead: reindented(leadOf(item), indent),
      tail: comma + splitTail(item).comment + newline,
    });
  }
  rewriteEdge(tree, list, "head", list.head || newline);
  rewriteEdge(tree, list, "foot", reindented(list.foot, format.closingIndent ?? closingIndent));
}

/** Puts all items on one line, and gives the comments that had to leave. */
export function collapseList(tree: Tree, list: ItemList, format: Format, style: Style): string[] {
  const padding = list.first
    ? (format.padding ?? (list.owner?.content instanceof Table ? style.tablePadding : style.arrayPadding))
    : "";
  const { spacing } = style;
  let trivia = list.head;
  for (const item of itemsOf(list)) {
    trivia += leadOf(item) + tailOf(item);
    rewrite(tree, item, {
      lead: item.previous ? spacing : padding,
      tail: item.next || format.trailingComma ? "," : "",
    });
  }
  const comments = commentsIn(trivia + list.foot);
  rewriteEdge(tree, list, "head", "");
  rewriteEdge(tree, list, "foot", padding);
  // Emptying it later must not bring back the lines that it had when it was last empty.
  tree.journal.assign(list, "whenEmpty", undefined);
  return comments;
}

/** Trivia with its comment lines at `indent`, and `lastIndent` as its last, unfinished line. */
export function reindent(trivia: string, indent: string, lastIndent: string): string {
  const lines = linesOf(trivia.slice(0, trivia.length - lastLineOf(trivia).length));
  return lines.map((line) => line.replace(/^[ \t]*(?=#)/, indent)).join("") + lastIndent;
}

/** Joins the lines of a list that has no comments, as far as `lineWidth` allows. */
export function fillList(tree: Tree, list: ItemList, style: Style): void {
  let width = 0;
  for (const item of itemsOf(list)) {
    const length = bodyOf(item).length + ",".length;
    if (item.previous && width + style.spacing.length + length <= style.settings.lineWidth) {
      rewrite(tree, item.previous, { tail: "," });
      rewrite(tree, item, { lead: style.spacing });
    } else width = 0;
    width += leadOf(item).length + length;
  }
}
