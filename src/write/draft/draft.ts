// A draft is a value on its way into the text: checked, and carrying what is known about how to write it.

import { at, present } from "../../base/collections/lists.js";
import { DateTimeValue } from "../../base/values/dates.js";
import type { Format } from "../../base/values/formats.js";
import type { Settings } from "../../base/values/options.js";
import type { TomlScalar, TomlType } from "../../base/values/types.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Origin } from "../../syntax/tree/tree.js";
import { allComments, type Comments, NO_COMMENTS, stackComments } from "./comments.js";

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

  /** Each key with its value. */
  entries(): [string, Draft][] {
    return this.values.map((value, index) => [at(this.keys, index), value]);
  }
}

/** All that a draft can say beyond its value. */
export interface Annotations {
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
  readonly comments?: Comments | undefined;
  /** In `stringify`, those of the comments that come from `commented`, and so are always written. */
  readonly askedComments?: Comments | undefined;
  /** Set on a copy of existing text: the member that it was read from, and where that stood. */
  readonly origin?: (Origin & { readonly member: Member }) | undefined;
}

/** A value with annotations. */
export class AnnotatedDraft {
  readonly value: Bare;
  readonly annotations: Annotations;

  constructor(value: Bare, annotations: Annotations) {
    this.value = value;
    this.annotations = annotations;
  }
}

/** A draft without annotations of its own; its parts may have some. */
export type Bare = TomlScalar | Draft[] | DraftTable;

/** A checked value that can be written. */
export type Draft = Bare | AnnotatedDraft;

const NO_ANNOTATIONS: Annotations = {};

/** A draft's value. */
export function bareOf(draft: Draft): Bare {
  return draft instanceof AnnotatedDraft ? draft.value : draft;
}

/** A draft's annotations. */
export function annotationsOf(draft: Draft): Annotations {
  return draft instanceof AnnotatedDraft ? draft.annotations : NO_ANNOTATIONS;
}

/** A draft with more annotations, and perhaps another value. */
export function annotate(draft: Draft, annotations: Annotations, value: Bare = bareOf(draft)): AnnotatedDraft {
  return new AnnotatedDraft(value, { ...annotationsOf(draft), ...annotations });
}

/** A draft with format fields to fall back on, under those that it has. */
export function inherit(draft: Draft, format: Format): AnnotatedDraft {
  return annotate(draft, { inherited: { ...format, ...annotationsOf(draft).inherited } });
}

/** The fields asked for, over those inherited. */
export function formatFor({ asked, inherited }: Annotations): Format {
  return asked && inherited ? { ...inherited, ...asked } : (asked ?? inherited ?? NO_FORMAT);
}

const NO_FORMAT: Format = {};

/** The members of a draft that is known to be a table. */
export function tableIn(draft: Draft): DraftTable {
  const value = bareOf(draft);
  return present(value instanceof DraftTable ? value : undefined);
}

/** The elements of a draft that is known to be an array. */
export function elementsIn(draft: Draft): Draft[] {
  const value = bareOf(draft);
  return present(Array.isArray(value) ? value : undefined);
}

/** Whether a draft is a table. */
export function isTableDraft(draft: Draft): boolean {
  return bareOf(draft) instanceof DraftTable;
}

/** Whether a draft is raw or copied text, which has its own spelling. */
export function hasOwnSpelling(draft: Draft): boolean {
  const { raw, origin } = annotationsOf(draft);
  return raw !== undefined || origin !== undefined;
}

/** The type that a draft will have once written. */
export function typeOfDraft(draft: Draft, settings: Settings): TomlType {
  const value = bareOf(draft);
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "integer";
  if (typeof value === "number") {
    const isWhole = !settings.bigints && Number.isSafeInteger(value) && !Object.is(value, -0);
    return annotationsOf(draft).numberType ?? (isWhole ? "integer" : "float");
  }
  if (value instanceof DateTimeValue) return value.type;
  return value === null ? "null" : Array.isArray(value) ? "array" : "table";
}

/**
 * What a document or a node offers to be written elsewhere. The method has a plain name and its
 * result is read by shape, so that it works between two copies of the package.
 */
export interface Copyable {
  "~copy"(): AnnotatedDraft;
}

/** A draft without the comments above it and at the end of its line. Those inside it stay. */
export function withoutOwnComments(draft: Draft): Draft {
  const { comments } = annotationsOf(draft);
  return comments ? annotate(draft, { comments: { ...NO_COMMENTS, closing: comments.closing } }) : draft;
}

/** A container that has no line of its own passes its comments to the first member that `takes` them. */
export function passCommentsDown(
  draft: Draft,
  takes: (member: Draft) => boolean,
  field: "comments" | "askedComments" = "comments",
): Draft {
  const comments = annotationsOf(draft)[field];
  if (comments === undefined) return draft;
  const table = isTableDraft(draft) ? tableIn(draft) : undefined;
  const members = table?.values ?? elementsIn(draft);
  const index = members.findIndex(takes);
  const first = at(members, index);
  const values = members.with(
    index,
    annotate(first, { [field]: stackComments(comments, annotationsOf(first)[field]) }),
  );
  return annotate(draft, { [field]: undefined }, table ? new DraftTable(table.keys, values, table.isOrdered) : values);
}

/** Whether a draft, or any part of it, has a comment. */
export function holdsComments(draft: Draft): boolean {
  const value = bareOf(draft);
  const parts = value instanceof DraftTable ? value.values : Array.isArray(value) ? value : [];
  return allComments(annotationsOf(draft).comments).length > 0 || parts.some(holdsComments);
}
