import type { TomlDocument, TomlNode } from "../index.js";
import { checkDocument } from "../manifest/arguments.js";
import { addMissingStrings, changeFields, childrenAt } from "../manifest/fields.js";
import { checkAgainstExisting, checkDependencyOptions, type DependencyOptions } from "./check-options.js";
import { type Dependency, readDependency, tablePathOf } from "./dependencies.js";
import { addImplicitFeature, mendFeatures } from "./features.js";

/** A field's new value; `null` to delete it, and `undefined` to leave it. */
type Fields = Record<string, string | boolean | null | undefined>;

const GIT_REFERENCES = ["branch", "tag", "rev"] as const;
const SOURCE_KEYS = ["workspace", "version", "path", "base", "git", ...GIT_REFERENCES, "registry"];

/**
 * Adds a dependency, or updates the one that is there. `name` is the package's.
 * @throws {@link TomlEditError} for options that Cargo would refuse; the document is then as it was
 */
export function addDependency(document: TomlDocument, name: string, options: DependencyOptions = {}): void {
  checkDocument(document);
  checkDependencyOptions(document, name, options);
  const key = options.rename ?? name;
  const path = [...tablePathOf(document, options), key];
  childrenAt(document, path.slice(0, -1), "table");
  const node = document.node(path);
  const old = node && readDependency(document, node, options);
  checkAgainstExisting(name, options, old, document.node(path.slice(0, -1)));
  const fields = { ...sourceFields(options, old), ...otherFields(document, name, options, old) };
  const features = [...new Set(options.features)];

  document.transaction(
    () => {
      if (node?.type === "table") updateFields(document, node, fields, features);
      else
        writeAnew(
          document,
          path,
          { ...fields, version: fields.version === undefined ? old?.version : fields.version },
          features,
        );
      if (options.optional) addImplicitFeature(document, key);
      if (options.optional === false) mendFeatures(document, key);
    },
    { conventions: "cargo" },
  );
}

function sourceFields(options: DependencyOptions, old: Dependency | undefined): Fields {
  const { workspace, version, path, git, branch, tag, rev, registry } = options;
  const isNewSource =
    (workspace !== undefined && workspace !== (old?.workspace ?? false)) ||
    (path !== undefined && path !== old?.path) ||
    (git !== undefined && git !== old?.git);
  const hasReference = GIT_REFERENCES.some((key) => options[key] !== undefined);
  const replaced: readonly string[] = isNewSource ? SOURCE_KEYS : hasReference ? GIT_REFERENCES : [];
  const given: Fields = { workspace: workspace || undefined, version, path, git, branch, tag, rev, registry };
  // A version follows a repository, and precedes a path.
  const keys = git === undefined ? SOURCE_KEYS : ["git", ...GIT_REFERENCES, ...SOURCE_KEYS];
  return Object.fromEntries(keys.map((key) => [key, given[key] ?? (replaced.includes(key) ? null : undefined)]));
}

function otherFields(
  document: TomlDocument,
  name: string,
  options: DependencyOptions,
  old: Dependency | undefined,
): Fields {
  const { rename, workspace, defaultFeatures } = options;
  // Only what departs from Cargo's default is written.
  const flag = (value: boolean | undefined, usual: boolean): boolean | null | undefined =>
    value === usual ? null : value;
  const hasOldSpelling = old && document.has([...old.node.path, "default_features"]);
  // A member can switch on the default features that its workspace has off, so there `true` says something.
  const isInherited = workspace ?? (old?.workspace && !options.path && !options.git);
  return {
    package: workspace || rename === name ? null : rename && name,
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
}
