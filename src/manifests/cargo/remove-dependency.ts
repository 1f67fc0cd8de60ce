import { DOCUMENT } from "../../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { TomlDocument } from "../../index.js";
import { editManifest, refusal } from "../shared/calls.js";
import { deleteWithEmptyParents } from "../shared/document-fields.js";
import { entryWithKey } from "./add-dependency.js";
import { checkCrateName } from "./check-options.js";
import {
  type DependencyEntry,
  type DependencyPlace,
  entriesAt,
  foldCrateName,
  LIST_OPTION_TYPES,
  tablePathOf,
} from "./dependencies.js";
import { mendFeatures } from "./features.js";

/**
 * Removes a dependency, what `[features]` says about it, and a table that this empties. `name` is its
 * key, or else its package's name. Says whether it was there.
 */
export function removeDependency(document: TomlDocument, name: string, listOptions: DependencyPlace = {}): boolean {
  return publicCall(() => {
    checkArgument("document", document, DOCUMENT);
    checkCrateName(name);
    checkOptions(listOptions, LIST_OPTION_TYPES, true);
    const entry = entryNamed(document, entriesAt(document, tablePathOf(document, listOptions)), name);
    if (entry) removeEntry(document, entry);
    return entry !== undefined;
  });
}

/** The entry with a key; or else the only one for a package. */
export function entryNamed(
  document: TomlDocument,
  entries: readonly DependencyEntry[],
  name: string,
): DependencyEntry | undefined {
  const byKey = entryWithKey(entries, name, {});
  const [entry, rival] = byKey ? [byKey] : entries.filter((each) => foldCrateName(each.name) === foldCrateName(name));
  if (entry === undefined || rival === undefined) return entry;
  const title = `The package \`${name}\` is here as \`${entry.key}\` and as \`${rival.key}\``;
  throw refusal(title, "Give the key to remove.", document.node(rival.keys), "ambiguous-path");
}

/** Removes one entry, and what only it needed. */
export function removeEntry(document: TomlDocument, { keys, key, kind }: DependencyEntry): void {
  editManifest(document, "cargo", () => {
    if (kind !== "workspace") {
      deleteWithEmptyParents(document, keys);
      mendFeatures(document, key);
      return;
    }
    // An empty `[workspace]` still makes a workspace, so it needs a header of its own before its last table goes.
    const isLast = document.select("workspace.*").length === 1 && document.select("workspace.*.*").length === 1;
    if (isLast)
      document.setFormat("workspace", {
        layout: document.node("workspace")?.format.layout === "inline" ? "inline" : "section",
      });
    deleteWithEmptyParents(document, keys, 1);
  });
}
