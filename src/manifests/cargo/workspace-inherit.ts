// `add --inherit`: has a member inherit a dependency, and writes to the workspace's entry only what was asked for.
//
//   log = "0.4"    becomes    log.workspace = true

import { refusal } from "../shared/calls.js";
import { joinPath, pathBetween } from "../shared/relative-paths.js";
import { writeDependency } from "./add-dependency.js";
import type { DependencyOptions } from "./check-options.js";
import type { DependencyEntry } from "./dependencies.js";
import type { Crate } from "./model.js";
import { lowestSeriesOf } from "./requirement.js";

/** The fields that say where a package comes from. */
export type DependencySource = Pick<
  DependencyOptions,
  "version" | "path" | "git" | "branch" | "tag" | "rev" | "registry" | "workspace"
>;

/** One dependency that a member is to inherit. */
export interface Inheritance {
  readonly key: string;
  /** The package's. */
  readonly name: string;
  /** What the member and the workspace have under that key so far. */
  readonly own: DependencyEntry | undefined;
  readonly shared: DependencyEntry | undefined;
  /** What the workspace's entry is to say, with a path from the member; `undefined` to leave it. */
  readonly source: DependencySource | undefined;
}

/** Writes both entries. `options` are the member's own fields. */
export function inheritDependency(crate: Crate, inheritance: Inheritance, options: DependencyOptions): void {
  const { root, manifest } = crate;
  const { key, name, own, shared, source } = inheritance;
  if (root === undefined)
    throw refusal(
      `\`${crate.name}\` is in no workspace to inherit from`,
      "Give its manifest a [workspace] table first.",
    );
  if (source) {
    const path = source.path && pathBetween(root.folder, joinPath(manifest.folder, source.path));
    const { version, git, branch, tag, rev } = source;
    const isBackToRegistry = version !== undefined && (path ?? git ?? branch ?? tag ?? rev) === undefined;
    const registry = source.registry ?? (isBackToRegistry ? shared?.registry : undefined);
    // A member cannot switch off the default features that the workspace has on.
    const isOff = shared === undefined && (options.defaultFeatures ?? own?.defaultFeatures) === false;
    const fields = {
      ...source,
      path,
      rename: name === key ? undefined : key,
      defaultFeatures: isOff ? false : undefined,
    };
    writeDependency(root.document, name, { ...fields, registry, kind: "workspace" }, isBackToRegistry);
  }
  // It can switch them on, and has to if it is to keep them.
  const wouldLoseDefaults = own?.workspace === false && own.defaultFeatures && shared?.defaultFeatures === false;
  const defaultFeatures = shared && (options.defaultFeatures ?? (wouldLoseDefaults || undefined));
  writeDependency(manifest.document, key, { ...options, rename: undefined, workspace: true, defaultFeatures }, true);
}

/** Says what else a member gets with an entry that the workspace has already: another release, or more features. */
export function notesOnInheriting({ name }: Crate, own: DependencyEntry, shared: DependencyEntry): string[] {
  if (own.workspace) return [];
  const [from, to] = [own, shared].map(({ version }) => lowestSeriesOf(version ?? "*"));
  const gained = shared.features.filter((feature) => !own.features.includes(feature));
  const start = `With the workspace's \`${own.key}\`, \`${name}\``;
  return [
    from && to && from !== to
      ? `${start} gets "${shared.version}", which is not compatible with its "${own.version}".`
      : [],
    gained.length > 0 ? `${start} also gets the features ${gained.join(", ")}.` : [],
  ].flat();
}
