// Which lines `commentOut` gives a `#`, and `uncomment` takes one from. The two have to agree on where a
// section ends, so code that was commented out already gets a second `#`, and stays a comment.
//
//   [a]            # [a]
//   x = 1          # x = 1
//   # y = 2        # # y = 2

import { lastOf } from "../base/collections/lists.js";
import { reachesComment } from "../base/values/characters.js";
import type { Tree } from "../syntax/tree/tree.js";
import { leadingComments, linesOf } from "../syntax/tree/trivia.js";
import { type CodeSyntax, type CommentedCode, codeIn } from "./code.js";

/** One `#`, and any line after it. A caller names what is meant, so prose that happens to parse is no danger. */
export const DISABLED_CODE: CodeSyntax = {
  marker: /^[ \t]*#[ \t]*/,
  starts: {
    entry: /^[^#[].*=/s,
    header: /^\[/,
    element: /^(?:["'[{,]|[^\s#,]+(?: \d[\d:.+Z-]*)?[ \t]*,?[ \t]*(?:#|$))/,
  },
};

/** A comment that was commented out again. */
export const DOUBLE_MARKER = /^([ \t]*)# (?=[ \t]*#)/;

/** How many lines, from the start of trivia among statements, reach to the end of its last code under any number of `#`. */
export function countLinesOfCode(trivia: string, tree: Tree): number {
  let count = 0;
  for (let text = trivia; text.includes("#"); ) {
    const last = codeIn(text, tree.statements, tree.settings, DISABLED_CODE).at(-1);
    if (last) count = Math.max(count, linesOf(text.slice(0, endWithWrappedLines(text, last))).length);
    text = linesOf(text)
      .map((line) => (DOUBLE_MARKER.test(line) ? line.replace(DOUBLE_MARKER, "$1") : "\n"))
      .join("");
  }
  return count;
}

/** Where commented-out code ends, with the lines that its trailing comment wraps onto. */
export function endWithWrappedLines(trivia: string, { start, end }: CommentedCode): number {
  const bare = (line: string): string => line.replace(/# ?/, "");
  const lastLine = bare(lastOf(linesOf(trivia.slice(start, end))));
  const prefixes = [...lastLine.matchAll(/#/g)].map(({ index }) => lastLine.slice(0, index));
  let wrappedEnd = end;
  for (const line of linesOf(leadingComments(trivia.slice(end)))) {
    const indent = DOUBLE_MARKER.test(line) ? /^[ \t]+/.exec(bare(line))?.[0] : undefined;
    if (indent === undefined || !prefixes.some((prefix) => reachesComment(indent, prefix))) break;
    wrappedEnd += line.length;
  }
  return wrappedEnd;
}
