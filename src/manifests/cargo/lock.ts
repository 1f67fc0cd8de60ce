// Cargo.lock refers to a package by its name; with its version if two have that name; and with its
// source if two have that version too. Packages on paths have no source. The oldest format always gives all three.

import compareBuild from "semver/functions/compare-build.js";
import valid from "semver/functions/valid.js";
import type { TomlDocument, TomlNode } from "../../index.js";
import { isDataTable, isStrings } from "../shared/data-fields.js";
import type { VersionChange } from "../shared/results.js";

/** One `[[package]]` of a lock file. */
export interface LockedPackage {
  readonly index: number;
  readonly name: string;
  readonly version: string;
  readonly source: string | undefined;
  /** How it refers to its dependencies. */
  readonly references: readonly string[];
}

/** The packages of a lock file. */
export function lockedPackagesOf(lock: TomlDocument): LockedPackage[] {
  const packages = lock.get("package") ?? [];
  return (Array.isArray(packages) ? packages : lock.expect("package", "array")).map((value, index) => {
    const {
      name,
      version,
      source,
      dependencies: references = [],
    } = isDataTable(value) ? value : lock.expect(["package", index], "table");
    const text = (field: string, found: unknown): string =>
      typeof found === "string" ? found : lock.expect(["package", index, field], "string");
    return {
      index,
      name: text("name", name),
      version: text("version", version),
      source: source === undefined ? undefined : text("source", source),
      references: isStrings(references) ? references : lock.expect(["package", index, "dependencies"], "string[]"),
    };
  });
}

/** The name in a reference. */
export function referencedName(reference: string): string {
  const space = reference.indexOf(" ");
  return space < 0 ? reference : reference.slice(0, space);
}

/** Gives the function that leaves a lock file as cargo would write it after some changes, which cannot fail. */
export function planLockUpdate(
  lock: TomlDocument,
  packages: readonly LockedPackage[],
  changes: readonly VersionChange[],
): () => void {
  const byName = new Map<string, LockedPackage[]>();
  for (const each of packages) byName.set(each.name, [...(byName.get(each.name) ?? []), each]);
  const versions = new Map<LockedPackage, string>();
  for (const { name, from, to } of changes) {
    const own = (byName.get(name) ?? []).filter(({ source }) => source === undefined);
    // A stale entry is brought up to date too.
    const entry = own.find(({ version }) => version === from) ?? (own.length === 1 ? own[0] : undefined);
    if (entry) versions.set(entry, to);
  }
  const newVersionOf = (each: LockedPackage): string => versions.get(each) ?? each.version;
  const isOldFormat = (reference: string): boolean =>
    reference.includes(" ") && byName.get(referencedName(reference))?.length === 1;
  const isAlwaysFull =
    !lock.has("version") && (lock.has("metadata") || packages.some(({ references }) => references.some(isOldFormat)));
  const referenceTo = (target: LockedPackage, versionOf: (each: LockedPackage) => string): string => {
    const namesakes = byName.get(target.name) ?? [];
    if (namesakes.length === 1 && !isAlwaysFull) return target.name;
    const needsSource =
      target.source &&
      (isAlwaysFull || namesakes.some((each) => each !== target && versionOf(each) === versionOf(target)));
    return `${target.name} ${versionOf(target)}${needsSource ? ` (${target.source?.replace(/#.*/, "")})` : ""}`;
  };
  const renamed = new Map<string, string>();
  for (const [moved, version] of versions) {
    renamed.set(`${moved.name} ${moved.version}`, `${moved.name} ${version}`);
    for (const each of byName.get(moved.name) ?? [])
      renamed.set(
        referenceTo(each, (own) => own.version),
        referenceTo(each, newVersionOf),
      );
  }

  return () => {
    for (const { index, references } of packages) {
      if (references.every((reference) => (renamed.get(reference) ?? reference) === reference)) continue;
      const sorted = references.map((reference) => renamed.get(reference) ?? reference).sort();
      for (const [position, text] of sorted.entries()) lock.set(["package", index, "dependencies", position], text);
    }
    for (const [{ index }, version] of versions) lock.set(["package", index, "version"], version);
    for (const name of new Set([...versions.keys()].map((each) => each.name)))
      sortNamesakes(lock, byName.get(name) ?? [], newVersionOf);
    for (const unused of lock.select("patch.unused[*]")) {
      const change = changes.find(({ name, from }) => unused.get("name") === name && unused.get("version") === from);
      if (change && unused.get("source") === undefined) lock.set([...unused.path, "version"], change.to);
    }
  };
}

/** Packages of one name stand in the order of their versions, and one on a path comes first. */
function sortNamesakes(
  lock: TomlDocument,
  namesakes: readonly LockedPackage[],
  versionOf: (each: LockedPackage) => string,
): void {
  const [first, second] = namesakes;
  if (first === undefined || second === undefined || !namesakes.every((each) => valid(versionOf(each)))) return;
  const sorted = namesakes.toSorted(
    (a, b) =>
      compareBuild(versionOf(a), versionOf(b)) || Number(a.source !== undefined) - Number(b.source !== undefined),
  );
  const nodes = sorted.map(({ index }) => lock.node(["package", index]) as TomlNode);
  for (const [offset, node] of nodes.entries()) lock.move(node, ["package", first.index + offset]);
}
