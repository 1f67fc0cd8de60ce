// `setComments`: replaces the comments that a value owns.
//
//   # old    setComments("a", "new")    # new
//   a = 1                               a = 1

import { type ArgumentType, STRING } from "../diagnostics/arguments.js";
import { invalidArgument, TomlEditError } from "../diagnostics/errors.js";
import { commentLines } from "../draft/comments.js";
import { documentStyleOf, styleAround } from "../format/infer-style.js";
import { commentCarrierOf, commentText, preambleOf } from "../read/comments.js";
import { locationOf } from "../read/spans.js";
import { giveOwnLine, ownCommentsOf, setLinesAbove, setTrailing } from "../splice/comments.js";
import { setTriviaAfter } from "../splice/lines.js";
import { stepsOf } from "../tree/navigate.js";
import { type Item, type Member, Table } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { commentsIn, leadingBlanks, splitLead, splitTail, triviaAfter } from "../tree/trivia.js";
import type { Settings } from "../values/options.js";
import { describePath } from "../values/paths.js";
import { writeHeader } from "./steps/add.js";

/** Comments to set, without their `# `. An absent field stays as it is; `null` removes. */
export interface CommentChanges {
  /** The lines directly above. A line break inside one starts another comment line. */
  before?: string | readonly string[] | null | undefined;
  /** The comment at the end of the line. It cannot hold a line break. */
  trailing?: string | null | undefined;
}

/** The type of what `setComments` takes. */
export const COMMENT_CHANGES: ArgumentType = [
  STRING,
  { fields: { before: [STRING, { each: STRING }], trailing: STRING } },
];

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
  const { before, trailing } = checkChanges(changes);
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
  const { above, trailing: old } = ownCommentsOf(tree, item);
  if (lines && !isUnchanged(item, lines, undefined)) {
    // `comments.before` also reports the lines that are not the item's. They stay, and are not written twice.
    const reported = commentsIn(splitLead(item).owned);
    const foreign = reported.slice(0, reported.length - above.length);
    const own = isSameText(lines.slice(0, foreign.length), foreign) ? lines.slice(foreign.length) : lines;
    setLinesAbove(tree, item, spell(own, above));
  }
  if (!isUnchanged(item, undefined, trailing)) {
    const gap = old === "" ? styleAround(tree, item).commentGap : old.slice(0, old.indexOf("#"));
    setTrailing(tree, item, hasTrailing ? gap + spell([trailing], commentsIn(old))[0] : "");
  }
}

function isUnchanged(item: Item, lines: readonly string[] | undefined, trailing: string | null | undefined): boolean {
  const { comment } = splitTail(item);
  const hasSameLines = lines === undefined || isSameText(lines, commentsIn(splitLead(item).owned));
  return hasSameLines && (trailing === undefined || trailing === (comment ? commentText(comment) : null));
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
