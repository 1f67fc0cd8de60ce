// A draft is a value on its way into the text: checked, and carrying what is known about how to write it.

import type { Member } from "../tree/nodes.js";
import type { Origin } from "../tree/tree.js";
import { DateTimeValue } from "../values/dates.js";
import type { Format } from "../values/formats.js";
import type { Settings } from "../values/options.js";
import type { TomlScalar, TomlType } from "../values/types.js";
import type { Notes } from "./notes.js";

/** A table's keys and values, side by side. */
export class DraftTable {
  readonly keys: string[];
  readonly values: Draft[];
  /** False for a plain object, whose integer-like keys JavaScript has moved to the front. */
  readonly isOrdered: boolean;

  constructor(keys: string[], values: Draft[], isOrdered: boolean) {
    this.keys = keys;
    this.values = values;
    this.isOrdered = isOrdered;
  }
}

/** All that a draft can say beyond its value. */
export interface Styling {
  /** Decides what a `number` is. */
  readonly numberType?: "integer" | "float" | undefined;
  /** The caller's format: what it cannot hold is an error. */
  readonly asked?: Format | undefined;
  /** The format of a model: it gives way where it cannot hold the value. */
  readonly inherited?: Format | undefined;
  /** The text of a scalar that this replaces, for the habits that no format field names. */
  readonly modelText?: string | undefined;
  /** Text to write as it is. */
  readonly raw?: string | undefined;
  /** The spelling of the value's key. */
  readonly keyText?: string | undefined;
  /** Whether the value names an instant and no offset, as a `Date` does. */
  readonly isInstant?: boolean | undefined;
  readonly notes?: Notes | undefined;
  /** Set on a copy of existing text: the member that it was read from, and where that stood. */
  readonly origin?: (Origin & { readonly member: Member }) | undefined;
}

/** A value with styling. */
export class Styled {
  readonly value: Bare;
  readonly styling: Styling;

  constructor(value: Bare, styling: Styling) {
    this.value = value;
    this.styling = styling;
  }
}

/** A draft without styling of its own; its parts may have some. */
export type Bare = TomlScalar | Draft[] | DraftTable;

/** A checked value that can be written. */
export type Draft = Bare | Styled;

const NO_STYLING: Styling = {};

/** A draft's value. */
export function bareOf(draft: Draft): Bare {
  return draft instanceof Styled ? draft.value : draft;
}

/** A draft's styling. */
export function stylingOf(draft: Draft): Styling {
  return draft instanceof Styled ? draft.styling : NO_STYLING;
}

/** A draft with more styling, and perhaps another value. */
export function restyle(draft: Draft, styling: Styling, value: Bare = bareOf(draft)): Styled {
  return new Styled(value, { ...stylingOf(draft), ...styling });
}

/** A draft with format fields to fall back on, under those that it has. */
export function inherit(draft: Draft, format: Format): Styled {
  return restyle(draft, { inherited: { ...format, ...stylingOf(draft).inherited } });
}

/** The fields asked for, over those inherited. */
export function formatFor({ asked, inherited }: Styling): Format {
  return asked && inherited ? { ...inherited, ...asked } : (asked ?? inherited ?? NO_FORMAT);
}

const NO_FORMAT: Format = {};

/** Whether a draft is a table. */
export function isTableDraft(draft: Draft): boolean {
  return bareOf(draft) instanceof DraftTable;
}

/** The type that a draft will have once written. */
export function typeOfDraft(draft: Draft, settings: Settings): TomlType {
  const value = bareOf(draft);
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "integer";
  if (typeof value === "number") {
    const isWhole = !settings.bigints && Number.isSafeInteger(value) && !Object.is(value, -0);
    return stylingOf(draft).numberType ?? (isWhole ? "integer" : "float");
  }
  if (value instanceof DateTimeValue) return value.type;
  return value === null ? "null" : Array.isArray(value) ? "array" : "table";
}

/**
 * What a document or a node offers to be written elsewhere. The method has a plain name and its
 * result is read by shape, so that it works between two copies of the package.
 */
export interface Copyable {
  "~copy"(): Styled;
}
