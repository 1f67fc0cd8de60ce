// Moves packages to new versions, with all that names those: requirements, patches, replacements and the lock file.

import { parseDocument, TomlError, type TomlNode } from "../../index.js";
import { editManifest } from "../shared/calls.js";
import { type DependentsOption, staleLockNote } from "../shared/packages.js";
import { joinPath } from "../shared/relative-paths.js";
import type { VersionChange, WorkspaceResult } from "../shared/results.js";
import { type LockedPackage, lockedPackagesOf, planLockUpdate } from "./lock.js";
import {
  type CargoModel,
  type Crate,
  crateAt,
  type Manifest,
  NO_VERSION,
  patchesInForce,
  patchesOf,
  profileOverridesOf,
  readPackageSpec,
  replacementsOf,
} from "./model.js";
import { isAccepted, movedRequirement, withoutBuildMetadata } from "./requirement.js";
import { localCrateOf } from "./stand-ins.js";

/** New versions. */
export interface Moves {
  readonly crates: Map<Crate, string>;
  /** Those of `[workspace.package]` tables. */
  readonly shared: Map<Manifest, string>;
}

/** A commented-out dependency is one line, and any that is longer is prose. */
const LONGEST_COMMENTED_DEPENDENCY = 1000;

/** Makes the moves. All edits are worked out before the first is made, so an error changes no document. */
export function moveVersions(
  model: CargoModel,
  moves: Moves,
  { dependents }: DependentsOption,
): Pick<WorkspaceResult, "versions" | "notes"> {
  const mover = new RequirementMover(model, moves.crates, dependents === "fix");
  const versions = [...moves.crates]
    .map(([{ name, version = NO_VERSION }, to]) => ({ name, from: version, to }))
    .filter(({ from, to }) => from !== to);
  const edits = new Map(
    [...model.manifests, ...(model.config ? [model.config] : [])].map((manifest) => [
      manifest,
      mover.editsIn(manifest),
    ]),
  );
  for (const [root, value] of moves.shared) edits.get(root)?.push({ keys: ["workspace", "package", "version"], value });
  for (const [{ manifest, inheritsVersion }, value] of moves.crates) {
    if (!inheritsVersion) edits.get(manifest)?.push({ keys: ["package", "version"], value });
  }
  const replaced = replacementsOf(model.root).map((manifestEntry) => crateAt(model, manifestEntry)?.name);
  const notes = versions
    .filter(({ name }) => replaced.includes(name))
    .map(({ name, to }) => `cargo can only use the [replace] entry of \`${name}\` once the registry has ${to}.`);
  const lockUpdates = model.locks.flatMap((lock) => {
    const packages = lockedPackagesOf(lock);
    if (notes.length === 0 && !needsResolving(model, packages, versions))
      return planLockUpdate(lock, packages, versions);
    notes.push(STALE_CARGO_LOCK);
    return [];
  });

  for (const [manifest, own] of edits) {
    const { document } = manifest;
    editManifest(document, "cargo", () => {
      for (const { keys, value } of own) document.set(keys, value);
      if (/#.*\bpath\b/.test(document.toString()))
        document.replaceComments((text) => mover.movedInComment(text, manifest));
    });
  }
  renameSpecs(model, versions);
  for (const update of lockUpdates) update();
  return { versions, notes };
}

/** The note for a `Cargo.lock` that needs resolving. */
export const STALE_CARGO_LOCK = /* @__PURE__ */ staleLockNote("Cargo.lock", "cargo update --workspace");

/** A package that stands in for a registry's may stop fitting requirements that only the registry knows. */
function needsResolving(
  model: CargoModel,
  packages: readonly LockedPackage[],
  versions: readonly VersionChange[],
): boolean {
  const patched = patchesInForce(model).map((manifestEntry) => crateAt(model, manifestEntry)?.name);
  return versions.some(({ name, from, to }) => {
    if (!patched.includes(name) || isAccepted(withoutBuildMetadata(from), to)) return false;
    return packages.some(
      ({ source, references }) => source && references.some((each) => each === name || each === `${name} ${from}`),
    );
  });
}

/** The keys of `[replace]` and of profile overrides may name a version. */
function renameSpecs({ root }: CargoModel, versions: readonly VersionChange[]): void {
  for (const keys of [...replacementsOf(root).map(({ entry }) => entry.keys), ...profileOverridesOf(root)]) {
    const spec = String(keys.at(-1));
    const { name, version } = readPackageSpec(spec);
    const change = versions.find((each) => each.name === name && each.from === version);
    if (change) root.document.rename(keys, spec.slice(0, -change.from.length) + change.to);
  }
}

class RequirementMover {
  readonly #model: CargoModel;
  readonly #moves: ReadonlyMap<Crate, string>;
  readonly #onlyIfBroken: boolean;
  /** By requirement and version. A workspace repeats a few of those thousands of times. */
  readonly #results = new Map<string, string>();

  constructor(model: CargoModel, moves: ReadonlyMap<Crate, string>, onlyIfBroken: boolean) {
    this.#model = model;
    this.#moves = moves;
    this.#onlyIfBroken = onlyIfBroken;
  }

  /** The requirements of a manifest that change. */
  editsIn(manifest: Manifest): { keys: readonly string[]; value: string }[] {
    return [...manifest.entries, ...patchesOf(manifest).map(({ entry }) => entry)].flatMap((entry) => {
      const { version: text, versionKeys: keys } = entry;
      if (text === undefined) return [];
      const findNode = (): TomlNode | undefined => manifest.document.node(keys);
      const crate = localCrateOf(this.#model, { manifest, entry });
      const version = crate && this.#moves.get(crate);
      if (version === undefined) return [];
      const value =
        this.#results.get(`${text} ${version}`) ?? movedRequirement(text, version, this.#onlyIfBroken, findNode);
      this.#results.set(`${text} ${version}`, value);
      return value === text ? [] : [{ keys, value }];
    });
  }

  /** A path dependency that is commented out moves too, if it was in step, so that it still works once it is back. */
  movedInComment(text: string, { folder }: Manifest): string | undefined {
    if (text.length > LONGEST_COMMENTED_DEPENDENCY || !/^[^=]*=\s*\{.*\bpath\s*=/.test(text)) return undefined;
    try {
      const line = parseDocument(text);
      const [node] = line.select("*.version");
      const path = node?.parent?.get("path");
      const crate = typeof path === "string" ? this.#model.cratesByFolder.get(joinPath(folder, path)) : undefined;
      const version = crate && this.#moves.get(crate);
      if (node?.type !== "string" || version === undefined || !isAccepted(node.value, crate?.version ?? NO_VERSION))
        return undefined;
      const moved = movedRequirement(node.value, version, this.#onlyIfBroken, () => node);
      return line.set(node, moved).toString();
    } catch (error) {
      // Then it is prose, or code that would not work anyway.
      if (error instanceof TomlError) return undefined;
      throw error;
    }
  }
}
