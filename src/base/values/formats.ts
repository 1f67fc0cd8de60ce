import { NOTHING, OBJECT } from "../diagnostics/argument-types.js";
import { checkArgument } from "../diagnostics/arguments.js";
import { displayValue, quoted, withArticle } from "../diagnostics/display.js";
import { TomlEditError } from "../diagnostics/errors.js";
import type { TomlType } from "./types.js";

/** How an integer is spelt. */
export interface IntegerFormat {
  /** @defaultValue `10` */
  base?: 2 | 8 | 10 | 16;
  /** Whether hexadecimal digits are capitals. @defaultValue `false` */
  uppercase?: boolean;
  /** The least number of digits, reached with leading zeros. Not for base 10. @defaultValue `0` */
  width?: number;
  /** Digits between underscores; 0 for none. @defaultValue `0` */
  groupSize?: number;
  /** Whether a number that is not negative has a `+`. Base 10 only. @defaultValue `false` */
  plusSign?: boolean;
  /** The unit after an underscore, with the `numberSuffix` extension. @defaultValue `""` */
  suffix?: string;
}

/** How a float is spelt. */
export interface FloatFormat {
  /** `"hex"` needs the `hexFloat` extension. @defaultValue `"auto"` */
  notation?: "auto" | "fixed" | "scientific" | "hex";
  /** Digits after the point. It pads and never rounds. @defaultValue as many as the value needs */
  precision?: number;
  /** Digits between underscores, before the point; 0 for none. @defaultValue `0` */
  groupSize?: number;
  /** The unit after an underscore, with the `numberSuffix` extension. @defaultValue `""` */
  suffix?: string;
}

/** How a string is quoted. */
export interface StringFormat {
  /** @defaultValue `"basic"` */
  style?: "basic" | "literal" | "multiline-basic" | "multiline-literal";
  /** Whether a multi-line string starts on the line after its quotes. @defaultValue whether it has line breaks */
  leadingNewline?: boolean;
}

/** How a date or time is spelt. */
export interface DateTimeFormat {
  /** What stands between the date and the time. @defaultValue `"T"` */
  separator?: "T" | "t" | " ";
  /** Whether zero seconds are written; `false` is TOML 1.1. @defaultValue `true` */
  seconds?: boolean;
  /** Digits after the seconds' point. It pads and never rounds. @defaultValue as many as the value needs */
  fractionDigits?: number;
}

/** How an array is laid out. An indent is spaces or tabs, or a number of spaces. */
export interface ArrayFormat {
  /** On one line, one element to a line, or as `[[header]]` entries. */
  layout?: "inline" | "multiline" | "tables";
  /** What starts each element's line. */
  indent?: string | number;
  /** What starts the line of the closing bracket. */
  closingIndent?: string | number;
  /** Whether a comma follows the last element. */
  trailingComma?: boolean;
  /** The space inside each bracket of a one-line array. */
  padding?: string | number;
}

/** How a table is laid out. An indent is spaces or tabs, or a number of spaces. */
export interface TableFormat {
  /** `"multiline-inline"` is TOML 1.1. `"implicit"` has no header, and only sections as members. */
  layout?: "section" | "inline" | "multiline-inline" | "dotted" | "implicit";
  /** What starts each entry's line. */
  indent?: string | number;
  /** What starts the line of the closing brace of a multi-line inline table. */
  closingIndent?: string | number;
  /** What starts the header's line. */
  headerIndent?: string | number;
  /** The space inside each brace of a one-line table, or inside each bracket of a header. */
  padding?: string | number;
}

/** The format fields of every type. A node has, and `setFormat` takes, those of its own. */
export interface TomlFormat
  extends IntegerFormat,
    FloatFormat,
    StringFormat,
    DateTimeFormat,
    Omit<ArrayFormat, "layout">,
    Omit<TableFormat, "layout"> {
  /** The form of an array or a table. */
  layout?: ArrayFormat["layout"] | TableFormat["layout"];
}

interface FormatsByType {
  string: StringFormat;
  integer: IntegerFormat;
  float: FloatFormat;
  array: ArrayFormat;
  table: TableFormat;
  boolean: unknown;
  null: unknown;
}

type OwnFormat<Type> = Type extends keyof FormatsByType ? FormatsByType[Type] : DateTimeFormat;

/** The format of one type. The other types' fields are there as absent, so that any can be read from any node. */
export type FormatOfType<Type extends TomlType> = OwnFormat<Type> & {
  [Field in Exclude<keyof TomlFormat, keyof OwnFormat<Type>>]?: never;
};

type SpaceField = "indent" | "closingIndent" | "headerIndent" | "padding";

/** A checked format, whose spaces are text. */
export type Format = Omit<TomlFormat, SpaceField | "layout"> & { [Field in SpaceField]?: string } & {
  /** `"brackets"` is only ever inherited: an array that is on one line or many as its width decides. */
  layout?: TomlFormat["layout"] | "brackets";
};

type Check = (value: unknown) => boolean;

const LARGEST_COUNT = 1100;
const isFlag: Check = (value) => typeof value === "boolean";
const isCount: Check = (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LARGEST_COUNT;
const isSuffix: Check = (value) => typeof value === "string" && /^(\p{L}(_?[\p{L}\p{M}\p{N}])*)?$/u.test(value);

/** Whether a value is spaces and tabs, or a number of spaces. */
export const isSpace: Check = (value) => isCount(value) || (typeof value === "string" && /^[ \t]*$/.test(value));

/** The text for a value that {@link isSpace} accepts. */
export function spaceText(space: string | number): string {
  return typeof space === "number" ? " ".repeat(space) : space;
}

function fieldsOf(type: TomlType): Record<string, Check | unknown[]> {
  switch (type) {
    case "integer":
      return {
        base: [2, 8, 10, 16],
        uppercase: isFlag,
        width: isCount,
        groupSize: isCount,
        plusSign: isFlag,
        suffix: isSuffix,
      };
    case "float":
      return {
        notation: ["auto", "fixed", "scientific", "hex"],
        precision: isCount,
        groupSize: isCount,
        suffix: isSuffix,
      };
    case "string":
      return { style: ["basic", "literal", "multiline-basic", "multiline-literal"], leadingNewline: isFlag };
    case "array":
      return {
        layout: ["inline", "multiline", "tables"],
        indent: isSpace,
        closingIndent: isSpace,
        trailingComma: isFlag,
        padding: isSpace,
      };
    case "table":
      return {
        layout: ["section", "inline", "multiline-inline", "dotted", "implicit"],
        indent: isSpace,
        closingIndent: isSpace,
        headerIndent: isSpace,
        padding: isSpace,
      };
    case "boolean":
    case "null":
      return {};
    default:
      return { separator: ["T", "t", " "], seconds: isFlag, fractionDigits: isCount };
  }
}

/** Checks a caller's format against the fields of a type. */
export function checkFormat(type: TomlType, format: TomlFormat | undefined): Format {
  const fields = fieldsOf(type);
  // A builder may be given to `map`, which passes an index.
  if (typeof format !== "number") checkArgument("format", format, [OBJECT, NOTHING]);
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(format ?? {})) {
    if (value === undefined) continue;
    const check = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (check === undefined) {
      const known = Object.keys(fields).join(", ") || "none";
      throw formatError(`${quoted(name)} is not a format field of ${withArticle(type)}`, `Its fields: ${known}.`);
    }
    if (Array.isArray(check) ? !check.includes(value) : !check(value)) {
      const hint = Array.isArray(check) ? `Use one of ${JSON.stringify(check)}.` : undefined;
      throw formatError(`${quoted(displayValue(value))} is not a valid ${quoted(name)} for ${withArticle(type)}`, hint);
    }
    checked[name] = check === isSpace ? spaceText(value) : value;
  }
  return checked;
}

/** The error for a format that was asked for and cannot be had. */
export function formatError(title: string, hint?: string): TomlEditError {
  return new TomlEditError("invalid-format", { title, hint });
}
