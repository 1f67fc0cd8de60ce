// Moves items, and whole sections, without rewriting them.
//
//   [b]        swapped    [a] # c
//   [a] # c               [b]

import { at, lastOf, present } from "../../base/collections/lists.js";
import type { Block } from "../../comments/blocks.js";
import { isBlankBlock, splitEnd, textOf } from "../../comments/blocks.js";
import { isHeading, leadBlocksOf } from "../../comments/owned.js";
import { documentStyleOf } from "../../style/format/infer-style.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import { type InsertionPoint, listOf, pointAfter } from "../../syntax/tree/links.js";
import type { Item, Member } from "../../syntax/tree/nodes.js";
import { statementsOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { splitTail } from "../../syntax/tree/trivia.js";
import type { Style } from "../../write/serialize/style.js";
import { link, setBlocksAbove, setGapAbove, setTail, unlink } from "./gaps.js";
import { insertHeader, removeLines } from "./lines.js";
import { adoptFirstBanner, putClosing, takeBanner, takeClosing } from "./section-comments.js";

/** Items that follow each other in their list. */
export type Run = readonly [Item, ...Item[]];

/** Sections that are out of the document, on their way to another place. */
interface CutSections {
  readonly run: Run;
  /** The blank lines that were above the first header, unless it started the file. */
  readonly gap: string | undefined;
  readonly closing: readonly Block[];
}

/** The unbroken stretches of a member's statements. */
export function runsOf(member: Member): Run[] {
  const runs: [Item, ...Item[]][] = [];
  for (const item of statementsOf(member)) {
    const run = runs.at(-1);
    if (run && run.at(-1) === item.previous) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Moves runs of sections, with their comments, to a point that is looked for once they are out. */
export function relocate(tree: Tree, runs: readonly Run[], findPoint: () => InsertionPoint): void {
  const cuts = runs.map((run) => cutSections(tree, run));
  let point = findPoint();
  for (const cut of cuts) point = pasteSections(tree, cut, point, documentStyleOf(tree));
}

/** Takes sections out, with their comments. */
function cutSections(tree: Tree, run: Run): CutSections {
  const [header, ...rest] = run;
  const closing = takeClosing(tree, lastOf(run));
  const banner = takeBanner(tree, header);
  const { free, own } = leadBlocksOf(tree, header);
  const gap = header.previous && textOf(splitEnd(free, isBlankBlock)[1]);
  for (const item of rest) unlink(tree, item);
  removeLines(tree, header, free);
  setBlocksAbove(tree, header, [...banner, ...own]);
  return { run, gap, closing };
}

/** Puts cut sections back in, and gives the point after them. */
function pasteSections(
  tree: Tree,
  { run, gap, closing }: CutSections,
  point: InsertionPoint,
  style: Style,
): InsertionPoint {
  const [header, ...rest] = run;
  insertHeader(tree, point, header, gap ?? style.sectionGap, style);
  let last = header;
  for (const item of rest) {
    link(tree, point.list, last, item);
    last = item;
  }
  putClosing(tree, last, closing, style.newline);
  return pointAfter(last);
}

/**
 * Deals runs out again over the slots that they hold. A run takes its own comments and its banner along;
 * blank lines, other free comments, headings and commas stay where they are.
 */
export function permute(tree: Tree, slots: readonly Run[], runs: readonly Run[], style: Style): void {
  const list = listOf(at(slots, 0)[0]);
  // From here on the lines are half moved, and show no column.
  for (const [item] of slots) noteCommentColumns(tree, item);
  const sections = slots.filter(([{ kind }]) => kind === "header");
  adoptFirstBanner(
    tree,
    sections.map(([header]) => header),
  );
  const banners = new Map(sections.map(([header]) => [header, takeBanner(tree, header)]));
  const closings = new Map(sections.map((run) => [run[0], takeClosing(tree, lastOf(run))]));
  const moving = new Set(slots.flat());
  const leads = new Map(
    slots.map(([item]) => {
      const { free, own, indent } = leadBlocksOf(tree, item);
      const travelling = [...(banners.get(item) ?? []), ...own.filter((block) => !isHeading(block))];
      return [item, { staying: [...free, ...own.filter(isHeading)], travelling, indent }];
    }),
  );
  const frames = slots.map(([item]) => ({
    previous: item.previous,
    lead: present(leads.get(item)),
    tail: splitTail(item),
  }));
  for (const item of moving) unlink(tree, item);

  let last: Item | undefined;
  for (const [index, { previous, lead, tail }] of frames.entries()) {
    const run = at(runs, index);
    const [first] = run;
    if (previous === undefined || !moving.has(previous)) last = previous;
    for (const item of run) {
      link(tree, list, last, item);
      last = item;
    }
    const own = present(leads.get(first));
    setGapAbove(tree, first, {
      blocks: [...lead.staying, ...own.travelling],
      indent: (list.owner ? lead : own).indent,
    });
    if (list.owner) setTail(tree, first, tail.punctuation + splitTail(first).comment + tail.newline);
  }
  for (const run of runs) putClosing(tree, lastOf(run), closings.get(run[0]) ?? [], style.newline);
}
