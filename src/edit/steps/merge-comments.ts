// A run of comments from the other side of a merge arrives whole, or not at all if it is there already.
//
//   # one    merged with "# two" above `a`    # one
//   a = 1                                     # two
//                                             a = 1

import { ownCommentsOf } from "../../comments/owned.js";
import { commentCarrierOf, preambleOf } from "../../comments/reported.js";
import { containerOf } from "../../syntax/parse/content.js";
import { childOf, childrenOf } from "../../syntax/read/lookup.js";
import { kindOf } from "../../syntax/read/member-data.js";
import { listOf, pointAfter, pointAtStart } from "../../syntax/tree/links.js";
import { Item, type Member, Table } from "../../syntax/tree/nodes.js";
import { entriesOf } from "../../syntax/tree/statements.js";
import { leadOf, tailOf } from "../../syntax/tree/text.js";
import { currentOf, printTree, type Tree } from "../../syntax/tree/tree.js";
import { commentsIn, freeAfter, isAlone, triviaAfter } from "../../syntax/tree/trivia.js";
import { type Comments, NO_COMMENTS } from "../../write/draft/comments.js";
import { annotationsOf, bareOf, type Draft, DraftTable, holdsComments } from "../../write/draft/draft.js";
import { addClosingComments, addComments, addFreeComments, giveOwnLine } from "../splice/put-comments.js";
import { writeHeader } from "./add-member.js";

/** What becomes of a comment where there is one already: it is added above, or it is left behind. */
export type CommentClash = "add" | "skip";

/** Adds the other side's comments to those around a member that both sides have. */
export function bringComments(tree: Tree, member: Member, comments: Comments, onClash: CommentClash): void {
  const { free, above, trailing, closing } = comments;
  if (member instanceof Item) bringIntoBrackets(tree, member, closing);
  else if (member instanceof Table) bringClosing(tree, member, closing);
  const runs = runsIn(free);
  if (runs.length === 0 && above.length === 0 && trailing === "") return;
  if (member === tree.root) {
    bringToTop(tree, [...runs, [...above, ...commentsIn(trailing)]]);
    return;
  }
  if (member instanceof Table) writeHeader(tree, member);
  const item = commentCarrierOf(member);
  if (item === undefined) return;
  const own = ownCommentsOf(tree, item);
  const isWanted = (run: readonly string[], isTaken: boolean): boolean =>
    !(isTaken && onClash === "skip") && !hasRun(commentsAround(item), run);
  addComments(tree, item, {
    free: runs.filter((run) => isWanted(run, false)).flatMap((run) => [...run, ""]),
    above: isWanted(above, own.above.length > 0) ? above : [],
    trailing: isWanted(commentsIn(trailing), own.trailing !== "") ? trailing : "",
    closing: [],
  });
}

/** A section that is merged into the root has no header there, so the comments of its own start the file. */
function bringToTop(tree: Tree, runs: readonly (readonly string[])[]): void {
  const known = commentsIn(printTree(tree));
  const lines = runs.filter((run) => run.length > 0 && !hasRun(known, run)).flatMap((run) => [...run, ""]);
  const { directive, blanksBefore } = preambleOf(tree);
  const point = { ...pointAtStart(tree.statements), offset: directive.length };
  if (lines.length > 0) addFreeComments(tree, point, blanksBefore === "" ? lines : lines.slice(0, -1));
}

/** Runs an update from a copy, and brings the copy's comments to the members that stay. New ones come with theirs. */
export function updateWithComments(
  tree: Tree,
  member: Member,
  copy: Draft,
  onClash: CommentClash,
  update: () => Member,
): Member {
  if (!holdsComments(copy)) return update();
  const olds = [member];
  for (const each of olds) for (const child of childrenOf(tree, each)) olds.push(child);
  const updated = update();
  const staying = new Set(olds.map((each) => currentOf(tree, each)));
  const bring = (target: Member | undefined, draft: Draft): void => {
    if (target === undefined || !staying.has(target)) return;
    const [value, { comments }] = [bareOf(draft), annotationsOf(draft)];
    const parts = value instanceof DraftTable ? value.entries() : Array.isArray(value) ? [...value.entries()] : [];
    for (const [step, part] of parts) bring(childOf(tree, target, step), part);
    if (comments) bringComments(tree, target, comments, onClash);
  };
  // A value of another kind was written whole.
  if (updated === member || kindOf(updated) === kindOf(member)) bring(updated, copy);
  return updated;
}

/** The comments of an item; and where it has no line of its own, those of the entry that took them. */
function commentsAround(item: Item): string[] {
  const { owner } = listOf(item);
  return [...(owner && !isAlone(item) ? commentsAround(owner) : []), ...commentsIn(leadOf(item) + tailOf(item))];
}

function bringIntoBrackets(tree: Tree, item: Item, closing: readonly string[]): void {
  const lines = closing.filter((line) => line !== "");
  const list = lines.length > 0 ? containerOf(item, tree.settings)?.list : undefined;
  if (list === undefined || hasRun([...commentsAround(item), ...commentsIn(list.head + list.foot)], lines)) return;
  if (list.last === undefined || !giveOwnLine(tree, list.last)) {
    addComments(tree, item, { ...NO_COMMENTS, above: lines });
    return;
  }
  addFreeComments(tree, { ...pointAfter(list.last), offset: freeAfter(list, list.last).length }, lines);
}

function bringClosing(tree: Tree, table: Table, closing: readonly string[]): void {
  if (closing.every((line) => line === "")) return;
  const { statements } = tree;
  writeHeader(tree, table);
  const last = entriesOf(table).at(-1) ?? table.item;
  const list = last ? listOf(last) : statements;
  const trivia = triviaAfter(list, last);
  const bracketed = list.owner ? last : undefined;
  const run = closing.filter((line) => line !== "");
  if (hasRun([...(bracketed ? commentsAround(bracketed) : []), ...commentsIn(trivia)], run)) return;
  if (bracketed && !giveOwnLine(tree, bracketed)) {
    addComments(tree, bracketed, { ...NO_COMMENTS, above: run });
    return;
  }
  addClosingComments(tree, last, closing);
}

/** The runs of comments in lines that blank ones part. */
function runsIn(lines: readonly string[]): string[][] {
  const runs = lines.join("\n").split(/\n{2,}/);
  return runs.map(commentsIn).filter((run) => run.length > 0);
}

function hasRun(comments: readonly string[], run: readonly string[]): boolean {
  return `\n${comments.join("\n")}\n`.includes(`\n${run.join("\n")}\n`);
}
