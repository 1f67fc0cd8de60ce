import {
  DateTimeValue,
  type LocalDate,
  type LocalDateTime,
  type LocalTime,
  type OffsetDateTime,
  type TomlDateTime,
} from "./dates.js";

/** A value that has no parts. `null` occurs only with its extension. */
export type TomlScalar = string | number | bigint | boolean | null | TomlDateTime;

/** Any value as plain data. */
export type TomlValue = TomlScalar | TomlValue[] | TomlTable;

/** A table as plain data. */
export interface TomlTable {
  [key: string]: TomlValue;
}

/** A value that `JSON.stringify` keeps whole. */
export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** The JavaScript type of each TOML type, and of any number. */
export interface TomlTypes {
  string: string;
  integer: number | bigint;
  float: number;
  number: number;
  boolean: boolean;
  "offset-date-time": OffsetDateTime;
  "local-date-time": LocalDateTime;
  "local-date": LocalDate;
  "local-time": LocalTime;
  array: TomlValue[];
  table: TomlTable;
  null: null;
}

/** The JavaScript type for each name that `expect` takes, and for an array of each. */
export type ExpectedTypes = TomlTypes & { [Type in keyof TomlTypes as `${Type}[]`]: TomlTypes[Type][] };

/** The type of a node. `"null"` occurs only with its extension. */
export type TomlType = Exclude<keyof TomlTypes, "number">;

/** The smallest TOML integer. */
export const MIN_INTEGER = -0x8000_0000_0000_0000n;
/** The largest TOML integer. */
export const MAX_INTEGER = 0x7fff_ffff_ffff_ffffn;

/** Whether plain data is a table. */
export function isTable(value: TomlValue | undefined): value is TomlTable {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof DateTimeValue);
}

/** Whether a table has a key of its own. No TOML value is `undefined`, which spares most of the look-ups. */
export function hasKey(table: TomlTable, key: string): boolean {
  return table[key] !== undefined && Object.hasOwn(table, key);
}

/** Sets an own key, even one that assignment would take for the prototype. */
export function setKey<Value>(table: Record<string, Value>, key: string, value: Value): void {
  if (key !== "__proto__") table[key] = value;
  else Object.defineProperty(table, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Plain data with dates, unsafe integers, `inf` and `nan` as strings. */
export function toJsonValue(value: TomlValue): JsonValue {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number") return Number.isFinite(value) ? value : nonFiniteText(value);
  if (value instanceof DateTimeValue) return value.toString();
  if (Array.isArray(value)) return value.map(toJsonValue);
  if (!isTable(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, toJsonValue(member)]));
}

/** TOML's word for an infinity or NaN. */
export function nonFiniteText(value: number): string {
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}
