import { dataOf } from "../read/value.js";
import { ArrayNode, Item, type Member } from "../tree/nodes.js";
import { DateTimeValue, OffsetDateTime } from "../values/dates.js";
import type { Settings } from "../values/options.js";
import { hasKey, isTable, type TomlTable, type TomlValue } from "../values/types.js";
import { bareOf, type Draft, DraftTable, Styled, stylingOf } from "./draft.js";

/** Whether a draft is the same data as a value, whatever the spelling and the order of keys. */
export function isSameData(draft: Draft, value: TomlValue, settings: Settings): boolean {
  const bare = bareOf(draft);
  if (typeof bare === "string") return bare === value;
  if (bare instanceof DraftTable) {
    if (!isTable(value) || Object.keys(value).length !== bare.keys.length) return false;
    return bare.keys.every(
      (key, index) => hasKey(value, key) && isSameData(bare.values[index] as Draft, value[key] as TomlValue, settings),
    );
  }
  if (Array.isArray(bare)) {
    if (!Array.isArray(value) || value.length !== bare.length) return false;
    return bare.every((element, index) => isSameData(element, value[index] as TomlValue, settings));
  }
  if (bare instanceof OffsetDateTime && value instanceof OffsetDateTime && stylingOf(draft).isInstant) {
    return bare.compare(value) === 0;
  }
  if (bare instanceof DateTimeValue) return bare.equals(value);
  const isSmallInteger = typeof bare === "bigint" && !settings.bigints && Number.isSafeInteger(value);
  return Object.is(isSmallInteger ? Number(bare) : bare, value);
}

/** Whether a draft, or any part of it, says how it must be written. */
export function asksForFormat(draft: Draft): boolean {
  if (typeof draft !== "object") return false;
  if (draft instanceof Styled) {
    return draft.styling.asked !== undefined || draft.styling.raw !== undefined || asksForFormat(draft.value);
  }
  return draft instanceof DraftTable
    ? draft.values.some(asksForFormat)
    : Array.isArray(draft) && draft.some(asksForFormat);
}

/** Text that is equal for equal data, and nearly always differs otherwise. */
export function fingerprintOf(value: Draft | TomlValue): string {
  if (typeof value === "string") return `"${value.length}:${value}`;
  if (value instanceof Styled) return fingerprintOf(value.value);
  if (value instanceof OffsetDateTime) return `@${value.toDate().getTime()}`;
  if (Array.isArray(value)) return `[${value.map(fingerprintOf).join()}]`;
  return fieldFingerprintsOf(value)?.sort().join().concat("}") ?? String(value);
}

/** One fingerprint for each key and value of a table; `undefined` for anything else. */
export function fieldFingerprintsOf(value: Draft | TomlValue): string[] | undefined {
  const field = (key: string, member: Draft | TomlValue): string => `{${key.length}:${key}=${fingerprintOf(member)}`;
  if (value instanceof Styled) return fieldFingerprintsOf(value.value);
  if (value instanceof DraftTable) return value.keys.map((key, index) => field(key, value.values[index] as Draft));
  if (!isTable(value as TomlValue)) return undefined;
  return Object.entries(value as TomlTable).map(([key, member]) => field(key, member));
}

/** A draft as plain data. */
export function plainOf(draft: Draft): TomlValue {
  const bare = bareOf(draft);
  if (Array.isArray(bare)) return bare.map(plainOf);
  if (!(bare instanceof DraftTable)) return bare;
  return Object.fromEntries(bare.keys.map((key, index) => [key, plainOf(bare.values[index] as Draft)]));
}

/** Whether a member is already what a draft asks for, so that an update has nothing to do. */
export function holdsData(member: Member, draft: Draft, settings: Settings): boolean {
  if (member instanceof Item) return isSameData(draft, dataOf(member, settings), settings) && !asksForFormat(draft);
  if (member instanceof ArrayNode) {
    const { elements } = member;
    if (!Array.isArray(draft) || draft.length !== elements.length) return false;
    return draft.every((element, index) => holdsData(elements[index] as Member, element, settings));
  }
  if (!(draft instanceof DraftTable) || draft.keys.length !== member.members.size) return false;
  return draft.keys.every((key, index) => {
    const child = member.members.get(key);
    return child !== undefined && holdsData(child, draft.values[index] as Draft, settings);
  });
}
