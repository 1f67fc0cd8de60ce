// Takes out, and puts back, the comments that are a section's but stand on none of its items.
//
//   # ---- Net ----    its banner
//
//   [net]
//   # port = 80        its code, which here closes it

import type { Block } from "../../comments/blocks.js";
import { blockOf, isBlankBlock, isComment, textOf, withoutLastBlanks } from "../../comments/blocks.js";
import { headerAbove } from "../../comments/names.js";
import { closingAfter, leadBlocksOf, splitAtBanner } from "../../comments/owned.js";
import { gapAfter } from "../../comments/scope.js";
import { isDecorated } from "../../comments/wording.js";
import { listOf } from "../../syntax/tree/links.js";
import type { Item } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { linesOf } from "../../syntax/tree/trivia.js";
import { setBlocksAbove, setBlocksAfter } from "./gaps.js";

/** A title between two rules. A longer frame at the top of a file holds a licence or a description. */
const MOST_LINES_IN_BANNER = 3;

/** Removes and gives a header's banner, with the blank lines below it. */
export function takeBanner(tree: Tree, header: Item): readonly Block[] {
  const [above, banner] = splitAtBanner(tree, header);
  if (banner.length > 0) setBlocksAbove(tree, header, [...above, ...leadBlocksOf(tree, header).own]);
  return banner;
}

/** Makes the first block of the file its first header's banner, if it looks like the banners of the other headers. */
export function adoptFirstBanner(tree: Tree, headers: readonly Item[]): void {
  const isFramed = (blocks: readonly Block[]): boolean => linesOf(textOf(blocks)).some(isDecorated);
  const first = headers.find(({ previous }) => previous === undefined);
  if (first === undefined || !headers.some((header) => isFramed(splitAtBanner(tree, header)[1]))) return;
  const { free, own } = leadBlocksOf(tree, first);
  const [only, ...others] = free.filter(isComment);
  if (!only || others.length > 0 || only.role !== "free" || !isFramed([only])) return;
  if (linesOf(only.text).length > MOST_LINES_IN_BANNER) return;
  setBlocksAbove(tree, first, [...free.with(free.indexOf(only), { ...only, role: "banner", owner: first }), ...own]);
}

/** Removes and gives the blocks below a section's last statement that are part of it. */
export function takeClosing(tree: Tree, last: Item): readonly Block[] {
  const closing = closingAfter(tree, last);
  setBlocksAfter(tree, tree.statements, last, gapAfter(tree, tree.statements, last).blocks.slice(closing.length));
  return closing;
}

/** Puts blocks directly below an item, and apart from the next, as people write the end of a section. */
export function putClosing(tree: Tree, last: Item, closing: readonly Block[], newline: string): void {
  if (closing.length === 0) return;
  const list = listOf(last);
  const { blocks } = gapAfter(tree, list, last);
  const blank = blockOf("blank", last.next && !isBlankBlock(blocks[0]) ? newline : "");
  setBlocksAfter(tree, list, last, [...closing, ...blank, ...blocks]);
}

/** Takes out the commented-out code after a statement of a section that is about to go, with the lines that touch it. */
export function removeCodeAfter(tree: Tree, statement: Item): void {
  const { statements } = tree;
  const header = headerAbove(statement);
  const { blocks } = gapAfter(tree, statements, statement);
  const isInRun = (block: Block | undefined): boolean =>
    isComment(block) && block.owner === header && block.role !== "template";
  let kept: Block[] = [];
  for (let start = 0; start < blocks.length; ) {
    let end = start + 1;
    while (isInRun(blocks[start]) && isInRun(blocks[end])) end++;
    const run = blocks.slice(start, end);
    if (!run.some((block) => block.role === "code" && isInRun(block))) kept.push(...run);
    // The blank lines above it go too, unless they are all that parts a free comment from the next item.
    else if (statement.next === undefined || isBlankBlock(blocks[end])) kept = withoutLastBlanks(kept);
    start = end;
  }
  setBlocksAfter(tree, statements, statement, kept);
}
