// Turns a bracketed list from one line into many and back, keeping its items.
//
//   a = [1]    expanded    a = [
//                              1,
//                          ]

import type { Format } from "../../base/values/formats.js";
import type { Block } from "../../comments/blocks.js";
import { gapAbove, gapAfter } from "../../comments/scope.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import { itemsOf, ownerOf } from "../../syntax/tree/links.js";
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
  splitTail,
  startsLine,
} from "../../syntax/tree/trivia.js";
import type { Style } from "../../write/serialize/style.js";
import { withoutComma } from "./commas.js";
import { setGapAbove, setGapAfter, setHead, setTail, spaceOf } from "./gaps.js";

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
  // From the last, so that no comment's column is noted while its line is half broken.
  for (const item of items.toReversed()) {
    setTail(tree, item, (item.next || endsInComma ? "," : "") + splitTail(item).comment + newline);
    setGapAbove(tree, item, { blocks: reindent(withoutComma(gapAbove(tree, item)).blocks, indent), indent });
  }
  setHead(tree, list, list.head || newline);
  const foot = reindent(withoutComma(gapAfter(tree, list, list.last)).blocks, indent);
  setGapAfter(tree, list, list.last, { blocks: foot, indent: format.closingIndent ?? closingIndent });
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
    setTail(tree, item, item.next || format.trailingComma ? "," : "");
    setGapAbove(tree, item, spaceOf(item.previous ? spacing : padding));
  }
  const comments = commentsIn(trivia + list.foot);
  setHead(tree, list, "");
  setGapAfter(tree, list, list.last, spaceOf(padding));
  // Emptying it later must not bring back the lines that it had when it was last empty.
  tree.journal.assign(list, "whenEmpty", undefined);
  return comments;
}

/** Blocks with their comment lines at an indent. */
export function reindent(blocks: readonly Block[], indent: string): Block[] {
  return blocks.map((block) => ({ ...block, text: block.text.replace(/(?<=^|\n)[ \t]*(?=#)/g, indent) }));
}

/** Joins the lines of a list that has no comments, as far as `lineWidth` allows. */
export function fillList(tree: Tree, list: ItemList, style: Style): void {
  let width = 0;
  for (const item of itemsOf(list)) {
    const length = bodyOf(item).length + ",".length;
    if (item.previous && width + style.spacing.length + length <= style.settings.lineWidth) {
      setTail(tree, item.previous, ",");
      setGapAbove(tree, item, spaceOf(style.spacing));
    } else width = 0;
    width += leadOf(item).length + length;
  }
}
