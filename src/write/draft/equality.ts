import { at, present } from "../../base/collections/lists.js";
import { epochOfMinute, splitDateTime } from "../../base/values/calendar.js";
import { DateTimeValue, dateTimeOfFields, OffsetDateTime } from "../../base/values/dates.js";
import type { Settings } from "../../base/values/options.js";
import { hasKey, isTable, type TomlTable, type TomlValue, toJsonValue } from "../../base/values/types.js";
import { containerOf } from "../../syntax/parse/content.js";
import { splitNumber } from "../../syntax/parse/numbers.js";
import { formatOf } from "../../syntax/read/format.js";
import { dataOf, typeOf } from "../../syntax/read/member-data.js";
import { ArrayNode, Item, type Member, Table } from "../../syntax/tree/nodes.js";
import {
  AnnotatedDraft,
  type Annotations,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  typeOfDraft,
} from "./draft.js";

/** Whether a draft is the same data as a value, whatever the spelling and the order of keys. */
export function isSameData(draft: Draft, value: TomlValue, settings: Settings): boolean {
  const bare = bareOf(draft);
  if (typeof bare === "string") return bare === value;
  if (bare instanceof DraftTable) {
    if (!isTable(value) || Object.keys(value).length !== bare.keys.length) return false;
    return bare.keys.every(
      (key, index) => hasKey(value, key) && isSameData(at(bare.values, index), present(value[key]), settings),
    );
  }
  if (Array.isArray(bare)) {
    if (!Array.isArray(value) || value.length !== bare.length) return false;
    return bare.every((element, index) => isSameData(element, at(value, index), settings));
  }
  if (bare instanceof OffsetDateTime && value instanceof OffsetDateTime && annotationsOf(draft).isInstant) {
    return bare.compare(value) === 0;
  }
  if (bare instanceof DateTimeValue) return bare.equals(value);
  const isSmallInteger = typeof bare === "bigint" && !settings.bigints && Number.isSafeInteger(value);
  return Object.is(isSmallInteger ? Number(bare) : bare, value);
}

/** Whether the caller says how a draft, or any part of it, must be written. A copy's spelling is only an offer. */
export function asksForFormat(draft: Draft): boolean {
  return hasAnnotation(draft, ({ asked, raw, origin }) => asked !== undefined || (raw !== undefined && !origin));
}

function hasAnnotation(draft: Draft, test: (annotations: Annotations) => boolean): boolean {
  if (typeof draft !== "object") return false;
  if (draft instanceof AnnotatedDraft) return test(draft.annotations) || hasAnnotation(draft.value, test);
  const parts = draft instanceof DraftTable ? draft.values : draft;
  return Array.isArray(parts) && parts.some((part) => hasAnnotation(part, test));
}

/** Builders and copies know what plain data does not: that `1.0` is not `1`, and `1_s` is not `1_ms`. */
function isTyped({ asked, raw }: Annotations): boolean {
  return asked !== undefined || raw !== undefined;
}

/** Whether a member has a draft's data, and also the type and suffix of each number that has them in the draft. */
export function isSameValue(member: Member, draft: Draft, settings: Settings): boolean {
  if (!isSameData(draft, dataOf(member, settings), settings)) return false;
  return !hasAnnotation(draft, isTyped) || hasSameNumberTypes(member, draft, settings);
}

function hasSameNumberTypes(member: Member | undefined, draft: Draft | undefined, settings: Settings): boolean {
  if (member === undefined || draft === undefined) return false;
  const value = bareOf(draft);
  const container = containerOf(member, settings);
  if (container instanceof ArrayNode && Array.isArray(value)) {
    return value.every((element, index) => hasSameNumberTypes(container.elements.get(index), element, settings));
  }
  if (container instanceof Table && value instanceof DraftTable) {
    return value.keys.every((key, index) =>
      hasSameNumberTypes(container.members.get(key), value.values[index], settings),
    );
  }
  const annotations = annotationsOf(draft);
  if ((typeof value !== "number" && typeof value !== "bigint") || !isTyped(annotations)) return true;
  const suffix =
    annotations.raw === undefined ? annotations.asked?.suffix : (splitNumber(annotations.raw)?.suffix ?? "");
  const hasSameSuffix = suffix === undefined || suffix === formatOf(member, settings).suffix;
  return hasSameSuffix && typeOf(member, settings) === typeOfDraft(draft, settings);
}

/** A draft as plain data. */
export function plainOf(draft: Draft): TomlValue {
  const bare = bareOf(draft);
  if (Array.isArray(bare)) return bare.map(plainOf);
  if (!(bare instanceof DraftTable)) return bare;
  return Object.fromEntries(bare.keys.map((key, index) => [key, plainOf(at(bare.values, index))]));
}

/** Whether a member is already what a draft asks for, so that an update has nothing to do. */
export function holdsData(member: Member, draft: Draft, settings: Settings): boolean {
  if (member instanceof Item) return isSameValue(member, draft, settings) && !asksForFormat(draft);
  if (member instanceof ArrayNode) {
    const { elements } = member;
    if (!Array.isArray(draft) || draft.length !== elements.length) return false;
    return draft.every((element, index) => holdsData(present(elements.get(index)), element, settings));
  }
  if (!(draft instanceof DraftTable) || draft.keys.length !== member.members.size) return false;
  return draft.keys.every((key, index) => {
    const child = member.members.get(key);
    return child !== undefined && holdsData(child, at(draft.values, index), settings);
  });
}

/**
 * Text that is equal for equal data, and nearly always differs otherwise. A value has the fingerprint
 * of what JSON or `structuredClone` makes of it, so that an update can pair the two.
 */
export function fingerprintOf(value: Draft | TomlValue): string {
  if (typeof value === "string") return instantFingerprintOf(value) ?? `"${value.length}:${value}`;
  if (value instanceof AnnotatedDraft) return fingerprintOf(value.value);
  if (Array.isArray(value)) return `[${value.map(fingerprintOf).join()}]`;
  if (typeof value !== "object" || value === null || value instanceof DateTimeValue) {
    const json = toJsonValue(value);
    return typeof json === "string" ? fingerprintOf(json) : String(json);
  }
  const dateTime = dateTimeOfFields(asDraftTable(value));
  return dateTime ? fingerprintOf(dateTime) : `${fieldFingerprintsOf(value).sort().join()}}`;
}

/** One fingerprint for each key and value of a table. */
export function fieldFingerprintsOf(table: DraftTable | TomlTable): string[] {
  const { keys, values } = asDraftTable(table);
  return values.map((value, index) => `{${keys[index]?.length}:${keys[index]}=${fingerprintOf(value)}`);
}

function asDraftTable(table: DraftTable | TomlTable): { keys: string[]; values: (Draft | TomlValue)[] } {
  return table instanceof DraftTable ? table : { keys: Object.keys(table), values: Object.values(table) };
}

/** A `Date` equals the same instant at any offset, so the offset is left out. */
function instantFingerprintOf(text: string): string | undefined {
  const parts = text["1979-05-27".length] === "T" ? splitDateTime(text, 0) : undefined;
  if (parts?.offsetMinutes === undefined || parts.length !== text.length) return undefined;
  return `@${epochOfMinute(parts)}:${parts.time?.second}`;
}
