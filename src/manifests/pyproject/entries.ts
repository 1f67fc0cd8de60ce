// The one shape that every list of requirements is read into, and the one rule for which entry an edit means.

import { type TomlDocument, TomlEditError } from "../../index.js";
import { isDataTable } from "../shared/data-fields.js";
import { isSameMarker } from "./markers.js";
import { normalName, type ParsedRequirement, scanRequirement } from "./pep508.js";

/** A requirement with the keys and indexes that lead to it. */
export interface RequirementEntry extends ParsedRequirement {
  readonly normalizedName: string;
  readonly steps: readonly (string | number)[];
  /** Its string in a list; `undefined` in Poetry's tables, whose `specifier` is in Poetry's syntax. */
  readonly text: string | undefined;
  /** False for a string that only starts like a requirement. It can be replaced and removed by its name. */
  readonly isValid: boolean;
}

/** A string of a list, before it is scanned. */
export interface NamedText {
  readonly text: string;
  readonly index: number;
  readonly name: string;
  readonly normalizedName: string;
}

/** The second group matches if the name is in normal form already, as most are. */
const LEADING_NAME = /^\s*(([a-z\d]+(?:-[a-z\d]+)*)|[A-Za-z\d](?:[\w.-]*[A-Za-z\d])?)(?![\w.-])/;

/** The strings of a list that start with a name, without the tables that a group or one of uv's lists may have. */
export function namedTextsOf(document: TomlDocument, path: readonly string[]): NamedText[] {
  const given = document.get(path) ?? [];
  const named: NamedText[] = [];
  for (const [index, value] of (Array.isArray(given) ? given : document.expect(path, "array")).entries()) {
    if (isDataTable(value) && (path[0] === "dependency-groups" || path[1] === "uv")) continue;
    const text = typeof value === "string" ? value : document.expect([...path, index], "string");
    const match = LEADING_NAME.exec(text);
    const name = match?.[1];
    if (name !== undefined) named.push({ text, index, name, normalizedName: match?.[2] ?? normalName(name) });
  }
  return named;
}

/** The entries of a list, or those for one package. `named` saves reading the list again. */
export function listEntriesOf(
  document: TomlDocument,
  path: readonly string[],
  name?: string,
  named = namedTextsOf(document, path),
): RequirementEntry[] {
  const wanted = name === undefined ? undefined : normalName(name);
  const chosen = wanted === undefined ? named : named.filter(({ normalizedName }) => normalizedName === wanted);
  return chosen.flatMap(({ text, index, name: own, normalizedName }): RequirementEntry[] => {
    const origin = { normalizedName, steps: [...path, index], text };
    const parsed = scanRequirement(text);
    if (!("problem" in parsed)) return [{ ...parsed, ...origin, isValid: true }];
    // A URL or a path starts with a word too.
    if (/^\s*[\w.-]+[:/+\\]/.test(text)) return [];
    return [{ name: own, extras: [], specifier: "", url: undefined, marker: undefined, ...origin, isValid: false }];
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
