import { epochOfMinute, splitDateTime } from "../../base/values/calendar.js";
import { dateTimeOfFields } from "../../base/values/date-fields.js";
import { DateTimeValue } from "../../base/values/dates.js";
import { type TomlTable, type TomlValue, toJsonValue } from "../../base/values/types.js";
import { AnnotatedDraft, type Draft, DraftTable } from "./draft.js";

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
