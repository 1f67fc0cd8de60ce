/** What is usual for the values at some paths. */
export interface Convention {
  /** The layout of a new table. */
  readonly tableLayout?: "section" | "inline" | "dotted";
  /** The layout of a new table that has one key only, by that key. */
  readonly loneKeyLayout?: Readonly<Record<string, "section" | "inline" | "dotted">>;
  /** The layout of a new array. `"brackets"` is on one line or many as its width decides. */
  readonly arrayLayout?: "inline" | "multiline" | "brackets" | "tables";
  /**
   * The usual order of a table's keys and sections. `"*"` stands for all that are not listed. A key
   * that is listed twice may stand at either place, and is added at the second.
   */
  readonly order?: readonly string[];
  /** Whether a table or an array is kept sorted, unless it shows otherwise. */
  readonly sorted?: boolean;
  /** Whether a new section goes at the end of the file, rather than with its parent. */
  readonly last?: boolean;
  /** The quotes of a new key, if it needs any. */
  readonly keyStyle?: "basic" | "literal";
  /** `"string"` has the command take a new value as text, even if it reads as a number. */
  readonly type?: "string";
}

/**
 * Conventions by path pattern, as `select` takes them but without filters. Where several patterns
 * match, the first that has a field gives it. Patterns that share one object are of one kind: what
 * the file shows at any of them comes before the convention at all of them.
 */
export type Conventions = Readonly<Record<string, Convention>>;

/** The conventions that the package knows by name. */
export type ConventionsName = "cargo" | "pyproject";
