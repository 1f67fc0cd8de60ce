// Reading the optional fields of a file's data. Only for one of the wrong type is the document asked, for its error.

import type { TomlTable, TomlValue } from "../../index.js";
import type { DataFile } from "./file-set.js";

/** Whether plain data is a table. */
export function isDataTable(value: TomlValue | undefined): value is TomlTable {
  return (
    typeof value === "object" && value !== null && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {}) === null
  );
}

/** Whether plain data is an array of strings. */
export function isStrings(value: TomlValue | undefined): value is string[] {
  return Array.isArray(value) && value.every((element) => typeof element === "string");
}

/** The value that some keys lead to, if any. */
export function dataAt({ data }: DataFile, keys: readonly string[]): TomlValue | undefined {
  let value: TomlValue | undefined = data;
  for (const key of keys) value = isDataTable(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return value;
}

/** The table at some keys; an empty one if there is no value. */
export function tableAt(file: DataFile, keys: readonly string[]): TomlTable {
  const value = dataAt(file, keys) ?? {};
  return isDataTable(value) ? value : file.document.expect(keys, "table");
}

/** The string at some keys, if there is a value. */
export function textAt(file: DataFile, keys: readonly string[]): string | undefined {
  const value = dataAt(file, keys);
  return value === undefined || typeof value === "string" ? value : file.document.expect(keys, "string");
}

/** The strings at some keys; none if there is no value. */
export function textsAt(file: DataFile, keys: readonly string[]): string[] {
  const value = dataAt(file, keys) ?? [];
  return isStrings(value) ? value : file.document.expect(keys, "string[]");
}
