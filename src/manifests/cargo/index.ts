export type { ProjectFiles } from "../shared/file-set.js";
export type {
  BumpOptions,
  UpgradeOptions,
  VersionChange,
  WorkspaceMember,
  WorkspaceResult,
} from "../shared/packages.js";
export { addDependency } from "./add-dependency.js";
export { type CargoWorkspace, loadWorkspace } from "./cargo-workspace.js";
export type { DependencyOptions } from "./check-options.js";
export { type Dependency, type DependencyKind, type DependencyPlace, dependencies } from "./dependencies.js";
export { removeDependency } from "./remove-dependency.js";
export { type SetVersionsOptions, setVersions } from "./set-versions.js";
export type { CargoAddOptions } from "./workspace-add.js";
export type { CargoRemoveOptions } from "./workspace-remove.js";
