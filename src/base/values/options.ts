import type { ArgumentType, OptionTypes } from "../diagnostics/argument-types.js";
import { AMOUNT, asksForNothing, FLAG, NOTHING, OBJECT, TEXT } from "../diagnostics/argument-types.js";
import { checkOptions } from "../diagnostics/arguments.js";
import type { Conventions, ConventionsName } from "./conventions.js";
import { isSpace, spaceText } from "./formats.js";

/** What TOML 1.1 adds to 1.0. Each defaults to what `version` implies. */
export interface TomlFeatures {
  /** Line breaks and comments inside `{ }`. */
  inlineTableNewlines?: boolean;
  /** A comma before `}`. */
  inlineTableTrailingComma?: boolean;
  /** The escape `\e`. */
  escapeE?: boolean;
  /** The escape `\xHH`. */
  escapeX?: boolean;
  /** Times without seconds: `07:32`. */
  optionalSeconds?: boolean;
}

/** Syntax that no version of TOML has. Each defaults to `false`. */
export interface TomlExtensions {
  /** The value `null`. */
  null?: boolean;
  /** Floats such as `0x1.8p1`. */
  hexFloat?: boolean;
  /** A unit after a decimal number: `100_msec`. */
  numberSuffix?: boolean;
  /** Letters, marks and digits of any script in bare keys. */
  unicodeBareKeys?: boolean;
  /** Control characters in comments, except NUL and line breaks. */
  controlCharactersInComments?: boolean;
}

/** Bounds on input. Past them comes a `limit-exceeded` error. */
export interface TomlLimits {
  /** In characters for a string, in bytes for bytes. @defaultValue 64 MiB */
  maxLength?: number;
  /** The most keys and indexes in the path of a value. @defaultValue `256` */
  maxDepth?: number;
}

/** Options for reading TOML. */
export interface ParseOptions {
  /** The name shown in errors, locations and diffs. */
  filename?: string | undefined;
  /** @defaultValue `"1.1"` */
  version?: "1.0" | "1.1" | undefined;
  /** Switches single 1.1 features, over `version`. */
  features?: TomlFeatures | undefined;
  /** Switches on syntax beyond TOML. */
  extensions?: TomlExtensions | undefined;
  /** With `"bigint"` every integer is a `bigint`, and every `number` written is a float. @defaultValue `"auto"` */
  integers?: "auto" | "bigint" | undefined;
  /** Whether paths find keys under Unicode NFC. @defaultValue `false` */
  normalizeKeys?: boolean | undefined;
  /** Bounds on size and nesting. */
  limits?: TomlLimits | undefined;
}

/** Options for writing TOML. In a document they are defaults: the text's own style comes first. */
export interface StringifyOptions
  extends Pick<ParseOptions, "version" | "features" | "extensions" | "integers" | "limits"> {
  /** Arrays that pass this column go on several lines. @defaultValue `80` */
  lineWidth?: number | undefined;
  /** Whether such an array fills each line up to `lineWidth`, rather than having one element to a line. @defaultValue `false` */
  fillArrays?: boolean | undefined;
  /** Whether strings that pass `lineWidth` are folded with line-ending backslashes. @defaultValue `false` */
  wrapStrings?: boolean | undefined;
  /** One level of indentation: spaces or tabs, or a number of spaces. @defaultValue `4` */
  indent?: string | number | undefined;
  /** Whether sub-tables are indented by their depth. @defaultValue `false` */
  indentTables?: boolean | undefined;
  /** Whether to leave out optional spaces and blank lines. @defaultValue `false` */
  compact?: boolean | undefined;
  /** Whether strings and keys escape all that is not ASCII. @defaultValue `false` */
  asciiOnly?: boolean | undefined;
  /** Whether a table that holds only sections goes without a header. @defaultValue `true` */
  skipEmptyParents?: boolean | undefined;
  /** What stands between a date and its time. @defaultValue `"T"` */
  dateTimeSeparator?: "T" | "t" | " " | undefined;
  /** Whether numbers are written in plain decimal, whatever their format. @defaultValue `false` */
  plainNumbers?: boolean | undefined;
  /** @defaultValue `"\n"` */
  newline?: "\n" | "\r\n" | undefined;
  /** Whether a new file starts with a byte-order mark. @defaultValue `false` */
  bom?: boolean | undefined;
  /** Whether `stringify` also writes the comments of the nodes and documents in the data. @defaultValue `false` */
  comments?: boolean | undefined;
}

/** Options of a document: how it is read, and the defaults for new text. */
export interface DocumentOptions extends ParseOptions, Omit<StringifyOptions, "comments"> {
  /** What new text follows where the file shows nothing. @defaultValue by the base name of `filename` */
  conventions?: ConventionsName | Conventions | false | undefined;
}

/** The type of the option `conventions`, on the outside. */
export const CONVENTIONS: ArgumentType = [
  "cargo",
  "pyproject",
  OBJECT,
  { name: "false", test: (value) => value === false, tolerates: (value) => Array.isArray(value) && value.length === 0 },
];

/** The types of {@link DocumentOptions}. */
export const DOCUMENT_OPTION_TYPES: OptionTypes = {
  filename: [TEXT, NOTHING],
  version: ["1.0", "1.1"],
  features: [
    {
      fields: {
        inlineTableNewlines: FLAG,
        inlineTableTrailingComma: FLAG,
        escapeE: FLAG,
        escapeX: FLAG,
        optionalSeconds: FLAG,
      },
      isClosed: true,
    },
    NOTHING,
  ],
  extensions: [
    {
      fields: {
        null: FLAG,
        hexFloat: FLAG,
        numberSuffix: FLAG,
        unicodeBareKeys: FLAG,
        controlCharactersInComments: FLAG,
      },
      isClosed: true,
    },
    NOTHING,
  ],
  integers: ["auto", "bigint"],
  normalizeKeys: FLAG,
  limits: [{ fields: { maxLength: AMOUNT, maxDepth: AMOUNT } }, NOTHING],
  lineWidth: AMOUNT,
  fillArrays: FLAG,
  wrapStrings: FLAG,
  indent: { name: "spaces or tabs, or a number of spaces", test: isSpace },
  indentTables: FLAG,
  compact: FLAG,
  asciiOnly: FLAG,
  skipEmptyParents: { ...FLAG, isOnByDefault: true },
  dateTimeSeparator: ["T", "t", " "],
  plainNumbers: FLAG,
  newline: ["\n", "\r\n"],
  bom: FLAG,
  conventions: [CONVENTIONS, { ...NOTHING, tolerates: (value) => value === null }],
};

/** Options, checked and with every default filled in. */
export type Settings = ReturnType<typeof settingsOf>;

/** Checks options and fills in the defaults. */
export function settingsOf(options: DocumentOptions = {}) {
  checkOptions(options, DOCUMENT_OPTION_TYPES);
  const { features, extensions, limits } = options;
  const latest = options.version !== "1.0";
  return {
    features: switches<TomlFeatures>(features, {
      inlineTableNewlines: latest,
      inlineTableTrailingComma: latest,
      escapeE: latest,
      escapeX: latest,
      optionalSeconds: latest,
    }),
    extensions: switches<TomlExtensions>(extensions, {
      null: false,
      hexFloat: false,
      numberSuffix: false,
      unicodeBareKeys: false,
      controlCharactersInComments: false,
    }),
    bigints: options.integers === "bigint",
    normalizeKeys: options.normalizeKeys ?? false,
    maxLength: limits?.maxLength ?? 64 * 1024 * 1024,
    maxDepth: limits?.maxDepth ?? 256,
    lineWidth: options.lineWidth ?? 80,
    fillArrays: options.fillArrays ?? false,
    wrapStrings: options.wrapStrings ?? false,
    indent: spaceText(options.indent ?? 4),
    indentTables: options.indentTables ?? false,
    compact: options.compact ?? false,
    asciiOnly: options.asciiOnly ?? false,
    skipEmptyParents: options.skipEmptyParents ?? true,
    dateTimeSeparator: options.dateTimeSeparator ?? "T",
    plainNumbers: options.plainNumbers ?? false,
    newline: (options.newline ?? "\n") as string,
    bom: options.bom ?? false,
    conventions: options.conventions ?? undefined,
  };
}

/** The option `filename` as text. A URL, say, is known by its text. */
export function filenameFrom(given: unknown): string | undefined {
  if (typeof given === "string") return given;
  return given === 0 || !asksForNothing(given) ? String(given) : undefined;
}

function switches<Switches extends object>(
  given: Switches | undefined,
  defaults: Required<Switches>,
): Required<Switches> {
  if (!given) return defaults;
  return { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}
