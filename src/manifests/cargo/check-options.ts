// Refuses a dependency that Cargo would refuse, before anything is written.

import type { OptionTypes } from "../../base/diagnostics/argument-types.js";
import { BOOLEAN, FILLED_STRING, STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import type { CommentChanges, TomlDocument, TomlNode } from "../../index.js";
import { COMMENT, refusal } from "../shared/calls.js";
import { type DependencyEntry, type DependencyPlace, entriesAt, LIST_OPTION_TYPES } from "./dependencies.js";
import { readRequirement } from "./requirement.js";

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
  /** Why the dependency is there. A string goes above it. */
  comment?: string | CommentChanges | undefined;
}

/** The types of {@link DependencyOptions}. */
export const DEPENDENCY_OPTION_TYPES: OptionTypes = {
  version: FILLED_STRING,
  path: FILLED_STRING,
  git: FILLED_STRING,
  branch: FILLED_STRING,
  tag: FILLED_STRING,
  rev: FILLED_STRING,
  registry: FILLED_STRING,
  workspace: BOOLEAN,
  rename: FILLED_STRING,
  features: { each: FILLED_STRING },
  defaultFeatures: BOOLEAN,
  optional: BOOLEAN,
  public: BOOLEAN,
  comment: COMMENT,
  ...LIST_OPTION_TYPES,
};

const CRATE_NAME = /^[\p{XID_Start}_][\p{XID_Continue}-]*$/u;
/** From this edition on, a member may not even try to switch off the default features that it inherits. */
const FIRST_STRICT_EDITION = 2024;

/** Refuses what is no name of a package. */
export function checkCrateName(name: string): void {
  checkArgument("name", name, STRING);
  if (CRATE_NAME.test(name)) return;
  const hint = name.includes("/")
    ? "Give a folder with --path, and a repository with --git."
    : "It has letters, digits, - and _, and starts with no digit. A version is no part of it.";
  throw refusal(`${JSON.stringify(name)} is not the name of a package`, hint);
}

/** Checks the options of a dependency among themselves, and against the kind of manifest. */
export function checkDependencyOptions(document: TomlDocument, options: DependencyOptions): void {
  const { kind = "normal", target, version, git, registry, workspace, rename, features = [] } = options;
  if (rename !== undefined) checkCrateName(rename);
  if (version !== undefined) readRequirement(version);
  const given = (...names: (keyof DependencyOptions)[]): string[] =>
    names.filter((each) => options[each] !== undefined);
  const sources = given("version", "path", "git", "branch", "tag", "rev", "registry");
  for (const rivals of [
    given("path", "git"),
    // From cargo 1.96 on, a registry may say where the version of a package from a repository is published.
    version === undefined ? given("git", "registry") : [],
    given("branch", "tag", "rev"),
    workspace ? ["workspace", ...sources] : [],
  ]) {
    if (rivals.length > 1) throw refusal(`A dependency cannot have both \`${rivals[0]}\` and \`${rivals[1]}\``);
  }
  if (git !== undefined && !/^[a-z][\w+.-]*:\/\/\S+$/i.test(git)) {
    throw refusal(`"${git}" is not a URL that cargo takes`, "Write it like https://host/repo, or ssh://git@host/repo.");
  }
  if (registry !== undefined && !CRATE_NAME.test(registry)) {
    throw refusal(
      `"${registry}" is not the name of a registry`,
      "Give the name that cargo's configuration has for it.",
    );
  }
  if (target !== undefined && !isTarget(target)) {
    throw refusal(
      `"${target}" is neither a target triple nor a \`cfg\` expression`,
      `Write it like cfg(unix) or cfg(target_os = "linux").`,
    );
  }
  const [unfit] = (["optional", "public"] as const).filter((flag) => options[flag]);
  if (unfit && (kind === "dev" || kind === "workspace" || (kind === "build" && options.public))) {
    throw refusal(`A ${kind} dependency cannot be ${kind === "build" ? "public" : unfit}`);
  }
  if (workspace && kind === "workspace") throw refusal("A workspace's own dependency cannot be inherited");
  const feature = features.find((each) => /[\s,/]|^dep:/.test(each));
  if (feature !== undefined) {
    throw refusal(
      `"${feature}" is not the name of a feature`,
      "Give each of the package's own features as one element.",
    );
  }
  if (kind !== "workspace" && document.has("workspace") && !document.has("package")) {
    const hint = 'Pass `kind: "workspace"`, or edit a member\'s manifest.';
    throw refusal(
      "This manifest has a workspace and no package, so it has no dependencies of its own",
      hint,
      document.node("workspace"),
    );
  }
}

/** A `cfg` expression is reduced from the inside, with `!` for each part that is valid. */
function isTarget(text: string): boolean {
  const inside = /^cfg\((.*)\)$/s.exec(text)?.[1];
  if (inside === undefined) return /^[\w.-]+$/.test(text);
  const atom = /\b(?!(?:all|any|not)\s*\()(?:r#)?[A-Za-z_]\w*(?:\s*=\s*"[^"]*")?/g;
  let shape = inside
    .replace(/^[^"]*!/, "?")
    .replace(atom, "!")
    .replace(/\s/g, "");
  for (let previous = ""; previous !== shape; ) {
    previous = shape;
    shape = shape.replace(/not\(!\)|a(?:ll|ny)\((?:!,)*!?\)/g, "!");
  }
  return shape === "!";
}

/** Checks that the options, with what is there already, leave a dependency with one source. */
export function checkAgainstExisting(
  document: TomlDocument,
  name: string,
  options: DependencyOptions,
  old: DependencyEntry | undefined,
  node: TomlNode | undefined,
): void {
  const { version, path, git, workspace, registry, branch, tag, rev } = options;
  const staysInherited = old?.workspace && workspace !== false && !(path ?? git);
  if (old && staysInherited && (version ?? registry ?? branch ?? tag ?? rev)) {
    const hint = 'Change it in the workspace with `kind: "workspace"`, or pass `workspace: false` to stop inheriting.';
    throw refusal(
      `\`${old.key}\` is inherited, so its version and source are the workspace's`,
      hint,
      node,
      "defined-elsewhere",
    );
  }
  const needsSource = old === undefined || (old.workspace && workspace === false);
  if (needsSource && !(version ?? path ?? git ?? workspace)) {
    throw refusal(`The dependency \`${name}\` needs a source`, "Give `version`, `path`, `git` or `workspace`.", node);
  }
  const repository = git ?? (path === undefined && !workspace ? old?.git : undefined);
  if ((branch ?? tag ?? rev) && !repository)
    throw refusal("`branch`, `tag` and `rev` need a `git` source", undefined, node);
  if (registry && repository && git === undefined)
    throw refusal(`\`${name}\` comes from a repository, so it cannot have a \`registry\``, undefined, node);
  if (workspace || staysInherited) checkInheritance(document, old?.key ?? options.rename ?? name, options);
}

/** Only a root knows its workspace's dependencies. */
function checkInheritance(document: TomlDocument, key: string, { defaultFeatures }: DependencyOptions): void {
  const shared = entriesAt(document, ["workspace", "dependencies"]).find((entry) => entry.key === key);
  const edition = document.get(
    document.has("package.edition.workspace") ? "workspace.package.edition" : "package.edition",
  );
  if (defaultFeatures !== false || !shared?.defaultFeatures || !(Number(edition) >= FIRST_STRICT_EDITION)) return;
  const title = `The workspace has the default features of \`${key}\` on, and a member cannot switch them off`;
  throw refusal(title, 'Switch them off with `kind: "workspace"`.', document.node(shared.keys), "defined-elsewhere");
}
