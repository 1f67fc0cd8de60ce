// `setComments`: replaces the comments that a value owns.
//
//   # old    setComments("a", "new")    # new
//   a = 1                               a = 1

import { at } from "../../base/collections/lists.js";
import type { ArgumentType } from "../../base/diagnostics/argument-types.js";
import { STRING, TEXT } from "../../base/diagnostics/argument-types.js";
import { invalidArgument, TomlEditError } from "../../base/diagnostics/errors.js";
import type { Settings } from "../../base/values/options.js";
import { describePath } from "../../base/values/paths.js";
import { codeIn } from "../../comments/code.js";
import { classifyLead, linesAroundReason, ownCommentsOf } from "../../comments/ownership.js";
import { commentCarrierOf, commentText, preambleOf, trailingText } from "../../comments/reported.js";
import { isDecorated } from "../../comments/wording.js";
import { documentStyleOf, styleAround } from "../../style/format/infer-style.js";
import { locationOf } from "../../syntax/read/spans.js";
import { listOf } from "../../syntax/tree/links.js";
import { rewrite } from "../../syntax/tree/mutate.js";
import { stepsOf } from "../../syntax/tree/navigate.js";
import { type Item, type Member, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  commentsIn,
  directiveOf,
  leadingBlanks,
  lineIndentOf,
  linesOf,
  splitLead,
  splitTail,
  triviaAfter,
} from "../../syntax/tree/trivia.js";
import { commentLines } from "../../write/draft/comments.js";
import { setTriviaAfter } from "../splice/lines.js";
import { giveOwnLine, setTrailing } from "../splice/put-comments.js";
import { writeHeader } from "../steps/add-member.js";

/** Comments to set, without their `# `. An absent field stays as it is; `null` removes. */
export interface CommentChanges {
  /** All the lines directly above, commented-out code too. A line break inside one starts another comment line. */
  before?: string | readonly string[] | null | undefined;
  /** The comment at the end of the line. It cannot hold a line break, and replaces all the lines of a wrapped one. */
  trailing?: string | null | undefined;
}

/** The type of what `setComments` takes. */
export const COMMENT_CHANGES: ArgumentType = [STRING, { fields: { before: [{ each: TEXT }, TEXT], trailing: TEXT } }];

function checkChanges(changes: string | CommentChanges): CommentChanges {
  if (typeof changes === "string") return { before: changes };
  if ("before" in changes || "trailing" in changes || Object.keys(changes).length === 0) return changes;
  throw invalidArgument(
    "Comments must be a string, or an object with text in `before` or `trailing`",
    'For example { before: ["two", "lines"], trailing: null }.',
  );
}

/** Sets the comments that a member owns. */
export function setComments(tree: Tree, member: Member, changes: string | CommentChanges): void {
  const { before, trailing: given } = checkChanges(changes);
  const trailing = given === undefined || given === null ? given : String(given);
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
  const lines =
    before === undefined ? undefined : [before ?? []].flat().flatMap((line) => String(line).split(/\r\n?|\n/));
  if (![...(lines ?? []), trailing ?? ""].every((line) => isCommentText(line, tree.settings))) {
    throw refuse(
      "a comment cannot hold a control character, and a trailing one no line break",
      "Use `before` for several lines.",
    );
  }
  const hasTrailing = trailing !== undefined && trailing !== null;
  if (member === tree.root) {
    if (hasTrailing) throw refuse("it has no line of its own to end", "Use `before`.");
    if (lines) setPreamble(tree, lines);
    return;
  }
  const addsComment = hasTrailing || Boolean(lines?.length);
  if (addsComment && member instanceof Table) writeHeader(tree, member);
  const item = commentCarrierOf(member);
  if (item === undefined) return;
  if (addsComment && !isUnchanged(item, lines, trailing) && !giveOwnLine(tree, item)) {
    throw refuse(
      "a one-line table has no room for comments",
      'Comment on the table, or give it the layout "multiline-inline".',
    );
  }
  if (lines && !isUnchanged(item, lines, undefined)) {
    (typeof changes === "string" ? setReason : setAttachedLines)(tree, item, lines);
  }
  if (!isUnchanged(item, undefined, trailing)) {
    const old = splitTail(item).comment;
    const gap = old === "" ? styleAround(tree, item).commentGap : old.slice(0, old.indexOf("#"));
    const oldLines = commentsIn(old);
    setTrailing(
      tree,
      item,
      hasTrailing ? gap + spell(wrapLike(trailing, oldLines.map(commentText)), oldLines).join("\n") : "",
    );
  }
}

/** Removes a member's own reason, as a string in `setComments` replaces it. */
export function removeReason(tree: Tree, member: Member): void {
  const item = commentCarrierOf(member);
  if (item) setReason(tree, item, []);
  else setComments(tree, member, { before: null });
}

function setAttachedLines(tree: Tree, item: Item, lines: readonly string[]): void {
  const { free, attached, indent } = splitLead(item);
  const { above } = ownCommentsOf(tree, item);
  const kept = new Map(linesOf(attached).map((line) => [commentText(line.replace(/\r?\n$/, "")), line]));
  const written = spell(lines, above).map(
    (comment, index) => kept.get(at(lines, index)) ?? asLines(tree, item, [comment]),
  );
  rewrite(tree, item, { lead: withoutNewDirective(item, free, written.join("")) + indent });
}

function setReason(tree: Tree, item: Item, lines: readonly string[]): void {
  // Text that looks like code or a heading is kept, and must not pile up when it is set again.
  const attached = commentsIn(splitLead(item).attached);
  if (lines.length > 0 && codeIn(splitLead(item).attached, listOf(item), tree.settings).length > 0) {
    if (isSameText(lines, attached.slice(-lines.length))) return;
  }
  const { free, own, indent } = classifyLead(tree, item);
  const { above, below } = linesAroundReason(tree, item);
  const heading = lines.some((line) => isDecorated(`# ${line}`)) ? "" : above;
  const reason = asLines(tree, item, spell(lines, commentsIn(own.slice(heading.length))));
  rewrite(tree, item, { lead: withoutNewDirective(item, free, heading + reason + below) + indent });
}

function asLines(tree: Tree, item: Item, comments: readonly string[]): string {
  return commentLines(comments, lineIndentOf(item), styleAround(tree, item).newline);
}

/** Joins free lines and comments. At the very top of the file, a marker such as `#!` would make a directive of those. */
function withoutNewDirective(item: Item, free: string, comments: string): string {
  const isTop = free === "" && item.previous === undefined && listOf(item).owner === undefined;
  return free + (isTop && directiveOf(comments) ? comments.replace("#", "# ") : comments);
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

function isUnchanged(item: Item, lines: readonly string[] | undefined, trailing: string | null | undefined): boolean {
  const { comment } = splitTail(item);
  const hasSameLines = lines === undefined || isSameText(lines, commentsIn(splitLead(item).attached));
  return hasSameLines && (trailing === undefined || trailing === (comment ? trailingText(comment) : null));
}

function isSameText(lines: readonly string[], comments: readonly string[]): boolean {
  return lines.length === comments.length && comments.every((comment, index) => commentText(comment) === lines[index]);
}

/** Lines as comments. One that was already there keeps its spelling, and a new one takes their marker, such as `##`. */
function spell(lines: readonly string[], existing: readonly string[]): string[] {
  const known = new Map(existing.map((comment) => [commentText(comment), comment]));
  const markers = new Set(existing.map((comment) => /^#(?:#{1,2}|[!:])(?= |$)/.exec(comment)?.[0] ?? "#"));
  const [marker = "#"] = markers.size === 1 ? markers : [];
  // What `comments` reports of such a line starts with the rest of its marker.
  const hasMarker = (line: string): boolean => marker !== "#" && line.startsWith(`${marker.slice(1)} `);
  return lines.map(
    (line) => known.get(line) ?? (line === "" ? marker : hasMarker(line) ? `#${line}` : `${marker} ${line}`),
  );
}

function setPreamble(tree: Tree, lines: readonly string[]): void {
  const { statements } = tree;
  const { directive, blanksBefore, block } = preambleOf(tree);
  if (isSameText(lines, commentsIn(block))) return;
  const { newline } = documentStyleOf(tree);
  const rest = triviaAfter(statements, undefined).slice(directive.length + blanksBefore.length + block.length);
  const preamble = commentLines(spell(lines, commentsIn(block)), "", newline);
  const needsGap = block === "" && statements.first !== undefined;
  if (lines.length > 0) {
    setTriviaAfter(tree, statements, undefined, directive + blanksBefore + preamble + (needsGap ? newline : "") + rest);
  } else {
    const gap = directive && !blanksBefore ? "" : leadingBlanks(rest);
    setTriviaAfter(tree, statements, undefined, directive + blanksBefore + rest.slice(gap.length));
  }
}

/** Whether text can stand in a comment, on one line. */
export function isCommentText(text: string, { extensions }: Settings): boolean {
  const refused = extensions.controlCharactersInComments ? /[\0\r\n]/ : /[\0-\x08\n-\x1f\x7f]/;
  return !refused.test(text) && text.isWellFormed();
}
