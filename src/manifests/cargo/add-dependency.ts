import { DOCUMENT, OBJECT, STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { TomlDocument, TomlNode } from "../../index.js";
import { commentOn, editManifest } from "../shared/calls.js";
import { addMissingStrings, changeFields } from "../shared/document-fields.js";
import {
  checkAgainstExisting,
  checkCrateName,
  checkDependencyOptions,
  DEPENDENCY_OPTION_TYPES,
  type DependencyOptions,
} from "./check-options.js";
import { type DependencyEntry, entriesAt, foldCrateName, tablePathOf } from "./dependencies.js";
import { addImplicitFeature, mendFeatures } from "./features.js";

/** A field's new value; `null` to delete it, and `undefined` to leave it. */
type Fields = Record<string, string | boolean | null | undefined>;

const GIT_REFERENCES = ["branch", "tag", "rev"] as const;
const SOURCE_KEYS = ["workspace", "version", "path", "base", "git", ...GIT_REFERENCES, "registry"];

/**
 * Adds a dependency, or updates the one that is there. `name` is the package's.
 * @throws {@link TomlError} for options that Cargo would refuse; the document is then as it was
 */
export function addDependency(document: TomlDocument, name: string, options: DependencyOptions = {}): void {
  publicCall(() => {
    checkArgument("document", document, DOCUMENT);
    checkCrateName(name);
    checkOptions(options, { ...DEPENDENCY_OPTION_TYPES, name: STRING, key: STRING, node: OBJECT }, true);
    writeDependency(document, name, options, false);
  });
}

/** The options of a dependency, with the version of Rust that its package inherits. */
export type WriteOptions = DependencyOptions & { readonly rustVersion?: unknown };

/** Adds or updates a dependency. With `replacesSource`, nothing stays of the old source but what the options repeat. */
export function writeDependency(
  document: TomlDocument,
  name: string,
  given: WriteOptions,
  replacesSource: boolean,
): void {
  const table = tablePathOf(document, given);
  const old = entryWithKey(entriesAt(document, table), name, given);
  const options = old ? withoutRestatements(given, old) : given;
  const key = old?.key ?? options.rename ?? name;
  const path = [...table, key];
  // The fields of a key that comes to stand for another package were about the old one.
  const isOtherPackage = old !== undefined && given.rename !== undefined && old.name !== name && !old.workspace;
  const kept = isOtherPackage ? undefined : old;
  checkDependencyOptions(document, options);
  checkAgainstExisting(document, name, options, replacesSource ? undefined : kept, document.node(old ? path : table));
  const fields = {
    ...sourceFields(options, kept, replacesSource || isOtherPackage),
    ...otherFields(document, name, options, old, isOtherPackage),
  };
  const features = [...new Set(options.features)];

  editManifest(document, "cargo", () => {
    const node = document.node(path);
    if (isOtherPackage) document.delete([...path, "features"]);
    if (node?.type === "table" && !(replacesSource && node.children.length === 1))
      updateFields(document, node, fields, features);
    else
      writeAnew(
        document,
        path,
        { ...fields, version: fields.version === undefined ? kept?.version : fields.version },
        features,
      );
    commentOn(document, path, options.comment);
    if (options.optional) addImplicitFeature(document, key, given.rustVersion);
    if (options.optional === false) mendFeatures(document, key);
  });
}

/** The entry that options mean. A registry takes `-` and `_` for the same, but a path or a repository does not. */
export function entryWithKey(
  entries: readonly DependencyEntry[],
  name: string,
  options: DependencyOptions,
): DependencyEntry | undefined {
  const exact = entries.find(({ key }) => key === (options.rename ?? name));
  if (exact || (options.rename ?? options.path ?? options.git) !== undefined) return exact;
  return entries.find(({ key }) => foldCrateName(key) === foldCrateName(name));
}

/** What `dependencies` gives has every flag, whether the file has it or not. Those that still have their value ask for nothing. */
function withoutRestatements(options: DependencyOptions, old: DependencyEntry): DependencyOptions {
  const flags = ["workspace", "defaultFeatures", "optional", "public"] as const;
  if (flags.some((flag) => options[flag] === undefined)) return options;
  const restated = [...flags, "rename" as const].filter(
    (flag) => options[flag] === old[flag] && (flag !== "rename" || old.workspace),
  );
  return { ...options, ...Object.fromEntries(restated.map((flag) => [flag, undefined])) };
}

function sourceFields(options: DependencyOptions, old: DependencyEntry | undefined, replacesSource: boolean): Fields {
  const { workspace, version, path, git, branch, tag, rev, registry } = options;
  let replaced: readonly string[] = GIT_REFERENCES.some((key) => options[key] !== undefined) ? GIT_REFERENCES : [];
  // The version and the registry say how a package on a path is found once it is published.
  if (path !== undefined && path !== old?.path)
    replaced = SOURCE_KEYS.filter((key) => key !== "version" && key !== "registry");
  const changesInheritance = workspace !== undefined && workspace !== (old?.workspace ?? false);
  if (replacesSource || changesInheritance || (git !== undefined && git !== old?.git)) replaced = SOURCE_KEYS;
  const given: Fields = { workspace: workspace || undefined, version, path, git, branch, tag, rev, registry };
  // A version follows a repository, and precedes a path.
  const keys = git === undefined ? SOURCE_KEYS : ["git", ...GIT_REFERENCES, ...SOURCE_KEYS];
  return Object.fromEntries(keys.map((key) => [key, given[key] ?? (replaced.includes(key) ? null : undefined)]));
}

function otherFields(
  document: TomlDocument,
  name: string,
  options: DependencyOptions,
  old: DependencyEntry | undefined,
  isOtherPackage: boolean,
): Fields {
  const { rename, workspace, defaultFeatures = isOtherPackage || undefined } = options;
  // Only what departs from Cargo's default is written.
  const flag = (value: boolean | undefined, usual: boolean): boolean | null | undefined =>
    value === usual ? null : value;
  const hasOldSpelling = old && document.has([...old.keys, "default_features"]);
  // A member can switch on the default features that its workspace has off, so there `true` says something.
  const isInherited = workspace ?? (old?.workspace && !options.path && !options.git);
  return {
    package: isInherited || rename === name ? null : rename && name,
    [hasOldSpelling ? "default_features" : "default-features"]: isInherited
      ? defaultFeatures
      : flag(defaultFeatures, true),
    features: undefined,
    optional: flag(options.optional, false),
    public: flag(options.public, false),
  };
}

/** A version alone is a string. */
function writeAnew(document: TomlDocument, path: readonly string[], fields: Fields, features: readonly string[]): void {
  const entries = Object.entries({ ...fields, features: features.length > 0 ? features : null });
  const table = Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined));
  document.set(path, Object.keys(table).join() === "version" ? table.version : table);
}

function updateFields(document: TomlDocument, node: TomlNode, fields: Fields, features: readonly string[]): void {
  const wasBare = isBareInheritance(node);
  const wasOneLine = node.format.layout === "dotted" && node.children.length === 1;
  const keys = Object.keys(fields).filter((key) => (fields[key] === undefined ? node.get([key]) : fields[key]) != null);
  // One dotted line does not make a habit of several, nor of another key.
  if (wasOneLine && (features.length > 0 || keys.some((key) => node.get([key]) === undefined))) {
    const isHabit = node.parent?.children.some(
      (other) => other.format.layout === "dotted" && other.children.length > 1,
    );
    if (!isHabit) document.setFormat(node, { layout: "inline" });
  }
  const { optional, public: isPublic, ...earlier } = fields;
  changeFields(document, node.path, earlier);
  addMissingStrings(document, [...node.path, "features"], features);
  changeFields(document, node.path, { optional, public: isPublic });
  if (!wasBare && isBareInheritance(node) && node.format.layout === "inline" && inheritsByDottedKeys(document, node))
    document.setFormat(node, { layout: "dotted" });
}

function isBareInheritance({ children }: TomlNode): boolean {
  return children.length === 1 && children[0]?.key === "workspace";
}

/** Whether a value that only inherits is dotted, as cargo writes it. Most others in its table, or else in the file, overrule that. */
function inheritsByDottedKeys(document: TomlDocument, own: TomlNode): boolean {
  const othersAmong = (nodes: readonly TomlNode[]): TomlNode[] =>
    nodes.filter((node) => node !== own && isBareInheritance(node));
  const siblings = othersAmong(own.parent?.children ?? []);
  const others = siblings.length > 0 ? siblings : othersAmong(document.select("*.*"));
  return others.filter(({ format }) => format.layout === "dotted").length >= others.length / 2;
}
