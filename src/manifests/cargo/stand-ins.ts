// A patch or a replacement puts another package in the place of one from a registry or a repository.

import { oncePerRevision } from "../shared/file-set.js";
import type { DependencyEntry } from "./dependencies.js";
import type { LockedPackage } from "./lock.js";
import { lockedPackagesOf } from "./lock.js";
import {
  type CargoModel,
  CRATES_IO,
  type Crate,
  crateAt,
  type ManifestEntry,
  NO_VERSION,
  patchesInForce,
  readPackageSpec,
  replacementsOf,
  sourceNameOf,
} from "./model.js";
import { isAccepted, isRequirement, withoutBuildMetadata } from "./requirement.js";

/** By source and name. */
type StandIns = ReadonlyMap<string, readonly ManifestEntry[]>;

const standInsByModel = /* @__PURE__ */ new WeakMap<CargoModel, StandIns>();

function standInsOf(model: CargoModel): StandIns {
  const known = standInsByModel.get(model);
  if (known) return known;
  const standIns = new Map<string, ManifestEntry[]>();
  const replacements = replacementsOf(model.root).map((manifestEntry) => ({ ...manifestEntry, source: CRATES_IO }));
  for (const each of [...patchesInForce(model), ...replacements]) {
    const key = `${each.source} ${crateAt(model, each)?.name ?? readPackageSpec(each.entry.name).name}`;
    standIns.set(key, [...(standIns.get(key) ?? []), each]);
  }
  standInsByModel.set(model, standIns);
  return standIns;
}

/** The patch or the replacement that applies to a dependency. One whose version we cannot know is taken to. */
export function standInFor(model: CargoModel, entry: DependencyEntry): ManifestEntry | undefined {
  const standIns = standInsOf(model);
  if (entry.path !== undefined || standIns.size === 0) return undefined;
  const all = standIns.get(`${sourceNameOf(entry)} ${entry.name}`) ?? [];
  const versionOf = (each: ManifestEntry): string => versionOfStandIn(model, each) ?? NO_VERSION;
  const isKnown = (each: ManifestEntry): boolean => versionOfStandIn(model, each) !== undefined;
  const { version: text = "*" } = entry;
  // A requirement that no patch meets is for another release, which the registry still serves.
  const fitting = all.filter(
    (each) =>
      isKnown(each) && (entry.version === undefined || (isRequirement(text) && isAccepted(text, versionOf(each)))),
  );
  // Of several, cargo takes the highest.
  const isHighest = (each: ManifestEntry): boolean =>
    !fitting.some((other) => isAccepted(`>${withoutBuildMetadata(versionOf(each))}`, versionOf(other)));
  return fitting.find(isHighest) ?? all.find((each) => !isKnown(each));
}

const lockedPackagesByLock = /* @__PURE__ */ oncePerRevision((_path, lock) => lockedPackagesOf(lock));

/** The version of a patch: that of its package on a path, or the one that the lock file has from its repository. */
export function versionOfStandIn(model: CargoModel, standIn: ManifestEntry): string | undefined {
  const [crate, { name, git }] = [crateAt(model, standIn), standIn.entry];
  if (crate || git === undefined) return crate && (crate.version ?? NO_VERSION);
  const isFromThere = ({ source = "" }: LockedPackage): boolean =>
    sourceNameOf({ git: source.replace(/^git\+|[?#].*/g, ""), registry: undefined }) === sourceNameOf(standIn.entry);
  const locked = model.locks.flatMap((lock) => lockedPackagesByLock("", lock));
  return locked.find((each) => each.name === name && isFromThere(each))?.version;
}

/** The package on a path that a dependency leads to: by its own path, or else by a patch or a replacement. */
export function localCrateOf(model: CargoModel, manifestEntry: ManifestEntry): Crate | undefined {
  return crateAt(model, standInFor(model, manifestEntry.entry) ?? manifestEntry);
}
