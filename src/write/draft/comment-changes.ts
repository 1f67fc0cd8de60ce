// The comments that a caller asks for, checked.

import type { ArgumentType, OptionTypes } from "../../base/diagnostics/argument-types.js";
import { FLAG, STRING, TEXT } from "../../base/diagnostics/argument-types.js";
import { invalidArgument } from "../../base/diagnostics/errors.js";
import type { Settings } from "../../base/values/options.js";

/** Comments to set, without their `# `. An absent field stays as it is; `null` removes. */
export interface CommentChanges {
  /** All the lines directly above, commented-out code too. A line break inside one starts another comment line. */
  before?: string | readonly string[] | null | undefined;
  /** The comment at the end of the line. It cannot hold a line break, and replaces all the lines of a wrapped one. */
  trailing?: string | null | undefined;
  /** Whether the item starts a group: unless it comes first, it gets a blank line above its comments. */
  blankLineBefore?: boolean | undefined;
}

/** Changes in one shape. */
export interface CheckedChanges {
  readonly lines: readonly string[] | undefined;
  readonly trailing: string | null | undefined;
  readonly startsGroup: boolean;
}

const FIELDS: OptionTypes = { before: [{ each: TEXT }, TEXT], trailing: TEXT, blankLineBefore: FLAG };

/** The type of what `setComments` takes. */
export const COMMENT_CHANGES: ArgumentType = [STRING, { fields: FIELDS }];

/** Checks changes that have that type, for a value or for the document. `refuse` makes the error that names the value. */
export function checkChanges(
  changes: string | CommentChanges,
  settings: Settings,
  isRoot: boolean,
  refuse: (title: string, hint: string) => Error,
): CheckedChanges {
  const given: CommentChanges = typeof changes === "string" ? { before: changes } : changes;
  if (
    (Object.keys(given).length > 0 || TEXT.tolerates?.(given)) &&
    !Object.keys(FIELDS).some((field) => field in given)
  ) {
    throw invalidArgument(
      "Comments must be a string, or an object with text in `before` or `trailing`",
      'For example { before: ["two", "lines"], trailing: null }.',
    );
  }
  const { before, trailing: end } = given;
  const trailing = end === undefined || end === null ? end : String(end);
  const lines =
    before === undefined ? undefined : [before ?? []].flat().flatMap((line) => String(line).split(/\r\n?|\n/));
  if (![...(lines ?? []), trailing ?? ""].every((line) => isCommentText(line, settings))) {
    throw refuse(
      "a comment cannot hold a control character, and a trailing one no line break",
      "Use `before` for several lines.",
    );
  }
  if (isRoot && typeof trailing === "string") throw refuse("it has no line of its own to end", "Use `before`.");
  return { lines, trailing, startsGroup: Boolean(given.blankLineBefore) };
}

/** Whether text can stand in a comment, on one line. */
export function isCommentText(text: string, { extensions }: Settings): boolean {
  const refused = extensions.controlCharactersInComments ? /[\0\r\n]/ : /[\0-\x08\n-\x1f\x7f]/;
  return !refused.test(text) && text.isWellFormed();
}

/** Whether changes add anything for which an item needs a line of its own. */
export function needsOwnLine({ lines, trailing, startsGroup }: CheckedChanges): boolean {
  return Boolean(lines?.length) || typeof trailing === "string" || startsGroup;
}
