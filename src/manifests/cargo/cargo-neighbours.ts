// Names the packages beside a workspace that refer to one whose version has moved.

import { findNeighbours, unlessUnreadable } from "../shared/beside-workspace.js";
import { textsAt } from "../shared/data-fields.js";
import type { FileSet } from "../shared/file-set.js";
import { joinPath } from "../shared/relative-paths.js";
import { noteAt } from "../shared/unread-mentions.js";
import { dependencyEntriesOf } from "./dependencies.js";
import { CARGO_MANIFEST } from "./find-workspace.js";
import { lockedPackagesOf } from "./lock.js";
import { type CargoModel, type Crate, NO_VERSION } from "./model.js";

/** A note for each requirement on a moved package, and each lock file with its old version, that a bump has left. */
export async function notesOnCargoNeighbours(
  files: FileSet,
  { root, packages, cratesByFolder }: CargoModel,
  moves: ReadonlyMap<Crate, string>,
): Promise<string[]> {
  const moved = new Map([...moves].filter(([crate, to]) => crate.version !== to));
  if (moved.size === 0) return [];
  const byRelease = new Map([...moved].map(([{ name, version = NO_VERSION }, to]) => [`${name} ${version}`, to]));
  const excluded = textsAt(root, ["workspace", "exclude"]).map((each) => joinPath(root.folder, each));
  const names = [CARGO_MANIFEST, "Cargo.lock"] as const;
  const notes: string[] = [];
  const members = new Set([root.folder, ...packages.map(({ manifest }) => manifest.folder)]);
  for (const { manifest, lock } of await findNeighbours(files, names, root.folder, members, excluded)) {
    const isInBuild = cratesByFolder.has(manifest.folder);
    const entries = isInBuild ? [] : await unlessUnreadable(() => dependencyEntriesOf(manifest));
    for (const { folder, name, version, versionKeys } of entries ?? []) {
      const to = version !== undefined && folder !== undefined && moved.get(cratesByFolder.get(folder) as Crate);
      const text = `This package is outside the workspace, and still asks for \`${name}\` "${version}", which is ${to} now.`;
      if (to) notes.push(noteAt(root.folder, manifest, versionKeys, text));
    }
    if (lock === undefined) continue;
    const locked = (await unlessUnreadable(() => lockedPackagesOf(lock.document))) ?? [];
    const stale = locked.find(({ name, version, source }) => !source && byRelease.has(`${name} ${version}`));
    const text = `This lock file still has \`${stale?.name}\` ${stale?.version}. Run \`cargo update --workspace\` beside it.`;
    if (stale) notes.push(noteAt(root.folder, lock, ["package", stale.index, "version"], text));
  }
  return notes;
}
