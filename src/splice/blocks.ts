// Moves items, and whole sections, without rewriting them.
//
//   [b]        swapped    [a] # c
//   [a] # c               [b]

import { at, lastOf, present } from "../collections/lists.js";
import { classifyLead, continuationAfter, hasHeading } from "../comments/classify.js";
import { closingLinesAfter } from "../comments/sections.js";
import { documentStyleOf } from "../format/infer-style.js";
import type { Style } from "../serialize/style.js";
import { type InsertionPoint, pointAfter } from "../tree/insertion-point.js";
import { listOf } from "../tree/links.js";
import { link, rewrite, unlink } from "../tree/mutate.js";
import type { Item, Member } from "../tree/nodes.js";
import { statementsOf } from "../tree/statements.js";
import type { Tree } from "../tree/tree.js";
import { splitTail, trailingBlanks, triviaAfter } from "../tree/trivia.js";
import { addLinesAfter, insertHeader, removeLines, setTriviaAfter } from "./lines.js";

/** Items that follow each other in their list. */
export type Run = readonly [Item, ...Item[]];

/** Sections that are out of the document, on their way to another place. */
interface CutSections {
  readonly run: Run;
  /** The blank lines that were above the first header, unless it started the file. */
  readonly gap: string | undefined;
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
  const { free, own, indent } = classifyLead(tree, header);

  const gap = header.previous && trailingBlanks(free);
  for (const item of rest) unlink(tree, item);
  removeLines(tree, header);
  rewrite(tree, header, { lead: own + indent });
  return { run, gap, closing };
}

/** Puts cut sections back in, and gives the place after them. */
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
  addLinesAfter(tree, last, closing, style.newline);
  return pointAfter(last);
}

/**
 * Deals runs out again over the places that they hold. A run takes its own comments along; blank
 * lines, free comments, headings and commas stay where they are. Only `groupStarts` can have a heading.
 */
export function permute(
  tree: Tree,
  places: readonly Run[],
  runs: readonly Run[],
  style: Style,
  groupStarts: readonly Item[] = places.map(([item]) => item),
): void {
  const list = listOf(at(places, 0)[0]);
  const headed = new Set(groupStarts.filter((item) => hasHeading(tree, item)));
  const closings = new Map(places.map((run) => [run[0], takeClosing(tree, run)]));
  const moving = new Set(places.flat());
  const leads = new Map(
    places.map(([item]) => {
      const { continuation, free, own, indent } = classifyLead(tree, item);
      const heading = headed.has(item) ? own : "";
      return [item, { staying: continuation + free + heading, own: heading ? "" : own, indent }];
    }),
  );
  const slots = places.map(([item]) => ({
    previous: item.previous,
    lead: present(leads.get(item)),
    tail: splitTail(item),
  }));
  for (const item of moving) unlink(tree, item);

  let last: Item | undefined;
  for (const [index, { previous, lead, tail }] of slots.entries()) {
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
  for (const run of runs) {
    const [end, closing] = [lastOf(run), closings.get(run[0]) ?? ""];
    if (run[0].kind === "header") addLinesAfter(tree, end, closing, style.newline);
    else setTriviaAfter(tree, list, end, closing + triviaAfter(list, end));
  }
}

/** Removes and gives the comment lines below a run that are part of it. */
function takeClosing(tree: Tree, run: Run): string {
  const last = lastOf(run);
  const list = listOf(last);
  const closing = run[0].kind === "header" ? closingLinesAfter(tree, last) : continuationAfter(tree, list, last);
  setTriviaAfter(tree, list, last, triviaAfter(list, last).slice(closing.length));
  return closing;
}
