// A run of comments from the other side of a merge arrives whole, or not at all if it is there already.
//
//   # one    merged with "# two" above `a`    # one
//   a = 1                                     # two
//                                             a = 1

import { continuationAfter } from "../../comments/classify.js";
import { type Comments, commentLines } from "../../draft/comments.js";
import { annotate, annotationsOf, bareOf, type Draft, DraftTable } from "../../draft/draft.js";
import { documentStyleOf } from "../../format/infer-style.js";
import { commentCarrierOf } from "../../read/comments.js";
import { addComments } from "../../splice/comments.js";
import { addLinesAfter, setTriviaAfter } from "../../splice/lines.js";
import { listOf } from "../../tree/links.js";
import { type Member, Table } from "../../tree/nodes.js";
import { entriesOf } from "../../tree/statements.js";
import { leadOf, tailOf } from "../../tree/text.js";
import type { Tree } from "../../tree/tree.js";
import { commentsIn, freeAfter, triviaAfter } from "../../tree/trivia.js";
import { writeHeader } from "./add.js";

/** Adds the other side's comments to those around a member that both sides have. */
export function bringComments(tree: Tree, member: Member, { free, above, trailing, closing }: Comments): void {
  if (member instanceof Table && member.form !== "inline") bringClosing(tree, member, closing);
  const runs = runsIn(free);
  if (member === tree.root || (runs.length === 0 && above.length === 0 && trailing === "")) return;
  if (member instanceof Table) writeHeader(tree, member);
  const item = commentCarrierOf(member);
  if (item === undefined) return;
  const own = commentsIn(leadOf(item) + tailOf(item) + continuationAfter(tree, listOf(item), item));
  addComments(tree, item, {
    free: runs.filter((run) => !hasRun(own, run)).flatMap((run) => [...run, ""]),
    above: hasRun(own, above) ? [] : above,
    trailing: hasRun(own, commentsIn(trailing)) ? "" : trailing,
    closing: [],
  });
}

/** The other side's data, without the free comments at its top that this document starts with too. */
export function withoutSharedPreamble(tree: Tree, draft: Draft): Draft {
  const table = bareOf(draft);
  if (!(table instanceof DraftTable) || table.values[0] === undefined) return draft;
  const [first] = table.values;
  const { comments } = annotationsOf(first);
  const own = commentsIn(triviaAfter(tree.statements, undefined));
  const runs = runsIn(comments?.free ?? []);
  const rest = runs.filter((run) => !hasRun(own, run));
  if (comments === undefined || rest.length === runs.length) return draft;
  const trimmed = annotate(first, { comments: { ...comments, free: rest.flatMap((run) => [...run, ""]) } });
  return annotate(draft, {}, new DraftTable(table.keys, table.values.with(0, trimmed), table.isOrdered));
}

function bringClosing(tree: Tree, table: Table, closing: readonly string[]): void {
  if (closing.length === 0) return;
  const { statements } = tree;
  const { newline } = documentStyleOf(tree);
  writeHeader(tree, table);
  const last = entriesOf(table).at(-1) ?? table.item;
  const trivia = triviaAfter(statements, last);
  if (hasRun(commentsIn(trivia), closing)) return;
  const lines = commentLines(closing, "", newline);
  if (last) addLinesAfter(tree, last, lines, newline);
  else {
    const free = freeAfter(statements, undefined);
    setTriviaAfter(
      tree,
      statements,
      undefined,
      free + lines + (statements.first ? newline : "") + trivia.slice(free.length),
    );
  }
}

/** The runs of comments in lines that blank ones part. */
function runsIn(lines: readonly string[]): string[][] {
  const runs = lines.join("\n").split(/\n{2,}/);
  return runs.map(commentsIn).filter((run) => run.length > 0);
}

function hasRun(comments: readonly string[], run: readonly string[]): boolean {
  return `\n${comments.join("\n")}\n`.includes(`\n${run.join("\n")}\n`);
}
