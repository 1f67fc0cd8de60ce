import type { OptionTypes } from "../../base/diagnostics/argument-types.js";
import { DOCUMENT, FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { TomlDocument, TomlNode, TomlTable, TomlValue } from "../../index.js";
import { refusal } from "../shared/calls.js";
import { isDataTable, isStrings, tableAt } from "../shared/data-fields.js";
import { type DataFile, dataFileOf } from "../shared/file-set.js";
import { joinPath } from "../shared/relative-paths.js";

/** What a dependency is needed for. `"workspace"` is one in `[workspace.dependencies]`, for members to inherit. */
export type DependencyKind = "normal" | "dev" | "build" | "workspace";

/** Which table a dependency is in. */
export interface DependencyPlace {
  /** @defaultValue `"normal"` */
  kind?: DependencyKind | undefined;
  /** A target triple, or a `cfg(...)` expression. */
  target?: string | undefined;
}

/** One dependency of a manifest, whichever way it is written. */
export interface Dependency {
  /** The package's real name. */
  readonly name: string;
  /** The key that it stands under, by which features refer to it. */
  readonly key: string;
  /** The key, if the package has another name. */
  readonly rename: string | undefined;
  readonly kind: DependencyKind;
  readonly target: string | undefined;
  readonly version: string | undefined;
  readonly path: string | undefined;
  readonly git: string | undefined;
  readonly branch: string | undefined;
  readonly tag: string | undefined;
  readonly rev: string | undefined;
  readonly registry: string | undefined;
  /** Whether it is inherited. The other fields then hold only what this manifest adds. */
  readonly workspace: boolean;
  readonly features: string[];
  readonly defaultFeatures: boolean;
  readonly optional: boolean;
  readonly public: boolean;
  /** Its string or its table. */
  readonly node: TomlNode;
}

/** A dependency with the keys that lead to it, which cost less than its node. */
export interface DependencyEntry extends Omit<Dependency, "node"> {
  readonly keys: readonly string[];
  /** The keys that lead to its version requirement. */
  readonly versionKeys: readonly string[];
  /** Where its `path` leads. */
  readonly folder: string | undefined;
}

/** The types of the options that choose a table. */
export const LIST_OPTION_TYPES: OptionTypes = { kind: ["normal", "dev", "build", "workspace"], target: FILLED_STRING };

/** Editions before 2024 also take these keys with an underscore. */
const TABLE_KEYS = {
  normal: ["dependencies"],
  dev: ["dev-dependencies", "dev_dependencies"],
  build: ["build-dependencies", "build_dependencies"],
} as const;

/**
 * Every dependency of a manifest: of every kind and target, and of the workspace.
 * @throws {@link TomlTypeError} for one that is malformed, pointing at it
 */
export function dependencies(document: TomlDocument): Dependency[] {
  return publicCall(() => {
    checkArgument("document", document, DOCUMENT);
    return dependencyEntriesOf(dataFileOf("", document)).map(
      ({ keys, versionKeys: _keys, folder: _folder, ...fields }) => ({
        ...fields,
        node: document.node(keys) as TomlNode,
      }),
    );
  });
}

/** Like {@link dependencies}, without nodes. */
export function dependencyEntriesOf(file: DataFile): DependencyEntry[] {
  const shared = entriesInTable(file, ["workspace", "dependencies"], { kind: "workspace" });
  const byKey = new Map(shared.map((each) => [each.key, each]));
  const entries: DependencyEntry[] = [];
  for (const target of [undefined, ...Object.keys(tableAt(file, ["target"]))]) {
    const prefix = target === undefined ? [] : ["target", target];
    const holder = tableAt(file, prefix);
    for (const kind of ["normal", "dev", "build"] as const) {
      const key = TABLE_KEYS[kind].find((each) => Object.hasOwn(holder, each));
      for (const entry of key ? entriesInTable(file, [...prefix, key], { kind, target }) : []) {
        // An inherited dependency has the name that the workspace gives it, if that is in the same file.
        const parent = entry.workspace ? byKey.get(entry.key) : undefined;
        entries.push(parent ? { ...entry, name: parent.name, rename: parent.rename } : entry);
      }
    }
  }
  return [...entries, ...shared];
}

/** The dependencies in one table. */
export function entriesInTable(
  file: DataFile,
  table: readonly string[],
  listOptions: DependencyPlace = {},
): DependencyEntry[] {
  return Object.entries(tableAt(file, table)).map(([key, value]) =>
    readDependency(file, [...table, key], value, listOptions),
  );
}

/** The path of the table for a kind and a target, in the spelling that the manifest has for it. */
export function tablePathOf(document: TomlDocument, { kind = "normal", target }: DependencyPlace): string[] {
  if (kind === "workspace") {
    if (target !== undefined)
      throw refusal("A workspace's dependencies have no target", "Give the target where a member inherits it.");
    return ["workspace", "dependencies"];
  }
  const bare = (text: unknown): string => String(text).replace(/\s/g, "");
  const isNew = target !== undefined && !document.has(["target", target]);
  const spelling = isNew ? document.select("target.*").find(({ key }) => bare(key) === bare(target))?.key : undefined;
  const prefix = target === undefined ? [] : ["target", String(spelling ?? target)];
  const keys = TABLE_KEYS[kind];
  return [...prefix, keys.find((key) => document.has([...prefix, key])) ?? keys[0]];
}

/** The dependencies of a manifest that are in the table at a path. */
export function entriesAt(document: TomlDocument, table: readonly string[]): DependencyEntry[] {
  const isThere = ({ keys }: DependencyEntry): boolean =>
    keys.length === table.length + 1 && table.every((key, index) => keys[index] === key);
  return dependencyEntriesOf(dataFileOf("", document)).filter(isThere);
}

/** The form in which the names of packages compare: a registry takes `-` and `_` for the same. */
export function foldCrateName(name: string): string {
  return name.replaceAll("_", "-");
}

function readDependency(
  { document, folder }: DataFile,
  keys: readonly string[],
  value: TomlValue,
  { kind = "normal", target }: DependencyPlace,
): DependencyEntry {
  const key = String(keys.at(-1));
  if (typeof value !== "string" && !isDataTable(value)) {
    const hint = 'Write a version such as "1.0", or a table such as { path = "../x" }.';
    throw refusal(
      `The dependency \`${key}\` must be a string or a table`,
      hint,
      document.node(keys),
      "invalid-manifest",
    );
  }
  const fields: TomlTable = typeof value === "string" ? { version: value } : value;
  // The document has the located error for a field of the wrong type.
  const text = (field: string): string | undefined => {
    const found = fields[field];
    return found === undefined || typeof found === "string" ? found : document.expect([...keys, field], "string");
  };
  const flag = (field: string): boolean | undefined => {
    const found = fields[field];
    return found === undefined || typeof found === "boolean" ? found : document.expect([...keys, field], "boolean");
  };
  const { features = [] } = fields;
  const [name, path] = [text("package") ?? key, text("path")];
  return {
    name,
    key,
    rename: name === key ? undefined : key,
    kind,
    target,
    version: text("version"),
    path,
    git: text("git"),
    branch: text("branch"),
    tag: text("tag"),
    rev: text("rev"),
    registry: text("registry"),
    workspace: flag("workspace") ?? false,
    features: isStrings(features) ? features : document.expect([...keys, "features"], "string[]"),
    defaultFeatures: flag("default-features") ?? flag("default_features") ?? true,
    optional: flag("optional") ?? false,
    public: flag("public") ?? false,
    keys,
    versionKeys: typeof value === "string" ? keys : [...keys, "version"],
    folder: path === undefined ? undefined : joinPath(folder, path),
  };
}
