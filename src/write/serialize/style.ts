import type { Settings } from "../../base/values/options.js";

/** The small choices of spelling that new text needs. */
export interface Traits {
  readonly newline: string;
  /** One level of indentation inside brackets. */
  readonly indent: string;
  /** `=` with its spaces. */
  readonly equals: string;
  /** `=` with its spaces, inside a one-line table. */
  readonly inlineEquals: string;
  /** The dot of a dotted key, with its spaces. */
  readonly dot: string;
  /** The space after a comma. */
  readonly spacing: string;
  readonly arrayPadding: string;
  readonly tablePadding: string;
  /** The space before the `}` of a one-line table. */
  readonly tableEndPadding: string;
  readonly headerPadding: string;
  /** `","` or `""`: what follows the last element of a multi-line array. */
  readonly lastComma: string;
  /** The quote of a string that either quote would suit. */
  readonly quote: string;
  /** The quote of a string that holds `"` or `\`; `""` if the text does not show one. */
  readonly escapeQuote: string;
  /** The quote of a key that needs one. */
  readonly keyQuote: string;
  /** The blank lines before a header. */
  readonly sectionGap: string;
  /** How much further in than its header an entry starts. */
  readonly entryIndent: string;
  /** How much further in than its parent's header a header starts. */
  readonly headerIndent: string;
  /** The space before a trailing comment. */
  readonly commentGap: string;
}

/** Traits and options together: all that the writer consults. */
export interface Style extends Traits {
  readonly settings: Settings;
}

/** The style that the options give, before any text has had its say. */
export function defaultStyle(settings: Settings): Style {
  const { compact, newline, indent } = settings;
  const space = compact ? "" : " ";
  const tableIndent = settings.indentTables ? indent : "";
  return {
    settings,
    newline,
    indent,
    equals: `${space}=${space}`,
    inlineEquals: `${space}=${space}`,
    dot: ".",
    spacing: space,
    arrayPadding: "",
    tablePadding: space,
    tableEndPadding: space,
    headerPadding: "",
    lastComma: ",",
    quote: '"',
    escapeQuote: '"',
    keyQuote: '"',
    sectionGap: compact ? "" : newline,
    entryIndent: "",
    headerIndent: tableIndent,
    commentGap: " ",
  };
}
