// Where trailing comments stand, and which of them line up.

import { columnsIn } from "../../base/values/characters.js";
import { listOf, ownerOf } from "./links.js";
import type { Item } from "./nodes.js";
import { bodyOf, equalsOf, keyTextOf, leadOf, tailOf, valueTextOf } from "./text.js";
import type { Tree } from "./tree.js";
import { lastLineOf, splitTail, startsGroup, startsLine } from "./trivia.js";

/** Lines on each side of an item: enough to find a column that not every line has a comment in. */
const COLUMN_NEIGHBOURS = 6;
/** Up to two spaces before a comment or a key are a habit. More are padding. */
export const WIDEST_PLAIN_GAP = 2;

/** The text of an item's last line, up to the spaces before its comment. */
export function textBeforeComment(item: Item): string {
  return lastLineOf(leadOf(item) + bodyOf(item)) + splitTail(item).punctuation.trimEnd();
}

/** All that precedes an item's tail on its line, other items included. */
export function lineBeforeTail(item: Item): string {
  let line = leadOf(item) + bodyOf(item);
  for (let first = item; !line.includes("\n") && !startsLine(first); ) {
    const { previous } = first;
    first = previous ?? ownerOf(listOf(first));
    // One character stands for the opening bracket.
    line = leadOf(first) + (previous ? bodyOf(first) + tailOf(first) : `${keyTextOf(first)}${equalsOf(first)}[`) + line;
  }
  return lastLineOf(line);
}

/** The column of the trailing comment of an item that starts its line. */
export function commentColumnOf(item: Item): number | undefined {
  const tail = tailOf(item);
  const hash = tail.indexOf("#");
  return hash < 0 || !item.list || !startsLine(item)
    ? undefined
    : columnsIn(lastLineOf(leadOf(item) + bodyOf(item)) + tail.slice(0, hash));
}

/** The column that the comments around an item line up in: `own`, if that is given. */
export function alignmentAround(
  tree: Tree,
  item: Item,
  own?: number,
): { column: number; leastGap: number } | undefined {
  const gaps = new Map<number, number[]>();
  for (const each of groupAround(item)) {
    const column = tree.pending.commentColumns.get(each)?.column ?? commentColumnOf(each);
    if (column !== undefined) gaps.set(column, [...(gaps.get(column) ?? []), splitTail(each).comment.indexOf("#")]);
  }
  const byCount = [...gaps].sort((a, b) => b[1].length - a[1].length);
  const [column, widths = []] = byCount.find(([each]) => own === undefined || each === own) ?? [];
  const leastGap = Math.min(...widths);
  // Lines of one length share a column by chance, so some comment has to be padded.
  const isPadded = widths.some((gap) => gap > leastGap || gap > WIDEST_PLAIN_GAP);
  if (column === undefined || widths.length < 2 || !isPadded) return undefined;
  return { column, leastGap: Math.max(1, Math.min(leastGap, WIDEST_PLAIN_GAP)) };
}

function groupAround(item: Item): Item[] {
  const group = [item];
  for (
    let each = item;
    each.previous && !startsGroup(each) && group.length <= COLUMN_NEIGHBOURS;
    each = each.previous
  ) {
    group.push(each.previous);
  }
  for (
    let each = item.next, count = 0;
    each && !startsGroup(each) && count < COLUMN_NEIGHBOURS;
    each = each.next, count++
  ) {
    group.push(each);
  }
  return group;
}

/** Notes where the comments stand on the lines that a change to an item is about to touch. */
export function noteCommentColumns(tree: Tree, changed: Item | undefined): void {
  const { commentColumns } = tree.pending;
  for (let item = changed; item?.list; item = item.list.owner) {
    if (commentColumns.has(item) || !tailOf(item).includes("#")) continue;
    // Measuring means printing the value, which a comment with nothing to line up with is not worth.
    const mayLineUp =
      splitTail(item).comment.includes("\n") ||
      groupAround(item).some((each) => each !== item && tailOf(each).includes("#"));
    const column = mayLineUp ? commentColumnOf(item) : undefined;
    if (column === undefined) continue;
    const leastGap = alignmentAround(tree, item, column)?.leastGap;
    commentColumns.set(item, { column, leastGap, followsLines: valueTextOf(item).includes("\n") });
  }
}
