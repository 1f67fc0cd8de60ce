import type { TestedType } from "../../base/diagnostics/argument-types.js";
import { DOCUMENT, STRING, TEXT } from "../../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { TomlDocument } from "../../index.js";
import { type DependentsOption, packagesNamed } from "../shared/packages.js";
import type { VersionChange } from "../shared/results.js";
import { movesInStep, movesOf } from "./bump-crates.js";
import { checkCrateVersion } from "./crate-version.js";
import { foldCrateName } from "./dependencies.js";
import { modelOfDocuments } from "./find-workspace.js";
import type { Crate } from "./model.js";
import { moveVersions } from "./move-versions.js";

/** Options of {@link setVersions}. */
export interface SetVersionsOptions extends DependentsOption {}

const DOCUMENT_MAP: TestedType = {
  name: 'a Map from relative paths to documents, such as new Map([["Cargo.toml", doc]])',
  test: (files) =>
    Object.prototype.toString.call(files) === "[object Map]" &&
    [...(files as Map<unknown, unknown>)].every(
      ([path, document]) => TEXT.tolerates?.(path) && DOCUMENT.test(document),
    ),
};

const VERSIONS_BY_NAME: TestedType = {
  name: "an object of versions by package name",
  test: (versions) => Object.prototype.toString.call(versions) === "[object Object]",
};

/**
 * Sets the versions of packages, the requirements on them and their entries in the lock file.
 * @param files the manifests and `Cargo.lock`, by their paths from one folder
 * @param versions by package name; or one version, for the packages that have the root's version
 * @throws {@link TomlError} before any document is changed
 */
export function setVersions(
  files: ReadonlyMap<string, TomlDocument>,
  versions: string | Readonly<Record<string, string>>,
  options: SetVersionsOptions = {},
): VersionChange[] {
  return publicCall(() => {
    checkArgument("files", files, DOCUMENT_MAP);
    checkArgument("versions", versions, [STRING, VERSIONS_BY_NAME]);
    checkOptions(options, { dependents: ["upgrade", "fix"] }, true);
    for (const version of typeof versions === "string" ? [versions] : Object.values(versions))
      checkCrateVersion(version);
    const model = modelOfDocuments(new Map([...files].map(([path, document]) => [String(path), document])));
    const byName = (name: string, version: string): [Crate, string][] =>
      packagesNamed(model.packages, name, foldCrateName).map((crate) => [crate, version]);
    const moves =
      typeof versions === "string"
        ? movesInStep(model, () => versions)
        : movesOf(model, new Map(Object.entries(versions).flatMap(([name, version]) => byName(name, version))));
    return moveVersions(model, moves, options).versions;
  });
}
