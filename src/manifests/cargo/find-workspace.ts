// Finds a workspace's root and its members by cargo's rules, and then the other packages on paths in its build.

import type { TomlDocument } from "../../index.js";
import { openAside } from "../shared/beside-workspace.js";
import { refusal } from "../shared/calls.js";
import { textAt, textsAt } from "../shared/data-fields.js";
import type { FileSet } from "../shared/file-set.js";
import { expandFolderPattern, hasWildcard } from "../shared/folder-globs.js";
import { foldersFrom, isInFolder, joinPath } from "../shared/relative-paths.js";
import {
  type CargoModel,
  type Crate,
  crateOf,
  hasTable,
  inheritsVersion,
  type Manifest,
  type ManifestEntry,
  manifestOf,
  patchesInForce,
  replacementsOf,
  sourcesOf,
} from "./model.js";

/** The name of every manifest but one that the caller names. */
export const CARGO_MANIFEST = "Cargo.toml";

/** The model of the workspace that a manifest is the root or a member of; else of its package alone. */
export async function discoverWorkspace(files: FileSet, path: string): Promise<CargoModel> {
  const finder = new ManifestFinder(files);
  const start = await finder.open(path);
  if (start === undefined) throw refusal(`There is no manifest at ${path}`, undefined, undefined, "read-failed");
  const ownRoot = await finder.rootOf(start);
  let [root, packages] = ownRoot ? [ownRoot, await packagesOfRoot(finder, files, ownRoot)] : [start, []];
  // cargo refuses a package that is below a root and not among its members. It is edited as one that stands alone.
  if (hasTable(start, "package") && !packages.some(({ manifest }) => manifest === start))
    [root, packages] = [start, [crateOf(start, ownRoot)]];

  const crates = new Map(packages.map((crate) => [crate.manifest, crate]));
  const cratesByFolder = new Map(packages.map((crate) => [crate.manifest.folder, crate]));
  const follow = async (manifestEntry: ManifestEntry): Promise<void> => {
    const { folder } = manifestEntry.entry;
    const manifest = folder === undefined || cratesByFolder.has(folder) ? undefined : await finder.inFolder(folder);
    if (folder === undefined || manifest === undefined || !hasTable(manifest, "package")) return;
    const crate = crates.get(manifest) ?? crateOf(manifest, await finder.rootOf(manifest));
    crates.set(manifest, crate);
    cratesByFolder.set(folder, crate);
  };
  const settings = await openAside(files, joinPath(root.folder, ".cargo/config.toml"));
  const config = settings && { ...settings, folder: root.folder, entries: [] };
  for (const manifestEntry of [...patchesInForce({ root, config }), ...replacementsOf(root)])
    await follow(manifestEntry);
  const ownPackages = new Set(packages);
  for (const crate of crates.values()) {
    for (const { own, source } of sourcesOf(crate)) {
      const { folder } = source.entry;
      // Only a member's tests are built.
      if (folder !== undefined && !cratesByFolder.has(folder) && (own.kind !== "dev" || ownPackages.has(crate)))
        await follow(source);
    }
  }
  const lock = await files.open(joinPath(root.folder, "Cargo.lock"));
  const roots = [...crates.values()].flatMap((crate) => crate.root ?? []);
  return {
    start,
    root,
    packages,
    manifests: [...new Set([root, ...crates.keys(), ...roots])],
    cratesByFolder,
    locks: lock ? [lock] : [],
    config,
  };
}

async function packagesOfRoot(finder: ManifestFinder, files: FileSet, root: Manifest): Promise<Crate[]> {
  const packages = new Map<Manifest, Crate>();
  const seen = new Set<string>();
  const isExcluded = exclusionsOf(root);
  const add = async (folder: string, isImplicit: boolean): Promise<Manifest | undefined> => {
    seen.add(folder);
    const manifest = folder === root.folder ? root : await finder.inFolder(folder);
    if (manifest === undefined || packages.has(manifest) || !hasTable(manifest, "package")) return manifest;
    const isStranger =
      isImplicit &&
      (hasTable(manifest, "workspace") || !isInFolder(folder, root.folder)) &&
      (await finder.rootOf(manifest)) !== root;
    if (!isStranger && (manifest === root || !isExcluded(folder))) packages.set(manifest, crateOf(manifest, root));
    return manifest;
  };
  await add(root.folder, false);
  for (const [index, pattern] of textsAt(root, ["workspace", "members"]).entries()) {
    for (const folder of await expandFolderPattern(files, root.folder, pattern)) {
      if (isExcluded(folder) || (await add(folder, false)) || hasWildcard(pattern)) continue;
      const node = root.document.node(["workspace", "members", index]);
      throw refusal(`The member \`${pattern}\` has no ${CARGO_MANIFEST}`, undefined, node, "invalid-manifest");
    }
  }
  for (const crate of packages.values()) {
    for (const { source } of sourcesOf(crate)) {
      const { folder } = source.entry;
      if (folder !== undefined && !seen.has(folder)) await add(folder, true);
    }
  }
  return [...packages.values()];
}

/** `exclude` holds plain folders. It gives way to a folder that `members` names without a wildcard. */
function exclusionsOf(root: Manifest): (folder: string) => boolean {
  const foldersIn = (key: string): string[] =>
    textsAt(root, ["workspace", key]).map((each) => joinPath(root.folder, each));
  const excluded = foldersIn("exclude");
  const named = excluded.length > 0 ? foldersIn("members") : [];
  return (folder) =>
    excluded.some((each) => isInFolder(folder, each)) && !named.some((each) => isInFolder(folder, each));
}

/** Reads each manifest once, and finds the roots of packages. */
export class ManifestFinder {
  readonly #files: FileSet;
  /** Two paths may lead to one file through a link. */
  readonly #manifests = new Map<TomlDocument, Manifest>();

  constructor(files: FileSet) {
    this.#files = files;
  }

  async open(path: string): Promise<Manifest | undefined> {
    const document = await this.#files.open(path);
    if (document === undefined) return undefined;
    const manifest = this.#manifests.get(document) ?? manifestOf(path, document);
    this.#manifests.set(document, manifest);
    return manifest;
  }

  inFolder(folder: string): Promise<Manifest | undefined> {
    return this.open(joinPath(folder, CARGO_MANIFEST));
  }

  /** The root of a manifest's workspace. It reads no file above that. */
  async rootOf(manifest: Manifest): Promise<Manifest | undefined> {
    const search = searchRoot(manifest, foldersFrom(manifest.folder));
    let step = search.next();
    while (!step.done) step = search.next(await this.inFolder(step.value));
    return step.value;
  }
}

/**
 * Finds a manifest's own `[workspace]`, the one that it names, or the nearest in `folders` that does not exclude it.
 * It yields each folder whose manifest it needs, since one caller has to await that and the other cannot.
 */
function* searchRoot(
  manifest: Manifest,
  folders: readonly string[],
): Generator<string, Manifest | undefined, Manifest | undefined> {
  if (hasTable(manifest, "workspace")) return manifest;
  for (const folder of folders) {
    const other = folder === manifest.folder ? manifest : yield folder;
    if (other === undefined) continue;
    if (hasTable(other, "workspace") && !exclusionsOf(other)(manifest.folder)) return other;
    const named = textAt(other, ["package", "workspace"]);
    if (named !== undefined) return yield joinPath(folder, named);
  }
  return undefined;
}

/** The model of documents that a caller has chosen, by their paths. Every package among them counts as a member. */
export function modelOfDocuments(documents: ReadonlyMap<string, TomlDocument>): CargoModel {
  const isLock = (path: string): boolean => /(?:^|[/\\])Cargo\.lock$/.test(path);
  const all = [...documents]
    .filter(([path]) => !isLock(path))
    .map(([path, document]) => manifestOf(joinPath("", path), document));
  const depthOf = ({ folder }: Manifest): number =>
    folder.split("/").reduce((depth, name) => depth + (name === ".." ? -1 : Number(name !== "")), 0);
  const manifests = all.sort((a, b) => depthOf(a) - depthOf(b));
  const roots = manifests.filter((each) => hasTable(each, "workspace"));
  const byFolder = new Map([...manifests, ...roots].map((each) => [each.folder, each]));
  // A relative path does not name the folders above its start, but a caller may have put a root there.
  const outerFolders = roots.map(({ folder }) => folder).filter((folder) => /^(?:\.\.\/?)*$/.test(folder));
  const rootOf = (manifest: Manifest): Manifest | undefined => {
    const search = searchRoot(manifest, [...foldersFrom(manifest.folder), ...outerFolders.toReversed()]);
    let step = search.next();
    while (!step.done) step = search.next(byFolder.get(step.value));
    return step.value;
  };
  const packages = manifests
    .filter((each) => hasTable(each, "package"))
    .flatMap((each) => {
      const own = rootOf(each);
      // An excluded package has no version to inherit, and no part in the build, so it must not stop the others.
      const isRetired = !own && inheritsVersion(each) && roots.some((other) => exclusionsOf(other)(each.folder));
      return isRetired ? [] : crateOf(each, own);
    });
  const root = roots[0] ?? manifests[0];
  if (root === undefined) throw refusal("There is no manifest among the files", 'Pass new Map([["Cargo.toml", doc]]).');
  const locks = [...documents].filter(([path]) => isLock(path)).map(([, document]) => document);
  return {
    start: root,
    root,
    packages,
    manifests,
    cratesByFolder: new Map(packages.map((crate) => [crate.manifest.folder, crate])),
    locks,
  };
}
