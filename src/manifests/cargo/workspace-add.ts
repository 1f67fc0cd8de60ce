// `add`: finds the source of each dependency as `cargo add` does, but never in a registry.

import { refusal, splitAtVersion } from "../shared/calls.js";
import type { PackageOption } from "../shared/packages.js";
import { joinPath, pathBetween } from "../shared/relative-paths.js";
import { entryWithKey, writeDependency } from "./add-dependency.js";
import { checkCrateName, type DependencyOptions } from "./check-options.js";
import { type DependencyEntry, entriesAt, foldCrateName, tablePathOf } from "./dependencies.js";
import { type CargoModel, type Crate, NO_VERSION } from "./model.js";
import { readRequirement, withoutBuildMetadata } from "./requirement.js";

/** Options of a workspace's `add`. The others are those of `addDependency`. */
export interface CargoAddOptions extends Omit<DependencyOptions, "version" | "workspace" | "kind">, PackageOption {
  /** @defaultValue `"normal"` */
  kind?: "normal" | "dev" | "build" | undefined;
  /** Whether the source goes to `[workspace.dependencies]`, for the package to inherit. */
  inherit?: boolean | undefined;
}

/** The fields that say where a package comes from. */
type DependencySource = Pick<
  DependencyOptions,
  "version" | "path" | "git" | "branch" | "tag" | "rev" | "registry" | "workspace"
>;

/** Adds or updates one `NAME` or `NAME@REQUIREMENT`. `local` is the package at `options.path`. */
export function addToCrate(
  model: CargoModel,
  crate: Crate,
  spec: string,
  options: CargoAddOptions,
  local: Crate | undefined,
): void {
  const [typed, version] = splitAtVersion(spec);
  checkCrateName(typed);
  if (version !== undefined) readRequirement(version);
  if (local && foldCrateName(local.name) !== foldCrateName(typed))
    throw refusal(`The package at ${options.path} is \`${local.name}\`, not \`${typed}\``);
  const { document } = crate.manifest;
  const { package: _, inherit, path: _path, git, branch, tag, rev, registry, ...given } = options;
  const own = entryWithKey(entriesAt(document, tablePathOf(document, options)), local?.name ?? typed, options);
  // As in cargo, an optional dependency gets its feature whenever it is touched.
  const rest = { ...given, optional: given.optional ?? (own?.optional || undefined) };
  const sameKey = own ?? entryOfAnotherKind(crate, local?.name ?? typed, options);
  const old =
    sameKey && (options.rename === undefined || sameKey.name === typed || sameKey.workspace) ? sameKey : undefined;
  const root = crate.root;
  const shared = entryWithKey(root?.entries.filter(({ kind }) => kind === "workspace") ?? [], typed, options);
  const name =
    local?.name ?? (options.rename === undefined ? ((old ?? (version ? undefined : shared))?.key ?? typed) : typed);
  const hasVersion = old?.version !== undefined && (old === own || (old.path ?? old.git) === undefined);
  const onPath = (target: Crate): DependencySource => ({
    path: pathBetween(crate.manifest.folder, target.manifest.folder),
    // A test's dependency needs no version to be published.
    version:
      version ??
      (options.kind === "dev" && !inherit && !hasVersion
        ? undefined
        : withoutBuildMetadata(target.version ?? NO_VERSION)),
  });

  let source: DependencySource | undefined;
  const sibling = model.packages.find((each) => each.name === name);
  if (local) source = onPath(local);
  else if (git !== undefined || version !== undefined) source = { git, version };
  else if (old && (old !== own || inherit)) source = sourceOfEntry(old, options.kind === "dev" && old !== own);
  else if (old === undefined && shared) source = { workspace: true };
  else if (old === undefined && sibling) source = onPath(sibling);
  else if (old === undefined) {
    throw refusal(
      `\`${name}\` needs a version, since the registry is not asked for one`,
      `Write ${name}@VERSION, or give --path or --git.`,
    );
  }
  const references = (branch ?? tag ?? rev) === undefined ? {} : { branch, tag, rev };
  const keptRegistry = source?.version !== undefined && source.git === undefined ? old?.registry : undefined;
  const fields: DependencySource = { ...source, ...references, registry: registry ?? keptRegistry };
  // A key that is another name of a package stays one, also in another table.
  const packageName = options.rename === undefined && old && old !== own && !old.workspace ? old.name : name;
  const rename = options.rename ?? (packageName === name ? undefined : name);

  if (!inherit || fields.workspace) {
    const workspace = fields.workspace ?? (source && own?.workspace ? false : undefined);
    writeDependency(document, packageName, { ...rest, ...fields, rename, workspace }, source !== undefined);
    return;
  }
  if (root === undefined)
    throw refusal(
      `\`${crate.name}\` is in no workspace to inherit from`,
      "Give its manifest a [workspace] table first.",
    );
  const path = fields.path && pathBetween(root.folder, joinPath(crate.manifest.folder, fields.path));
  // A member cannot switch off the default features that the workspace has on.
  const defaultFeatures =
    shared === undefined && (options.defaultFeatures ?? own?.defaultFeatures) === false ? false : undefined;
  const sharedName = options.rename === undefined ? (own?.name ?? packageName) : packageName;
  const key = rename ?? name;
  writeDependency(
    root.document,
    sharedName,
    { ...fields, path, rename: sharedName === key ? undefined : key, defaultFeatures, kind: "workspace" },
    true,
  );
  writeDependency(
    document,
    key,
    { ...rest, rename: undefined, workspace: true, defaultFeatures: shared ? options.defaultFeatures : undefined },
    true,
  );
}

/** cargo prefers a normal dependency to one for the build, and that to one for tests; and then one with a target. */
function entryOfAnotherKind({ manifest }: Crate, name: string, options: CargoAddOptions): DependencyEntry | undefined {
  const rankOf = ({ kind, target }: DependencyEntry): number =>
    2 * ["dev", "build", "normal"].indexOf(kind) + Number(target !== undefined);
  const entries = manifest.entries.filter(({ kind }) => kind !== "workspace").sort((a, b) => rankOf(a) - rankOf(b));
  return entryWithKey(entries.reverse(), name, options);
}

function sourceOfEntry(
  { workspace, version, path, git, branch, tag, rev }: DependencyEntry,
  isNewForTests: boolean,
): DependencySource {
  if (workspace) return { workspace };
  return { version: isNewForTests && (path ?? git) !== undefined ? undefined : version, path, git, branch, tag, rev };
}

/** The features for one of several dependencies. As in `cargo add`, each has to be written `NAME/FEATURE` then. */
export function featuresFor(
  spec: string,
  specs: readonly string[],
  features: readonly string[] | undefined,
): string[] | undefined {
  const names = specs.map((each) => splitAtVersion(each)[0]);
  return features?.flatMap((feature) => {
    const slash = feature.indexOf("/");
    const owner = slash < 0 && names.length === 1 ? names[0] : feature.slice(0, Math.max(0, slash));
    if (owner !== undefined && names.includes(owner))
      return owner === splitAtVersion(spec)[0] ? feature.slice(slash + 1) : [];
    throw refusal(
      `It is not clear whose feature \`${feature}\` is`,
      `Write it like ${names[0]}/${feature.slice(slash + 1)}.`,
    );
  });
}
