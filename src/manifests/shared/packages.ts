// Choosing among the packages of a workspace.

import type { OptionTypes } from "../../base/diagnostics/argument-types.js";
import { BOOLEAN, FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../../base/diagnostics/arguments.js";
import type { TomlNode } from "../../index.js";
import { checkDistinct, listOfNames, NAMES, refusal, splitAtVersion, withoutTagPrefix } from "./calls.js";
import type { UpgradeStrategy } from "./ranges.js";
import { UPGRADE_STRATEGIES } from "./ranges.js";

/** A package of a workspace. */
export interface WorkspaceMember {
  /** As its manifest spells it. */
  readonly name: string;
  /** `undefined` if it has none, or if its build backend computes it. */
  readonly version: string | undefined;
  /** The path of its manifest. */
  readonly manifest: string;
}

/** Which requirements move with a package. */
export interface DependentsOption {
  /** Which requirements on a moved package move too: all, or only those that would no longer match. @defaultValue `"upgrade"` */
  dependents?: "upgrade" | "fix" | undefined;
}

/** Which one package an operation is on. */
export interface PackageOption {
  /** A member's name. @defaultValue the package of the manifest that was loaded */
  package?: string | undefined;
}

/** Options of `upgrade`. */
export interface UpgradeOptions {
  /** The members whose requirements are raised. @defaultValue all */
  package?: string | readonly string[] | undefined;
  /** How a range moves. Without one, its lower bound is raised, and a cap that rules the version out is refused. */
  strategy?: UpgradeStrategy | undefined;
}

/** Options of `bump`. */
export interface BumpOptions extends DependentsOption {
  /** The members to move. */
  package?: string | readonly string[] | undefined;
  /** Whether to move every member, each from its own version. */
  workspace?: boolean | undefined;
  /** Members to leave as they are. */
  exclude?: string | readonly string[] | undefined;
  /** With `major`, `minor` or `patch`: the first pre-release of that version. Only Python has `"dev"`. */
  pre?: "alpha" | "beta" | "rc" | "dev" | undefined;
}

/** The parts of a version, in order. */
export const RELEASE_LEVELS: readonly string[] = ["major", "minor", "patch"];
/** The stages before a release, in order. */
export const PRE_RELEASE_LEVELS: readonly string[] = ["alpha", "beta", "rc"];

/** A refusal lists no more names than this. */
const MOST_LISTED = 12;

/** Checks the arguments of `bump`, and gives the level or the version, without the `v` of a tag. */
export function checkBump(level: string, options: BumpOptions, stages: readonly string[]): string {
  checkArgument("level", level, FILLED_STRING);
  checkOptions(
    options,
    { package: NAMES, workspace: BOOLEAN, exclude: NAMES, pre: stages, dependents: ["upgrade", "fix"] },
    true,
  );
  if (options.workspace && options.package !== undefined) throw refusal("Give `--workspace` or `--package`, not both");
  if (options.pre && !RELEASE_LEVELS.includes(level)) {
    throw refusal(
      `\`--pre\` goes with major, minor or patch, not with ${level}`,
      `For the next pre-release, bump ${options.pre}.`,
    );
  }
  return withoutTagPrefix(level);
}

/** Checks the arguments of `upgrade`, and gives each of its specifications. `others` are the ecosystem's own options. */
export function checkUpgrade(
  specs: string | readonly string[],
  options: UpgradeOptions,
  others: OptionTypes,
  fold: (name: string) => string,
): string[] {
  const all = listOfNames("specs", specs);
  checkOptions(options, { package: NAMES, strategy: UPGRADE_STRATEGIES, ...others }, true);
  checkDistinct(all.map((spec) => fold(splitAtVersion(spec)[0])));
  return all;
}

/** The packages with some names, each of which must be there. `fold` gives the form in which names compare. */
export function packagesNamed<Package extends { readonly name: string }>(
  packages: readonly Package[],
  names: string | readonly string[] | undefined,
  fold: (name: string) => string,
): Package[] {
  return [names ?? []].flat().flatMap((name) => {
    const exact = packages.filter((each) => each.name === name);
    const named = exact.length > 0 ? exact : packages.filter((each) => fold(each.name) === fold(name));
    if (named.length > 0) return named;
    const hint = `Its packages are ${listed(packages.map((each) => each.name))}.`;
    throw refusal(`The workspace has no package \`${name}\``, hint, undefined, "missing-key");
  });
}

/** The error for a workspace whose root has no package, where a command needs one. */
export function noPackageError(packages: readonly { readonly name: string }[], root: TomlNode | undefined): Error {
  if (packages.length === 0)
    return refusal("This manifest has no package", "Set the package's name first.", root, "invalid-manifest");
  const hint = `Choose one with --package: ${listed(packages.map(({ name }) => name))}.`;
  return refusal("This manifest has a workspace and no package of its own", hint, root);
}

/** The one version that some packages have; else an error that lists their versions. */
export function sharedVersionOf(
  packages: readonly Omit<WorkspaceMember, "manifest">[],
  root: TomlNode | undefined,
): string {
  const versions = [...new Set(packages.flatMap(({ version }) => version ?? []))];
  if (versions.length === 1) return String(versions[0]);
  const namesAt = (version: string): string =>
    listed(packages.filter((each) => each.version === version).map(({ name }) => name));
  const found = listed(versions.map((version) => `${version} (${namesAt(version)})`));
  throw refusal(
    `The workspace has no version of its own${found && `, and its packages have ${found}`}`,
    "Name the packages with --package; or bump each from its own version with --workspace.",
    root,
    "invalid-manifest",
  );
}

/** Says so if a version is one that projects write where a tool fills in the real one. */
export function notesOnPlaceholder(name: string, version: string | undefined): string[] {
  return /^0(?:\.0)*(?:$|[-+.]?[a-z])/.test(version ?? "")
    ? [`The version ${version} of \`${name}\` looks like the placeholder of a dynamic one.`]
    : [];
}

/** What to say when a lock file no longer fits its manifests. */
export function staleLockNote(lock: string, command: string): string {
  return `${lock} is left as it is. To resolve this change, run \`${command}\`.`;
}

/** Some texts with commas, cut short if they are many. */
export function listed(texts: readonly string[]): string {
  return (
    texts.slice(0, MOST_LISTED).join(", ") +
    (texts.length > MOST_LISTED ? ` and ${texts.length - MOST_LISTED} more` : "")
  );
}
