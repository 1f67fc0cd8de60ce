import { columnsIn } from "../../base/values/characters.js";
import { lastLineOf } from "../../syntax/tree/trivia.js";

/** The comments that travel with a value, each from its `#` on. */
export interface Comments {
  /** Lines further up that nothing owns; `""` is a blank line. */
  readonly free: readonly string[];
  /** Set if the last of those are meant to stand directly on the item, as a placeholder does. */
  readonly isFreeAttached?: boolean;
  /** The lines directly above. */
  readonly above: readonly string[];
  /** With the spaces before it, and a line feed before each line that it wraps onto; `""` for none. */
  readonly trailing: string;
  /** Lines after a container's last member. */
  readonly closing: readonly string[];
}

/** No comments. */
export const NO_COMMENTS: Comments = { free: [], above: [], trailing: "", closing: [] };

/** Every comment in comments, top to bottom. */
export function allComments({ free, above, trailing, closing }: Comments = NO_COMMENTS): string[] {
  return [...free, ...above, ...trailing.trimStart().split("\n"), ...closing].filter((line) => line !== "");
}

/** Comments as whole lines; `""` gives a blank one. */
export function commentLines(comments: readonly string[], indent: string, newline: string): string {
  let lines = "";
  for (const comment of comments) lines += (comment && indent + comment) + newline;
  return lines;
}

/** Free lines, from their first comment on. */
export function withoutLeadingBlanks(lines: readonly string[]): readonly string[] {
  const first = lines.findIndex((line) => line !== "");
  return first < 0 ? [] : lines.slice(first);
}

/** The comments of an item that also stands for a container without a line of its own. */
export function stackComments(container: Comments, item: Comments = NO_COMMENTS): Comments {
  const displaced = item.trailing === "" ? "" : container.trailing;
  return {
    ...item,
    isFreeAttached: (item.free.length > 0 ? item : container).isFreeAttached ?? false,
    free: [...container.free, ...withoutLeadingBlanks(item.free)],
    above: [...allComments({ ...container, free: [], trailing: displaced }), ...item.above],
    trailing: item.trailing || container.trailing,
  };
}

/** A trailing comment as it is written after `line`, with each further line in its column. */
export function wrappedComment(trailing: string, line: string, newline: string): string {
  if (!trailing.includes("\n")) return trailing;
  const column = columnsIn(lastLineOf(line) + trailing.slice(0, trailing.indexOf("#")));
  return trailing.replaceAll("\n", newline + " ".repeat(column));
}
