// `setComments`: replaces the comments that a value owns.
//
//   # old    setComments("a", "new")    # new
//   a = 1                               a = 1

import { TomlEditError } from "../../base/diagnostics/errors.js";
import { describePath } from "../../base/values/paths.js";
import { commentCarrierOf, commentText, spellComments, trailingText } from "../../comments/reported.js";
import { styleAround } from "../../style/format/infer-style.js";
import { locationOf } from "../../syntax/read/spans.js";
import { stepsOf } from "../../syntax/tree/navigate.js";
import { type Member, Table } from "../../syntax/tree/nodes.js";
import { mainItemOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { commentsIn, isAlone, splitTail } from "../../syntax/tree/trivia.js";
import type { CommentChanges } from "../../write/draft/comment-changes.js";
import { checkChanges } from "../../write/draft/comment-changes.js";
import {
  isWrittenAbove,
  releaseHeading,
  setAttachedLines,
  setPreamble,
  setReason,
  startGroup,
} from "../splice/lines-above.js";
import { giveOwnLine, setTrailing } from "../splice/put-comments.js";
import { settleGaps } from "../splice/settle-gaps.js";
import { writeHeader } from "../steps/add-member.js";

/**
 * Sets the comments that a member owns. With `sparesOthers`, the lines above it that were not written for it stay,
 * as a heading or a commented-out default does above a new key.
 */
export function setComments(tree: Tree, member: Member, changes: string | CommentChanges, sparesOthers = false): void {
  const refuse = (title: string, hint: string): TomlEditError => {
    const path = stepsOf(member);
    const labels = [{ at: locationOf(tree, member) }];
    return new TomlEditError("invalid-comment", {
      title: `Cannot comment on ${describePath(path)}: ${title}`,
      labels,
      hint,
      path,
    });
  };
  const { lines, trailing, startsGroup } = checkChanges(changes, tree.settings, member === tree.root, refuse);
  if (member === tree.root) {
    if (lines) setPreamble(tree, lines);
    return;
  }
  const hasTrailing = typeof trailing === "string";
  const addsComment = hasTrailing || Boolean(lines?.length);
  const getsHeader = addsComment && member instanceof Table && member.form === "implicit";
  if (getsHeader) writeHeader(tree, member);
  const item = commentCarrierOf(member) ?? (startsGroup ? mainItemOf(member) : undefined);
  if (item === undefined) return;
  const hasLines = lines === undefined || isWrittenAbove(tree, item, lines, sparesOthers);
  const old = splitTail(item).comment;
  const hasEnd = trailing === undefined || trailing === (old ? trailingText(old) : null);
  const needsLine = (addsComment && !(hasLines && hasEnd)) || (startsGroup && item.previous !== undefined);
  const movesComma = needsLine && !isAlone(item);
  if (needsLine && !giveOwnLine(tree, item)) {
    throw refuse(
      "a one-line table has no room for comments",
      'Comment on the table, or give it the layout "multiline-inline".',
    );
  }
  // A comment from the line of a comma is nobody's, and must not be taken for one of the lines to replace.
  if (movesComma && !sparesOthers) settleGaps(tree);
  if (!hasLines && sparesOthers) releaseHeading(tree, item);
  if (!hasLines && typeof changes === "string") setReason(tree, item, lines);
  else if (!hasLines) setAttachedLines(tree, item, lines, sparesOthers || getsHeader);
  if (startsGroup) startGroup(tree, item);
  if (hasEnd) return;
  const gap = old === "" ? styleAround(tree, item).commentGap : old.slice(0, old.indexOf("#"));
  const oldLines = commentsIn(old);
  const written = hasTrailing
    ? gap + spellComments(wrapLike(trailing, oldLines.map(commentText)), oldLines).join("\n")
    : "";
  setTrailing(tree, item, written);
}

/** Removes a member's own reason, as a string in `setComments` replaces it. */
export function removeReason(tree: Tree, member: Member): void {
  const item = commentCarrierOf(member);
  if (item) setReason(tree, item, []);
  else setComments(tree, member, { before: null });
}

/** The lines of a trailing comment. Those of a wrapped one that the text still starts or ends with stay lines. */
function wrapLike(text: string, oldLines: readonly string[]): string[] {
  const [first, ...others] = oldLines;
  const last = others.at(-1);
  if (first === undefined || last === undefined) return [text];
  if (text.startsWith(`${first} `)) return [first, ...wrapLike(text.slice(first.length + 1), others)];
  if (!text.endsWith(` ${last}`)) return [text];
  return [...wrapLike(text.slice(0, -last.length - 1), oldLines.slice(0, -1)), last];
}
