import type { OptionTypes } from "../../base/diagnostics/argument-types.js";
import { FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkOptions } from "../../base/diagnostics/arguments.js";
import { publicCallAsync, withPublicMethods } from "../../base/diagnostics/public-call.js";
import { COMMENT, listOfNames, refusal } from "../shared/calls.js";
import type { ProjectFiles } from "../shared/file-set.js";
import {
  type BumpOptions,
  checkBump,
  checkUpgrade,
  noPackageError,
  notesOnPlaceholder,
  type PackageOption,
  PRE_RELEASE_LEVELS,
  packagesNamed,
  sharedVersionOf,
} from "../shared/packages.js";
import type { WorkspaceResult } from "../shared/results.js";
import type { NotedVersion } from "../shared/workspace.js";
import { openWorkspace, Workspace } from "../shared/workspace.js";
import { bumpProjects, notesOnDynamic } from "./bump-projects.js";
import { PYTHON_MANIFEST, type PythonModel, type PythonPackage } from "./find-project.js";
import type { RequirementOptions } from "./holders.js";
import { checkListOptions, type RequirementPlace } from "./holders.js";
import { normalName } from "./pep508.js";
import { addToProject, aimAt, removeFromProject } from "./project-edits.js";
import type { PythonUpgradeOptions } from "./project-upgrade.js";
import { upgradeInProjects } from "./project-upgrade.js";
import { notesOnPythonNeighbours } from "./python-neighbours.js";
import { PYTHON_RULES } from "./python-rules.js";
import { versionPathsOf } from "./set-version.js";

/** Options of a project's `add` and `remove`. */
export interface PythonPlaceOptions extends Omit<RequirementPlace, "script">, PackageOption {}

/**
 * Loads a project, with the uv workspace that it is the root or a member of.
 * @param manifest its path among the files
 * @throws {@link TomlError} for a manifest that is missing or malformed
 */
export async function loadProject(files: ProjectFiles, manifest = PYTHON_MANIFEST): Promise<PythonProject> {
  return await publicCallAsync(async () => new PublicPythonProject(await openWorkspace(files, manifest, PYTHON_RULES)));
}

/** A Python project or a uv workspace in memory. An operation that throws changes nothing, and none asks an index. */
export class PythonProject extends Workspace<PythonModel, PythonPackage> {
  /** Tells it from a Cargo workspace. */
  readonly ecosystem = "python";

  /** Adds or updates requirements. One on another member gets `workspace = true` as its source. */
  async add(
    texts: string | readonly string[],
    options: PythonPlaceOptions & Pick<RequirementOptions, "comment"> = {},
  ): Promise<WorkspaceResult> {
    const all = listOfNames("requirements", texts);
    checkOptions(options, { ...PROJECT_OPTION_TYPES, comment: COMMENT }, true);
    return this.editing(async (model, { hasChanges }) => {
      const own = chosenProject(model, options);
      const place = { ...listOptionsIn(model, options), comment: options.comment };
      const outcomes = all.map((text) => addToProject(model, own, text, place));
      return {
        aims: outcomes.flatMap(({ aims }) => aims),
        names: outcomes.flatMap(({ names }) => names),
        skipped: outcomes.flatMap(({ skipped }) => skipped),
        notes: [...outcomes.flatMap(({ notes }) => notes), ...(hasChanges() ? model.staleNotes : [])],
      };
    });
  }

  /** Removes packages, each of which must be there, and the sources that this leaves unused. */
  async remove(names: string | readonly string[], options: PythonPlaceOptions = {}): Promise<WorkspaceResult> {
    const all = [...new Set(listOfNames("names", names))];
    checkOptions(options, PROJECT_OPTION_TYPES, true);
    return this.editing(async (model) => {
      const [own, place] = [chosenProject(model, options), listOptionsIn(model, options)];
      const aims = all.map((name) => aimAt(own, name, place, ["presence", "optionality"]));
      for (const name of all) removeFromProject(model, own, name, place);
      return { aims, names: all, notes: [...model.staleNotes] };
    });
  }

  /** Raises every requirement on some packages, each given as `NAME@VERSION`, in every list. */
  async upgrade(specs: string | readonly string[], options: PythonUpgradeOptions = {}): Promise<WorkspaceResult> {
    const all = checkUpgrade(specs, options, { extra: FILLED_STRING, group: FILLED_STRING }, normalName);
    return this.editing(async (model, { hasChanges }) => {
      listOptionsIn(model, { extra: options.extra, group: options.group });
      const upgrades = all.map((spec) => upgradeInProjects(model, spec, options));
      return {
        aims: upgrades.map(({ aim }) => aim),
        names: upgrades.map(({ name }) => name),
        skipped: upgrades.flatMap(({ skipped }) => skipped),
        notes: hasChanges() ? [...model.staleNotes] : [],
      };
    });
  }

  /** Moves projects to a version, or up by `major`, `minor`, `patch`, `alpha`, `beta`, `rc`, `dev`, `post` or `release`. */
  async bump(level: string, options: BumpOptions = {}): Promise<WorkspaceResult> {
    const wanted = checkBump(level, options, [...PRE_RELEASE_LEVELS, "dev"]);
    return this.editing(async (model) => {
      const { aims, versions, notes } = bumpProjects(checkHasVersion(model), wanted, options);
      return { aims, versions, notes: [...notes, ...(await notesOnPythonNeighbours(this.files, model, versions))] };
    });
  }

  /** @internal */
  protected versionIn(model: PythonModel, options: PackageOption): NotedVersion {
    const { start, packages } = checkHasVersion(model);
    if (options.package === undefined && !packages.includes(start)) {
      const version = sharedVersionOf(packages, start.file.document.node("tool.uv.workspace"));
      return { version, notes: notesOnDynamic(model) };
    }
    const { name, file } = chosenProject(model, options);
    const version = file.document.expect(versionPathsOf(file.document)[0] ?? "", "string");
    return { version, notes: notesOnPlaceholder(name, version) };
  }
}

const PublicPythonProject = /* @__PURE__ */ withPublicMethods(PythonProject);

const PROJECT_OPTION_TYPES: OptionTypes = { extra: FILLED_STRING, group: FILLED_STRING, package: FILLED_STRING };

function listOptionsIn({ isScript }: PythonModel, { extra, group }: PythonPlaceOptions): RequirementPlace {
  const listOptions = { extra, group, script: isScript };
  checkListOptions(listOptions);
  return listOptions;
}

function checkHasVersion(model: PythonModel): PythonModel {
  if (model.isScript) throw refusal("A script has no version", undefined, undefined, "invalid-manifest");
  return model;
}

/** A root that is no project can still have groups. */
function chosenProject({ start, packages }: PythonModel, options: PythonPlaceOptions): PythonPackage {
  const [named] = packagesNamed(packages, options.package, normalName);
  if (named || packages.includes(start) || options.group !== undefined) return named ?? start;
  throw noPackageError(packages, start.file.document.node("tool.uv.workspace"));
}
