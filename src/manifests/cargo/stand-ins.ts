// A patch or a replacement puts a package on a path in the place of one from a registry or a repository.

import {
  type CargoModel,
  CRATES_IO,
  type Crate,
  crateAt,
  type ManifestEntry,
  NO_VERSION,
  patchesOf,
  replacementsOf,
  sourceNameOf,
} from "./model.js";
import { isAccepted, type NodeFinder, withoutBuildMetadata } from "./requirement.js";

/** Finds the package on a path that a dependency leads to. `findNode` gives its requirement, for an error. */
export type LocalCrateFinder = (manifestEntry: ManifestEntry, findNode?: NodeFinder) => Crate | undefined;

/** Follows a dependency's own path, or else the patches and replacements of a workspace. */
export function localCrateFinder(model: CargoModel): LocalCrateFinder {
  const standIns = new Map<string, Crate[]>();
  const replacements = replacementsOf(model.root).map((manifestEntry) => ({ ...manifestEntry, source: CRATES_IO }));
  for (const manifestEntry of [...patchesOf(model.root), ...replacements]) {
    const crate = crateAt(model, manifestEntry);
    const key = `${manifestEntry.source} ${crate?.name}`;
    if (crate) standIns.set(key, [...(standIns.get(key) ?? []), crate]);
  }
  return (manifestEntry, findNode) => {
    const { entry } = manifestEntry;
    if (entry.path !== undefined || standIns.size === 0) return crateAt(model, manifestEntry);
    // A requirement that no patch meets is for another release, which the registry still serves.
    const fitting = standIns
      .get(`${sourceNameOf(entry)} ${entry.name}`)
      ?.filter(
        ({ version = NO_VERSION }) => entry.version === undefined || isAccepted(entry.version, version, findNode),
      );
    // Of several, cargo takes the highest.
    return fitting?.find(
      ({ version = NO_VERSION }) =>
        !fitting.some((other) => isAccepted(`>${withoutBuildMetadata(version)}`, other.version ?? NO_VERSION)),
    );
  };
}
