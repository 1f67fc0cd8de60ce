export type { ProjectFiles } from "../shared/files.js";
export type {
  BumpOptions,
  UpgradeOptions,
  VersionChange,
  WorkspaceMember,
  WorkspaceResult,
} from "../shared/packages.js";
export { addRequirement } from "./add.js";
export type { RequirementPlace } from "./places.js";
export { loadProject, type PythonPlaceOptions, type PythonProject } from "./project.js";
export { removeRequirement } from "./remove.js";
export { type Requirement, type RequirementsOptions, requirements } from "./requirements.js";
export { setVersion } from "./version.js";
