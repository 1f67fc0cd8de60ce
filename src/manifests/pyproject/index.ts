export type { ProjectFiles } from "../shared/file-set.js";
export type {
  BumpOptions,
  UpgradeOptions,
  VersionChange,
  WorkspaceMember,
  WorkspaceResult,
} from "../shared/packages.js";
export { addRequirement } from "./add-requirement.js";
export type { RequirementOptions, RequirementPlace } from "./holders.js";
export { loadProject, type PythonPlaceOptions, type PythonProject } from "./python-project.js";
export { removeRequirement } from "./remove-requirement.js";
export { type Requirement, type RequirementsOptions, requirements } from "./requirements.js";
export { setVersion } from "./set-version.js";
