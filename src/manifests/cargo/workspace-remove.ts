// `remove`: takes dependencies out, and then what only they used in the root's manifest.

import { formatPath } from "../../index.js";
import { refusal } from "../shared/calls.js";
import type { Aim } from "../shared/check-result.js";
import { deleteWithEmptyParents } from "../shared/document-fields.js";
import type { EffectiveDependency } from "../shared/effective-view.js";
import type { PackageOption } from "../shared/packages.js";
import { entryWithKey } from "./add-dependency.js";
import { checkCrateName } from "./check-options.js";
import { type DependencyEntry, type DependencyPlace, entriesAt, tablePathOf } from "./dependencies.js";
import { lockedPackagesOf, referencedName } from "./lock.js";
import {
  type CargoModel,
  type Crate,
  crateAt,
  NO_VERSION,
  patchesOf,
  profileOverridesOf,
  readPackageSpec,
  replacementsOf,
  sharedEntryOf,
  sourceNameOf,
  sourcesOf,
} from "./model.js";
import { entryNamed, removeEntry } from "./remove-dependency.js";
import { isAccepted } from "./requirement.js";

/** Options of a workspace's `remove`. */
export interface CargoRemoveOptions extends PackageOption {
  /** @defaultValue `"normal"` */
  kind?: "normal" | "dev" | "build" | undefined;
  /** A target triple, or a `cfg(...)` expression. */
  target?: string | undefined;
}

/** Removes one dependency, which must be there, and gives what that means to change. */
export function removeFromCrate(crate: Crate, name: string, listOptions: DependencyPlace): Aim {
  checkCrateName(name);
  const { document } = crate.manifest;
  const table = tablePathOf(document, listOptions);
  const named = (entry: DependencyEntry): DependencyEntry => ({
    ...entry,
    name: (entry.workspace && sharedEntryOf(crate.root, entry.key)?.name) || entry.name,
  });
  const entry = entryNamed(document, entriesAt(document, table).map(named), name);
  if (entry) {
    removeEntry(document, entry);
    const covers = ({ file, steps }: EffectiveDependency): boolean =>
      file === crate.manifest && formatPath(steps) === formatPath(entry.keys);
    return { covers, aspects: ["presence"] };
  }
  const other = entryWithKey(
    crate.manifest.entries.filter(({ kind }) => kind !== "workspace"),
    name,
    {},
  );
  const flags =
    other &&
    [
      other.kind === "normal" ? [] : `--${other.kind}`,
      other.target === undefined ? [] : `--target '${other.target}'`,
    ].flat();
  throw refusal(
    `\`${name}\` is not in \`${formatPath(table)}\` of \`${crate.name}\``,
    other &&
      `It is in \`${formatPath(other.keys.slice(0, -1))}\`: pass ${flags?.join(" ") || "no --dev, --build or --target"}.`,
    document.node(other?.keys ?? table),
    "missing-key",
  );
}

/** Deletes the root's entries that were in use before a removal, and are not after it. Gives a note for each. */
export function dropUnused(before: CargoModel, after: CargoModel): string[] {
  const [used, stillUsed] = [usedKeysOf(before), usedKeysOf(after)];
  const { document, entries } = after.root;
  return [...used]
    .filter(([path]) => !stillUsed.has(path))
    .map(([path, keys]) => {
      const shared = entries.find((entry) => formatPath(entry.keys) === path);
      if (shared) removeEntry(document, shared);
      else deleteWithEmptyParents(document, keys);
      return `Removed \`${path}\`, which nothing uses now.`;
    });
}

/** The workspace entries, patches, replacements and profile overrides that are in use, by their paths. */
function usedKeysOf(model: CargoModel): Map<string, readonly string[]> {
  const { root, packages } = model;
  const patches = patchesOf(root);
  const locked = model.locks.flatMap(lockedPackagesOf).filter(({ source }) => source !== undefined);
  const used: (readonly string[])[] = [];
  const crates = new Set(packages);
  /** The names of the packages that come from a registry or a repository, or would without a patch. */
  const outside = new Set<string>();
  const require = (name: string, entry?: DependencyEntry): void => {
    for (const patch of patches.filter(
      (each) =>
        each.entry.name === name && (!entry || each.source === sourceNameOf(entry) || each.source.includes("/")),
    )) {
      const crate = crateAt(model, patch);
      if (crate && entry?.version !== undefined && !isAccepted(entry.version, crate.version ?? NO_VERSION)) continue;
      used.push(patch.entry.keys);
      if (crate) crates.add(crate);
    }
    if (outside.has(name)) return;
    outside.add(name);
    // Only the lock file knows what such a package needs in turn.
    for (const { references } of locked.filter((each) => each.name === name))
      for (const each of references) require(referencedName(each));
  };
  for (const crate of crates) {
    const isInWorkspace = packages.includes(crate);
    for (const { own, source } of sourcesOf(crate).filter((each) => isInWorkspace || each.own.kind !== "dev")) {
      if (own.workspace && source.manifest === root) used.push(source.entry.keys);
      const local = crateAt(model, source);
      if (local) crates.add(local);
      else require(source.entry.name, source.entry);
    }
  }
  // cargo counts a patch as used while its package is in the build for any reason.
  used.push(...patches.filter((patch) => crates.has(crateAt(model, patch) as Crate)).map(({ entry }) => entry.keys));
  const names = new Set([...outside, ...[...crates].map(({ name }) => name)]);
  const isNamed = (keys: readonly string[], among: Set<string>): boolean =>
    among.has(readPackageSpec(String(keys.at(-1))).name);
  used.push(
    ...replacementsOf(root)
      .map(({ entry }) => entry.keys)
      .filter((keys) => isNamed(keys, outside)),
  );
  used.push(...profileOverridesOf(root).filter((keys) => isNamed(keys, names)));
  return new Map(used.map((keys) => [formatPath(keys), keys]));
}
