export { addDependency, type DependencyOptions } from "./add.js";
export { type Dependency, type DependencyKind, type DependencyPlace, dependencies } from "./dependencies.js";
export { removeDependency } from "./remove.js";
export { type SetVersionsOptions, setVersions, type VersionChange } from "./set-versions.js";
