// A trailing comment may go on in its column on the lines below. Those lines are part of its item's tail.
//
//   a = 1 # this goes on
//         # for two lines

import { BOM } from "../../base/diagnostics/source.js";
import { Char, codeAt, isBlank, skipBlanks } from "../../base/values/characters.js";
import { reachesComment } from "../../base/values/columns.js";

const INDENTED_COMMENT_LINE = /([ \t]+)#[^\n]*\n?/y;

/** Where a tail that runs from `start` to `end` ends, with the lines that its comment wraps onto. */
export function wrappedCommentEnd(text: string, start: number, end: number): number {
  if (!isBlank(codeAt(text, end)) || codeAt(text, skipBlanks(text, end)) !== Char.Hash) return end;
  const hash = text.slice(start, end).indexOf("#");
  if (hash < 0) return end;
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const line = text.slice(lineStart === 0 && text.startsWith(BOM) ? 1 : lineStart, start + hash);
  let wrappedEnd = end;
  for (;;) {
    INDENTED_COMMENT_LINE.lastIndex = wrappedEnd;
    const indent = INDENTED_COMMENT_LINE.exec(text)?.[1];
    if (indent === undefined || !reachesComment(indent, line)) return wrappedEnd;
    wrappedEnd = INDENTED_COMMENT_LINE.lastIndex;
  }
}
