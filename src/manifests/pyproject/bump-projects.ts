// Moves projects to new versions, with the pins between them and their entries in the lock file.

import {
  type BumpOptions,
  listed,
  notesOnPlaceholder,
  packagesNamed,
  RELEASE_LEVELS,
  sharedVersionOf,
} from "../shared/packages.js";
import { numbersOf } from "../shared/ranges.js";
import type { Outcome } from "../shared/workspace.js";
import type { PythonModel, PythonPackage } from "./find-project.js";
import { normalName } from "./pep508.js";
import { isPythonVersion, nextPythonVersion, normalVersion } from "./python-version.js";
import { allEntriesOf } from "./requirements.js";
import { setVersion, versionPathsOf } from "./set-version.js";
import { admits, movedSpecifier, setSpecifier } from "./specifiers.js";
import { updateUvLock } from "./uv-lock.js";

/** Makes the moves that `bump` asks for. */
export function bumpProjects(
  model: PythonModel,
  level: string,
  options: BumpOptions,
): Required<Pick<Outcome, "aims" | "versions" | "notes">> {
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
  const byName = new Map(moved.map(({ name, from, to }) => [normalName(name), { from, to }]));
  let isLockStale = false;
  for (const {
    file: { document },
    name,
  } of model.owners) {
    for (const entry of allEntriesOf(document)) {
      const move = entry.text === undefined || entry.specifier === "" ? undefined : byName.get(entry.normalizedName);
      if (move === undefined) continue;
      const version = move.to;
      // A project that stands alone may build with an older release of itself. Only its pin on this one has to follow.
      const isAlone = model.packages.length === 1 && normalName(name) === entry.normalizedName;
      if (isAlone && (entry.list !== undefined || !isPythonVersion(move.from) || !admits(entry.specifier, move.from)))
        continue;
      if ((isAlone || options.dependents === "fix") && admits(entry.specifier, version)) continue;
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
  const notes = moved.flatMap(({ name, from, to }) => [
    ...notesOnPlaceholder(name, from),
    ...(options.pre === undefined && leadsUpTo(from, level)
      ? [`\`${name}\` goes from ${from} to ${to}, past the release that it led up to. For that one, bump release.`]
      : []),
  ]);
  const isWhole = options.package === undefined && !model.packages.includes(model.start);
  const unversioned = isWhole || options.workspace ? notesOnDynamic(model) : [];
  return {
    aims: [{ covers: ({ effect }) => byName.has(effect.package), aspects: ["requirement"] }],
    versions: moved.map(({ name, from, to }) => ({ name, from, to })),
    notes: [...notes, ...unversioned, ...(isLockStale ? model.staleNotes : [])],
  };
}

/** Whether a version is a pre-release of the next one at a level, which SemVer and Poetry would go to. */
function leadsUpTo(version: string, level: string): boolean {
  const position = RELEASE_LEVELS.indexOf(level);
  const isPreRelease = position >= 0 && /^[\d.]+(?:a|b|rc)/.test(normalVersion(version));
  return isPreRelease && numbersOf(version).every((each, index) => index <= position || each === 0);
}

/** Says which members the version of a whole workspace does not speak for. */
export function notesOnDynamic({ packages }: PythonModel): string[] {
  const names = packages.filter(({ version }) => version === undefined).map(({ name }) => name);
  return names.length > 0 ? [`This leaves out the members with a dynamic version: ${listed(names)}.`] : [];
}

function chosenForBump({ start, packages }: PythonModel, options: BumpOptions): readonly PythonPackage[] {
  if (options.package !== undefined) return [...new Set(packagesNamed(packages, options.package, normalName))];
  const versioned = packages.filter(({ version }) => version !== undefined);
  if (options.workspace) return versioned.length > 0 ? versioned : packages;
  if (packages.includes(start)) return [start];
  sharedVersionOf(versioned, start.file.document.node("tool.uv.workspace"));
  return versioned;
}
