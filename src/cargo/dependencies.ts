import type { TomlDocument, TomlNode } from "../index.js";
import { checkDocument, refusal } from "../manifest/arguments.js";
import { booleanAt, childrenAt, stringAt, stringsAt } from "../manifest/fields.js";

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

/** The types of the options that choose a table. */
export const PLACE_TYPES = { kind: ["normal", "dev", "build", "workspace"], target: "string" } as const;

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
  checkDocument(document);

  const targets = childrenAt(document, "target", "table").map(({ key }) => String(key));
  const places = [undefined, ...targets].flatMap((target) =>
    (["normal", "dev", "build"] as const).map((kind) => ({ kind, target })),
  );
  const all = [...places, { kind: "workspace", target: undefined } as const].flatMap((place) =>
    childrenAt(document, tablePathOf(document, place), "table").map((node) => readDependency(document, node, place)),
  );
  // An inherited dependency has the name that the workspace gives it, if that is in the same file.
  const shared = new Map(all.filter(({ kind }) => kind === "workspace").map((each) => [each.key, each]));
  return all.map((each) => {
    const { name, rename } = (each.workspace && shared.get(each.key)) || each;
    return { ...each, name, rename };
  });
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

/** Reads the dependency at a node. */
export function readDependency(
  document: TomlDocument,
  node: TomlNode,
  { kind = "normal", target }: DependencyPlace = {},
): Dependency {
  if (node.type !== "string" && node.type !== "table") {
    const hint = 'Write a version such as "1.0", or a table such as { path = "../x" }.';
    throw refusal(`The dependency \`${node.key}\` must be a string or a table`, hint, node, "invalid-manifest");
  }
  const [key, { path }] = [String(node.key), node];
  const text = (field: string): string | undefined => stringAt(document, [...path, field]);
  const flag = (field: string): boolean | undefined => booleanAt(document, [...path, field]);
  const name = text("package") ?? key;
  return {
    name,
    key,
    rename: name === key ? undefined : key,
    kind,
    target,
    version: node.type === "string" ? node.value : text("version"),
    path: text("path"),
    git: text("git"),
    branch: text("branch"),
    tag: text("tag"),
    rev: text("rev"),
    registry: text("registry"),
    workspace: flag("workspace") ?? false,
    features: stringsAt(document, [...path, "features"]),
    defaultFeatures: flag("default-features") ?? flag("default_features") ?? true,
    optional: flag("optional") ?? false,
    public: flag("public") ?? false,
    node,
  };
}
