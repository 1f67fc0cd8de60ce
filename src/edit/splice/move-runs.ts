// Moves items, and whole sections, without rewriting them.
//
//   [b]        swapped    [a] # c
//   [a] # c               [b]

import { at, lastOf, present } from "../../base/collections/lists.js";
import { classifyLead, groupHeadingOf } from "../../comments/ownership.js";
import { bannerOf, closingLinesAfter } from "../../comments/sections.js";
import { isDecorated } from "../../comments/wording.js";
import { documentStyleOf } from "../../style/format/infer-style.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import { type InsertionPoint, listOf, pointAfter } from "../../syntax/tree/links.js";
import { link, rewrite, unlink } from "../../syntax/tree/mutate.js";
import type { Item, Member } from "../../syntax/tree/nodes.js";
import { statementsOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { directiveOf, linesOf, splitTail, trailingBlanks, triviaAfter } from "../../syntax/tree/trivia.js";
import type { Style } from "../../write/serialize/style.js";
import { addLinesAfter, insertHeader, removeLines, setTriviaAfter } from "./lines.js";

/** Items that follow each other in their list. */
export type Run = readonly [Item, ...Item[]];

/** Sections that are out of the document, on their way to another place. */
interface CutSections {
  readonly run: Run;
  /** The blank lines that were above the first header, unless it started the file. */
  readonly gap: string | undefined;
  readonly banner: string;
  readonly closing: string;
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
  const closing = takeClosing(tree, run);
  const banner = takeBanner(tree, header);
  const { free, own, indent } = classifyLead(tree, header);
  const gap = header.previous && trailingBlanks(free);
  for (const item of rest) unlink(tree, item);
  removeLines(tree, header);
  rewrite(tree, header, { lead: banner + own + indent });
  return { run, gap, banner, closing };
}

/** Puts cut sections back in, and gives the point after them. */
function pasteSections(
  tree: Tree,
  { run, gap, banner, closing }: CutSections,
  point: InsertionPoint,
  style: Style,
): InsertionPoint {
  const [header, ...rest] = run;
  insertHeader(tree, point, header, gap ?? style.sectionGap, style);
  partBanner(tree, header, banner, style);
  let last = header;
  for (const item of rest) {
    link(tree, point.list, last, item);
    last = item;
  }
  addLinesAfter(tree, last, closing, style.newline);
  return pointAfter(last);
}

/**
 * Deals runs out again over the slots that they hold. A run takes its own comments and its banner along;
 * blank lines, other free comments, headings and commas stay where they are. Only `groupStarts` can have a heading.
 */
export function permute(
  tree: Tree,
  slots: readonly Run[],
  runs: readonly Run[],
  style: Style,
  groupStarts: readonly Item[] = slots.map(([item]) => item),
): void {
  const list = listOf(at(slots, 0)[0]);
  // From here on the lines are half moved, and show no column.
  for (const [item] of slots) noteCommentColumns(tree, item);
  const headings = new Map(groupStarts.map((item) => [item, groupHeadingOf(tree, item)]));
  const headers = slots.map(([item]) => item).filter(({ kind }) => kind === "header");
  const areBannersUsed = headers.some((header) => linesOf(bannerOf(tree, header)).some(isDecorated));
  const banners = new Map(headers.map((header) => [header, takeBanner(tree, header, areBannersUsed)]));
  const closings = new Map(slots.map((run) => [run[0], takeClosing(tree, run)]));
  const moving = new Set(slots.flat());
  const leads = new Map(
    slots.map(([item]) => {
      const { free, own, indent } = classifyLead(tree, item);
      const heading = headings.get(item) ?? "";
      return [item, { staying: free + heading, own: (banners.get(item) ?? "") + own.slice(heading.length), indent }];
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
    rewrite(tree, first, { lead: lead.staying + own.own + (list.owner ? lead : own).indent });
    if (list.owner) rewrite(tree, first, { tail: tail.punctuation + splitTail(first).comment + tail.newline });
  }
  for (const run of runs) addLinesAfter(tree, lastOf(run), closings.get(run[0]) ?? "", style.newline);
  for (const header of headers) partBanner(tree, header, banners.get(header) ?? "", style);
}

/** Removes and gives the comment lines below a section that are part of it. */
export function takeClosing(tree: Tree, run: Run): string {
  if (run[0].kind !== "header") return "";
  const last = lastOf(run);
  const closing = closingLinesAfter(tree, last);
  setTriviaAfter(tree, tree.statements, last, triviaAfter(tree.statements, last).slice(closing.length));
  return closing;
}

/** Removes and gives a header's banner. */
export function takeBanner(tree: Tree, header: Item, areBannersUsed = false): string {
  const banner = bannerOf(tree, header, areBannersUsed);
  const { free, own, indent } = classifyLead(tree, header);
  if (banner !== "") rewrite(tree, header, { lead: free.slice(0, -banner.length) + own + indent });
  return banner;
}

/** Directly below another section or a comment, a banner would be part of that. */
function partBanner(tree: Tree, header: Item, banner: string, { newline }: Style): void {
  const { free, own, indent } = classifyLead(tree, header);
  const above = free.slice(0, -banner.length);
  if (banner === "" || trailingBlanks(above) !== "" || (!header.previous && above === directiveOf(above))) return;
  rewrite(tree, header, { lead: above + newline + banner + own + indent });
}
