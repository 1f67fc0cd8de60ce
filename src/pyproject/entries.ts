// The one shape that every list of requirements is read into, and the one rule for which entry an edit means.

import { type TomlDocument, TomlEditError } from "../index.js";
import { isDataTable } from "../manifest/data.js";
import { isSameMarker } from "./markers.js";
import { isName, normalName, type ParsedRequirement, scanRequirement } from "./pep508.js";

/** A requirement with the keys and indexes that lead to it. */
export interface RequirementEntry extends ParsedRequirement {
  readonly normalizedName: string;
  readonly steps: readonly (string | number)[];
  /** Its string in a list; `undefined` in Poetry's tables, whose `specifier` is in Poetry's syntax. */
  readonly text: string | undefined;
  /** False for a string that only starts like a requirement. It can be replaced and removed by its name. */
  readonly isValid: boolean;
}

/** The entries of a list, without the tables by which a group includes another, and the strings that name no package. */
export function listEntriesOf(document: TomlDocument, path: readonly string[], name?: string): RequirementEntry[] {
  const given = document.get(path) ?? [];
  const wanted = name === undefined ? undefined : normalName(name);
  return (Array.isArray(given) ? given : document.expect(path, "array")).flatMap((value, index): RequirementEntry[] => {
    if (isDataTable(value) && path[0] === "dependency-groups") return [];
    const steps = [...path, index];
    const text = typeof value === "string" ? value : document.expect(steps, "string");
    const own = leadingNameOf(text);
    const normalizedName = normalName(own);
    if (!isName(own) || (wanted !== undefined && normalizedName !== wanted)) return [];
    const parsed = scanRequirement(text);
    if (!("problem" in parsed)) return [{ ...parsed, normalizedName, steps, text, isValid: true }];
    // A URL or a path starts with a word too.
    if (/^\s*[\w.-]+[:/+\\]/.test(text)) return [];
    return [
      {
        name: own,
        normalizedName,
        extras: [],
        specifier: "",
        url: undefined,
        marker: undefined,
        steps,
        text,
        isValid: false,
      },
    ];
  });
}

/** The name that a requirement's text starts with. */
export function leadingNameOf(text: string): string {
  return /^[\w.-]*/.exec(text.trimStart())?.[0] ?? "";
}

/**
 * Of the entries for a package, the one that a requirement updates; `undefined` if it is a separate one.
 * That is the one with an equivalent marker, or with any if the requirement has none; and then with its extras.
 */
export function entryToUpdate(
  document: TomlDocument,
  namesakes: readonly RequirementEntry[],
  given: ParsedRequirement,
): RequirementEntry | undefined {
  const narrowed = (
    entries: readonly RequirementEntry[],
    test: (entry: RequirementEntry) => boolean,
  ): readonly RequirementEntry[] => (entries.some(test) ? entries.filter(test) : entries);
  let entries: readonly RequirementEntry[] = namesakes.filter(({ marker }) => isSameMarker(marker, given.marker));
  if (entries.length === 0 && given.marker === undefined) entries = namesakes;
  entries = narrowed(entries, (entry) => missingExtras(entry, given).length === 0);
  entries = narrowed(entries, (entry) => missingExtras(given, entry).length === 0);
  if (entries.length < 2) return entries[0];
  const nodes = entries.map(({ steps }) => document.node(steps));
  throw new TomlEditError("ambiguous-path", {
    title: `${entries.length} entries for \`${given.name}\` could be meant: ${nodes.map((node) => node?.raw).join(", ")}`,
    labels: nodes.map((node) => ({ at: node?.location })),
    hint: "Give the marker and the extras of the one to change. To raise all of them, use `upgrade`.",
    path: entries[0]?.steps,
  });
}

/** The extras that a requirement has and an entry lacks. */
export function missingExtras(entry: ParsedRequirement, { extras }: ParsedRequirement): string[] {
  return extras.filter((extra) => !entry.extras.some((own) => normalName(own) === normalName(extra)));
}
