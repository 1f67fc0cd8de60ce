// Names the projects beside a workspace, and above it, that refer to one whose version has moved.

import { findNeighbours, unlessUnreadable } from "../shared/beside-workspace.js";
import type { DataFile, FileSet } from "../shared/file-set.js";
import { foldersFrom } from "../shared/relative-paths.js";
import type { VersionChange } from "../shared/results.js";
import { noteAt } from "../shared/unread-mentions.js";
import { PYTHON_MANIFEST, type PythonModel, readProject } from "./find-project.js";
import { normalName } from "./pep508.js";
import { admits } from "./specifiers.js";
import { lockedFoldersOf } from "./uv-lock.js";

/** A note for each requirement that rules a new version out, and each lock file with an old one, that a bump has left. */
export async function notesOnPythonNeighbours(
  files: FileSet,
  { root, owners, uvLock }: PythonModel,
  versions: readonly VersionChange[],
): Promise<string[]> {
  if (versions.length === 0) return [];
  const moves = new Map(versions.map(({ name, to }) => [normalName(name), to]));
  const moved = new Map(
    owners.filter(({ name }) => moves.has(normalName(name))).map((each) => [each.file.folder, each]),
  );
  const { folder } = root.file;
  const members = new Set(owners.map(({ file }) => file.folder));
  const names = [PYTHON_MANIFEST, "uv.lock"] as const;
  const notes: string[] = [];
  const noteLock = async (lock: DataFile | undefined): Promise<void> => {
    if (lock === undefined || lock.document === uvLock?.document) return;
    const folders = (await unlessUnreadable(() => lockedFoldersOf(lock))) ?? [];
    const index = folders.findIndex((each) => each !== undefined && moved.has(each));
    const text = `This lock file has \`${moved.get(folders[index] ?? "")?.name}\` too. Run \`uv lock\` beside it.`;
    if (index >= 0) notes.push(noteAt(folder, lock, ["package", index], text));
  };
  for (const { manifest, lock } of await findNeighbours(files, names, folder, members, foldersFrom(folder).slice(1))) {
    const project = await unlessUnreadable(() => readProject(manifest.path, manifest.document));
    for (const { name, normalizedName, specifier, steps } of project?.entries ?? []) {
      const to = moves.get(normalizedName);
      const text = `This project is outside the workspace, and still asks for \`${name}\` "${specifier}", which is ${to} now.`;
      if (to !== undefined && !admits(specifier, to)) notes.push(noteAt(folder, manifest, steps, text));
    }
    await noteLock(lock);
  }
  return notes;
}
