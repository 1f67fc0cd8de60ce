import type { ArgumentType } from "../../base/diagnostics/argument-types.js";
import { BOOLEAN, FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkOptions } from "../../base/diagnostics/arguments.js";
import { publicCallAsync, withPublicMethods } from "../../base/diagnostics/public-call.js";
import { listOfNames, refusal, splitAtVersion } from "../shared/calls.js";
import type { Aim } from "../shared/check-result.js";
import { textsAt } from "../shared/data-fields.js";
import type { ProjectFiles } from "../shared/file-set.js";
import { matchesFolderPattern } from "../shared/folder-globs.js";
import {
  type BumpOptions,
  checkBump,
  checkUpgrade,
  noPackageError,
  type PackageOption,
  PRE_RELEASE_LEVELS,
  packagesNamed,
} from "../shared/packages.js";
import { joinPath } from "../shared/relative-paths.js";
import type { SkippedDependency, WorkspaceResult } from "../shared/results.js";
import { ALREADY_THERE } from "../shared/results.js";
import type { NotedVersion } from "../shared/workspace.js";
import { openWorkspace, Workspace } from "../shared/workspace.js";
import { movesOfBump, notesOnStep, versionInStep } from "./bump-crates.js";
import { notesOnCargoNeighbours } from "./cargo-neighbours.js";
import { CARGO_RULES } from "./cargo-rules.js";
import { DEPENDENCY_OPTION_TYPES } from "./check-options.js";
import { foldCrateName, LIST_OPTION_TYPES } from "./dependencies.js";
import { CARGO_MANIFEST, ManifestFinder } from "./find-workspace.js";
import { type CargoModel, type Crate, crateOf, hasTable, NO_VERSION } from "./model.js";
import { moveVersions, STALE_CARGO_LOCK } from "./move-versions.js";
import { addToCrate, type CargoAddOptions, featuresFor } from "./workspace-add.js";
import { type CargoRemoveOptions, dropUnused, removeFromCrate } from "./workspace-remove.js";
import type { CargoUpgradeOptions } from "./workspace-upgrade.js";
import { upgradeRequirements } from "./workspace-upgrade.js";

const KIND: ArgumentType = ["normal", "dev", "build"];

/**
 * Loads the workspace that a manifest is the root or a member of, as cargo finds it.
 * @param manifest its path among the files
 * @throws {@link TomlError} for a manifest that is missing or malformed
 */
export async function loadWorkspace(files: ProjectFiles, manifest = CARGO_MANIFEST): Promise<CargoWorkspace> {
  return await publicCallAsync(async () => new PublicCargoWorkspace(await openWorkspace(files, manifest, CARGO_RULES)));
}

/** A Cargo workspace in memory. An operation that throws changes nothing, and none asks a registry. */
export class CargoWorkspace extends Workspace<CargoModel, Crate> {
  /** Tells it from a Python project. */
  readonly ecosystem = "cargo";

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
      const [aims, skipped, notes]: [Aim[], SkippedDependency[], string[]] = [[], [], []];
      for (const spec of all) {
        const model = await reload();
        const crate = chosenCrate(model, options);
        const textsOf = (): string => `${crate.manifest.document}${model.root.document}`;
        const [texts, features] = [textsOf(), featuresFor(spec, all, options.features)];
        const addition = addToCrate(model, crate, spec, { ...options, features }, local);
        aims.push(...addition.aims);
        notes.push(...addition.notes);
        if (textsOf() === texts)
          skipped.push({ package: crate.name, name: splitAtVersion(spec)[0], reason: ALREADY_THERE });
      }
      if (hasChanges() && before.locks.length > 0) notes.push(STALE_CARGO_LOCK);
      return { aims, skipped, notes, names: all.map((spec) => splitAtVersion(spec)[0]) };
    });
  }

  /** Removes dependencies, and the workspace entries, patches and profile overrides that this leaves unused. */
  async remove(names: string | readonly string[], options: CargoRemoveOptions = {}): Promise<WorkspaceResult> {
    checkOptions(options, { ...LIST_OPTION_TYPES, kind: KIND, package: FILLED_STRING }, true);
    const all = [...new Set(listOfNames("names", names))];
    return this.editing(async (model, { reload }) => {
      const aims = all.map((name) => removeFromCrate(chosenCrate(model, options), name, options));
      const notes = [...dropUnused(model, await reload()), ...model.locks.map(() => STALE_CARGO_LOCK)];
      return { aims, notes, names: all };
    });
  }

  /** Raises every requirement on some packages, each given as `NAME@VERSION`; or under one key, as `KEY@VERSION`. */
  async upgrade(specs: string | readonly string[], options: CargoUpgradeOptions = {}): Promise<WorkspaceResult> {
    const all = checkUpgrade(specs, options, { kind: KIND }, foldCrateName);
    return this.editing(async (model) => {
      const upgrades = all.map((spec) => upgradeRequirements(model, spec, options));
      const lockNotes = upgrades.some(({ isLockStale }) => isLockStale) ? [STALE_CARGO_LOCK] : [];
      return {
        aims: upgrades.map(({ aim }) => aim),
        names: upgrades.map(({ name }) => name),
        skipped: upgrades.flatMap(({ skipped }) => skipped),
        notes: [...upgrades.flatMap(({ notes }) => notes), ...lockNotes],
      };
    });
  }

  /** Moves packages to a version, or up by `major`, `minor`, `patch`, `alpha`, `beta`, `rc` or `release`. */
  async bump(level: string, options: BumpOptions = {}): Promise<WorkspaceResult> {
    const wanted = checkBump(level, options, PRE_RELEASE_LEVELS);
    return this.editing(async (model) => {
      const moves = movesOfBump(model, wanted, options);
      const { versions, notes } = moveVersions(model, moves, options);
      const isInStep = options.package === undefined && !options.workspace && model.start === model.root;
      const moved = new Set([...moves.crates.keys()].map(({ name }) => name));
      return {
        aims: [{ covers: ({ name }) => moved.has(name), aspects: ["requirement"] }],
        versions,
        notes: [
          ...notes,
          ...(isInStep ? notesOnStep(model) : []),
          ...(await notesOnCargoNeighbours(this.files, model, moves.crates)),
        ],
      };
    });
  }

  /** @internal */
  protected versionIn(model: CargoModel, options: PackageOption): NotedVersion {
    const isWhole = options.package === undefined && !hasTable(model.start, "package");
    const version = isWhole ? versionInStep(model).version : chosenCrate(model, options).version;
    const isRoot = options.package === undefined && model.start === model.root;
    return { version: version ?? NO_VERSION, notes: isRoot && version !== undefined ? notesOnStep(model) : [] };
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

/** As for cargo, a root without a package stands for its only member, or its only default one. */
function chosenCrate({ start, packages }: CargoModel, options: PackageOption): Crate {
  const [named] = packagesNamed(packages, options.package, foldCrateName);
  const own = named ?? packages.find(({ manifest }) => manifest === start);
  if (own) return own;
  const patterns = textsAt(start, ["workspace", "default-members"]);
  const isDefault = ({ manifest }: Crate): boolean =>
    patterns.length === 0 || patterns.some((pattern) => matchesFolderPattern(start.folder, pattern, manifest.folder));
  const [only, rival] = packages.filter(isDefault);
  if (only === undefined || rival) throw noPackageError(packages, start.document.node("workspace"));
  return only;
}
