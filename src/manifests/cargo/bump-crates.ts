// Decides which packages a new version is for.

import { refusal } from "../shared/calls.js";
import { type BumpOptions, listed, notesOnPlaceholder, packagesNamed, sharedVersionOf } from "../shared/packages.js";
import { nextCrateVersion } from "./crate-version.js";
import { foldCrateName } from "./dependencies.js";
import { type CargoModel, type Crate, isPublishable, NO_VERSION, sharedVersionIn } from "./model.js";
import type { Moves } from "./move-versions.js";

/** The version of a workspace as a whole, and the members that have it. */
export function versionInStep({ root, packages }: CargoModel): { version: string; crates: Crate[] } {
  const at = (version: string, among: readonly Crate[]): { version: string; crates: Crate[] } => ({
    version,
    crates: among.filter((crate) => crate.version === version),
  });
  const own = packages.find(({ manifest }) => manifest === root)?.version;
  if (own !== undefined) return at(own, packages);
  const shared = sharedVersionIn(root);
  const versioned = packages.filter(({ version }) => version !== undefined);
  if (shared !== undefined && (versioned.length === 0 || versioned.some(({ version }) => version === shared)))
    return at(shared, packages);
  // Helpers that are never published often stay at a version of their own.
  const publishable = packages.filter(isPublishable);
  const among =
    new Set(versioned.map(({ version }) => version)).size > 1 && publishable.length > 0 ? publishable : versioned;
  return at(sharedVersionOf(among, root.document.node("workspace")), among);
}

/** Says which published members the version of a workspace leaves out, and whether it is a placeholder. */
export function notesOnStep(model: CargoModel): string[] {
  const { version, crates } = versionInStep(model);
  const others = model.packages.filter((crate) => crate.version !== version && isPublishable(crate));
  const names = listed(others.map((crate) => `${crate.name} (${crate.version})`));
  const advice = "Name packages with --package; or bump each from its own version with --workspace.";
  return [
    ...notesOnPlaceholder(crates[0]?.name ?? "workspace", version),
    ...(others.length > 0 ? [`${version} is not the version of ${names}. ${advice}`] : []),
  ];
}

/** The moves of the members that have the workspace's version, and of its shared version if that is the same. */
export function movesInStep(
  model: CargoModel,
  next: (current: string) => string,
  excluded: readonly Crate[] = [],
): Moves {
  const { version, crates } = versionInStep(model);
  const moves = movesOf(model, new Map(crates.map((crate) => [crate, next(version)])), excluded);
  const isHeldBack = excluded.some(({ inheritsVersion }) => inheritsVersion);
  if (sharedVersionIn(model.root) === version && !isHeldBack) moves.shared.set(model.root, next(version));
  return moves;
}

/** The moves of some packages, and of those that inherit the same version. */
export function movesOf(
  { packages }: CargoModel,
  wanted: ReadonlyMap<Crate, string>,
  excluded: readonly Crate[] = [],
): Moves {
  const moves: Moves = { crates: new Map(), shared: new Map() };
  const inheritanceError = ({ name, manifest }: Crate, problem: string): Error =>
    refusal(
      `\`${name}\` inherits its version, so it cannot ${problem}`,
      "Give it a version of its own first.",
      manifest.document.node("package.version"),
      "defined-elsewhere",
    );
  for (const [crate, version] of wanted) {
    if (excluded.includes(crate)) continue;
    moves.crates.set(crate, version);
    if (!crate.inheritsVersion || crate.root === undefined) continue;
    const other = moves.shared.get(crate.root) ?? version;
    if (other !== version) throw inheritanceError(crate, `be ${version} while another package is ${other}`);
    moves.shared.set(crate.root, version);
  }
  for (const crate of packages) {
    const inherited = crate.inheritsVersion && crate.root && moves.shared.get(crate.root);
    if (inherited && excluded.includes(crate)) throw inheritanceError(crate, "stay behind the others that do");
    if (inherited) moves.crates.set(crate, inherited);
  }
  return moves;
}

/** The moves that `bump` asks for. */
export function movesOfBump(model: CargoModel, level: string, options: BumpOptions): Moves {
  const { start, root, packages } = model;
  const next = (current: string): string => nextCrateVersion(current, level, options.pre);
  const excluded = packagesNamed(packages, options.exclude, foldCrateName);
  let chosen = packagesNamed(packages, options.package, foldCrateName);
  if (options.workspace) chosen = packages.filter(({ version }) => version !== undefined);
  else if (options.package === undefined && start === root) return movesInStep(model, next, excluded);
  else if (options.package === undefined) chosen = packages.filter(({ manifest }) => manifest === start);
  return movesOf(model, new Map(chosen.map((crate) => [crate, next(crate.version ?? NO_VERSION)])), excluded);
}
