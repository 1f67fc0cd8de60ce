// The model of a workspace, which every operation works on.

import type { TomlDocument, TomlValue } from "../../index.js";
import { refusal } from "../shared/calls.js";
import { dataAt, isDataTable, tableAt, textAt } from "../shared/data-fields.js";
import { type DataFile, dataFileOf, oncePerRevision } from "../shared/file-set.js";
import { type DependencyEntry, dependencyEntriesOf, entriesInTable } from "./dependencies.js";

/** A manifest with its dependencies. */
export interface Manifest extends DataFile {
  readonly entries: readonly DependencyEntry[];
}

/** A package that is on a path. */
export interface Crate {
  readonly manifest: Manifest;
  readonly name: string;
  /** `undefined` if it has none, which Cargo takes for 0.0.0. */
  readonly version: string | undefined;
  /** The root of its own workspace, if it has one that is known. */
  readonly root: Manifest | undefined;
  readonly inheritsVersion: boolean;
}

/** A dependency with the manifest that it is written in, which its path starts from. */
export interface ManifestEntry {
  readonly manifest: Manifest;
  readonly entry: DependencyEntry;
}

/** What Cargo takes for a package without a version. */
export const NO_VERSION = "0.0.0";
/** The name of the default registry. */
export const CRATES_IO = "crates-io";

/** A workspace, and the other packages on paths that are in its build. */
export interface CargoModel {
  /** The manifest that was asked for. */
  readonly start: Manifest;
  readonly root: Manifest;
  readonly packages: readonly Crate[];
  /** Every manifest whose requirements the build has to meet. */
  readonly manifests: readonly Manifest[];
  readonly cratesByFolder: ReadonlyMap<string, Crate>;
  readonly locks: readonly TomlDocument[];
  /** The root's `.cargo/config.toml`, which may have patches too. Its paths start at the root. */
  readonly config?: Manifest | undefined;
}

/** Reads a manifest. */
export const manifestOf = /* @__PURE__ */ oncePerRevision((path, document): Manifest => {
  const file = dataFileOf(path, document);
  return { ...file, entries: dependencyEntriesOf(file) };
});

/** Whether a manifest has a `[package]`, or a `[workspace]`. */
export function hasTable({ data }: Manifest, key: "package" | "workspace"): boolean {
  return data[key] !== undefined;
}

/** Whether a package takes its version from its workspace. */
export function inheritsVersion(manifest: Manifest): boolean {
  return dataAt(manifest, ["package", "version", "workspace"]) === true;
}

/** The package of a manifest, in the workspace of `root`. */
export function crateOf(manifest: Manifest, root: Manifest | undefined): Crate {
  const name = textAt(manifest, ["package", "name"]) ?? manifest.document.expect("package.name", "string");
  if (!inheritsVersion(manifest)) {
    return { manifest, name, version: textAt(manifest, ["package", "version"]), root, inheritsVersion: false };
  }
  if (root === undefined) {
    throw refusal(
      `\`${name}\` inherits its version, and its workspace's manifest is missing`,
      "The root Cargo.toml has to be among the files.",
      manifest.document.node("package.version"),
      "defined-elsewhere",
    );
  }
  const version = sharedVersionIn(root) ?? root.document.expect("workspace.package.version", "string");
  return { manifest, name, version, root, inheritsVersion: true };
}

/** A root's `workspace.package.version`. */
export function sharedVersionIn(root: Manifest): string | undefined {
  return textAt(root, ["workspace", "package", "version"]);
}

/** A field of `[package]`, following inheritance. */
export function packageFieldOf({ manifest, root }: Crate, field: string): TomlValue | undefined {
  const own = dataAt(manifest, ["package", field]);
  return isDataTable(own) && root ? dataAt(root, ["workspace", "package", field]) : own;
}

/** Whether `cargo publish` would take a package. */
export function isPublishable(crate: Crate): boolean {
  const publish = packageFieldOf(crate, "publish");
  return crate.version !== undefined && publish !== false && !(Array.isArray(publish) && publish.length === 0);
}

/** The entry of `[workspace.dependencies]` with a key. */
export function sharedEntryOf(root: Manifest | undefined, key: string): DependencyEntry | undefined {
  if (root === undefined || dataAt(root, ["workspace", "dependencies", key]) === undefined) return undefined;
  return entriesByKey(root).get(key);
}

const sharedEntries = /* @__PURE__ */ new WeakMap<Manifest, Map<string, DependencyEntry>>();

/** A manifest never changes: a new model has new ones. */
function entriesByKey(root: Manifest): Map<string, DependencyEntry> {
  const known =
    sharedEntries.get(root) ??
    new Map(root.entries.filter(({ kind }) => kind === "workspace").map((each) => [each.key, each]));
  sharedEntries.set(root, known);
  return known;
}

/** A package's dependency, with the entry that has its source: itself, or the one that it inherits. */
export interface SourcedEntry {
  readonly own: DependencyEntry;
  readonly source: ManifestEntry;
}

const sourcesByCrate = /* @__PURE__ */ new WeakMap<Crate, readonly SourcedEntry[]>();

/** A package's own dependencies. */
export function sourcesOf(crate: Crate): readonly SourcedEntry[] {
  const known = sourcesByCrate.get(crate);
  if (known) return known;
  const { manifest, root } = crate;
  const sources = manifest.entries
    .filter(({ kind }) => kind !== "workspace")
    .map((own) => {
      const shared = own.workspace ? sharedEntryOf(root, own.key) : undefined;
      return { own, source: shared && root ? { manifest: root, entry: shared } : { manifest, entry: own } };
    });
  sourcesByCrate.set(crate, sources);
  return sources;
}

/** The package that a dependency's path leads to. */
export function crateAt(model: CargoModel, { entry: { folder } }: ManifestEntry): Crate | undefined {
  return folder === undefined ? undefined : model.cratesByFolder.get(folder);
}

/** The registry or the repository of a dependency that has no path, as a key of `[patch]` would name it. */
export function sourceNameOf({ git, registry }: Pick<DependencyEntry, "git" | "registry">): string {
  const name = (git ?? registry ?? CRATES_IO).replace(/(?:\.git)?\/*$/, "");
  return /\/rust-lang\/crates\.io-index$|\/index\.crates\.io$/.test(name) ? CRATES_IO : name;
}

/** The entries of a manifest's `[patch]` tables, each with the source that it patches. */
export function patchesOf(manifest: Manifest): (ManifestEntry & { readonly source: string })[] {
  return Object.keys(tableAt(manifest, ["patch"])).flatMap((registry) =>
    entriesInTable(manifest, ["patch", registry]).map((entry) => ({
      manifest,
      entry,
      source: sourceNameOf({ git: undefined, registry }),
    })),
  );
}

/** The patches that a workspace is built with. Those of its configuration come first, and win. */
export function patchesInForce({ root, config }: Pick<CargoModel, "root" | "config">): ReturnType<typeof patchesOf> {
  return [...(config ? patchesOf(config) : []), ...patchesOf(root)];
}

/** The entries of a manifest's `[replace]`. */
export function replacementsOf(manifest: Manifest): ManifestEntry[] {
  return entriesInTable(manifest, ["replace"]).map((entry) => ({ manifest, entry }));
}

/** The keys of a manifest's `[profile.*.package.*]` tables. */
export function profileOverridesOf(manifest: Manifest): string[][] {
  return Object.keys(tableAt(manifest, ["profile"])).flatMap((profile) =>
    Object.keys(tableAt(manifest, ["profile", profile, "package"])).map((spec) => [
      "profile",
      profile,
      "package",
      spec,
    ]),
  );
}

/** The name and the version in a package's specification, such as `a`, `a@1.0.0`, `a:1.0.0` or `URL#a@1.0.0`. */
export function readPackageSpec(spec: string): { name: string; version: string | undefined } {
  const [name = "", version] = spec.slice(spec.indexOf("#") + 1).split(/[@:]/);
  return { name, version };
}
