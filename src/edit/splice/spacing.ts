// The format changes that touch only white space and commas.
//
//   a = [1]    { padding: 1 }    a = [ 1 ]

import { present } from "../../base/collections/lists.js";
import type { Format } from "../../base/values/formats.js";
import { styleAround } from "../../style/format/infer-style.js";
import { noteCommentColumns } from "../../syntax/tree/columns.js";
import { itemsOf } from "../../syntax/tree/links.js";
import { rewrite, rewriteEdge } from "../../syntax/tree/mutate.js";
import { tableOf } from "../../syntax/tree/navigate.js";
import { type Container, type Item, type ItemList, Table } from "../../syntax/tree/nodes.js";
import { entriesOf } from "../../syntax/tree/statements.js";
import { keyTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { hasComma, isMultiline, lastLineOf, splitLead, startsLine } from "../../syntax/tree/trivia.js";
import { NO_COMMENTS } from "../../write/draft/comments.js";
import { requireInlineTableNewlines } from "../../write/serialize/write-value.js";
import { collapseList, expandList, reindent } from "./bracket-layout.js";
import { settleComma } from "./commas.js";
import { addComments } from "./put-comments.js";

/** Puts a bracketed value on one line or on many. Comments with no room left move above its entry. */
export function changeBracketLayout(tree: Tree, container: Container, format: Format): void {
  const [owner, list] = [present(container.item), present(container.list)];
  const style = styleAround(tree, owner);
  if (format.layout === "inline") {
    addComments(tree, owner, { ...NO_COMMENTS, above: collapseList(tree, list, format, style) });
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
    if (list.first) rewrite(tree, list.first, { lead: padding });
    rewriteEdge(tree, list, "foot", padding);
    return;
  }
  if (indent !== undefined) indentItems(tree, itemsOf(list), indent);
  const closingLine = lastLineOf(list.foot);
  if (closingIndent !== undefined && !hasComma(closingLine)) {
    rewriteEdge(tree, list, "foot", list.foot.slice(0, list.foot.length - closingLine.length) + closingIndent);
  }
}

function indentItems(tree: Tree, items: readonly Item[], indent: string): void {
  for (const item of items.filter(startsLine)) {
    const lead = splitLead(item);
    const start = hasComma(lead.indent) ? `${indent.slice(0, -", ".length)}, ` : indent;
    rewrite(tree, item, { lead: lead.free + reindent(lead.attached, indent, start) });
    // A trailing comment moves with its line.
    tree.pending.commentColumns.delete(item);
  }
}
