// The format changes that touch only white space and commas.
//
//   a = [1]    { padding: 1 }    a = [ 1 ]

import { present } from "../collections/lists.js";
import { continuationAfter } from "../comments/classify.js";
import { NO_COMMENTS } from "../draft/comments.js";
import { styleAround } from "../format/infer-style.js";
import { requireInlineTableNewlines } from "../serialize/value.js";
import { commentColumnOf, noteCommentColumns } from "../tree/columns.js";
import { itemsOf, listOf } from "../tree/links.js";
import { rewrite } from "../tree/mutate.js";
import { tableOf } from "../tree/navigate.js";
import { type Container, type Item, type ItemList, Table } from "../tree/nodes.js";
import { entriesOf } from "../tree/statements.js";
import { keyTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { hasComma, isMultiline, lastLineOf, splitLead, startsLine, triviaAfter } from "../tree/trivia.js";
import type { Format } from "../values/formats.js";
import { collapseList, expandList, reindent } from "./bracket-layout.js";
import { settleComma } from "./commas.js";
import { addComments } from "./comments.js";
import { endContinuation, setTriviaAfter } from "./lines.js";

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
    tree.journal.assign(list, "foot", padding);
    return;
  }
  if (indent !== undefined) indentItems(tree, itemsOf(list), indent);
  const closingLine = lastLineOf(list.foot);
  if (closingIndent !== undefined && !hasComma(closingLine)) {
    tree.journal.assign(list, "foot", list.foot.slice(0, list.foot.length - closingLine.length) + closingIndent);
  }
}

function indentItems(tree: Tree, items: readonly Item[], indent: string): void {
  const lines = items.filter(startsLine).map((item) => ({
    item,
    column: commentColumnOf(item),
    above: continuationAfter(tree, listOf(item), item.previous),
    below: continuationAfter(tree, listOf(item), item),
  }));
  for (const { item, above } of lines) {
    const lead = splitLead(item);
    const start = hasComma(lead.indent) ? `${indent.slice(0, -", ".length)}, ` : indent;
    const [all, kept] = [lead.free + lead.owned, Math.max(lead.free.length, above.length)];
    rewrite(tree, item, { lead: all.slice(0, kept) + reindent(all.slice(kept), indent, start) });
  }
  // The rest of a trailing comment follows it to its new column.
  for (const { item, column, below } of lines) {
    const [list, newColumn] = [listOf(item), commentColumnOf(item)];
    if (newColumn === undefined) continue;
    const moved = newColumn === column ? below : reindent(below, " ".repeat(newColumn), "");
    setTriviaAfter(tree, list, item, moved + triviaAfter(list, item).slice(below.length));
    tree.pending.commentColumns.delete(item);
    endContinuation(tree, list, item, moved.length);
  }
}
