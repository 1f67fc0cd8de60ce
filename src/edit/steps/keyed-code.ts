// Keeps commented-out entries in their table when that loses the header or the braces that they stood under.
//
//   [lamp]          as dotted keys    # lamp.watts = 40
//   on = true                         lamp.on = true
//   # watts = 40

import { withKeyPrefix } from "../../comments/code.js";
import { documentStyleOf } from "../../style/format/infer-style.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { Comments } from "../../write/draft/comments.js";
import type { Draft } from "../../write/draft/draft.js";
import { annotate, annotationsOf, bareOf, DraftTable, formatFor, holdsComments } from "../../write/draft/draft.js";
import { isEntrySyntax, syntaxOf } from "../../write/draft/syntax.js";
import { writeKey } from "../../write/serialize/write-string.js";

/** A copy in which the commented-out entries that will stand outside their table start with its key. */
export function withKeyedCode(tree: Tree, copy: Draft, keyText: string, inBrackets: boolean): Draft {
  return holdsComments(copy) ? keyCodeIn(tree, copy, keyText, inBrackets) : copy;
}

/** `keyText` leads from the header or the braces that the comments will stand under to the value. */
function keyCodeIn(tree: Tree, draft: Draft, keyText: string, inBrackets: boolean): Draft {
  const [bare, annotations] = [bareOf(draft), annotationsOf(draft)];
  if (typeof bare !== "object" || annotations.raw !== undefined) return draft;
  const form = syntaxOf(draft, inBrackets);
  const isInside = inBrackets || form === "value";
  if (Array.isArray(bare))
    return annotate(
      draft,
      {},
      bare.map((element) => keyCodeIn(tree, element, "", isInside)),
    );
  if (!(bare instanceof DraftTable)) return draft;
  const hasLines = formatFor(annotations).layout === "multiline-inline" && tree.settings.features.inlineTableNewlines;
  const prefix = keyText !== "" && (form === "dotted" || (form === "value" && !hasLines)) ? `${keyText}.` : "";
  // The lines among dotted entries have their whole keys already.
  const source = annotations.origin?.member;
  const needsKey = prefix !== "" && !(source && "form" in source && source.form === "dotted");
  const keyed = (lines: readonly string[]): readonly string[] =>
    needsKey ? withKeyPrefix(tree, lines, prefix) : lines;
  const values = bare.entries().map(([key, value]) => {
    const { comments, keyText: spelling = writeKey(key, documentStyleOf(tree)) } = annotationsOf(value);
    const inner = keyCodeIn(tree, value, prefix + spelling, inBrackets || form === "value");
    const own = annotationsOf(inner).comments ?? comments;
    const isHere = own && isEntrySyntax(syntaxOf(value, isInside));
    return isHere ? annotate(inner, { comments: { ...own, free: keyed(own.free), above: keyed(own.above) } }) : inner;
  });
  const comments = annotations.comments && withClosing(annotations.comments, keyed(annotations.comments.closing));
  return annotate(draft, { comments }, new DraftTable(bare.keys, values, bare.isOrdered));
}

/** Code that has got a key will stand above its table. Below the table's own comments, it would cut those off. */
function withClosing(comments: Comments, closing: readonly string[]): Comments {
  const cutsOff = comments.above.length > 0 && closing.some((line, index) => line !== comments.closing[index]);
  return cutsOff ? { ...comments, free: [...comments.free, ...closing], closing: [] } : { ...comments, closing };
}
