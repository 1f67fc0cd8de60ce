// What an array element keeps through a change, by which its old self is known.

import { at } from "../../base/collections/lists.js";
import { DateTimeValue } from "../../base/values/dates.js";
import { hasKey, isTable, type TomlTable, type TomlValue } from "../../base/values/types.js";
import { AnnotatedDraft, type Draft, DraftTable } from "../../write/draft/draft.js";
import { fieldFingerprintsOf, fingerprintOf } from "../../write/draft/equality.js";
import type { Sequence } from "./match-elements.js";

/** A word that starts a string, as `serde` starts `"serde>=1"`. A number or a version is no name. */
const LEADING_WORD = /^[\w./-]+/;
const NAME = /^[-./@]*[A-Za-z_]/;

/** Elements as `matchElements` compares them. */
export function sequenceOf(values: readonly (Draft | TomlValue)[]): Sequence {
  return {
    fingerprints: values.map(fingerprintOf),
    featuresOf: (index) => featuresOf(at(values, index)),
    nameOf: (index) => nameFeatureOf(at(values, index)),
  };
}

/** A table's fields, an array's elements, or the word that a string starts with. */
function featuresOf(value: Draft | TomlValue): readonly string[] {
  if (value instanceof AnnotatedDraft) return featuresOf(value.value);
  if (typeof value === "string") return LEADING_WORD.exec(value) ?? [];
  if (Array.isArray(value)) return value.map(fingerprintOf);
  return typeof value !== "object" || value === null || value instanceof DateTimeValue
    ? []
    : fieldFingerprintsOf(value);
}

/** A table is named by its first field that holds a name. */
function nameFeatureOf(value: Draft | TomlValue): string | undefined {
  if (value instanceof AnnotatedDraft || value instanceof DraftTable || !isTable(value as TomlValue)) return undefined;
  const index = Object.values(value as TomlTable).findIndex((field) => typeof field === "string" && NAME.test(field));
  return featuresOf(value)[index];
}

/** Whether a new element is an old one changed, rather than another in its place. One without a name may be either. */
export function isRelated(old: TomlValue, updated: TomlValue): boolean {
  if (typeof old === "string") {
    const fold = (text: string): string | undefined => LEADING_WORD.exec(text)?.[0].toLowerCase().replace(/[_.]/g, "-");
    return (
      !NAME.test(old) || (typeof updated === "string" && fold(old) === fold(updated)) || mentionsWord(updated, old)
    );
  }
  if (!isTable(old) || nameFeatureOf(old) === undefined) return true;
  if (!isTable(updated)) return Object.values(old).includes(updated);
  // A table has another name only if it has one.
  if (nameFeatureOf(updated) === undefined && Object.keys(old).some((key) => hasKey(updated, key))) return true;
  const kept = Object.keys(old).filter(
    (key) => hasKey(updated, key) && fingerprintOf(old[key] ?? "") === fingerprintOf(updated[key] ?? ""),
  );
  return (
    kept.some((key) => typeof old[key] === "string" && NAME.test(old[key])) || kept.length > Object.keys(old).length / 2
  );
}

/** A string that grows into a table keeps its text in one of the fields. */
function mentionsWord(updated: TomlValue, old: string): boolean {
  return isTable(updated) && Object.values(updated).includes(old);
}
