// Reads an existing member back into a draft that keeps its spelling and its comments.
//
//   a = 0xF # c    is read as    15, spelt 0xF, with the comment "# c"

import type { TomlScalar } from "../../base/values/types.js";
import { textOf } from "../../comments/blocks.js";
import {
  closingAfter,
  freeBlocksAfter,
  leadBlocksOf,
  ownCommentsOf,
  splitAtBanner,
  standsOn,
} from "../../comments/owned.js";
import { spellingOf } from "../../style/format/key-spelling.js";
import { containerOf } from "../../syntax/parse/content.js";
import { dataOf, typeOf } from "../../syntax/read/member-data.js";
import { originOf } from "../../syntax/read/spans.js";
import { orderedMembers } from "../../syntax/tree/key-order.js";
import { listOf } from "../../syntax/tree/links.js";
import { isWithin } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Container, Item, type Member } from "../../syntax/tree/nodes.js";
import { sectionEndOf, statementsOf } from "../../syntax/tree/statements.js";
import { valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import {
  commentsIn,
  endsLine,
  hasComma,
  isMultiline,
  linesOf,
  sharesLine,
  splitTail,
  startsLine,
  triviaAfter,
} from "../../syntax/tree/trivia.js";
import { allComments, type Comments, NO_COMMENTS } from "../../write/draft/comments.js";
import { AnnotatedDraft, annotationsOf, type Bare, bareOf, type Draft, DraftTable } from "../../write/draft/draft.js";
import { removeOwnLines, setTrailing } from "../splice/put-comments.js";
import { takeBanner, takeClosing } from "../splice/section-comments.js";
import { settleGaps } from "../splice/settle-gaps.js";
import { settleCommentsInside } from "../splice/trailing-comments.js";
import { isUnderHeaderOf } from "./remove-member.js";

/** One copy that is being made. */
interface Copying {
  readonly top: Member;
  /** Whether the copy will be written in the member's place, where the comment that ends a shared line still is. */
  readonly staysOnLine: boolean;
}

/** Reads a member that stays where it is. For the root, that is with every comment in the document. */
export function copyOf(tree: Tree, member: Member, staysOnLine = true): AnnotatedDraft {
  return copyMember(tree, member, { top: member, staysOnLine });
}

/**
 * Extracts a member that is about to be removed as `"extracted"`, with its own comments and all inside it.
 * Its own leave the text at once, so that no edit in between can lose or double them.
 */
export function extractMember(tree: Tree, member: Member, staysOnLine = false): AnnotatedDraft {
  const statements = statementsOf(member);
  settleGaps(tree);
  for (const item of statements) settleCommentsInside(tree, item);
  const copying = { top: member, staysOnLine };
  const draft = copyMember(tree, member, copying);
  for (const item of statements) {
    if (item.kind === "header") {
      takeBanner(tree, item);
      if (travellingClosingOf(tree, item) !== "") takeClosing(tree, sectionEndOf(item));
    }
    const { above, trailing } = sharesLine(item) ? sharedLineComments(tree, copying, item) : ownCommentsOf(tree, item);
    if (above.length > 0) removeOwnLines(tree, item);
    if (trailing !== "") setTrailing(tree, item, "");
  }
  return draft;
}

function copyMember(tree: Tree, member: Member, copying: Copying): AnnotatedDraft {
  const { settings } = tree;
  const container = containerOf(member, settings);
  const contents = container ? copyContents(tree, container, copying) : (dataOf(member, settings) as TomlScalar);
  const type = typeOf(member, settings);
  const isHanging = hasHangingComment(container, member !== copying.top);
  const keepsLines = isHanging && container?.list !== undefined && isMultiline(container.list);
  const bracketed = type === "array" ? "brackets" : keepsLines ? "multiline-inline" : "inline";
  return new AnnotatedDraft(contents, {
    raw: member instanceof Item && !isHanging ? valueTextOf(member) : undefined,
    numberType: type === "integer" || type === "float" ? type : undefined,
    inherited:
      container && container.form !== "root"
        ? { layout: container.form === "inline" ? bracketed : container.form }
        : undefined,
    keyText: member.parent instanceof ArrayNode ? undefined : spellingOf(member, settings),
    comments: copyComments(tree, member, copying),
    origin: { ...originOf(tree, member), member },
  });
}

function copyContents(tree: Tree, container: Container, copying: Copying): Bare {
  const members = orderedMembers(container);
  const values = members.map((member) => copyMember(tree, member, copying));
  return container instanceof ArrayNode
    ? values
    : new DraftTable(
        members.map(({ key }) => key),
        values,
        true,
      );
}

function copyComments(tree: Tree, member: Member, copying: Copying): Comments | undefined {
  const { top } = copying;
  const item = member instanceof Item ? member : member.item;
  if (member === tree.root) {
    let last: Item | undefined;
    for (let each = tree.statements.first; each?.kind === "entry"; each = each.next) last = each;
    const isBeforeHeader = last === undefined && tree.statements.first !== undefined;
    return { ...NO_COMMENTS, closing: isBeforeHeader ? [] : commentsIn(lastLinesAfter(tree, last)) };
  }
  if (item === undefined) return undefined;
  const isWhole = top === tree.root;
  const blocks = leadBlocksOf(tree, item).free;
  const last = blocks.at(-1);
  let free = textOf(blocks);
  const inside = item.content?.list;
  let closing = commentsIn(inside ? inside.head + inside.foot : "");
  if (item.kind === "header" && isWhole) {
    // The comments that close a section belong with that section, not with the next.
    if (item.previous) free = free.slice(lastLinesAfter(tree, item.previous).length);
    closing = commentsIn(lastLinesAfter(tree, sectionEndOf(item)));
  } else if (item.kind === "header") {
    free = textOf(splitAtBanner(tree, item)[1]);
    closing = withBlanks(travellingClosingOf(tree, item));
  }
  const { owner } = listOf(item);
  const isInside = owner ? isWithin(owner, top) : item.kind === "header" || isUnderHeaderOf(top, item);
  return {
    ...(isWhole || isInside || !sharesLine(item) ? ownCommentsOf(tree, item) : sharedLineComments(tree, copying, item)),
    // A comma on their lines keeps comments from the item below, and a blank line takes over from it.
    free: isWhole || isInside ? withBlanks(hasComma(free) && /#[^\n]*\n$/.test(free) ? `${free}\n` : free) : [],
    isFreeAttached: last !== undefined && (last.role === "directive" || standsOn(last, item)),
    closing,
  };
}

/** On a line of several items the comments are the line's, and go along only if all its items do. */
function sharedLineComments(tree: Tree, { top, staysOnLine }: Copying, item: Item): Comments {
  const comments = ownCommentsOf(tree, item);
  if (allComments(comments).length === 0 || !fillsLine(top, item)) return NO_COMMENTS;
  return staysOnLine ? { ...comments, trailing: "" } : comments;
}

/** Whether the line that an item is on has nothing but a member's items. */
function fillsLine(member: Member, item: Item): boolean {
  let [first, last] = [item, item];
  while (first.previous && !startsLine(first) && isWithin(first.previous, member)) first = first.previous;
  while (last.next && !endsLine(last) && isWithin(last.next, member)) last = last.next;
  return (first.previous === undefined || startsLine(first)) && (last.next === undefined || endsLine(last));
}

/** The lines that close a section. Prose in an empty `[[element]]` is about entries that are gone, and stays. */
function travellingClosingOf(tree: Tree, header: Item): string {
  const last = sectionEndOf(header);
  const closing = closingAfter(tree, last);
  const isEmptyElement = last === header && header.parent.parent instanceof ArrayNode;
  return isEmptyElement && !closing.some(({ role }) => role === "code") ? "" : textOf(closing);
}

/** Each line's comment; `""` for a blank one. */
function withBlanks(lines: string): string[] {
  return linesOf(lines).map((line) => commentsIn(line)[0] ?? "");
}

/**
 * A comment that wraps from the opening bracket's line holds together only in its column, so its text is no use
 * elsewhere. In a nested value, which no later pass looks at, the same goes for one that another could come to join.
 */
function hasHangingComment(container: Container | undefined, isNested: boolean): boolean {
  for (let item = container?.list?.head === "" ? container.list.first : undefined; item; item = item.next) {
    if (hasHangingComment(item.content, isNested)) return true;
    if (valueTextOf(item).includes("\n")) return false;
    if (!endsLine(item)) continue;
    const { comment } = splitTail(item);
    return comment.includes("\n") || (isNested && comment !== "" && /^[ \t]+#/.test(triviaAfter(listOf(item), item)));
  }
  return false;
}

/** The comments that close a section. At the end of the file, that is all of them. */
function lastLinesAfter(tree: Tree, last: Item | undefined): string {
  return textOf(last?.next ? closingAfter(tree, last) : freeBlocksAfter(tree, tree.statements, last));
}

// Keeps locations and nodes with a value whose text is written anew.
//
//   a = 1    move("a", "t.a")    [t]
//   [t]                          a = 1, still located on line 1

/** Gives the member that was written from a copy the locations of its original; and if it `replaces` that, its nodes too. */
export function transferOrigins(tree: Tree, copy: Draft, replacement: Member, replaces: boolean): void {
  const { origin } = annotationsOf(copy);
  if (origin) tree.journal.put(tree.origins, replacement, { key: origin.key, value: origin.value });
  if (origin && replaces && origin.member !== replacement)
    tree.journal.put(tree.replacements, origin.member, replacement);
  const value = bareOf(copy);
  const parts = value instanceof DraftTable ? value.values : value;
  if (!Array.isArray(parts) || parts.length === 0) return;
  const container = containerOf(replacement, tree.settings);
  for (const [index, part] of parts.entries()) {
    const key = value instanceof DraftTable ? value.keys[index] : undefined;
    const child = container instanceof ArrayNode ? container.elements.get(index) : container?.members.get(key ?? "");
    if (child) transferOrigins(tree, part, child, replaces);
  }
}
