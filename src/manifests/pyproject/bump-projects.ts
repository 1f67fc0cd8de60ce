// Moves projects to new versions, with the pins between them and their entries in the lock file.

import { type BumpOptions, packagesNamed, sharedVersionOf, type WorkspaceResult } from "../shared/packages.js";
import type { PythonModel, PythonPackage } from "./find-project.js";
import { normalName } from "./pep508.js";
import { nextPythonVersion } from "./python-version.js";
import { allEntriesOf } from "./requirements.js";
import { setVersion, versionPathsOf } from "./set-version.js";
import { admits, movedSpecifier, setSpecifier } from "./specifiers.js";
import { updateUvLock } from "./uv-lock.js";

/** Makes the moves that `bump` asks for. */
export function bumpProjects(model: PythonModel, level: string, options: BumpOptions): WorkspaceResult {
  const excluded = packagesNamed(model.packages, options.exclude, normalName);
  const moves = chosenForBump(model, options)
    .filter((each) => !excluded.includes(each))
    .map(({ file: { document, folder }, name, version }) => {
      const [path = ""] = versionPathsOf(document);
      return {
        document,
        folder,
        name,
        from: version ?? "none",
        to: nextPythonVersion(version, level, options.pre, document.node(path)),
      };
    });
  for (const { document, to } of moves) setVersion(document, to);
  const moved = moves.filter(({ from, to }) => from !== to);
  const byName = new Map(moved.map(({ name, to }) => [normalName(name), to]));
  let isLockStale = false;
  for (const { document } of model.packages.length > 1
    ? new Set([model.root, ...model.packages].map(({ file }) => file))
    : []) {
    for (const entry of allEntriesOf(document)) {
      const version = entry.text === undefined || entry.specifier === "" ? undefined : byName.get(entry.normalizedName);
      if (version === undefined || (options.dependents === "fix" && admits(entry.specifier, version))) continue;
      const specifier = movedSpecifier(entry.specifier, version);
      setSpecifier(document, entry, specifier, version);
      // The lock file repeats constraints and overrides. Of a member's own requirements it has only the source.
      isLockStale ||= specifier !== entry.specifier && entry.list !== undefined && entry.list !== "build-system";
    }
  }
  if (model.uvLock)
    updateUvLock(
      model.uvLock,
      moves.map(({ folder, to }) => ({ folder, version: to })),
    );
  return {
    versions: moved.map(({ name, from, to }) => ({ name, from, to })),
    notes: isLockStale ? [...model.staleNotes] : [],
  };
}

function chosenForBump({ start, packages }: PythonModel, options: BumpOptions): readonly PythonPackage[] {
  if (options.package !== undefined) return [...new Set(packagesNamed(packages, options.package, normalName))];
  const versioned = packages.filter(({ version }) => version !== undefined);
  if (options.workspace) return versioned.length > 0 ? versioned : packages;
  if (packages.includes(start)) return [start];
  sharedVersionOf(versioned, start.file.document.node("tool.uv.workspace"));
  return versioned;
}
