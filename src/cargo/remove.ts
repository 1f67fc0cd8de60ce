import type { TomlDocument } from "../index.js";
import { checkDocument, checkOptionTypes, refusal } from "../manifest/arguments.js";
import { childrenAt } from "../manifest/fields.js";
import { checkCrateName } from "./check-options.js";
import { type DependencyPlace, PLACE_TYPES, tablePathOf } from "./dependencies.js";
import { mendFeatures } from "./features.js";

/**
 * Removes a dependency, what `[features]` says about it, and a table that this empties. `name` is its
 * key, or else its package's name. Says whether it was there.
 */
export function removeDependency(document: TomlDocument, name: string, place: DependencyPlace = {}): boolean {
  checkDocument(document);
  checkCrateName(name);
  checkOptionTypes(place, PLACE_TYPES);
  const path = tablePathOf(document, place);
  const nodes = childrenAt(document, path, "table");
  const byKey = nodes.filter(({ key }) => key === name);
  const [node, rival] = byKey.length > 0 ? byKey : nodes.filter((each) => each.get("package") === name);
  if (node === undefined) return false;
  if (rival) {
    throw refusal(
      `The package \`${name}\` is here as \`${node.key}\` and as \`${rival.key}\``,
      "Give the key to remove.",
      rival,
      "ambiguous-path",
    );
  }
  const key = String(node.key);
  document.transaction(
    () => {
      document.delete(node);
      // An empty `[workspace]` still makes a workspace.
      for (let depth = path.length; depth > Number(place.kind === "workspace"); depth--) {
        if (document.node(path.slice(0, depth))?.children.length === 0) document.delete(path.slice(0, depth));
      }
      if (place.kind !== "workspace") mendFeatures(document, key);
    },
    { conventions: "cargo" },
  );
  return true;
}
