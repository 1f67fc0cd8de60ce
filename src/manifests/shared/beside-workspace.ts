// Finds the files of packages that are near a workspace and no part of it, such as one for fuzzing or an example.

import { TomlError } from "../../index.js";
import { type DataFile, dataFileOf, type FileSet } from "./file-set.js";
import { joinPath } from "./relative-paths.js";

/** Deep enough for `crates/core/fuzz`. Each further level would multiply what a bump has to list. */
const DEEPEST_NEIGHBOUR = 3;
/** A name with a dot is a file's or hidden, and the others hold code or what is built from it. */
const NO_PACKAGE_FOLDER = /\.|^(?:src|target|node_modules|venv|__pycache__)$/;

/** A manifest outside a workspace, with the lock file beside it. */
export interface Neighbour {
  readonly manifest: DataFile;
  readonly lock: DataFile | undefined;
}

/** The manifests below a root that are in none of the known folders, and those in some further folders. */
export async function findNeighbours(
  files: FileSet,
  [manifestName, lockName]: readonly [string, string],
  root: string,
  known: ReadonlySet<string>,
  further: readonly string[] = [],
): Promise<Neighbour[]> {
  const folders = new Set(further);
  let level = [root];
  for (let depth = 0; depth < DEEPEST_NEIGHBOUR; depth++) {
    const below: string[] = [];
    for (const folder of level) {
      for (const name of (await unlessUnreadable(() => files.list(folder))) ?? [])
        if (!NO_PACKAGE_FOLDER.test(name)) below.push(joinPath(folder, name));
    }
    for (const folder of below) folders.add(folder);
    level = below;
  }
  const neighbours: Neighbour[] = [];
  for (const folder of folders) {
    const manifest = known.has(folder) ? undefined : await openAside(files, joinPath(folder, manifestName));
    if (manifest) neighbours.push({ manifest, lock: await openAside(files, joinPath(folder, lockName)) });
  }
  return neighbours;
}

/** A file that is only looked at. One that is broken, such as a template, stops nothing. */
export function openAside(files: FileSet, path: string): Promise<DataFile | undefined> {
  return unlessUnreadable(async () => {
    const document = await files.open(path);
    return document && dataFileOf(path, document);
  });
}

/** What some work gives, or `undefined` if it finds fault with a file. */
export async function unlessUnreadable<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}
