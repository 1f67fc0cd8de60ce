import { checkArgument, DOCUMENT } from "../diagnostics/arguments.js";
import { publicCall } from "../diagnostics/public-call.js";
import type { Conventions, TomlDocument, TomlValue } from "../index.js";
import { editManifest } from "../manifest/arguments.js";
import { isSorted } from "../manifest/fields.js";
import { entryToUpdate, leadingNameOf, listEntriesOf, missingExtras, type RequirementEntry } from "./entries.js";
import { isName, normalName, type ParsedRequirement, parseRequirement, splitRequirement } from "./pep508.js";
import { checkRequirementPlace, type Holder, holdersOf, type RequirementPlace } from "./places.js";
import { addToPoetry, poetryEntriesOf, updateDetails } from "./poetry.js";
import { dropOverridingSources } from "./uv-sources.js";

/** uv writes the list of a script one to a line. */
const SCRIPT_CONVENTIONS: Conventions = { dependencies: { arrayLayout: "multiline" } };

/**
 * Adds a requirement, such as `"httpx[http2]>=0.28"`, or updates the entry for its package. An update
 * changes only what is given. A requirement with another marker is a separate entry.
 * @throws {@link TomlError} for text that is no requirement, a list that is dynamic, or several entries that could be
 * meant; the document is then as it was
 */
export function addRequirement(document: TomlDocument, text: string, place: RequirementPlace = {}): void {
  publicCall(() => {
    checkArgument("document", document, DOCUMENT);
    const requirement = parseRequirement(text);
    checkRequirementPlace(place);
    const found = holdersOf(document, place).map((holder) => ({
      holder,
      namesakes: namesakesIn(document, holder, requirement.name),
    }));
    const { holder, namesakes } = found.find((each) => each.namesakes.length > 0) ?? (found[0] as (typeof found)[0]);
    const entry = entryToUpdate(document, namesakes, requirement);
    editManifest(document, place.script ? SCRIPT_CONVENTIONS : "pyproject", () => {
      if (holder.kind === "poetry") {
        addToPoetry(document, holder, requirement, entry);
        return;
      }
      if (entry) document.set(entry.steps, updatedText(entry, text.trim(), requirement));
      else document.insert(holder.path, indexAmong(document, holder.path, text.trim()), text.trim());
      if (holder.detailsPath)
        updateDetails(document, holder.detailsPath, { ...requirement, marker: requirement.marker ?? entry?.marker });
      if (requirement.url !== undefined) dropOverridingSources(document, requirement, place);
    });
  });
}

/** The entries for a package in a list or in one of Poetry's tables. */
export function namesakesIn(document: TomlDocument, { kind, path }: Holder, name: string): RequirementEntry[] {
  return (kind === "list" ? listEntriesOf : poetryEntriesOf)(document, path, name);
}

/** An entry's text with the extras and the versions that are given, and the rest as it is spelt. */
function updatedText(old: RequirementEntry, text: string, given: ParsedRequirement): string {
  if (old.text === undefined || !old.isValid) return text;
  const [parts, givenParts] = [splitRequirement(old.text), splitRequirement(text)];
  let { extras, source, marker } = parts;
  const added = missingExtras(old, given);
  if (added.length > 0) {
    const all = [...old.extras, ...added];
    const separator = /,\s*/.exec(extras + givenParts.extras)?.[0] ?? ",";
    extras = `${/^\s*/.exec(extras)?.[0]}[${(isSorted(old.extras) ? all.sort() : all).join(separator)}]`;
  }
  const bare = (specifier: string): string => specifier.replace(/\s/g, "");
  if (given.url !== undefined && given.url !== old.url) source = givenParts.source;
  else if (given.specifier !== "" && bare(given.specifier) !== bare(old.specifier)) {
    source = old.specifier === "" ? givenParts.source : source.replace(old.specifier, () => given.specifier);
  }
  // Without a space, the semicolon would be part of the URL.
  if (source.includes("@") && marker.startsWith(";")) marker = ` ${marker}`;
  return parts.name + extras + source + marker;
}

/** The ways in which a list may be sorted: by name or by whole text, in either case. */
const LIST_ORDERS: readonly ((name: string, text: string) => string)[] = [
  // The space sorts before any character of a name, so that the rest only parts entries for one package.
  (name, text) => `${normalName(name)} ${text.slice(name.length)}`,
  (name) => normalName(name),
  (name) => name.toLowerCase(),
  (_, text) => text.toLowerCase(),
  (name) => name,
  (_, text) => text,
];

/** The index that keeps a sorted list sorted; else the end. */
function indexAmong(document: TomlDocument, path: readonly string[], added: string): number {
  const values = (document.get(path) ?? []) as TomlValue[];
  const entries = values.flatMap((text, index) => {
    const name = typeof text === "string" ? leadingNameOf(text) : "";
    return isName(name) ? [{ name, text: String(text), index }] : [];
  });
  for (const keyOf of LIST_ORDERS) {
    const keys = entries.map(({ name, text }) => keyOf(name, text));
    if (!isSorted(keys)) continue;
    const wanted = keyOf(leadingNameOf(added), added);
    // Directly beside a requirement, so that tables which include other groups keep their side of the list.
    const previous = entries[keys.findLastIndex((key) => key <= wanted)];
    return previous ? previous.index + 1 : (entries[0]?.index ?? values.length);
  }
  return values.length;
}
