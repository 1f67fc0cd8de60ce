// `add`: finds the source of each dependency as `cargo add` does, but never in a registry.

import { formatPath } from "../../index.js";
import { refusal, splitAtVersion } from "../shared/calls.js";
import type { Aim } from "../shared/check-result.js";
import type { Aspect, EffectiveDependency } from "../shared/effective-view.js";
import type { PackageOption } from "../shared/packages.js";
import { pathBetween } from "../shared/relative-paths.js";
import { entryWithKey, writeDependency } from "./add-dependency.js";
import { hasDefaultFeatures } from "./cargo-view.js";
import { checkCrateName, type DependencyOptions } from "./check-options.js";
import { type DependencyEntry, entriesAt, foldCrateName, tablePathOf } from "./dependencies.js";
import { type CargoModel, type Crate, NO_VERSION, packageFieldOf } from "./model.js";
import { readRequirement, withoutBuildMetadata } from "./requirement.js";
import type { DependencySource } from "./workspace-inherit.js";
import { inheritDependency, notesOnInheriting } from "./workspace-inherit.js";

/** Options of a workspace's `add`. The others are those of `addDependency`. */
export interface CargoAddOptions extends Omit<DependencyOptions, "version" | "workspace" | "kind">, PackageOption {
  /** @defaultValue `"normal"` */
  kind?: "normal" | "dev" | "build" | undefined;
  /** Whether the source goes to `[workspace.dependencies]`, for the package to inherit. */
  inherit?: boolean | undefined;
}

/** Adds or updates one `NAME` or `NAME@REQUIREMENT`, and gives what that means to change. `local` is at `options.path`. */
export function addToCrate(
  model: CargoModel,
  crate: Crate,
  spec: string,
  options: CargoAddOptions,
  local: Crate | undefined,
): { aims: Aim[]; notes: string[] } {
  const [typed, version] = splitAtVersion(spec);
  checkCrateName(typed);
  if (version !== undefined) readRequirement(version);
  if (local && foldCrateName(local.name) !== foldCrateName(typed))
    throw refusal(`The package at ${options.path} is \`${local.name}\`, not \`${typed}\``);
  const { document } = crate.manifest;
  const { package: _, inherit, path: _path, git, branch, tag, rev, registry, ...given } = options;
  const table = tablePathOf(document, options);
  const own = entryWithKey(entriesAt(document, table), local?.name ?? typed, options);
  // As in cargo, an optional dependency gets its feature whenever it is touched.
  const rustVersion = packageFieldOf(crate, "rust-version");
  const rest = { ...given, optional: given.optional ?? (own?.optional || undefined), rustVersion };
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
  else if (git !== undefined || version !== undefined)
    source = { git, version: version ?? (git === own?.git ? own?.version : undefined) };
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
  const keptRegistry =
    source?.version !== undefined && source.git === undefined ? (old?.workspace ? shared : old)?.registry : undefined;
  const fields: DependencySource = { ...source, ...references, registry: registry ?? keptRegistry };
  // A key that is another name of a package stays one, also in another table.
  const packageName = options.rename === undefined && old && old !== own && !old.workspace ? old.name : name;
  const rename = options.rename ?? (packageName === name ? undefined : name);

  const key = own?.key ?? rename ?? name;
  const asked = { version, path: options.path, git, branch, tag, rev, registry };
  const namesSource = Object.values(asked).some((each) => each !== undefined);
  // A key that is another name of a package stays one, wherever its entry goes.
  const keepsPackage = options.rename === undefined && local === undefined;

  if (inherit && shared) {
    const change = namesSource ? { ...asked, ...(local && onPath(local)) } : undefined;
    const sharedName = keepsPackage ? shared.name : packageName;
    inheritDependency(crate, { key: shared.key, name: sharedName, own, shared, source: change }, rest);
  } else if (inherit && !fields.workspace) {
    const sharedName = options.rename === undefined ? (own?.name ?? packageName) : packageName;
    inheritDependency(crate, { key, name: sharedName, own, shared, source: fields }, rest);
  } else if (source && own?.workspace && shared && (keepsPackage || shared.name === packageName) && !fields.workspace) {
    // It stops inheriting, and takes along what the workspace's entry gave it.
    const features = [...shared.features, ...(rest.features ?? [])];
    const defaultFeatures = rest.defaultFeatures ?? hasDefaultFeatures(crate.manifest, own, shared);
    const kept = { features, defaultFeatures, rename: shared.rename, workspace: false };
    writeDependency(document, shared.name, { ...rest, ...fields, ...kept }, true);
  } else {
    const workspace = fields.workspace ?? (source && own?.workspace ? false : undefined);
    writeDependency(document, packageName, { ...rest, ...fields, rename, workspace }, source !== undefined);
  }
  const notes = inherit && !namesSource && own && shared ? notesOnInheriting(crate, own, shared) : [];
  return {
    aims: aimsOfAdding(crate, formatPath(table), key, { ...options, version }, own?.workspace ? shared : own),
    notes,
  };
}

function aimsOfAdding(
  crate: Crate,
  list: string,
  key: string,
  options: CargoAddOptions & DependencySource,
  old: DependencyEntry | undefined,
): Aim[] {
  const has = (...names: (keyof typeof options)[]): boolean => names.some((name) => options[name] !== undefined);
  const hasSource = has("path", "git", "branch", "tag", "rev", "registry");
  const where = (isAsked: boolean | undefined, ...aspects: Aspect[]): Aspect[] => (isAsked ? aspects : []);
  const hasKey = (dependency: EffectiveDependency): boolean => foldCrateName(dependency.key) === foldCrateName(key);
  const shared = [...where(has("version", "path", "git"), "requirement"), ...where(hasSource, "source")];
  const own: Aspect[] = [
    "presence",
    ...shared,
    // A version alone takes a package back to its registry.
    ...where(has("version") && (old?.path ?? old?.git) !== undefined, "source"),
    ...where(options.inherit, "requirement", "features"),
    ...where(has("features"), "features"),
    ...where(has("defaultFeatures"), "default features"),
    ...where(has("optional"), "optionality"),
    ...where(has("rename"), "package", "source", "features", "default features"),
  ];
  return [
    { covers: (each) => each.file.path === crate.manifest.path && each.list === list && hasKey(each), aspects: own },
    { covers: (each) => each.isInherited && hasKey(each), aspects: where(options.inherit, ...shared) },
  ];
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
