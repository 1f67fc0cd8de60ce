export { addDependency } from "./add.js";
export type { DependencyOptions } from "./check-options.js";
export { type Dependency, type DependencyKind, type DependencyPlace, dependencies } from "./dependencies.js";
export { removeDependency } from "./remove.js";
export { type SetVersionsOptions, setVersions } from "./set-versions.js";
export type { VersionChange } from "./workspace.js";
