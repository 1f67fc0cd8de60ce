// A project's requirements as its tool sees them, with the source that each has here or inherits from the root.

import { formatPath, type TomlTable, type TomlValue } from "../../index.js";
import { dataAt, isDataTable, isStrings } from "../shared/data-fields.js";
import type { EffectiveDependency } from "../shared/effective-view.js";
import type { DataFile } from "../shared/file-set.js";
import type { PythonModel, PythonPackage } from "./find-project.js";
import { POETRY } from "./holders.js";
import { readMarker } from "./markers.js";
import { normalName } from "./pep508.js";
import type { ListedEntry } from "./requirements.js";
import { UV_SOURCES } from "./uv-sources.js";

/** The view of one project. */
export function viewOfProject(
  { root }: PythonModel,
  { file, label: owner, entries }: PythonPackage,
): EffectiveDependency[] {
  const counts = new Map<string, number>();
  return entries.map((entry) => {
    const { name, normalizedName, specifier, url, steps } = entry;
    const list = listOfRequirement(entry);
    const marker = entry.marker === undefined ? "" : (readMarker(entry.marker) ?? entry.marker);
    const identity = `${normalizedName} ${marker} ${entry.list ?? ""}`;
    const count = counts.get(list + identity) ?? 0;
    counts.set(list + identity, count + 1);
    const fields = poetryFieldsOf(file, entry);
    const { sources, isInherited } = sourcesInForce(root.file, file, entry);
    return {
      owner,
      file,
      steps,
      list,
      key: `${identity} ${count}`,
      name,
      text: entry.text ?? url ?? (specifier || "*"),
      isInherited,
      effect: {
        package: normalizedName,
        source: [url ?? [], fields.source ?? [], sources.map((each) => JSON.stringify(each))].flat().join(", "),
        patch: "",
        requirement: entry.isValid ? specifier.replace(/\s/g, "") : String(entry.text),
        features: entry.extras.map(normalName).sort().join(", "),
        "default features": "",
        optionality: fields.optional ? `optional, for [${extrasNaming(file, normalizedName).join(", ")}]` : "",
        marker,
      },
    };
  });
}

/** The path of an entry's list, or of its table of Poetry's. */
export function listOfRequirement({ steps, text }: ListedEntry): string {
  const isOneOfSeveral = text === undefined && typeof steps.at(-1) === "number";
  return formatPath(steps.slice(0, isOneOfSeveral ? -2 : -1));
}

/** The entries of `tool.uv.sources` that apply to a requirement: the project's own, or else the root's. */
export function sourcesInForce(
  root: DataFile,
  file: DataFile,
  entry: ListedEntry,
): { sources: TomlTable[]; isInherited: boolean } {
  const [own = [], inherited = []] = [file, root].map((each) => {
    const table = dataAt(each, UV_SOURCES);
    const found = Object.entries(isDataTable(table) ? table : {}).find(
      ([key]) => normalName(key) === entry.normalizedName,
    );
    return ([found?.[1] ?? []].flat() as TomlValue[]).filter(isDataTable);
  });
  const applies = (source: TomlTable): boolean =>
    (["extra", "group"] as const).every(
      (field) => source[field] === undefined || normalName(String(source[field])) === normalName(entry[field] ?? ""),
    );
  const isInherited = own.length === 0 && inherited.length > 0;
  return { sources: (isInherited ? inherited : own).filter(applies), isInherited };
}

/** The fields of an entry that is one of Poetry's tables. */
export function poetryFieldsOf({ data }: DataFile, { steps }: ListedEntry): TomlTable {
  const value = steps.reduce((holder: TomlValue | undefined, step) => (holder as TomlTable)[step], data);
  return isDataTable(value) ? value : {};
}

function extrasNaming(file: DataFile, name: string): string[] {
  const extras = dataAt(file, [...POETRY, "extras"]);
  return Object.entries(isDataTable(extras) ? extras : {}).flatMap(([extra, names]) =>
    isStrings(names) && names.map(normalName).includes(name) ? extra : [],
  );
}
