// The packages in a set of manifests, and where each one's version is written.

import type { TomlDocument } from "../index.js";
import { checkDocument, refusal } from "../manifest/arguments.js";
import { stringAt } from "../manifest/fields.js";

/** A manifest, by its folder. */
export interface Manifest {
  readonly folder: string;
  readonly document: TomlDocument;
}

/** A package. */
export interface Crate extends Manifest {
  readonly name: string;
  /** `undefined` if it has none, which Cargo takes for 0.0.0. */
  readonly version: string | undefined;
  /** The manifest whose `[workspace.package]` has the version, if it is inherited. */
  readonly inheritsFrom: Manifest | undefined;
}

/** The files of a workspace, by what they are. */
export interface Workspace {
  /** Outermost first. */
  readonly manifests: readonly Manifest[];
  readonly crates: readonly Crate[];
  readonly locks: readonly TomlDocument[];
}

/** A path from a folder, with forward slashes and no `.` or needless `..`. */
export function joinPath(folder: string, path: string): string {
  const names: string[] = [];
  for (const name of `${/^[/\\]/.test(path) ? "" : folder}/${path}`.split(/[/\\]/)) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
}

/** Sorts documents, by their relative paths, into a workspace. */
export function readWorkspace(files: ReadonlyMap<string, TomlDocument>): Workspace {
  if (Object.prototype.toString.call(files) !== "[object Map]") {
    throw refusal(
      "A workspace is a Map from relative paths to documents",
      'For one package, pass new Map([["Cargo.toml", doc]]).',
    );
  }
  const manifests: Manifest[] = [];
  const locks: TomlDocument[] = [];
  for (const [path, document] of files) {
    checkDocument(document);
    if (/(?:^|[/\\])Cargo\.lock$/.test(path)) locks.push(document);
    else manifests.push({ folder: joinPath("", `${path}/..`), document });
  }
  const depthOf = ({ folder }: Manifest): number =>
    folder.split("/").reduce((depth, name) => depth + (name === ".." ? -1 : Number(name !== "")), 0);
  manifests.sort((a, b) => depthOf(a) - depthOf(b));
  const crates = manifests.filter(({ document }) => document.has("package")).map((each) => readCrate(each, manifests));
  return { manifests, crates, locks };
}

function readCrate(manifest: Manifest, manifests: readonly Manifest[]): Crate {
  const { document } = manifest;
  const name = document.expect("package.name", "string");
  if (document.get("package.version.workspace") !== true) {
    return { ...manifest, name, version: stringAt(document, "package.version"), inheritsFrom: undefined };
  }
  const root = rootOf(manifest, manifests);
  if (root === undefined) {
    const title = `\`${name}\` inherits its version, and its workspace's manifest is missing`;
    throw refusal(
      title,
      "Put the root Cargo.toml in the map too.",
      document.node("package.version"),
      "defined-elsewhere",
    );
  }
  return {
    ...manifest,
    name,
    version: root.document.expect("workspace.package.version", "string"),
    inheritsFrom: root,
  };
}

/** The workspace that a package names, or else the nearest one above it. */
function rootOf({ folder, document }: Manifest, manifests: readonly Manifest[]): Manifest | undefined {
  const roots = manifests.filter((each) => each.document.has("workspace"));
  const named = stringAt(document, "package.workspace");
  if (named !== undefined) return roots.find((root) => root.folder === joinPath(folder, named));
  const isAbove = (root: Manifest): boolean =>
    /^(?:\.\.\/?)*$/.test(root.folder) || `${folder}/`.startsWith(`${root.folder}/`);
  return roots.findLast(isAbove);
}

/** The version of a workspace as a whole: the shared one, else the root package's, else the one that all have. */
export function rootVersionOf({ manifests, crates }: Workspace): string {
  const root = manifests.find(({ document }) => document.has("workspace")) ?? manifests[0];
  const own =
    root &&
    (stringAt(root.document, "workspace.package.version") ??
      crates.find(({ document }) => document === root.document)?.version);
  const [common, other] = new Set(crates.flatMap(({ version }) => version ?? []));
  const version = own ?? (other === undefined ? common : undefined);
  if (version !== undefined) return version;
  throw refusal(
    "The workspace has no version of its own",
    "Name the packages to move.",
    root?.document.node("workspace"),
    "invalid-manifest",
  );
}

/** A package whose version {@link setVersions} changed. */
export interface VersionChange {
  readonly name: string;
  readonly from: string;
  readonly to: string;
}
