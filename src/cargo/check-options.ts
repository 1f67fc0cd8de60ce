// Refuses a dependency that Cargo would refuse, before anything is written.

import type { TomlDocument, TomlNode } from "../index.js";
import { checkOptionTypes, refusal } from "../manifest/arguments.js";
import { type Dependency, type DependencyPlace, PLACE_TYPES } from "./dependencies.js";
import { readRequirement } from "./requirement.js";

const OPTION_TYPES = {
  version: "string",
  path: "string",
  git: "string",
  branch: "string",
  tag: "string",
  rev: "string",
  registry: "string",
  workspace: "boolean",
  rename: "string",
  features: "string[]",
  defaultFeatures: "boolean",
  optional: "boolean",
  public: "boolean",
} as const;

/** Refuses what is no name of a package. */
export function checkCrateName(name: string): void {
  if (typeof name === "string" && /^[\p{XID_Start}_][\p{XID_Continue}-]*$/u.test(name)) return;
  const hint = "It has letters, digits, - and _, and starts with no digit. A version goes in the options.";
  throw refusal(`${JSON.stringify(name)} is not the name of a package`, hint);
}

/** Checks the arguments of `addDependency` among themselves, and against the kind of manifest. */
export function checkDependencyOptions(document: TomlDocument, name: string, options: DependencyOptions): void {
  checkCrateName(name);
  checkOptionTypes(options, { ...OPTION_TYPES, ...PLACE_TYPES });
  const { kind = "normal", version, workspace, rename, features = [] } = options;
  if (rename !== undefined) checkCrateName(rename);
  if (version !== undefined) readRequirement(version);
  const given = (...names: (keyof DependencyOptions)[]): string[] =>
    names.filter((each) => options[each] !== undefined);
  const sources = given("version", "path", "git", "branch", "tag", "rev", "registry");
  for (const rivals of [
    given("path", "git"),
    given("branch", "tag", "rev"),
    workspace ? ["workspace", ...sources] : [],
  ]) {
    if (rivals.length > 1) throw refusal(`A dependency cannot have both \`${rivals[0]}\` and \`${rivals[1]}\``);
  }
  const [unfit] = (["optional", "public"] as const).filter((flag) => options[flag]);
  if (unfit && (kind === "dev" || kind === "workspace" || (kind === "build" && options.public))) {
    throw refusal(`A ${kind} dependency cannot be ${kind === "build" ? "public" : unfit}`);
  }
  if (workspace && kind === "workspace") throw refusal("A workspace's own dependency cannot be inherited");
  const feature = features.find((each) => /[\s,/]|^dep:/.test(each));
  if (feature !== undefined)
    throw refusal(
      `"${feature}" is not the name of a feature`,
      "Give each of the package's own features as one element.",
    );
  if (kind !== "workspace" && document.has("workspace") && !document.has("package")) {
    const hint = 'Pass `kind: "workspace"`, or edit a member\'s manifest.';
    throw refusal(
      "This manifest has a workspace and no package, so it has no dependencies of its own",
      hint,
      document.node("workspace"),
    );
  }
}

/** Checks that the options, with what is there already, leave a dependency with one source. */
export function checkAgainstExisting(
  name: string,
  options: DependencyOptions,
  old: Dependency | undefined,
  table: TomlNode | undefined,
): void {
  const { version, path, git, workspace, registry, branch, tag, rev } = options;
  const node = old?.node ?? table;
  if (old?.workspace && workspace !== false && !(path ?? git) && (version ?? registry ?? branch ?? tag ?? rev)) {
    const hint = 'Change it in the workspace with `kind: "workspace"`, or pass `workspace: false` to stop inheriting.';
    throw refusal(
      `\`${old.key}\` is inherited, so its version and source are the workspace's`,
      hint,
      node,
      "defined-elsewhere",
    );
  }
  // A key that comes to stand for another package cannot keep the old one's version.
  const isOtherPackage = options.rename !== undefined && old?.rename !== undefined && old.name !== name;
  const needsSource = old === undefined || isOtherPackage || (old.workspace && workspace === false);
  if (needsSource && !(version ?? path ?? git ?? workspace)) {
    throw refusal(`The dependency \`${name}\` needs a source`, "Give `version`, `path`, `git` or `workspace`.", node);
  }
  if ((branch ?? tag ?? rev) && !(git ?? (path === undefined && old?.git))) {
    throw refusal("`branch`, `tag` and `rev` need a `git` source", undefined, node);
  }
}

/** What {@link addDependency} sets. A field that is left out stays as it is. */
export interface DependencyOptions extends DependencyPlace {
  /** A version requirement, such as `"1.2"`. */
  version?: string | undefined;
  /** The package's folder, from the manifest's. */
  path?: string | undefined;
  /** A repository's URL. At most one of `branch`, `tag` and `rev` goes with it. */
  git?: string | undefined;
  branch?: string | undefined;
  tag?: string | undefined;
  rev?: string | undefined;
  registry?: string | undefined;
  /** Whether to inherit it from the workspace. `false`, with a source, ends that. */
  workspace?: boolean | undefined;
  /** The key to use in place of the package's name. */
  rename?: string | undefined;
  /** Features to add to those that it has. */
  features?: readonly string[] | undefined;
  defaultFeatures?: boolean | undefined;
  optional?: boolean | undefined;
  public?: boolean | undefined;
}
