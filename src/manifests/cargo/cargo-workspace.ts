import type { ArgumentType } from "../../base/diagnostics/argument-types.js";
import { BOOLEAN, FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkOptions } from "../../base/diagnostics/arguments.js";
import { publicCallAsync, withPublicMethods } from "../../base/diagnostics/public-call.js";
import { checkDistinct, listOfNames, NAMES, refusal, splitAtVersion } from "../shared/calls.js";
import type { DataFile, ProjectFiles } from "../shared/file-set.js";
import {
  type BumpOptions,
  checkBump,
  noPackageError,
  type PackageOption,
  PRE_RELEASE_LEVELS,
  packagesNamed,
  type UpgradeOptions,
  type WorkspaceMember,
  type WorkspaceResult,
} from "../shared/packages.js";
import { joinPath } from "../shared/relative-paths.js";
import { openWorkspace, Workspace } from "../shared/workspace.js";
import { movesOfBump, versionInStep } from "./bump-crates.js";
import { DEPENDENCY_OPTION_TYPES } from "./check-options.js";
import { checkChangedEntries } from "./check-workspace.js";
import { type DependencyEntry, foldCrateName, LIST_OPTION_TYPES } from "./dependencies.js";
import { CARGO_MANIFEST, discoverWorkspace, ManifestFinder } from "./find-workspace.js";
import { type CargoModel, type Crate, crateOf, hasTable, type Manifest, NO_VERSION } from "./model.js";
import { moveVersions, STALE_CARGO_LOCK } from "./move-versions.js";
import { addToCrate, type CargoAddOptions, featuresFor } from "./workspace-add.js";
import { type CargoRemoveOptions, dropUnused, removeFromCrate } from "./workspace-remove.js";
import { upgradeRequirements } from "./workspace-upgrade.js";

const KIND: ArgumentType = ["normal", "dev", "build"];

/**
 * Loads the workspace that a manifest is the root or a member of, as cargo finds it.
 * @param manifest its path among the files
 * @throws {@link TomlError} for a manifest that is missing or malformed
 */
export async function loadWorkspace(files: ProjectFiles, manifest = CARGO_MANIFEST): Promise<CargoWorkspace> {
  return await publicCallAsync(
    async () => new PublicCargoWorkspace(...(await openWorkspace(files, manifest, discoverWorkspace))),
  );
}

/** A Cargo workspace in memory. An operation that throws changes nothing, and none asks a registry. */
export class CargoWorkspace extends Workspace<CargoModel> {
  /** Tells it from a Python project. */
  readonly ecosystem = "cargo";

  /** The members, as `cargo metadata` lists them. */
  async members(): Promise<WorkspaceMember[]> {
    return this.reading(({ packages }) =>
      packages.map(({ name, version, manifest }) => ({ name, version, manifest: manifest.path })),
    );
  }

  /** The version of a package, following inheritance; at a root without a package, that of the workspace. */
  async version(options: PackageOption = {}): Promise<string> {
    checkOptions(options, { package: FILLED_STRING }, true);
    return this.reading((model) => {
      const isWhole = options.package === undefined && !hasTable(model.start, "package");
      return isWhole ? versionInStep(model).version : (chosenCrate(model, options).version ?? NO_VERSION);
    });
  }

  /** Adds or updates dependencies, each given as `NAME` or `NAME@REQUIREMENT`. With `path`, the name may be left out. */
  async add(specs: string | readonly string[], options: CargoAddOptions = {}): Promise<WorkspaceResult> {
    const { version: _version, workspace: _workspace, ...types } = DEPENDENCY_OPTION_TYPES;
    checkOptions(options, { ...types, kind: KIND, package: FILLED_STRING, inherit: BOOLEAN }, true);
    const given =
      options.path !== undefined && Array.isArray(specs) && specs.length === 0 ? [] : listOfNames("specs", specs);
    const single = (["path", "rename"] as const).find((name) => options[name] !== undefined);
    if (single && given.length > 1) throw refusal(`\`${single}\` is for one dependency, and there are ${given.length}`);
    if (options.path !== undefined && options.git !== undefined)
      throw refusal("A dependency cannot have both `path` and `git`");
    return this.editing(async (before, { reload, hasChanges }) => {
      const local =
        options.path === undefined ? undefined : await this.#crateAt(chosenCrate(before, options), options.path);
      const all = local && given.length === 0 ? [local.name] : given;
      let model = before;
      for (const spec of all) {
        addToCrate(
          model,
          chosenCrate(model, options),
          spec,
          { ...options, features: featuresFor(spec, all, options.features) },
          local,
        );
        model = await reload();
      }
      checkAdditions(before, model);
      return { notes: hasChanges() && model.locks.length > 0 ? [STALE_CARGO_LOCK] : [] };
    });
  }

  /** Removes dependencies, and the workspace entries, patches and profile overrides that this leaves unused. */
  async remove(names: string | readonly string[], options: CargoRemoveOptions = {}): Promise<WorkspaceResult> {
    checkOptions(options, { ...LIST_OPTION_TYPES, kind: KIND, package: FILLED_STRING }, true);
    const all = new Set(listOfNames("names", names));
    return this.editing(async (model, { reload }) => {
      for (const name of all) removeFromCrate(chosenCrate(model, options), name, options);
      return { notes: [...dropUnused(model, await reload()), ...model.locks.map(() => STALE_CARGO_LOCK)] };
    });
  }

  /** Raises every requirement on some packages, each given as `NAME@VERSION`. */
  async upgrade(specs: string | readonly string[], options: UpgradeOptions = {}): Promise<WorkspaceResult> {
    checkOptions(options, { package: NAMES }, true);
    const all = listOfNames("specs", specs);
    checkDistinct(all.map((spec) => foldCrateName(splitAtVersion(spec)[0])));
    return this.editing(async (model) => {
      const chosen =
        options.package === undefined ? undefined : packagesNamed(model.packages, options.package, foldCrateName);
      return {
        notes: all.map((spec) => upgradeRequirements(model, spec, chosen)).includes(true) ? [STALE_CARGO_LOCK] : [],
      };
    });
  }

  /** Moves packages to a version, or up by `major`, `minor`, `patch`, `alpha`, `beta`, `rc` or `release`. */
  async bump(level: string, options: BumpOptions = {}): Promise<WorkspaceResult> {
    const wanted = checkBump(level, options, PRE_RELEASE_LEVELS);
    return this.editing(async (model) => moveVersions(model, movesOfBump(model, wanted, options), options));
  }

  /** @internal */
  protected manifestsIn({ root, packages }: CargoModel): readonly DataFile[] {
    return [root, ...packages.map(({ manifest }) => manifest)];
  }

  async #crateAt({ manifest: { folder } }: Crate, path: string): Promise<Crate> {
    const finder = new ManifestFinder(this.files);
    const manifest = await finder.inFolder(joinPath(folder, path));
    if (manifest && hasTable(manifest, "package")) return crateOf(manifest, await finder.rootOf(manifest));
    throw refusal(
      `There is no package at ${path}`,
      `The path names a folder that has a ${CARGO_MANIFEST} with a [package].`,
    );
  }
}

const PublicCargoWorkspace = /* @__PURE__ */ withPublicMethods(CargoWorkspace);

function chosenCrate({ start, packages }: CargoModel, options: PackageOption): Crate {
  const [named] = packagesNamed(packages, options.package, foldCrateName);
  const crate =
    named ?? packages.find(({ manifest }) => manifest === start) ?? (packages.length === 1 ? packages[0] : undefined);
  if (crate === undefined) throw noPackageError(packages, start.document.node("workspace"));
  return crate;
}

/** Checks each member's dependencies that are new, or whose own or inherited entry has changed. */
function checkAdditions(before: CargoModel, after: CargoModel): void {
  const keyOf = (manifest: Manifest, entry: DependencyEntry): string => manifest.path + JSON.stringify(entry);
  const known = new Set(
    before.manifests.flatMap((manifest) => manifest.entries.map((entry) => keyOf(manifest, entry))),
  );
  const wasInWorkspace = new Set(before.packages.map(({ manifest }) => manifest.path));
  for (const crate of after.packages.filter(({ manifest }) => wasInWorkspace.has(manifest.path))) {
    checkChangedEntries(
      after,
      crate,
      (source, own) => !known.has(keyOf(crate.manifest, own)) || !known.has(keyOf(source.manifest, source.entry)),
    );
  }
}
