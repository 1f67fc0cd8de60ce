// Finds a project's uv workspace and its lock files.

import { type TomlDocument, TomlError } from "../../index.js";
import { refusal } from "../shared/calls.js";
import { dataAt, textAt, textsAt } from "../shared/data-fields.js";
import { type DataFile, dataFileOf, type FileSet, oncePerRevision } from "../shared/file-set.js";
import { expandFolderPattern, matchesFolderPattern } from "../shared/folder-globs.js";
import { staleLockNote } from "../shared/packages.js";
import { foldersFrom, joinPath } from "../shared/relative-paths.js";
import { POETRY } from "./holders.js";
import type { ListedEntry } from "./requirements.js";
import { allEntriesOf } from "./requirements.js";
import { lockedFoldersOf } from "./uv-lock.js";

/** The name of every manifest but one that the caller names. */
export const PYTHON_MANIFEST = "pyproject.toml";

/** A manifest, or a script's block. */
export interface PythonPackage {
  readonly file: DataFile;
  /** Its path, if it has no name. */
  readonly name: string;
  /** What a result calls it: its name, or else its file's. */
  readonly label: string;
  readonly version: string | undefined;
  /** Its requirements; none if a list is malformed, which only an edit of that manifest has to refuse. */
  readonly entries: readonly ListedEntry[];
}

/** A project, and the workspace that it is in. */
export interface PythonModel {
  /** The manifest that was asked for. */
  readonly start: PythonPackage;
  readonly root: PythonPackage;
  /** Without a root that is no project itself. */
  readonly packages: readonly PythonPackage[];
  /** With that root. */
  readonly owners: readonly PythonPackage[];
  readonly isScript: boolean;
  readonly uvLock: DataFile | undefined;
  /** For each lock file, what to say once it no longer fits. */
  readonly staleNotes: readonly string[];
}

/** The model of the workspace that a manifest is the root or a member of; else of its project alone. */
export async function discoverProject(files: FileSet, path: string): Promise<PythonModel> {
  const open = async (each: string): Promise<PythonPackage | undefined> => {
    const document = await files.open(each);
    // A new object, since the view of a project depends on its root too.
    return document && { ...readProject(each, document) };
  };
  const start = await open(path);
  if (start === undefined) throw refusal(`There is no manifest at ${path}`, undefined, undefined, "read-failed");
  if (isScriptFile(start.file)) {
    const name = path.slice(path.lastIndexOf("/") + 1);
    const isLocked = (await files.open(`${path}.lock`)) !== undefined;
    const staleNotes = isLocked ? [staleLockNote(`${name}.lock`, `uv lock --script ${name}`)] : [];
    return { start, root: start, packages: [start], owners: [start], isScript: true, uvLock: undefined, staleNotes };
  }

  let outer: PythonPackage | undefined;
  // As for uv, only the nearest manifest above can be the root.
  for (const folder of isWorkspaceRoot(start) ? [] : foldersFrom(start.file.folder).slice(1))
    outer ??= await open(joinPath(folder, PYTHON_MANIFEST));
  const root = outer && includes(outer, start.file.folder) ? outer : start;
  const packages = new Map([root, start].map((each) => [each.file.document, each]));
  for (const pattern of textsAt(root.file, [...UV_WORKSPACE, "members"])) {
    for (const folder of await expandFolderPattern(files, root.file.folder, pattern)) {
      const project = isExcluded(root, folder) ? undefined : await open(joinPath(folder, PYTHON_MANIFEST));
      if (project && !packages.has(project.file.document) && isManaged(project))
        packages.set(project.file.document, project);
    }
  }
  const owners = [...packages.values()];
  if (isWorkspaceRoot(root) && dataAt(root.file, ["project"]) === undefined) packages.delete(root.file.document);
  const uvLock = await uvLockOf(files, root.file.folder);
  const staleNotes = uvLock ? [staleLockNote("uv.lock", "uv lock")] : [];
  for (const tool of ["poetry", "pdm"]) {
    const lock = await files.open(joinPath(start.file.folder, `${tool}.lock`));
    if (lock) staleNotes.push(staleLockNote(`${tool}.lock`, `${tool} lock`));
  }
  return { start, root, packages: [...packages.values()], owners, isScript: false, uvLock, staleNotes };
}

const UV_WORKSPACE = ["tool", "uv", "workspace"];

/** Whatever its name, a script's block has its requirements at the top, and a new one has nothing. */
function isScriptFile({ path, data }: DataFile): boolean {
  if (/\.(?:py[iw]?|toml)$/i.test(path)) return !/\.toml$/i.test(path);
  const keys = Object.keys(data);
  const hasRequirements = Array.isArray(data.dependencies) || keys.includes("requires-python");
  return !keys.includes("project") && (hasRequirements || keys.length === 0);
}

/** Reads a manifest. */
export const readProject = /* @__PURE__ */ oncePerRevision((path, document): PythonPackage => {
  const file = dataFileOf(path, document);
  const field = (key: string): string | undefined => textAt(file, ["project", key]) ?? textAt(file, [...POETRY, key]);
  const name = field("name") ?? path;
  return {
    file,
    name,
    label: name.slice(name.lastIndexOf("/") + 1),
    version: field("version"),
    entries: readableEntriesOf(document),
  };
});

function readableEntriesOf(document: TomlDocument): ListedEntry[] {
  try {
    return allEntriesOf(document);
  } catch (error) {
    if (error instanceof TomlError) return [];
    throw error;
  }
}

const readLock = /* @__PURE__ */ oncePerRevision(dataFileOf);

/** Whether uv takes a project for a member where a pattern matches it. */
export function isManaged({ file }: PythonPackage): boolean {
  return dataAt(file, ["tool", "uv", "managed"]) !== false;
}

function isWorkspaceRoot({ file }: PythonPackage): boolean {
  return dataAt(file, UV_WORKSPACE) !== undefined;
}

function isExcluded({ file }: PythonPackage, folder: string): boolean {
  return textsAt(file, [...UV_WORKSPACE, "exclude"]).some((pattern) =>
    matchesFolderPattern(file.folder, pattern, folder, true),
  );
}

function includes(root: PythonPackage, folder: string): boolean {
  const patterns = textsAt(root.file, [...UV_WORKSPACE, "members"]);
  return (
    patterns.some((pattern) => matchesFolderPattern(root.file.folder, pattern, folder)) && !isExcluded(root, folder)
  );
}

/** A workspace has one lock file, at its root. A project without one may be a path dependency in a lock file above it. */
async function uvLockOf(files: FileSet, root: string): Promise<DataFile | undefined> {
  for (const folder of foldersFrom(root)) {
    const path = joinPath(folder, "uv.lock");
    const document = await files.open(path);
    if (document === undefined) continue;
    const lock = readLock(path, document);
    return folder === root || lockedFoldersOf(lock).includes(root) ? lock : undefined;
  }
  return undefined;
}
