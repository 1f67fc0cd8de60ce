import type { OptionTypes } from "../../base/diagnostics/argument-types.js";
import { FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkOptions } from "../../base/diagnostics/arguments.js";
import { publicCallAsync, withPublicMethods } from "../../base/diagnostics/public-call.js";
import { COMMENT, checkDistinct, listOfNames, NAMES, refusal, splitAtVersion } from "../shared/calls.js";
import type { DataFile, ProjectFiles } from "../shared/file-set.js";
import {
  type BumpOptions,
  checkBump,
  noPackageError,
  type PackageOption,
  PRE_RELEASE_LEVELS,
  packagesNamed,
  sharedVersionOf,
  type UpgradeOptions,
  type WorkspaceMember,
  type WorkspaceResult,
} from "../shared/packages.js";
import { openWorkspace, Workspace } from "../shared/workspace.js";
import { bumpProjects } from "./bump-projects.js";
import { discoverProject, PYTHON_MANIFEST, type PythonModel, type PythonPackage } from "./find-project.js";
import type { RequirementOptions } from "./holders.js";
import { checkListOptions, type RequirementPlace } from "./holders.js";
import { normalName } from "./pep508.js";
import { addToProject, removeFromProject, upgradeInProjects } from "./project-edits.js";
import { versionPathsOf } from "./set-version.js";

/** Options of a project's `add` and `remove`. */
export interface PythonPlaceOptions extends Omit<RequirementPlace, "script">, PackageOption {}

/**
 * Loads a project, with the uv workspace that it is the root or a member of.
 * @param manifest its path among the files
 * @throws {@link TomlError} for a manifest that is missing or malformed
 */
export async function loadProject(files: ProjectFiles, manifest = PYTHON_MANIFEST): Promise<PythonProject> {
  return await publicCallAsync(
    async () => new PublicPythonProject(...(await openWorkspace(files, manifest, discoverProject))),
  );
}

/** A Python project or a uv workspace in memory. An operation that throws changes nothing, and none asks an index. */
export class PythonProject extends Workspace<PythonModel> {
  /** Tells it from a Cargo workspace. */
  readonly ecosystem = "python";

  /** The members of the workspace; or the project alone. */
  async members(): Promise<WorkspaceMember[]> {
    return this.reading(({ packages }) =>
      packages.map(({ name, version, file }) => ({ name, version, manifest: file.path })),
    );
  }

  /** The version of a project; at a root that is no project, the one that its members share. */
  async version(options: PackageOption = {}): Promise<string> {
    checkOptions(options, { package: FILLED_STRING }, true);
    return this.reading((model) => {
      const { start, packages } = checkHasVersion(model);
      if (options.package === undefined && !packages.includes(start))
        return sharedVersionOf(packages, start.file.document.node("tool.uv.workspace"));
      const { document } = chosenProject(model, options).file;
      return document.expect(versionPathsOf(document)[0] ?? "", "string");
    });
  }

  /** Adds or updates requirements. One on another member gets `workspace = true` as its source. */
  async add(
    texts: string | readonly string[],
    options: PythonPlaceOptions & Pick<RequirementOptions, "comment"> = {},
  ): Promise<WorkspaceResult> {
    const all = listOfNames("requirements", texts);
    checkOptions(options, { ...PROJECT_OPTION_TYPES, comment: COMMENT }, true);
    return this.editing(async (model, { hasChanges }) => {
      const own = chosenProject(model, options);
      const notes = all.flatMap((text) =>
        addToProject(model, own, text, { ...listOptionsIn(model, options), comment: options.comment }),
      );
      return { notes: [...notes, ...(hasChanges() ? model.staleNotes : [])] };
    });
  }

  /** Removes packages, each of which must be there, and the sources that this leaves unused. */
  async remove(names: string | readonly string[], options: PythonPlaceOptions = {}): Promise<WorkspaceResult> {
    const all = new Set(listOfNames("names", names));
    checkOptions(options, PROJECT_OPTION_TYPES, true);
    return this.editing(async (model) => {
      for (const name of all)
        removeFromProject(model, chosenProject(model, options), name, listOptionsIn(model, options));
      return { notes: [...model.staleNotes] };
    });
  }

  /** Raises every requirement on some packages, each given as `NAME@VERSION`, in every list. */
  async upgrade(specs: string | readonly string[], options: UpgradeOptions = {}): Promise<WorkspaceResult> {
    const all = listOfNames("specs", specs);
    checkOptions(options, { package: NAMES }, true);
    checkDistinct(all.map((spec) => normalName(splitAtVersion(spec)[0])));
    return this.editing(async ({ root, packages, staleNotes }, { hasChanges }) => {
      const chosen =
        options.package === undefined ? [root, ...packages] : packagesNamed(packages, options.package, normalName);
      for (const spec of all) upgradeInProjects([...new Set(chosen)], spec);
      return { notes: hasChanges() ? [...staleNotes] : [] };
    });
  }

  /** Moves projects to a version, or up by `major`, `minor`, `patch`, `alpha`, `beta`, `rc`, `dev`, `post` or `release`. */
  async bump(level: string, options: BumpOptions = {}): Promise<WorkspaceResult> {
    const wanted = checkBump(level, options, [...PRE_RELEASE_LEVELS, "dev"]);
    return this.editing(async (model) => bumpProjects(checkHasVersion(model), wanted, options));
  }

  /** @internal */
  protected manifestsIn({ root, packages }: PythonModel): readonly DataFile[] {
    return [root, ...packages].map(({ file }) => file);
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
