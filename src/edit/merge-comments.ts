// A run of comments from the other side of a merge arrives whole, or not at all if it is there already.

import { addNotes } from "../layout/comments.js";
import { addLinesAfter, setTriviaAfter, triviaAfter } from "../layout/lines.js";
import { commentCarrierOf } from "../read/comments.js";
import { habitsOf } from "../style/infer.js";
import { type Member, Table } from "../tree/nodes.js";
import { entriesOf } from "../tree/statements.js";
import { leadOf, tailOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { commentsIn, freeAfter } from "../tree/trivia.js";
import { bareOf, type Draft, DraftTable, restyle, stylingOf } from "../write/draft.js";
import { commentLines, type Notes } from "../write/notes.js";
import { writeHeader } from "./add.js";

/** Adds the other side's comments to those around a member that both sides have. */
export function bringComments(tree: Tree, member: Member, { free, above, trailing, closing }: Notes): void {
  if (member instanceof Table && member.form !== "inline") bringClosing(tree, member, closing);
  const runs = runsIn(free);
  if (member === tree.root || (runs.length === 0 && above.length === 0 && trailing === "")) return;
  if (member instanceof Table) writeHeader(tree, member);
  const item = commentCarrierOf(member);
  if (item === undefined) return;
  const own = commentsIn(leadOf(item) + tailOf(item));
  addNotes(tree, item, {
    free: runs.filter((run) => !hasRun(own, run)).flatMap((run) => [...run, ""]),
    above: hasRun(own, above) ? [] : above,
    trailing: own.includes(trailing.trimStart()) ? "" : trailing,
    closing: [],
  });
}

/** The other side's data, without the free comments at its top that this document starts with too. */
export function withoutSharedBanner(tree: Tree, draft: Draft): Draft {
  const table = bareOf(draft);
  if (!(table instanceof DraftTable) || table.values[0] === undefined) return draft;
  const [first] = table.values;
  const { notes } = stylingOf(first);
  const own = commentsIn(triviaAfter(tree.statements, undefined));
  const runs = runsIn(notes?.free ?? []);
  const rest = runs.filter((run) => !hasRun(own, run));
  if (notes === undefined || rest.length === runs.length) return draft;
  const trimmed = restyle(first, { notes: { ...notes, free: rest.flatMap((run) => [...run, ""]) } });
  return restyle(draft, {}, new DraftTable(table.keys, table.values.with(0, trimmed), table.isOrdered));
}

function bringClosing(tree: Tree, table: Table, closing: readonly string[]): void {
  if (closing.length === 0) return;
  const { statements } = tree;
  const { newline } = habitsOf(tree);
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
