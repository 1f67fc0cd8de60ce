// Which entry a requirement means.

import type { TomlNode } from "../index.js";
import { isSameMarker, normalName, type ParsedRequirement } from "./pep508.js";

/** A requirement with its node. */
export type RequirementEntry = ParsedRequirement & { readonly node: TomlNode };

/** The entries for a package. */
export function entriesFor(entries: readonly RequirementEntry[], name: string): RequirementEntry[] {
  return entries.filter((entry) => normalName(entry.name) === normalName(name));
}

/**
 * The entry that a requirement updates: the one with its marker; or, if it has none, the only one.
 * Without one it is a separate entry.
 */
export function entryToUpdate(
  entries: readonly RequirementEntry[],
  { name, marker }: ParsedRequirement,
): RequirementEntry | undefined {
  const namesakes = entriesFor(entries, name);
  return (
    namesakes.find((entry) => isSameMarker(entry.marker, marker)) ??
    (marker === undefined && namesakes.length === 1 ? namesakes[0] : undefined)
  );
}

/** The extras that a requirement has and an entry lacks. */
export function missingExtras(entry: ParsedRequirement, { extras }: ParsedRequirement): string[] {
  return extras.filter((extra) => !entry.extras.some((own) => normalName(own) === normalName(extra)));
}
