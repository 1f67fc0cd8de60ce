// The comments that a node reports.

import { Item, type Member } from "../syntax/tree/nodes.js";
import { mainItemOf } from "../syntax/tree/statements.js";
import type { Tree } from "../syntax/tree/tree.js";
import {
  commentsIn,
  directiveOf,
  freeAfter,
  leadingBlanks,
  leadingComments,
  splitLead,
  splitTail,
} from "../syntax/tree/trivia.js";

/** The comments that a node owns, without their `# `. */
export interface TomlComments {
  /** The lines directly above. For the root, the block at the top of the file. */
  before: string[];
  /** The comment that ends the line. The lines of a wrapped one are joined by spaces. */
  trailing: string | null;
}

/** The free lines at the top of a document, split around its own comment block. */
export interface Preamble {
  /** A `#!` or `#:schema` line. */
  readonly directive: string;
  readonly blanksBefore: string;
  readonly block: string;
}

/** Finds the document's own comments. */
export function preambleOf(tree: Tree): Preamble {
  const free = freeAfter(tree.statements, undefined);
  const directive = directiveOf(free);
  const blanksBefore = leadingBlanks(free.slice(directive.length));
  const start = directive.length + blanksBefore.length;
  return { directive, blanksBefore, block: leadingComments(free.slice(start)) };
}

/** The item that carries a member's comments. A table without a header has none. */
export function commentCarrierOf(member: Member): Item | undefined {
  return member instanceof Item || (member.form !== "implicit" && member.form !== "root")
    ? mainItemOf(member)
    : undefined;
}

/** The comments that a member owns. */
export function commentsOf(tree: Tree, member: Member): TomlComments {
  const item = commentCarrierOf(member);
  const above = member === tree.root ? preambleOf(tree).block : item ? splitLead(item).attached : "";
  const trailing = item && splitTail(item).comment;
  return { before: commentsIn(above).map(commentText), trailing: trailing ? trailingText(trailing) : null };
}

/** A comment without its indent, its `#` and one space. */
export function commentText(comment: string): string {
  return comment.replace(/^[ \t]*# ?/, "");
}

/** The text of a trailing comment, with each line that it wraps onto. */
export function trailingText(comment: string): string {
  return commentsIn(comment).map(commentText).join(" ");
}

/** Lines as comments. One that was already there keeps its spelling, and a new one takes their marker, such as `##`. */
export function spellComments(lines: readonly string[], existing: readonly string[]): string[] {
  const known = new Map(existing.map((comment) => [commentText(comment), comment]));
  const markers = new Set(existing.map((comment) => /^#(?:#{1,2}|[!:])(?= |$)/.exec(comment)?.[0] ?? "#"));
  const [marker = "#"] = markers.size === 1 ? markers : [];
  // What `comments` reports of such a line starts with the rest of its marker.
  const hasMarker = (line: string): boolean => marker !== "#" && line.startsWith(`${marker.slice(1)} `);
  return lines.map(
    (line) => known.get(line) ?? (line === "" ? marker : hasMarker(line) ? `#${line}` : `${marker} ${line}`),
  );
}

/** Whether some comments report as these lines. */
export function reportAs(comments: readonly string[], lines: readonly string[]): boolean {
  return lines.length === comments.length && comments.every((comment, index) => commentText(comment) === lines[index]);
}
