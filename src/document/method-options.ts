// The option arguments of the document's methods.

import type { ArgumentType, OptionTypes, TestedType } from "../base/diagnostics/argument-types.js";
import { FLAG, NOTHING, OBJECT } from "../base/diagnostics/argument-types.js";
import { displayValue } from "../base/diagnostics/display.js";
import { invalidArgument } from "../base/diagnostics/errors.js";
import type { Conventions, ConventionsName } from "../base/values/conventions.js";
import type { TomlDateTime } from "../base/values/dates.js";
import { CONVENTIONS } from "../base/values/options.js";
import type { TomlTable, TomlValue } from "../base/values/types.js";
import type { AskedPlace } from "../edit/steps/beside.js";
import type { Tree } from "../syntax/tree/tree.js";
import type { CommentChanges } from "../write/draft/comment-changes.js";
import { COMMENT_CHANGES } from "../write/draft/comment-changes.js";
import type { TomlPath } from "./node-types.js";
import { stepsFrom } from "./resolve-path.js";

/** Where a key goes among its siblings. */
export interface PlaceOptions {
  /** The sibling to go directly before: its key, or its whole path. */
  before?: TomlPath | undefined;
  /** The sibling to go directly after: its key, or its whole path. */
  after?: TomlPath | undefined;
  /** The start or the end of the table. For a section, `"end"` is the end of the file. */
  at?: "start" | "end" | undefined;
}

/** Options of `insert`. */
export interface InsertOptions {
  /** A comment for the value. A string goes above it. */
  comment?: string | CommentChanges | undefined;
}

/** Options of `set`. A key that exists keeps its place. */
export interface SetOptions extends PlaceOptions, InsertOptions {}

/** Options of `append`. */
export interface AppendOptions extends InsertOptions {
  /** Whether to do nothing if the array holds an equal value. @defaultValue `false` */
  unique?: boolean | undefined;
  /** Whether the value goes in order, rather than last. @defaultValue `false`, unless a convention says so */
  sorted?: boolean | undefined;
}

/** Options of `transaction`. */
export interface TransactionOptions {
  /** The conventions for these edits, whatever the file is called. A document that was given its own keeps them. */
  conventions?: ConventionsName | Conventions | undefined;
}

/** Options of `delete`. */
export interface DeleteOptions {
  /**
   * What becomes of the item's own comments. With `"auto"` they go too, except a heading, a placeholder
   * and a banner that does not name the section. `"all"` takes every comment that a merge of it brings. @defaultValue `"auto"`
   */
  comments?: "auto" | "keep" | "remove" | "all" | undefined;
}

const PATH: TestedType = {
  name: "a key or a path",
  test: (value) =>
    typeof value === "string" || Array.isArray(value) || (OBJECT.test(value) && "~copy" in (value as object)),
};

/** A caller's own field `at`, such as a time. Only a word or an index can be meant as a place. */
const OWN_FIELD: TestedType = {
  ...NOTHING,
  tolerates: (value) => value === null || !/^(?:[a-z]+|-?\d{1,4})$/i.test(displayValue(value)),
};

const PLACE: OptionTypes = { before: PATH, after: PATH, at: ["start", "end", OWN_FIELD] };
const COMMENT: ArgumentType = [COMMENT_CHANGES, NOTHING];

/** The types of the options of each method that has some. */
export const METHOD_OPTION_TYPES = {
  set: { ...PLACE, comment: COMMENT },
  move: PLACE,
  insert: { comment: COMMENT },
  append: { unique: FLAG, sorted: FLAG, comment: COMMENT },
  delete: { comments: ["auto", "keep", "remove", "all"] },
  sort: { by: ["name"] },
  uncomment: { pick: ["first", "last"] },
  transaction: { conventions: CONVENTIONS },
} satisfies Record<string, OptionTypes>;

/** The type that `getOr` gives for a fallback. */
export type Widened<Fallback> = Fallback extends string
  ? string
  : Fallback extends number
    ? number
    : Fallback extends boolean
      ? boolean
      : Fallback extends bigint
        ? bigint
        : Fallback extends readonly unknown[]
          ? TomlValue[]
          : Fallback extends TomlDateTime
            ? Fallback
            : TomlTable;

/** The place that `before`, `after` or `at` asks for. */
export function placeFrom(tree: Tree, { before, after, at: field }: PlaceOptions): AskedPlace | undefined {
  const at = field === "start" || field === "end" ? field : undefined;
  const [given, rival] = [before, after, at].filter((each) => each !== undefined && each !== null);
  if (given === undefined) return undefined;
  if (rival !== undefined) throw invalidArgument("Give only one of `before`, `after` and `at`");
  if (at) return { at };
  const key = typeof given === "string" ? given : undefined;
  return { side: given === before ? "before" : "after", key, readSteps: () => stepsFrom(tree, given) };
}

/** A caller's function, as one that refuses to have edited the tree under the call that runs it. */
export function readOnly<Arguments extends unknown[], Result>(
  tree: Tree,
  name: string,
  callback: (...args: Arguments) => Result,
): (...args: Arguments) => Result {
  return (...args) => {
    const { revision } = tree.journal;
    const result = callback(...args);
    if (tree.journal.revision === revision) return result;
    throw invalidArgument(`\`${name}\` must not edit the document`, "Make that edit before or after this call.");
  };
}
