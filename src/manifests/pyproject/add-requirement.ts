import { DOCUMENT } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { Conventions, TomlDocument, TomlPath } from "../../index.js";
import { COMMENT, commentOn, editManifest } from "../shared/calls.js";
import { isSorted } from "../shared/document-fields.js";
import {
  entryToUpdate,
  leadingNameOf,
  listEntriesOf,
  missingExtras,
  type NamedText,
  namedTextsOf,
  type RequirementEntry,
} from "./entries.js";
import type { RequirementOptions } from "./holders.js";
import { checkListOptions, holdersOf, POETRY } from "./holders.js";
import { normalName, type ParsedRequirement, parseRequirement, splitRequirement } from "./pep508.js";
import { addToPoetry, poetryEntriesOf, updateDetails } from "./poetry.js";
import { clausesOf } from "./poetry-requirements.js";
import { dropOverridingSources } from "./uv-sources.js";

/** uv writes the list of a script one to a line. */
const SCRIPT_CONVENTIONS: Conventions = { dependencies: { arrayLayout: "multiline" } };

/**
 * Adds a requirement, such as `"httpx[http2]>=0.28"`, or updates the entry for its package. An update
 * changes only what is given. A requirement with another marker is a separate entry.
 * @throws {@link TomlError} for text that is no requirement, a list that is dynamic, or several entries that could be
 * meant; the document is then as it was
 */
export function addRequirement(document: TomlDocument, text: string, options: RequirementOptions = {}): void {
  publicCall(() => {
    checkArgument("document", document, DOCUMENT);
    const standard = withStandardRange(document, text);
    const requirement = parseRequirement(standard);
    checkListOptions(options, { comment: COMMENT });
    const found = holdersOf(document, options).map((holder) => {
      if (holder.kind === "poetry")
        return { holder, named: [], namesakes: poetryEntriesOf(document, holder.path, requirement.name) };
      const named = namedTextsOf(document, holder.path);
      return { holder, named, namesakes: listEntriesOf(document, holder.path, requirement.name, named) };
    });
    const { holder, named, namesakes } =
      found.find((each) => each.namesakes.length > 0) ?? (found[0] as (typeof found)[0]);
    const entry = entryToUpdate(document, namesakes, requirement);
    editManifest(document, options.script ? SCRIPT_CONVENTIONS : "pyproject", () => {
      if (holder.kind === "poetry") {
        const specifier = standard === text ? requirement.specifier : String(POETRY_RANGE.exec(text)?.[2]);
        commentOn(document, addToPoetry(document, holder, { ...requirement, specifier }, entry), options.comment);
        return;
      }
      const written = standard.trim();
      if (entry) document.set(entry.steps, updatedText(entry, written, requirement));
      const steps = entry?.steps ?? insertAt(document, holder.path, indexAmong(named, written), written);
      commentOn(document, steps, options.comment);
      const detailed = { ...requirement, marker: requirement.marker ?? entry?.marker };
      const hasNamesakes = namesakes.some((each) => each !== entry);
      if (holder.detailsPath) updateDetails(document, holder.detailsPath, detailed, hasNamesakes);
      if (requirement.url !== undefined) dropOverridingSources(document, requirement, options);
    });
  });
}

/** A name, and then a caret or a tilde with its version, as `poetry add` takes them. */
const POETRY_RANGE = /^(\s*[\w.-]+(?:\[[^\]]*\])?)\s*@?\s*([\^~]\d[\w.]*)\s*$/;

/** A requirement in PEP 508, if it has such a range and the project is Poetry's; else the text itself. */
export function withStandardRange(document: TomlDocument, text: string): string {
  const [, name, range] = (typeof text === "string" && document.has(POETRY) && POETRY_RANGE.exec(text)) || [];
  return range === undefined ? text : name + clausesOf(range).join();
}

/** Gives the path of the new element. */
function insertAt(document: TomlDocument, path: readonly string[], index: number | undefined, text: string): TomlPath {
  if (index !== undefined) {
    document.insert(path, index, text);
    return [...path, index];
  }
  document.append(path, text);
  return [...path, -1];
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

type ListOrder = (a: NamedText, b: NamedText) => boolean;

/** The ways in which a list may be sorted: by name or by whole text, in either case. Each says whether `a` may precede `b`. */
const LIST_ORDERS: readonly ListOrder[] = [
  (a, b) =>
    a.normalizedName === b.normalizedName
      ? a.text.slice(a.name.length) <= b.text.slice(b.name.length)
      : a.normalizedName < b.normalizedName,
  (a, b) => a.normalizedName <= b.normalizedName,
  (a, b) => a.name.toLowerCase() <= b.name.toLowerCase(),
  (a, b) => a.text.toLowerCase() <= b.text.toLowerCase(),
  (a, b) => a.name <= b.name,
  (a, b) => a.text <= b.text,
];

/** The index that keeps a sorted list sorted; `undefined` if it is not sorted, or has no requirement. */
function indexAmong(named: readonly NamedText[], text: string): number | undefined {
  const name = leadingNameOf(text);
  const added = { text, name, normalizedName: normalName(name), index: 0 };
  const mayPrecede = LIST_ORDERS.find((order) => named.every((each, index) => order(named[index - 1] ?? each, each)));
  if (mayPrecede === undefined) return undefined;
  // Directly beside a requirement, so that tables which include other groups keep their side of the list.
  const previous = named.findLast((each) => mayPrecede(each, added));
  return previous ? previous.index + 1 : named[0]?.index;
}
