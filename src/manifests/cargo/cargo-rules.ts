// How the shared code reads and checks a Cargo workspace.

import type { TomlDocument } from "../../index.js";
import { dataAt } from "../shared/data-fields.js";
import type { EcosystemRules } from "../shared/ecosystem-rules.js";
import { featuresOfCrate, problemsInCrates } from "./cargo-problems.js";
import { viewOfCrate } from "./cargo-view.js";
import { warningsInCrates } from "./cargo-warnings.js";
import { foldCrateName } from "./dependencies.js";
import { discoverWorkspace } from "./find-workspace.js";
import { type CargoModel, type Crate, crateOf, hasTable, manifestOf, sourcesOf } from "./model.js";

/** The rules of Cargo. */
export const CARGO_RULES: EcosystemRules<CargoModel, Crate> = {
  discover: discoverWorkspace,
  refresh: refreshCrates,
  fold: foldCrateName,
  rootOf: ({ root }) => root,
  membersOf: ({ packages }) => packages,
  ownersOf: ({ packages }) => packages,
  fileOf: ({ manifest }) => manifest,
  viewOf: viewOfCrate,
  problemsIn: problemsInCrates,
  warningsIn: warningsInCrates,
  unreadTablesOf: () => [
    ["package", "metadata"],
    ["workspace", "metadata"],
  ],
};

function refreshCrates(model: CargoModel, edited: ReadonlySet<TomlDocument>): CargoModel | undefined {
  const olds = model.packages.filter(({ manifest }) => edited.has(manifest.document) && manifest !== model.root);
  if (olds.length < edited.size) return undefined;
  const [packages, manifests, cratesByFolder] = [
    [...model.packages],
    [...model.manifests],
    new Map(model.cratesByFolder),
  ];
  let { start } = model;
  for (const old of olds) {
    const manifest = manifestOf(old.manifest.path, old.manifest.document);
    const crate = hasTable(manifest, "package") && !hasTable(manifest, "workspace") && crateOf(manifest, old.root);
    if (!crate || concernsOthers(model, old, crate)) return undefined;
    packages[packages.indexOf(old)] = crate;
    manifests[manifests.indexOf(old.manifest)] = manifest;
    // Links may give a package several folders.
    for (const [folder, each] of cratesByFolder) if (each === old) cratesByFolder.set(folder, crate);
    if (start === old.manifest) start = manifest;
  }
  return { ...model, start, packages, manifests, cratesByFolder };
}

/** Whether the edit of a member changes which packages there are, or what others may ask of it. */
function concernsOthers(model: CargoModel, old: Crate, now: Crate): boolean {
  const [before = [], after = []] = [old, now].map((crate) =>
    sourcesOf(crate).flatMap(({ source }) => source.entry.folder ?? []),
  );
  const isMember = (folder: string): boolean => model.packages.includes(model.cratesByFolder.get(folder) as Crate);
  const [oldRoot, newRoot] = [old, now].map(({ manifest }) => dataAt(manifest, ["package", "workspace"]));
  return (
    old.name !== now.name ||
    old.version !== now.version ||
    oldRoot !== newRoot ||
    before.some((folder) => !after.includes(folder)) ||
    after.some((folder) => !before.includes(folder) && !isMember(folder)) ||
    featuresOfCrate(old).some((feature) => !featuresOfCrate(now).includes(feature))
  );
}
