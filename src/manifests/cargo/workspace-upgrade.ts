// `upgrade`: raises every requirement on a package, and keeps apart the releases that are kept side by side.

import type { TomlNode } from "../../index.js";
import { formatPath } from "../../index.js";
import { refusal, splitAtVersion, withoutTagPrefix } from "../shared/calls.js";
import type { Aim } from "../shared/check-result.js";
import { packagesNamed, type UpgradeOptions } from "../shared/packages.js";
import { reasonToStay, type SkippedDependency } from "../shared/results.js";
import { checkCrateName } from "./check-options.js";
import { type DependencyEntry, foldCrateName } from "./dependencies.js";
import { type CargoModel, type Crate, crateAt, NO_VERSION, type SourcedEntry, sourcesOf } from "./model.js";
import { inFull, isAccepted, isPartialVersion, lowestSeriesOf, raisedRequirement } from "./requirement.js";

/** Options of a workspace's `upgrade`. */
export interface CargoUpgradeOptions extends UpgradeOptions {
  /** The only kind of dependency to raise. @defaultValue all */
  kind?: "normal" | "dev" | "build" | undefined;
}

/** What the upgrade of one package did. */
export interface CrateUpgrade {
  readonly name: string;
  readonly aim: Aim;
  readonly skipped: SkippedDependency[];
  readonly notes: string[];
  readonly isLockStale: boolean;
}

/** A dependency with its package; one of the workspace's own has none. */
interface Match extends SourcedEntry {
  readonly crate: Crate | undefined;
}

/** Raises the requirements on one `NAME@VERSION` or `KEY@VERSION`. */
export function upgradeRequirements(model: CargoModel, spec: string, options: CargoUpgradeOptions): CrateUpgrade {
  const [typedName, typed = ""] = splitAtVersion(spec);
  checkCrateName(typedName);
  const version = withoutTagPrefix(typed);
  if (!isPartialVersion(version)) {
    throw refusal(
      `\`${spec}\` does not end in a version`,
      `Write it like ${typedName}@1.2, without an operator: each requirement keeps its own.`,
    );
  }
  const matches = findMatches(model, typedName, options);
  const name = matches[0]?.source.entry.name ?? typedName;
  const reasons = keptApart(matches, typedName, version);
  /** By the old text. A workspace repeats a few requirements in every member. */
  const raised = new Map<string, string>();
  const notes: string[] = [];
  const inherited = new Set(matches.filter(({ own }) => own.workspace).map(({ source }) => source.entry));
  for (const source of new Map(matches.map((each) => [each.source.entry, each.source])).values()) {
    const { entry, manifest } = source;
    const { version: text, versionKeys } = entry;
    if (entry.git !== undefined)
      reasons.set(entry, "it comes from a git repository, whose reference decides its version");
    else if (text === undefined) reasons.set(entry, "it has no version requirement");
    if (text === undefined || reasons.has(entry)) continue;
    const findNode = (): TomlNode | undefined => manifest.document.node(versionKeys);
    const value = raised.get(text) ?? raisedRequirement(text, version, options.strategy, findNode);
    raised.set(text, value);
    const local = crateAt(model, source);
    if (local && !isAccepted(value, local.version ?? NO_VERSION)) {
      throw refusal(
        `\`${name}\` is on a path here, at version ${local.version}`,
        "To move it and the requirements on it, use `bump --package`.",
        findNode(),
      );
    }
    if (value === text) reasons.set(entry, reasonToStay(text, version, isAccepted(text, inFull(version))));
    else manifest.document.set(versionKeys, value);
    if (value !== text && entry.kind === "workspace" && !inherited.has(entry))
      notes.push(`Raised \`${formatPath(entry.keys)}\` to "${value}", which no member inherits.`);
  }
  const skipped = matches.flatMap(({ crate, own, source }) => {
    const reason = crate || !inherited.has(own) ? reasons.get(source.entry) : undefined;
    const shown = own.key === name ? reason : `as \`${own.key}\`, ${reason}`;
    return reason && shown ? { package: crate?.name ?? "workspace", name, reason: shown } : [];
  });
  const chosen = new Set<unknown>(matches.map(({ own }) => own.keys));
  const aim: Aim = { covers: ({ steps }) => chosen.has(steps), aspects: ["requirement"] };
  return { name, aim, skipped, notes, isLockStale: outdatesLock(model, name, raised) };
}

/** The dependencies on a package; if there are none, those with that key. */
function findMatches(model: CargoModel, name: string, { package: names, kind }: CargoUpgradeOptions): Match[] {
  const { root, packages } = model;
  const isWhole = names === undefined && kind === undefined;
  const all: Match[] = [
    ...root.entries
      .filter((entry) => isWhole && entry.kind === "workspace")
      .map((own) => ({ crate: undefined, own, source: { manifest: root, entry: own } })),
    ...(names === undefined ? packages : packagesNamed(packages, names, foldCrateName)).flatMap((crate) =>
      sourcesOf(crate).flatMap((each) => (each.own.kind === (kind ?? each.own.kind) ? { crate, ...each } : [])),
    ),
  ];
  for (const field of ["name", "key"] as const) {
    const matches = all.filter(({ source }) => foldCrateName(source.entry[field]) === foldCrateName(name));
    if (matches.length > 0) return matches;
  }
  const title = `Nothing ${isWhole ? "in the workspace" : "that was chosen"} depends on \`${name}\``;
  throw refusal(title, "To add it, use `add`.", undefined, "missing-key");
}

/** Among several keys for one package, the entries of other series that are there on purpose, each with the reason. */
function keptApart(matches: readonly Match[], name: string, version: string): Map<DependencyEntry, string> {
  const reasons = new Map<DependencyEntry, string>();
  if (new Set(matches.map(({ own }) => own.key)).size < 2) return reasons;
  const seriesOf = ({ source }: Match): string | undefined => lowestSeriesOf(source.entry.version ?? "*");
  const isRenamed = ({ own }: Match): boolean => foldCrateName(own.key) !== foldCrateName(name);
  const wanted = lowestSeriesOf(version);
  const plainSeries = new Set(matches.filter((each) => !isRenamed(each)).map(seriesOf));
  const byCrate = new Map<Crate | undefined, Match[]>();
  for (const each of matches) byCrate.set(each.crate, [...(byCrate.get(each.crate) ?? []), each]);
  for (const each of matches.filter((match) => seriesOf(match) !== wanted)) {
    const others = byCrate.get(each.crate)?.filter(({ own }) => own.key !== each.own.key) ?? [];
    const holder = others.find((other) => seriesOf(other) === wanted);
    // A key that only gives the usual release another name moves with that.
    if (isRenamed(each) && (others.length > 0 || !plainSeries.has(seriesOf(each))))
      reasons.set(
        each.source.entry,
        `it is another release under a key of its own; to move it, name ${each.own.key}@VERSION`,
      );
    else if (holder) reasons.set(each.source.entry, `\`${holder.own.key}\` is that release, and is kept beside it`);
  }
  return reasons;
}

function outdatesLock({ locks }: CargoModel, name: string, raised: ReadonlyMap<string, string>): boolean {
  const locked = locks.flatMap((lock) => lock.select(["package", { name }]).map((node) => String(node.get("version"))));
  const isLost = ([text, value]: [string, string]): boolean =>
    text !== value &&
    (locked.length === 0 || locked.some((each) => isAccepted(text, each) && !isAccepted(value, each)));
  return locks.length > 0 && [...raised].some(isLost);
}
