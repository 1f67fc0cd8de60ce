// Poetry's tables have a key for each package: a version, a table, or an array of tables with different markers.

import type { TomlDocument, TomlNode } from "../index.js";
import { addMissingStrings, changeFields, childrenAt, stringAt, stringsAt } from "../manifest/fields.js";
import { missingExtras, type RequirementEntry } from "./entries.js";
import { normalName, type ParsedRequirement } from "./pep508.js";
import { type Holder, POETRY, pathByName } from "./places.js";

type PoetryHolder = Extract<Holder, { kind: "poetry" }>;

const SOURCE_KEYS = ["version", "git", "branch", "tag", "rev", "subdirectory", "url", "path", "develop"];

/** The requirements in one of Poetry's tables. The key `python` is the interpreter's version, and none of them. */
export function poetryRequirements(document: TomlDocument, path: readonly string[]): RequirementEntry[] {
  const packages = childrenAt(document, path, "table").filter(({ key }) => key !== "python");
  return packages.flatMap((own) =>
    (own.type === "array" ? own.children : [own]).map((node): RequirementEntry => {
      if (node.type !== "table") document.expect(node, "string");
      const text = (field: string): string | undefined => stringAt(document, [...node.path, field]);
      const version = node.type === "string" ? node.value : (text("version") ?? "*");
      const [git, reference] = [text("git"), text("rev") ?? text("tag") ?? text("branch")];
      return {
        name: String(own.key),
        extras: stringsAt(document, [...node.path, "extras"]),
        specifier: version === "*" ? "" : version,
        url: git === undefined ? (text("url") ?? text("path")) : `git+${git}${reference ? `@${reference}` : ""}`,
        marker: text("markers"),
        node,
      };
    }),
  );
}

/** Adds a requirement to one of Poetry's tables, or updates `entry`. */
export function addToPoetry(
  document: TomlDocument,
  holder: PoetryHolder,
  requirement: ParsedRequirement,
  entry: RequirementEntry | undefined,
): void {
  const path = pathByName(document, holder.path, requirement.name);
  const own = document.node(path);
  const source = sourceFieldsOf(requirement);
  // One that the project needs anyway stays required when an extra names it too.
  const optional = holder.extraPath && (own === undefined || undefined);
  if (entry?.node.type === "table") {
    const isSameKind = entry.url === undefined && requirement.url === undefined;
    const cleared =
      source && !isSameKind && entry.url !== requirement.url
        ? Object.fromEntries(SOURCE_KEYS.map((key) => [key, null]))
        : {};
    if (entry.url === undefined || entry.url !== requirement.url)
      changeFields(document, entry.node.path, { ...cleared, ...source });
    addMissingStrings(document, [...entry.node.path, "extras"], missingExtras(entry, requirement));
  } else {
    const fields = {
      ...(source ?? { version: entry?.node.value ?? "*" }),
      extras: requirement.extras.length > 0 ? requirement.extras : undefined,
      markers: requirement.marker,
      optional: optional ?? (own?.select("**.optional").some(({ value }) => value) || undefined),
    };
    const isPlain = Object.entries(fields).every(([key, value]) => key === "version" || value === undefined);
    if (own === undefined || entry)
      document.set(entry?.node ?? path, isPlain && "version" in fields ? fields.version : fields);
    else if (own.type === "array") document.append(own, fields);
    else document.set(own, [own.type === "table" ? own : { version: own.value }, fields]);
  }
  const name = String(path.at(-1));
  if (holder.extraPath && !namesIn(document, holder.extraPath).includes(normalName(name)))
    addMissingStrings(document, holder.extraPath, [name]);
}

/** Removes a package from one of Poetry's tables, or from one extra. Says whether it was there. */
export function removeFromPoetry(document: TomlDocument, { path, extraPath }: PoetryHolder, name: string): boolean {
  const own = document.node(pathByName(document, path, name));
  const isMain = path.length === POETRY.length + 1 && path.at(-1) === "dependencies";
  const mentions = (): TomlNode[] =>
    document
      .select("tool.poetry.extras.*[*]")
      .filter((node) => isMain && normalName(String(node.value)) === normalName(name));
  const leaving = mentions().filter((node) => extraPath === undefined || node.parent?.key === extraPath.at(-1));
  for (const node of leaving) document.delete(node);
  if (extraPath === undefined) return own !== undefined && document.delete(own);
  // An optional package that no extra names any more could never be installed.
  if (leaving.length > 0 && mentions().length === 0 && own?.select("**.optional").some(({ value }) => value))
    document.delete(own);
  return leaving.length > 0;
}

function namesIn(document: TomlDocument, path: readonly string[]): string[] {
  return stringsAt(document, path).map(normalName);
}

/** The keys that say which version of a package to get, or from where; `undefined` if the requirement does not say. */
function sourceFieldsOf({ specifier, url }: ParsedRequirement): Record<string, string | undefined> | undefined {
  if (url === undefined) return specifier === "" ? undefined : { version: specifier };
  const [, git, rev, subdirectory] = /^git\+(\w+:\/\/[^/]*[^@#]*)(?:@([^#]+))?(?:#subdirectory=(.*))?$/.exec(url) ?? [];
  if (git !== undefined)
    return Object.fromEntries(Object.entries({ git, rev, subdirectory }).filter(([, value]) => value !== undefined));
  return url.startsWith("file://") ? { path: url.slice("file://".length) } : { url };
}
