// Finds the files of a Cargo workspace as Cargo does, and works out the new versions.

import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import inc from "semver/functions/inc.js";
import { globSync } from "tinyglobby";
import { dependencies } from "../cargo/dependencies.js";
import { setVersions } from "../cargo/set-versions.js";
import { readWorkspace, rootVersionOf } from "../cargo/workspace.js";
import { stringAt, stringsAt } from "../manifest/fields.js";
import { isGlob } from "../node/globs.js";
import { type BumpFlags, type BumpPlan, LEVELS } from "./bump-plan.js";
import { open } from "./files.js";

const MANIFEST = "Cargo.toml";

/** The bump of a workspace. Given a member's manifest, it is the bump of that member. */
export async function planCargoBump(manifest: string, version: string, flags: BumpFlags): Promise<BumpPlan> {
  const own = resolve(manifest);
  const { root, members } = await workspaceOf(own, flags);
  const lock = join(dirname(root), "Cargo.lock");
  const names =
    flags.package ?? (root === own ? undefined : [(await open(own, flags)).expect("package.name", "string")]);
  return {
    files: existsSync(lock) ? [...members, lock] : members,
    apply(documents) {
      const files = new Map([...documents].map(([path, document]) => [relative(dirname(root), path), document]));
      const workspace = readWorkspace(files);
      const level = LEVELS.find((each) => each === version);
      const after = (current: () => string): string => (level ? (inc(current(), level) ?? current()) : version);
      const versionOf = (name: string): string =>
        workspace.crates.find((crate) => crate.name === name)?.version ?? "0.0.0";
      const versions = names
        ? Object.fromEntries(names.map((name) => [name, after(() => versionOf(name))]))
        : after(() => rootVersionOf(workspace));
      return setVersions(files, versions, { dependents: flags.dependents });
    },
  };
}

/** The workspace that a manifest is the root or a member of; else the manifest alone. */
async function workspaceOf(manifest: string, flags: BumpFlags): Promise<{ root: string; members: string[] }> {
  const document = await open(manifest, flags);
  if (document.has("workspace")) return { root: manifest, members: await membersUnder(manifest, flags) };
  const named = stringAt(document, "package.workspace");
  for (let folder = resolve(dirname(manifest), named ?? ".."); ; folder = dirname(folder)) {
    const root = join(folder, MANIFEST);
    if (existsSync(root) && (await open(root, flags)).has("workspace")) {
      const members = await membersUnder(root, flags);
      if (members.includes(manifest)) return { root, members };
    }
    if (folder === dirname(folder)) return { root: manifest, members: [manifest] };
  }
}

/** The root, what `members` names, and every path dependency of those below the root; less `exclude`. */
async function membersUnder(root: string, flags: BumpFlags): Promise<string[]> {
  const [folder, document] = [dirname(root), await open(root, flags)];
  const isInside = (path: string, outer: string): boolean =>
    `${path}${sep}`.startsWith(join(resolve(folder, outer), sep));
  const patterns = stringsAt(document, "workspace.members");
  // A member that is named outright stays one, even in an excluded folder.
  const isExcluded = (path: string): boolean =>
    stringsAt(document, "workspace.exclude").some((each) => isInside(path, each)) &&
    !patterns.some((each) => isInside(path, each));
  const manifests = new Set([root]);
  for (const pattern of patterns) {
    const path = resolve(folder, pattern);
    for (const member of (isGlob(path)
      ? globSync(path, { onlyDirectories: true, expandDirectories: false, dot: true })
      : [path]
    ).map((each) => join(resolve(each), MANIFEST))) {
      if (!isExcluded(member) && (existsSync(member) || !isGlob(path))) manifests.add(member);
    }
  }
  for (const manifest of manifests) {
    for (const { path } of dependencies(await open(manifest, flags))) {
      const member = path && resolve(dirname(manifest), path, MANIFEST);
      if (member && isInside(member, ".") && !isExcluded(member) && existsSync(member)) manifests.add(member);
    }
  }
  return [...manifests];
}
