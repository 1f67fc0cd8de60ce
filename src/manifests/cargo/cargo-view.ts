// A package's dependencies as cargo sees them.
//
//   log = { workspace = true, features = ["std"] }    is the workspace's `log`, with its features and `std`

import { formatPath } from "../../index.js";
import { dataAt } from "../shared/data-fields.js";
import type { EffectiveDependency } from "../shared/effective-view.js";
import { type DependencyEntry, foldCrateName } from "./dependencies.js";
import { type CargoModel, type Crate, type Manifest, sourceNameOf, sourcesOf } from "./model.js";
import { standInFor } from "./stand-ins.js";

/** What a requirement is that is not written. */
export const ANY_VERSION = "*";

/** The view of one package. */
export function viewOfCrate(model: CargoModel, crate: Crate): EffectiveDependency[] {
  const { manifest } = crate;
  let [table, list]: [DependencyEntry | undefined, string] = [undefined, ""];
  return sourcesOf(crate).map(({ own, source: { entry } }) => {
    if (table?.kind !== own.kind || table.target !== own.target) [table, list] = [own, listOfEntry(own)];
    const patch = standInFor(model, entry);
    return {
      owner: crate.name,
      file: manifest,
      steps: own.keys,
      list,
      key: own.key,
      name: entry.name,
      text: entry.version ?? ANY_VERSION,
      isInherited: own.workspace,
      effect: {
        package: foldCrateName(entry.name),
        source: originOfEntry(entry) + (entry.registry && (entry.path ?? entry.git) ? ` (${entry.registry})` : ""),
        patch: patch ? describeStandIn(patch.entry) : "",
        requirement: entry.version ?? ANY_VERSION,
        features: [...new Set([...entry.features, ...own.features])].sort().join(", "),
        "default features": hasDefaultFeatures(manifest, own, entry) ? "on" : "off",
        optionality: own.optional ? "optional" : "required",
        marker: own.target ?? "",
      },
    };
  });
}

/** The key of a replacement has its version, which a bump moves. */
function describeStandIn({ keys }: DependencyEntry): string {
  return keys[0] === "replace" ? "the [replace] entry" : `\`${formatPath(keys)}\``;
}

/** The path of an entry's table. */
export function listOfEntry({ keys }: DependencyEntry): string {
  return formatPath(keys.slice(0, -1));
}

/** Where cargo gets a package from: a folder, a repository at a reference, or a registry. */
export function originOfEntry(entry: DependencyEntry): string {
  const reference = (["branch", "tag", "rev"] as const).find((key) => entry[key] !== undefined);
  return entry.folder ?? sourceNameOf(entry) + (reference ? ` at the ${reference} ${entry[reference]}` : "");
}

/** A member can switch on the default features that its workspace has off, but only in so many words. */
export function hasDefaultFeatures(manifest: Manifest, own: DependencyEntry, source: DependencyEntry): boolean {
  const isSwitchedOn = (key: string): boolean => dataAt(manifest, [...own.keys, key]) === true;
  return source.defaultFeatures || ["default-features", "default_features"].some(isSwitchedOn);
}
