import { checkArgument } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { TomlDateTime } from "../../base/values/dates.js";
import type {
  ArrayFormat,
  DateTimeFormat,
  FloatFormat,
  IntegerFormat,
  StringFormat,
  TableFormat,
  TomlFormat,
} from "../../base/values/formats.js";
import { settingsOf } from "../../base/values/options.js";
import type { TemporalLike } from "../../base/values/temporal.js";
import { parseLoneValue } from "../../syntax/parse/values.js";
import type { CommentChanges } from "./comment-changes.js";
import { COMMENT_CHANGES } from "./comment-changes.js";

/** A value with a fixed type and format, as the builders make it. Pass it wherever a value is written. */
export interface FormattedValue {
  /** The builder that made it. */
  readonly builder: "integer" | "float" | "string" | "dateTime" | "array" | "table" | "raw" | "commented";
  /** The builder's first argument. */
  readonly value: unknown;
  /** The builder's second argument, if that is a format. */
  readonly format: TomlFormat | undefined;
  /** The second argument of `commented`. */
  readonly comments?: string | CommentChanges;
}

/** The `Symbol.toStringTag` of a builder's result, which any copy of the package recognises. */
export const FORMATTED_TAG = "TomlFormattedValue";

class Formatted implements FormattedValue {
  readonly builder: FormattedValue["builder"];
  readonly value: unknown;
  readonly format: TomlFormat | undefined;

  constructor(builder: FormattedValue["builder"], value: unknown, format?: TomlFormat) {
    this.builder = builder;
    this.value = value;
    this.format = format;
  }

  get [Symbol.toStringTag](): string {
    return FORMATTED_TAG;
  }
}

/** An integer, even over a float or under `integers: "bigint"`: `integer(255, { base: 16 })`. */
export function integer(value: number | bigint, format?: IntegerFormat): FormattedValue {
  return new Formatted("integer", value, format);
}

/** A float, even when it is whole: `float(2)` writes `2.0`. */
export function float(value: number, format?: FloatFormat): FormattedValue {
  return new Formatted("float", value, format);
}

/** A string in a chosen style: `string("C:\\tmp", { style: "literal" })`. */
export function string(value: string, format?: StringFormat): FormattedValue {
  return new Formatted("string", value, format);
}

/** A date or time in a chosen spelling: `dateTime(new Date(), { separator: " " })`. */
export function dateTime(value: TomlDateTime | Date | TemporalLike | string, format?: DateTimeFormat): FormattedValue {
  return new Formatted("dateTime", value, format);
}

/**
 * An array in a chosen layout: `array(["a", "b"], { layout: "multiline" })`. The node of a table stands for its values,
 * with their comments.
 */
export function array(
  items: readonly unknown[] | { readonly children: readonly unknown[] },
  format?: ArrayFormat,
): FormattedValue {
  return new Formatted("array", items, format);
}

/** A table in a chosen layout: `table({ workspace: true }, { layout: "dotted" })`. */
export function table(members: object, format?: TableFormat): FormattedValue {
  return new Formatted("table", members, format);
}

/**
 * A value with comments, given as `setComments` takes them: `commented(80, "The port to listen on.")`.
 * A table or an array around it takes a form that has room for them.
 */
export function commented(value: unknown, comments: string | CommentChanges): FormattedValue {
  return publicCall(() => {
    checkArgument("comments", comments, COMMENT_CHANGES);
    return Object.assign(new Formatted("commented", value), { comments });
  });
}

/**
 * One value, spelt exactly as given: `raw("0xFF")`. The text is checked now, and again under the
 * options of the document that it is written to.
 * @throws {@link TomlSyntaxError} if the text is not one TOML value
 */
export function raw(text: string): FormattedValue {
  return publicCall(() => {
    const extensions = {
      null: true,
      hexFloat: true,
      numberSuffix: true,
      unicodeBareKeys: true,
      controlCharactersInComments: true,
    };
    const trimmed = typeof text === "string" ? text.trim() : text;
    parseLoneValue(trimmed, settingsOf({ extensions, limits: { maxLength: Infinity } }));
    return new Formatted("raw", trimmed);
  });
}
