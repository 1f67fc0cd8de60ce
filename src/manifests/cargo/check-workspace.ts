// Refuses a dependency that cargo would refuse because of what else is in the workspace.

import { formatPath } from "../../index.js";
import { refusal } from "../shared/calls.js";
import { tableAt, textsAt } from "../shared/data-fields.js";
import type { DependencyEntry } from "./dependencies.js";
import { type CargoModel, type Crate, type ManifestEntry, NO_VERSION, sourceNameOf, sourcesOf } from "./model.js";
import { isAccepted } from "./requirement.js";
import { type LocalCrateFinder, localCrateFinder } from "./stand-ins.js";

/** Checks the dependencies of a package that an edit has added or changed. */
export function checkChangedEntries(
  model: CargoModel,
  crate: Crate,
  isChanged: (source: ManifestEntry, own: DependencyEntry) => boolean,
): void {
  const all = sourcesOf(crate);
  const findCrate = localCrateFinder(model);
  for (const { own, source } of all.filter((each) => isChanged(each.source, each.own))) {
    const refuse = (title: string, hint?: string): Error =>
      refusal(title, hint, crate.manifest.document.node(own.keys.slice(0, -1)));
    const rival = all.find((each) => each.own.key === own.key && identityOf(each.source) !== identityOf(source));
    if (rival) {
      throw refuse(
        `\`${own.key}\` has another source in \`${formatPath(rival.own.keys.slice(0, -1))}\``,
        "cargo wants one source for each key. Remove that entry first, or use --rename.",
      );
    }
    if (own.workspace && !own.defaultFeatures && source.entry.defaultFeatures) {
      throw refuse(
        `The workspace has the default features of \`${own.key}\` on, and a member cannot switch them off`,
        "Switch them off in [workspace.dependencies].",
      );
    }
    const target = findCrate(source);
    if (target === undefined) continue;
    const twin = all.find((each) => each.own.key !== own.key && findCrate(each.source) === target);
    if (twin) throw refuse(`\`${target.name}\` is a dependency already, as \`${twin.own.key}\``);
    const { version } = source.entry;
    if (version !== undefined && !isAccepted(version, target.version ?? NO_VERSION)) {
      throw refuse(`\`${target.name}\` is at ${target.version ?? NO_VERSION}, which "${version}" rules out`);
    }
    const known = featuresOf(target);
    const unknown = own.features.find((feature) => !known.includes(feature));
    if (unknown !== undefined)
      throw refuse(
        `\`${target.name}\` has no feature \`${unknown}\``,
        `Its features are ${known.join(", ") || "none"}.`,
      );
    if (own.kind !== "dev" && isNeededBy(findCrate, target, crate)) {
      throw refuse(
        target === crate
          ? `\`${crate.name}\` cannot depend on itself`
          : `\`${target.name}\` depends on \`${crate.name}\`, and cargo refuses a cycle`,
      );
    }
  }
}

function identityOf(source: ManifestEntry): string {
  const { branch, tag, rev } = source.entry;
  return source.entry.folder ?? JSON.stringify([sourceNameOf(source.entry), branch, tag, rev]);
}

/** An optional dependency is a feature too, unless some feature names it with `dep:`. */
function featuresOf({ manifest }: Crate): string[] {
  const named = Object.keys(tableAt(manifest, ["features"]));
  const activations = named.flatMap((name) => textsAt(manifest, ["features", name]));
  const implicit = manifest.entries.filter(({ optional, key }) => optional && !activations.includes(`dep:${key}`));
  return [...named, ...implicit.map(({ key }) => key)];
}

function isNeededBy(findCrate: LocalCrateFinder, user: Crate, crate: Crate): boolean {
  const reached = new Set([user]);
  for (const each of reached) {
    for (const { own, source } of sourcesOf(each)) {
      const next = own.kind === "dev" ? undefined : findCrate(source);
      if (next) reached.add(next);
    }
  }
  return reached.has(crate);
}
