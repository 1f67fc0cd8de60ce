import valid from "semver/functions/valid.js";
import { parseDocument, type TomlDocument, TomlError, type TomlPath } from "../index.js";
import { checkOptionTypes, refusal } from "../manifest/arguments.js";
import { type Dependency, dependencies, readDependency } from "./dependencies.js";
import { planLockUpdate } from "./lock.js";
import { isAccepted, movedRequirement } from "./requirement.js";
import {
  type Crate,
  joinPath,
  type Manifest,
  readWorkspace,
  rootVersionOf,
  type VersionChange,
  type Workspace,
} from "./workspace.js";

/** Options of {@link setVersions}. */
export interface SetVersionsOptions {
  /** Which requirements on a moved package move too: all, or only those that would no longer match. @defaultValue `"upgrade"` */
  dependents?: "upgrade" | "fix" | undefined;
}

/** A value to set. All are worked out before the first is, so that an error changes no document. */
export interface PlannedEdit {
  readonly document: TomlDocument;
  readonly path: TomlPath;
  readonly value: string;
}

/** What Cargo takes for a package without a version. */
const NO_VERSION = "0.0.0";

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
  checkOptionTypes(options, { dependents: ["upgrade", "fix"] });
  const workspace = readWorkspace(files);
  const { moves, shared } =
    typeof versions === "string" ? movesInStep(workspace, versions) : movesByName(workspace, versions);
  const changes = [...moves]
    .map(([{ name, version = NO_VERSION }, to]) => ({ name, from: version, to }))
    .filter(({ from, to }) => from !== to);
  const edits: PlannedEdit[] = [
    ...[...shared].map(([{ document }, value]) => ({ document, path: "workspace.package.version", value })),
    ...[...moves].flatMap(([{ document, inheritsFrom }, value]) =>
      inheritsFrom ? [] : [{ document, path: "package.version", value }],
    ),
    ...requirementEdits(workspace, moves, options.dependents === "fix"),
  ];
  const lockUpdates = workspace.locks.map((lock) => planLockUpdate(lock, changes));
  for (const { document, path, value } of edits)
    document.transaction(() => document.set(path, value), { conventions: "cargo" });
  for (const update of lockUpdates) update();
  for (const { folder, document } of workspace.manifests) {
    document.replaceComments((text) => movedInComment(text, folder, moves, options.dependents === "fix"));
  }
  return changes;
}

interface Moves {
  readonly moves: Map<Crate, string>;
  /** The new versions of `[workspace.package]` tables. */
  readonly shared: Map<Manifest, string>;
}

function movesInStep(workspace: Workspace, version: string): Moves {
  checkVersion(version);
  const current = rootVersionOf(workspace);
  const roots = workspace.manifests.filter(({ document }) => document.get("workspace.package.version") === current);
  return {
    moves: new Map(workspace.crates.filter((crate) => crate.version === current).map((crate) => [crate, version])),
    shared: new Map(roots.map((root) => [root, version])),
  };
}

function movesByName({ crates }: Workspace, versions: Readonly<Record<string, string>>): Moves {
  if (Object.prototype.toString.call(versions) !== "[object Object]") {
    throw refusal("The versions must be one string, or an object of them by package name");
  }
  const { moves, shared }: Moves = { moves: new Map(), shared: new Map() };
  for (const [name, version] of Object.entries(versions)) {
    checkVersion(version);
    const named = crates.filter((crate) => crate.name === name);
    if (named.length === 0) {
      throw refusal(
        `The workspace has no package \`${name}\``,
        `Its packages are ${crates.map((crate) => crate.name).join(", ")}.`,
        undefined,
        "missing-key",
      );
    }
    for (const crate of named) {
      const { inheritsFrom: root, document } = crate;
      if (root && (shared.get(root) ?? version) !== version) {
        const title = `\`${name}\` inherits its version, so it cannot be ${version} while another package is ${shared.get(root)}`;
        throw refusal(
          title,
          "Give it a version of its own first.",
          document.node("package.version"),
          "defined-elsewhere",
        );
      }
      if (root) shared.set(root, version);
      moves.set(crate, version);
    }
  }
  for (const crate of crates) {
    const inherited = crate.inheritsFrom && shared.get(crate.inheritsFrom);
    if (inherited) moves.set(crate, inherited);
  }
  return { moves, shared };
}

function checkVersion(version: string): void {
  // The library also takes a `v` or spaces around a version, which Cargo does not.
  if (typeof version === "string" && /^\d\S*$/.test(version) && valid(version)) return;
  throw refusal(
    `${JSON.stringify(version)} is not a version of a Cargo package`,
    "Write three numbers, as in 1.2.3 or 1.2.3-rc.1.",
  );
}

/** A dependency is on a package of the workspace if its path leads there, or if a patch makes the registry's lead there. */
function requirementEdits(
  { manifests }: Workspace,
  moves: ReadonlyMap<Crate, string>,
  onlyIfBroken: boolean,
): PlannedEdit[] {
  const byFolder = new Map([...moves].map(([crate, version]) => [crate.folder, { crate, version }]));
  const moveAt = (folder: string, { path }: Dependency): { crate: Crate; version: string } | undefined =>
    path === undefined ? undefined : byFolder.get(joinPath(folder, path));
  const patchesOf = ({ document }: Manifest, pattern: string): Dependency[] =>
    document.select(pattern).map((node) => readDependency(document, node));
  const patched = new Map(
    manifests.flatMap((manifest) =>
      patchesOf(manifest, "patch.crates-io.*").map((patch) => [patch.name, moveAt(manifest.folder, patch)] as const),
    ),
  );
  return manifests.flatMap((manifest) => {
    const { folder, document } = manifest;
    return [...dependencies(document), ...patchesOf(manifest, "patch.*.*")].flatMap((dependency) => {
      const { name, version, path, git, registry, node } = dependency;
      const isFromRegistry = (path ?? git ?? registry) === undefined;
      const move = isFromRegistry ? patched.get(name) : moveAt(folder, dependency);
      if (move === undefined || version === undefined) return [];
      const [target = node] = node.select("version");
      // A requirement that the patch did not meet is for another release, which the registry still serves.
      if (isFromRegistry && !isAccepted(version, move.crate.version ?? NO_VERSION, target)) return [];
      return [{ document, path: target, value: movedRequirement(target, version, move.version, onlyIfBroken) }];
    });
  });
}

/** A path dependency that is commented out moves too, if it was in step, so that it still works once it is back. */
function movedInComment(
  text: string,
  folder: string,
  moves: ReadonlyMap<Crate, string>,
  onlyIfBroken: boolean,
): string | undefined {
  if (!/=\s*\{.*\bpath\s*=/.test(text)) return undefined;
  try {
    const line = parseDocument(text);
    const [node] = line.select("*.version");
    const path = node?.parent?.get("path");
    const [crate, version] =
      [...moves].find(([each]) => typeof path === "string" && each.folder === joinPath(folder, path)) ?? [];
    if (node?.type !== "string" || version === undefined || !isAccepted(node.value, crate?.version ?? NO_VERSION, node))
      return undefined;
    return line.set(node, movedRequirement(node, node.value, version, onlyIfBroken)).toString();
  } catch (error) {
    // Then it is prose, or code that would not work anyway.
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}
