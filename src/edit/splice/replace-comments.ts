// `replaceComments`: changes the text of any comment, also one that no value owns.
//
//   # see http://a    replaceComments((text) => text.replace("http", "https"))    # see https://a

import { present } from "../../base/collections/lists.js";
import { quoted } from "../../base/diagnostics/display.js";
import { TomlEditError } from "../../base/diagnostics/errors.js";
import type { Block } from "../../comments/blocks.js";
import { isBlankBlock, withoutLastBlanks } from "../../comments/blocks.js";
import { gapAfter } from "../../comments/scope.js";
import { containerOf } from "../../syntax/parse/content.js";
import { itemsOf } from "../../syntax/tree/links.js";
import { newlineOf } from "../../syntax/tree/newlines.js";
import type { Item, ItemList } from "../../syntax/tree/nodes.js";
import { tailOf, valueTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { linesOf, triviaAfter } from "../../syntax/tree/trivia.js";
import { isCommentText } from "../../write/draft/comment-changes.js";
import { setBlocksAfter, setHead, setTail } from "./gaps.js";

/** Gives a comment's new text, `undefined` to keep it, or `null` to remove it. */
export type CommentReplacer = (text: string) => string | null | undefined;

/** Replaces the text of each comment by what `replace` gives for it. */
export function replaceComments(tree: Tree, replace: CommentReplacer): void {
  const replaceInLine = (line: string): string =>
    line.replace(
      /(?<![ \t])([ \t]*# ?)([^\r\n]*)(\r?\n)?/,
      (comment, marker: string, text: string, newline = "", start: number) => {
        const answer = replace(text);
        if (answer === undefined || answer === text) return comment;
        if (answer === null) return start === 0 ? "" : newline;
        if (typeof answer === "string" && isCommentText(answer, tree.settings)) return marker + answer + newline;
        throw new TomlEditError("invalid-comment", {
          title: `The comment ${quoted(text)} can only be replaced by one line of text, without control characters`,
        });
      },
    );
  const replaceInLines = (lines: string): string => linesOf(lines).map(replaceInLine).join("");
  /** The rest of a line keeps its break. If only the lines that it wraps onto stay, they move up. */
  const replaceInLineEnd = (end: string): string => {
    const [start = "", gap = ""] = /^[^#]*?(?<![ \t])([ \t]*)(?=#)/.exec(end) ?? [];
    if (!end.includes("#")) return end;
    const comments = replaceInLines(end.slice(start.length)).trimStart();
    return comments === "" ? start.slice(0, start.length - gap.length) + present(newlineOf(end)) : start + comments;
  };
  const visitGap = (list: ItemList, previous: Item | undefined): void => {
    if (!triviaAfter(list, previous).includes("#")) return;
    const blocks = gapAfter(tree, list, previous).blocks.map((block) =>
      block.role === "directive" ? block : { ...block, text: replaceInLines(block.text) },
    );
    setBlocksAfter(tree, list, previous, withoutEmptied(blocks, previous === undefined, previous === list.last));
  };
  const visitList = (list: ItemList): void => {
    setHead(tree, list, replaceInLineEnd(list.head));
    for (const item of itemsOf(list)) {
      visitGap(list, item.previous);
      const inside = valueTextOf(item).includes("#") ? containerOf(item, tree.settings)?.list : undefined;
      if (inside) visitList(inside);
      const tail = replaceInLineEnd(tailOf(item));
      if (tail !== tailOf(item)) setTail(tree, item, tail);
    }
    visitGap(list, list.last);
  };
  visitList(tree.statements);
}

/** Drops the blocks that have lost their text, and the blank lines that only parted those from the rest. */
function withoutEmptied(blocks: readonly Block[], startsList: boolean, endsList: boolean): Block[] {
  const kept: Block[] = [];
  for (const [index, block] of blocks.entries()) {
    const isParted = kept.length === 0 ? startsList : isBlankBlock(kept.at(-1));
    const isSpare = isBlankBlock(block) && isParted && blocks[index - 1]?.text === "";
    if (block.text !== "" && !isSpare) kept.push(block);
  }
  return endsList && withoutLastBlanks(blocks).at(-1)?.text === "" ? withoutLastBlanks(kept) : kept;
}
