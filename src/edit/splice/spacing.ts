// The format changes that touch only white space and commas.
//
//   a = [1]    { padding: 1 }    a = [ 1 ]

import { present } from "../../base/collections/lists.js";
import type { Format } from "../../base/values/formats.js";
import { isComment, splitEnd } from "../../comments/blocks.js";
import { withKeyPrefix } from "../../comments/code.js";
import { gapAbove, gapAfter } from "../../comments/scope.js";
import { styleAround } from "../../style/format/infer-style.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import { itemsOf } from "../../syntax/tree/links.js";
import { rewrite } from "../../syntax/tree/mutate.js";
import { tableOf } from "../../syntax/tree/navigate.js";
import { type Container, type Item, type ItemList, Table } from "../../syntax/tree/nodes.js";
import { entriesOf } from "../../syntax/tree/statements.js";
import { keyTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { hasComma, isMultiline, lastLineOf, startsLine } from "../../syntax/tree/trivia.js";
import { NO_COMMENTS } from "../../write/draft/comments.js";
import { requireInlineTableNewlines } from "../../write/serialize/write-value.js";
import { collapseList, expandList, reindent } from "./bracket-layout.js";
import { settleComma } from "./commas.js";
import { setGapAbove, setGapAfter, spaceOf } from "./gaps.js";
import { addComments } from "./put-comments.js";

/** Puts a bracketed value on one line or on many. Comments with no room left move above its entry. */
export function changeBracketLayout(tree: Tree, container: Container, format: Format): void {
  const [owner, list] = [present(container.item), present(container.list)];
  const style = styleAround(tree, owner);
  if (format.layout === "inline") {
    const comments = collapseList(tree, list, format, style);
    const isKeyed = container instanceof Table && owner.kind === "entry";
    addComments(tree, owner, {
      ...NO_COMMENTS,
      above: isKeyed ? withKeyPrefix(tree, comments, `${keyTextOf(owner)}.`) : comments,
    });
    return;
  }
  if (container instanceof Table) requireInlineTableNewlines(tree.settings.features.inlineTableNewlines);
  expandList(tree, list, format, style);
}

/** Applies the indent, padding and comma fields that a container's layout has a use for. */
export function applySpacing(tree: Tree, container: Container, format: Format): void {
  if (container.form === "inline") spaceBrackets(tree, present(container.list), format);
  else if (container instanceof Table) spaceTable(tree, container, format);
  else for (const entry of container.elements.toArray()) spaceTable(tree, tableOf(entry), format);
}

function spaceTable(tree: Tree, table: Table, { indent, headerIndent, padding }: Format): void {
  if (indent !== undefined) indentItems(tree, entriesOf(table), indent);
  const header = table.item;
  if (header && headerIndent !== undefined) indentItems(tree, [header], headerIndent);
  if (header && padding !== undefined) {
    rewrite(tree, header, {
      key: keyTextOf(header)
        .replace(/^(\[+)[ \t]*/, `$1${padding}`)
        .replace(/[ \t]*(\]+)$/, `${padding}$1`),
    });
  }
}

function spaceBrackets(tree: Tree, list: ItemList, { indent, closingIndent, trailingComma, padding }: Format): void {
  noteCommentColumns(tree, list.owner);
  if (list.last && trailingComma !== undefined) settleComma(tree, list, list.last, trailingComma);
  if (!isMultiline(list)) {
    if (padding === undefined) return;
    if (list.first) setGapAbove(tree, list.first, spaceOf(padding));
    setGapAfter(tree, list, list.last, spaceOf(padding));
    return;
  }
  if (indent !== undefined) indentItems(tree, itemsOf(list), indent);
  if (closingIndent !== undefined && !hasComma(lastLineOf(list.foot)))
    setGapAfter(tree, list, list.last, { ...gapAfter(tree, list, list.last), indent: closingIndent });
}

function indentItems(tree: Tree, items: readonly Item[], indent: string): void {
  for (const item of items.filter(startsLine)) {
    const gap = gapAbove(tree, item);
    const [above, attached] = splitEnd(gap.blocks, isComment);
    const start = hasComma(gap.indent) ? `${indent.slice(0, -", ".length)}, ` : indent;
    setGapAbove(tree, item, { blocks: [...above, ...reindent(attached, indent)], indent: start });
    // A trailing comment moves with its line.
    tree.pending.commentColumns.delete(item);
  }
}
