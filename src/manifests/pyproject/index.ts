export type { ProjectFiles } from "../shared/file-set.js";
export type { BumpOptions, UpgradeOptions, WorkspaceMember } from "../shared/packages.js";
export type { DependencyChange, SkippedDependency, VersionChange, WorkspaceResult } from "../shared/results.js";
export { addRequirement } from "./add-requirement.js";
export type { RequirementOptions, RequirementPlace } from "./holders.js";
export { loadProject, type PythonPlaceOptions, type PythonProject } from "./python-project.js";
export { removeRequirement } from "./remove-requirement.js";
export { type Requirement, type RequirementsOptions, requirements } from "./requirements.js";
export { setVersion } from "./set-version.js";
