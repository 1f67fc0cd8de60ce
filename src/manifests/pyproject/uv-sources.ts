// `tool.uv.sources` says where a package comes from, and overrides what its requirement says.

import type { TomlDocument, TomlNode, TomlTable } from "../../index.js";
import { deleteWithEmptyParents } from "../shared/document-fields.js";
import { pathByName, type RequirementPlace } from "./holders.js";
import { isSameMarker } from "./markers.js";
import { normalName, type ParsedRequirement } from "./pep508.js";
import { allEntriesOf } from "./requirements.js";

/** The path of uv's sources. */
export const UV_SOURCES = ["tool", "uv", "sources"] as const;

/** A package's sources: one table, or several for different markers, extras or groups. */
export function uvSourcesOf(document: TomlDocument, name: string): TomlNode[] {
  const own = document.node(pathByName(document, UV_SOURCES, name));
  return own?.type === "array" ? own.children : own ? [own] : [];
}

/** Deletes the sources of a package that no entry uses. With `isUsedElsewhere`, the other members of a workspace do. */
export function dropUnusedSources(document: TomlDocument, name: string, isUsedElsewhere: boolean): void {
  const sources = uvSourcesOf(document, name);
  const uses = sources.length > 0 ? allEntriesOf(document, name) : [];
  for (const source of sources) {
    const field = (["extra", "group"] as const).find((each) => source.get(each) !== undefined);
    const isUsed = field
      ? uses.some((entry) => normalName(entry[field] ?? "") === normalName(String(source.get(field))))
      : uses.length > 0 || isUsedElsewhere;
    if (!isUsed) deleteWithEmptyParents(document, source.path);
  }
}

/** Deletes the sources that would override the URL of a requirement in one list. */
export function dropOverridingSources(
  document: TomlDocument,
  { name, marker }: ParsedRequirement,
  listOptions: RequirementPlace,
): void {
  for (const source of uvSourcesOf(document, name)) {
    const isElsewhere = (["extra", "group"] as const).some(
      (field) =>
        source.get(field) !== undefined &&
        normalName(String(source.get(field))) !== normalName(listOptions[field] ?? ""),
    );
    const own = source.get("marker");
    if (!isElsewhere && (marker === undefined || typeof own !== "string" || isSameMarker(own, marker)))
      deleteWithEmptyParents(document, source.path);
  }
}

/** The repository, URL or archive in a source, which has one version whatever the requirement says. */
export function fixedPlaceOf({ git, url, path }: TomlTable): string | undefined {
  const place = git ?? url ?? (/\.(?:whl|zip|tar\.\w+)$/.test(String(path)) ? path : undefined);
  return place === undefined ? undefined : String(place);
}
