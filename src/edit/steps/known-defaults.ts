// Keeps a merge from repeating commented-out entries that a table has already.
//
//   # relay = "off"    merged with    # relay = "off"    # relay = "off"
//                                     # idle = 60        # idle = 60

import { codeIn } from "../../comments/code.js";
import type { CommentedEntry } from "../../comments/defaults.js";
import { commentedEntriesOf } from "../../comments/defaults.js";
import { homeListOf } from "../../syntax/tree/navigate.js";
import type { Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { commentsIn, linesOf, triviaAfter } from "../../syntax/tree/trivia.js";
import { commentLines } from "../../write/draft/comments.js";
import type { Draft } from "../../write/draft/draft.js";
import { annotate, annotationsOf } from "../../write/draft/draft.js";
import { isEntrySyntax, syntaxOf } from "../../write/draft/syntax.js";
import { addFreeComments } from "../splice/put-comments.js";

/** A copy of one of a table's members, without the table's commented-out entries among the lines above it. */
export function withoutKnownDefaults(tree: Tree, table: Table, copy: Draft): Draft {
  const { comments } = annotationsOf(copy);
  // The lines above a header are not the table's.
  if (comments === undefined || !isEntrySyntax(syntaxOf(copy, false))) return copy;
  const [free, above] = [joinKnownDefaults(tree, table, comments.free), joinKnownDefaults(tree, table, comments.above)];
  return annotate(copy, { comments: { ...comments, free, above } });
}

/**
 * Gives comment lines without the entries that a table has commented out already. New descriptions of those, and the
 * new entries that follow them, are put beside them.
 */
export function joinKnownDefaults(tree: Tree, table: Table, lines: readonly string[]): readonly string[] {
  const list = homeListOf(table);
  const text = commentLines(lines, "", "\n");
  const linesIn = (start: number, end?: number): string[] =>
    linesOf(text.slice(start, end)).map((line) => line.slice(0, -1));
  const bare = (code: string): string => code.replace(/(?<=^|\n)[ \t]*#+|\s/g, "");
  const left: string[] = [];
  let [done, lastKnown] = [0, ""];
  const find = (code: string): CommentedEntry | undefined =>
    commentedEntriesOf(tree, table).findLast(
      ({ code: { start, end }, previous }) => bare(triviaAfter(list, previous).slice(start, end)) === code,
    );
  for (const { kind, start, end } of codeIn(text, list, tree.settings)) {
    if (kind !== "entry") break;
    const code = bare(text.slice(start, end));
    const known = find(code);
    const anchor = known ?? (lastKnown === "" ? undefined : find(lastKnown));
    const prose = linesIn(done, start);
    done = end;
    if (anchor === undefined) {
      left.push(...prose, ...linesIn(start, end));
      continue;
    }
    const { previous } = anchor;
    const present = commentsIn(triviaAfter(list, previous));
    const added = known
      ? prose.filter((line) => line !== "" && !present.includes(line))
      : [...prose, ...linesIn(start, end)];
    if (added.length > 0)
      addFreeComments(tree, { list, previous, joinsNext: false, offset: anchor.code[known ? "start" : "end"] }, added);
    lastKnown = code;
  }
  return lastKnown === "" ? lines : [...left, ...linesIn(done)];
}
