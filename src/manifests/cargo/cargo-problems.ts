// What cargo would reject in a workspace, as far as that can be known without a registry.

import { refusal } from "../shared/calls.js";
import { dataAt, isDataTable, isStrings } from "../shared/data-fields.js";
import type { ToolProblem } from "../shared/ecosystem-rules.js";
import { listOfEntry, originOfEntry } from "./cargo-view.js";
import { type DependencyEntry, foldCrateName } from "./dependencies.js";
import { type CargoModel, type Crate, crateAt, NO_VERSION, type SourcedEntry, sourcesOf } from "./model.js";
import { areDisjoint, isAccepted, isRequirement, onlySeriesOf } from "./requirement.js";
import { localCrateOf, standInFor } from "./stand-ins.js";

/** The problems of some packages, and those between packages that concern some names. */
export function problemsInCrates(
  model: CargoModel,
  crates: readonly Crate[],
  names: ReadonlySet<string>,
): ToolProblem[] {
  const named = crates.flatMap((crate) =>
    sourcesOf(crate).flatMap((each) => (names.has(foldCrateName(each.source.entry.name)) ? { crate, ...each } : [])),
  );
  return [
    ...crates.flatMap((crate) => [...problemsOfEntries(model, crate), ...problemsOfFeatures(model, crate)]),
    ...problemsOfCycles(model, named),
    ...problemsOfRanges(model, named),
  ];
}

/** A dependency with the package that has it. */
interface Use extends SourcedEntry {
  readonly crate: Crate;
}

/** `id` leaves out what an edit may change without mending the problem. */
function problemAt(crate: Crate, keys: readonly string[], id: string, title: string, hint?: string): ToolProblem {
  const { path, document } = crate.manifest;
  return { id: `${path} ${id}`, toError: () => refusal(title, hint, document.node(keys)) };
}

function problemsOfEntries(model: CargoModel, crate: Crate): ToolProblem[] {
  const problems: ToolProblem[] = [];
  const [byKey, byRelease] = [new Map<string, SourcedEntry>(), new Map<string, SourcedEntry>()];
  for (const each of sourcesOf(crate)) {
    const { own, source } = each;
    const { key } = own;
    const add = (id: string, title: string, hint?: string): void => {
      problems.push(problemAt(crate, own.keys, `${key} ${id}`, title, hint));
    };
    if (own.workspace && source.entry === own) {
      add("missing", `\`${crate.name}\` inherits \`${key}\`, which the workspace does not have`);
      continue;
    }
    const rival = byKey.get(key) ?? each;
    byKey.set(key, rival);
    if (rival !== each && originOfEntry(rival.source.entry) !== originOfEntry(source.entry)) {
      add(
        "sources",
        `\`${key}\` has one source in \`${listOfEntry(rival.own)}\`, and another source in \`${listOfEntry(own)}\``,
        "cargo wants one source for each key. Remove the other entry first, or use --rename.",
      );
    }
    if (own.workspace && !own.defaultFeatures && source.entry.defaultFeatures) {
      add(
        `defaults in ${listOfEntry(own)}`,
        `The workspace has the default features of \`${key}\` on, and a member cannot switch them off`,
        "Switch them off in [workspace.dependencies].",
      );
    }
    const target = localCrateOf(model, source);
    const release = target?.manifest.path ?? releaseOfEntry(source.entry);
    const twin = release === undefined ? undefined : byRelease.get(release);
    if (release !== undefined && twin === undefined) byRelease.set(release, each);
    if (twin && twin.own.key !== key) {
      add(
        `and ${twin.own.key}`,
        `\`${source.entry.name}\` is a dependency already: \`${twin.own.key}\` and \`${key}\` would be one release`,
        "cargo wants one key for each release.",
      );
    }
    if (target === undefined) continue;
    const [{ version }, present] = [source.entry, target.version ?? NO_VERSION];
    if (version !== undefined && isRequirement(version) && !isAccepted(version, present))
      add("version", `\`${target.name}\` is at ${present}, which "${version}" rules out`);
    for (const feature of [...source.entry.features, ...own.features])
      problems.push(...problemsOfRequest(crate, own.keys, target, feature));
  }
  return problems;
}

/** What two dependencies share if they must be one release. cargo takes one from each series of compatible versions. */
function releaseOfEntry(entry: DependencyEntry): string | undefined {
  const series = entry.git !== undefined ? "" : entry.version && onlySeriesOf(entry.version);
  return series === undefined ? undefined : `${originOfEntry(entry)} ${entry.name} ${series}`;
}

function problemsOfRequest(crate: Crate, keys: readonly string[], target: Crate, feature: string): ToolProblem[] {
  const known = featuresOfCrate(target);
  if (known.includes(feature)) return [];
  const title = `\`${target.name}\` has no feature \`${feature}\` then, and \`${crate.name}\` asks for it`;
  const hint = `Its features are ${known.join(", ") || "none"}.`;
  return [problemAt(crate, keys, `${target.name}/${feature}`, title, hint)];
}

function problemsOfFeatures(model: CargoModel, crate: Crate): ToolProblem[] {
  const all = sourcesOf(crate);
  return activationsByFeature(crate).flatMap(([feature, activations]) =>
    activations.flatMap((activation) => {
      const [, isDependency, key, isWeak, inner] = /^(dep:)?([^?/]*)(\?)?(?:\/(.*))?$/s.exec(activation) ?? [];
      const entries = all.filter(({ own }) => own.key === key);
      const keys = ["features", feature];
      const fits =
        isDependency || isWeak
          ? entries.some(({ own }) => own.optional)
          : inner === undefined
            ? featuresOfCrate(crate).includes(activation)
            : entries.length > 0;
      const title = `The feature \`${feature}\` of \`${crate.name}\` names \`${activation}\`, which it would not have`;
      if (!fits) return problemAt(crate, keys, `${feature} ${activation}`, title);
      const target = inner !== undefined && entries[0] && localCrateOf(model, entries[0].source);
      return target ? problemsOfRequest(crate, keys, target, inner) : [];
    }),
  );
}

function activationsByFeature({ manifest }: Crate): [feature: string, activations: string[]][] {
  const table = dataAt(manifest, ["features"]);
  return Object.entries(isDataTable(table) ? table : {}).map(([name, value]) => [name, isStrings(value) ? value : []]);
}

const featuresByCrate = /* @__PURE__ */ new WeakMap<Crate, readonly string[]>();

/** A package's features. An optional dependency is one too, unless some feature names it with `dep:`. */
export function featuresOfCrate(crate: Crate): readonly string[] {
  const known = featuresByCrate.get(crate);
  if (known) return known;
  const named = activationsByFeature(crate);
  const activations = new Set(named.flatMap(([, each]) => each));
  const implicit = crate.manifest.entries.filter(({ optional, key }) => optional && !activations.has(`dep:${key}`));
  const features = [...new Set([...named.map(([name]) => name), ...implicit.map(({ key }) => key)])];
  featuresByCrate.set(crate, features);
  return features;
}

/** The cycles that can be reached from some dependencies. Those for tests may go back. */
function problemsOfCycles(model: CargoModel, uses: readonly Use[]): ToolProblem[] {
  const problems: ToolProblem[] = [];
  const [open, done] = [new Set<Crate>(), new Set<Crate>()];
  const visit = (crate: Crate): void => {
    open.add(crate);
    for (const { own, source } of sourcesOf(crate)) {
      const next = own.kind === "dev" ? undefined : localCrateOf(model, source);
      if (next && open.has(next)) {
        const title =
          next === crate
            ? `\`${crate.name}\` cannot depend on itself`
            : `\`${crate.name}\` depends on \`${next.name}\`, and cargo refuses a cycle`;
        problems.push({ ...problemAt(crate, own.keys, "", title), id: "cycle" });
      } else if (next && !done.has(next)) visit(next);
    }
    open.delete(crate);
    done.add(crate);
  };
  for (const { crate, source } of uses) if (!done.has(crate) && localCrateOf(model, source)) visit(crate);
  return problems;
}

/** The requirements that rule each other out, though they are for one series, of which a workspace has one release. */
function problemsOfRanges(model: CargoModel, uses: readonly Use[]): ToolProblem[] {
  const isRanged = ({ source: { entry } }: SourcedEntry): boolean =>
    entry.version !== undefined && (entry.path ?? entry.git ?? standInFor(model, entry)) === undefined;
  const names = new Set(uses.filter(isRanged).map(({ source }) => source.entry.name));
  /** By release, and then by text. A workspace repeats a few requirements in every member. */
  const byRelease = new Map<string | undefined, Map<string, Use>>();
  const seen = new Set<string>();
  for (const crate of names.size > 0 ? cratesSurelyBuilt(model) : []) {
    for (const each of sourcesOf(crate)) {
      const { name, version = "", registry } = each.source.entry;
      if (!names.has(name) || seen.has(name + version + registry) || !isRanged(each)) continue;
      // Of a package that is no member, only what is always needed is sure to be in the build.
      if ((each.own.kind === "dev" || each.own.optional) && !model.packages.includes(crate)) continue;
      seen.add(name + version + registry);
      const release = releaseOfEntry(each.source.entry);
      if (release) byRelease.set(release, (byRelease.get(release) ?? new Map()).set(version, { crate, ...each }));
    }
  }
  return [...byRelease].flatMap(([release, byText]) =>
    [...byText].flatMap(([text, { crate, own, source }]) => {
      const [otherText, other] = [...byText].find(([each]) => areDisjoint(text, each)) ?? [];
      if (other === undefined) return [];
      const title = `No release of \`${source.entry.name}\` meets "${text}" in \`${crate.name}\` and "${otherText}" in \`${other.crate.name}\``;
      const hint = "cargo takes one release for both. To move them together, use `upgrade`.";
      return { ...problemAt(crate, own.keys, "", title, hint), id: `ranges ${release}` };
    }),
  );
}

/** The members and the packages that they name. Whether one further away is built may depend on features. */
function cratesSurelyBuilt(model: CargoModel): Iterable<Crate> {
  const { packages, cratesByFolder } = model;
  if (cratesByFolder.size === packages.length) return packages;
  const named = packages.flatMap((crate) => sourcesOf(crate).flatMap(({ source }) => crateAt(model, source) ?? []));
  return new Set([...packages, ...named]);
}
