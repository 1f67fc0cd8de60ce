import type { TomlDocument } from "../index.js";
import { checkDocument } from "../manifest/arguments.js";
import { childrenAt, isSorted } from "../manifest/fields.js";
import { entriesFor, entryToUpdate, missingExtras, type RequirementEntry } from "./entries.js";
import { normalName, type ParsedRequirement, parseRequirement, splitRequirement } from "./pep508.js";
import { checkRequirementPlace, type Holder, holdersOf, type RequirementPlace } from "./places.js";
import { addToPoetry, poetryRequirements } from "./poetry.js";
import { listedRequirements } from "./requirements.js";

/**
 * Adds a requirement, such as `"httpx[http2]>=0.28"`, or updates the entry for its package. An update
 * changes only what is given. A requirement with another marker is a separate entry.
 * @throws {@link TomlError} for text that is no requirement, or a list that is dynamic; the document is then as it was
 */
export function addRequirement(document: TomlDocument, text: string, place: RequirementPlace = {}): void {
  checkDocument(document);
  const requirement = parseRequirement(text);
  checkRequirementPlace(place);
  const holders = holdersOf(document, place);
  const entriesIn = ({ kind, path }: Holder): RequirementEntry[] =>
    (kind === "list" ? listedRequirements : poetryRequirements)(document, path);
  const holder = holders.find((each) => entriesFor(entriesIn(each), requirement.name).length > 0) ?? holders[0];
  document.transaction(
    () => {
      const entries = entriesIn(holder);
      const entry = entryToUpdate(entries, requirement);
      if (holder.kind === "poetry") addToPoetry(document, holder, requirement, entry);
      else if (entry)
        document.set(entry.node, updatedText(document.expect(entry.node, "string"), entry, text.trim(), requirement));
      else
        document.insert(holder.path, indexAmong(document, holder.path, entries, requirement, text.trim()), text.trim());
    },
    { conventions: "pyproject" },
  );
}

/** An entry's text with the extras and the versions that are given, and the rest as it is spelt. */
function updatedText(oldText: string, old: RequirementEntry, text: string, given: ParsedRequirement): string {
  const [parts, givenParts] = [splitRequirement(oldText), splitRequirement(text)];
  if (parts === undefined || givenParts === undefined) return text;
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

/** The index that keeps a sorted list sorted, by name or by whole text, in either case; else the end. */
function indexAmong(
  document: TomlDocument,
  path: readonly string[],
  entries: readonly RequirementEntry[],
  added: ParsedRequirement,
  text: string,
): number {
  const all = [...entries.map(({ name, node }) => ({ name, text: String(node.value) })), { name: added.name, text }];
  const orders: ((each: { name: string; text: string }) => string)[] = [
    // The space sorts before any character of a name, so that the rest only parts entries for one package.
    (each) => `${normalName(each.name)} ${each.text.slice(each.name.length)}`,
    ({ name }) => normalName(name),
    ({ name }) => name.toLowerCase(),
    (each) => each.text.toLowerCase(),
    ({ name }) => name,
    (each) => each.text,
  ];
  const keys = orders.map((keyOf) => all.map(keyOf)).find((each) => isSorted(each.slice(0, -1)));
  const wanted = keys?.at(-1) ?? "";
  const next = keys && entries.find((_, index) => (keys[index] ?? "") > wanted);
  const previous = keys ? entries[(next ? entries.indexOf(next) : entries.length) - 1] : undefined;
  // Directly beside a requirement, so that tables which include other groups keep their side of the list.
  if (previous) return Number(previous.node.key) + 1;
  return next ? Number(next.node.key) : childrenAt(document, path, "array").length;
}
