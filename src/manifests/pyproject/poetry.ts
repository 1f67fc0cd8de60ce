// Poetry's tables have a key for each package: a version, a table, or an array of tables with different markers.

import type { TomlDocument, TomlNode, TomlPath } from "../../index.js";
import { refusal } from "../shared/calls.js";
import {
  addMissingStrings,
  changeFields,
  childrenAt,
  deleteWithEmptyParents,
  stringAt,
  stringsAt,
} from "../shared/document-fields.js";
import { missingExtras, type RequirementEntry } from "./entries.js";
import { POETRY, POETRY_MAIN, type PoetryHolder, pathByName } from "./holders.js";
import { isSameMarker } from "./markers.js";
import { normalName, type ParsedRequirement } from "./pep508.js";
import { markerOfPoetry } from "./poetry-markers.js";
import { admits, floorOf } from "./specifiers.js";

const LOCATION_KEYS = ["git", "branch", "tag", "rev", "subdirectory", "url", "path", "develop"];

/** The requirements in one of Poetry's tables, or those for one package. The key `python` is none of them. */
export function poetryEntriesOf(document: TomlDocument, path: readonly string[], name?: string): RequirementEntry[] {
  const isWanted = (key: string): boolean =>
    key !== "python" && (name === undefined || normalName(key) === normalName(name));
  return childrenAt(document, path, "table")
    .filter(({ key }) => isWanted(String(key)))
    .flatMap((own) =>
      (own.type === "array" ? own.children : [own]).map((node): RequirementEntry => {
        if (node.type !== "table") document.expect(node, "string");
        const steps = node.path;
        const text = (field: string): string | undefined => stringAt(document, [...steps, field]);
        const version = node.type === "string" ? node.value : (text("version") ?? "*");
        const [git, reference] = [text("git"), text("branch") ?? text("tag") ?? text("rev")];
        return {
          name: String(own.key),
          normalizedName: normalName(String(own.key)),
          extras: stringsAt(document, [...steps, "extras"]),
          specifier: version === "*" ? "" : version,
          url: git === undefined ? (text("url") ?? text("path")) : `git+${git}${reference ? `@${reference}` : ""}`,
          marker: markerOfPoetry(text("markers"), text("python"), text("platform")),
          steps,
          text: undefined,
          isValid: true,
        };
      }),
    );
}

/** Adds a requirement to one of Poetry's tables, or updates `entry`. Gives its path. */
export function addToPoetry(
  document: TomlDocument,
  holder: PoetryHolder,
  requirement: ParsedRequirement,
  entry: RequirementEntry | undefined,
): TomlPath {
  const path = pathByName(document, holder.path, requirement.name);
  if (path.at(-1) === "python") {
    setPython(document, holder, requirement);
    return path;
  }
  const own = document.node(path);
  const isOptional = own ? own.select("**.optional").some(({ value }) => value) : holder.extraPath !== undefined;
  const name = String(path.at(-1));
  const isNewInExtra =
    holder.extraPath && !stringsAt(document, holder.extraPath).map(normalName).includes(normalName(name));
  if (isNewInExtra && !isOptional) {
    const title = `The project always needs \`${name}\`, and Poetry would publish it for the extra alone`;
    throw refusal(title, "To make it optional, remove it from the project first.", own);
  }
  const source = sourceFieldsOf(requirement);
  if (entry && document.node(entry.steps)?.type === "table") {
    changeSource(document, entry, requirement);
    addMissingStrings(document, [...entry.steps, "extras"], missingExtras(entry, requirement));
  } else {
    const fields = {
      ...(source ?? { version: entry?.specifier || "*" }),
      extras: requirement.extras.length > 0 ? requirement.extras : undefined,
      markers: requirement.marker,
      optional: isOptional || undefined,
      // The same package comes from the same index under every marker.
      source: requirement.url === undefined ? own?.select("**.source")[0]?.value : undefined,
    };
    const isPlain = Object.entries(fields).every(([key, value]) => key === "version" || value === undefined);
    if (own === undefined || entry)
      document.set(entry?.steps ?? path, isPlain && "version" in fields ? fields.version : fields);
    else if (own.type === "array") document.append(own, fields);
    else document.set(own, [own.type === "table" ? own : { version: own.value }, fields]);
  }
  if (holder.extraPath && isNewInExtra) addMissingStrings(document, holder.extraPath, [name]);
  return entry?.steps ?? (own ? [...path, -1] : path);
}

/** Makes the details that Poetry keeps on a package agree with its new version or URL in a standard list. */
export function updateDetails(
  document: TomlDocument,
  path: readonly string[],
  requirement: ParsedRequirement,
  hasNamesakes: boolean,
): void {
  const { name, specifier, url, marker } = requirement;
  const applies = (entry: RequirementEntry): boolean =>
    entry.marker === undefined || marker === undefined || isSameMarker(entry.marker, marker);
  for (const entry of poetryEntriesOf(document, path, name).filter(applies).reverse()) {
    const node = document.node(entry.steps);
    if (url !== undefined && url !== entry.url) {
      const rest = node?.children.filter(({ key }) => ![...LOCATION_KEYS, "version", "source"].includes(String(key)));
      if (rest?.length) changeSource(document, entry, requirement);
      else deleteWithEmptyParents(document, entry.steps, POETRY.length);
    } else if (specifier !== "" && entry.specifier !== "") {
      // Without a marker it is for the other entries too.
      if (hasNamesakes && entry.marker === undefined && admits(entry.specifier, floorOf(specifier))) continue;
      document.set(node?.type === "table" ? [...entry.steps, "version"] : entry.steps, specifier);
    }
  }
}

/** Removes a package from one of Poetry's tables, or from one extra. Says whether it was there. */
export function removeFromPoetry(document: TomlDocument, { path, extraPath }: PoetryHolder, name: string): boolean {
  const own = normalName(name) === "python" ? undefined : document.node(pathByName(document, path, name));
  const mentions = (): TomlNode[] =>
    document
      .select("tool.poetry.extras.*[*]")
      .filter((node) => path === POETRY_MAIN && normalName(String(node.value)) === normalName(name));
  const leaving = mentions().filter((node) => extraPath === undefined || node.parent?.key === extraPath.at(-1));
  for (const node of leaving) document.delete(node);
  if (extraPath === undefined) return own !== undefined && document.delete(own);
  // An optional package that no extra names any more could never be installed.
  if (leaving.length > 0 && mentions().length === 0 && own?.select("**.optional").some(({ value }) => value))
    document.delete(own);
  return leaving.length > 0;
}

function setPython(
  document: TomlDocument,
  { path, extraPath }: PoetryHolder,
  { specifier, extras, marker }: ParsedRequirement,
): void {
  if (path !== POETRY_MAIN || extraPath || specifier === "" || extras.length > 0 || marker !== undefined) {
    throw refusal("To Poetry `python` is the interpreter, which only has a version", 'Write it like "python>=3.10".');
  }
  document.set([...path, "python"], specifier);
}

/** Gives an entry that is a table a new version or URL. `source` names the index that a version comes from. */
function changeSource(document: TomlDocument, entry: RequirementEntry, requirement: ParsedRequirement): void {
  const source = sourceFieldsOf(requirement);
  if (source === undefined || (entry.url !== undefined && entry.url === requirement.url)) return;
  const cleared = requirement.url === undefined ? LOCATION_KEYS : [...LOCATION_KEYS, "version", "source"];
  changeFields(document, entry.steps, { ...Object.fromEntries(cleared.map((key) => [key, null])), ...source });
}

/** The keys that say which version of a package to get, or from where; `undefined` if the requirement does not say. */
function sourceFieldsOf({ specifier, url }: ParsedRequirement): Record<string, string | undefined> | undefined {
  if (specifier.includes("===")) throw refusal("Poetry has no `===`", "Write `==`.");
  if (url === undefined) return specifier === "" ? undefined : { version: specifier };
  const [, git, rev, fragment = ""] = /^git\+(\w+:\/\/[^/]*[^@#]*)(?:@([^#]+))?(?:#(.*))?$/.exec(url) ?? [];
  const subdirectory = /(?:^|&)subdirectory=([^&]*)/.exec(fragment)?.[1];
  if (git !== undefined)
    return Object.fromEntries(Object.entries({ git, rev, subdirectory }).filter(([, value]) => value !== undefined));
  if (/^(?!file:)[a-z][\w+.-]+:/i.test(url)) return { url };
  return { path: url.startsWith("file:") ? decodedPath(url.replace(/^file:(?:\/\/)?/, "")) : url };
}

/** A percent sign that starts no valid escape is part of the name. */
function decodedPath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
