// Renames a crate of a workspace in every manifest and lock file. Its folder and the Rust code are left to you.
// tomlwright run rename-crate.ts --arg from=old-name --arg to=new-name
// tomlwright test rename-crate.ts rename-crate-cases

import { posix } from "node:path";
import type { ProjectCodemod, TomlDocument, TomlNode } from "tomlwright";
import { type Dependency, dependencies, loadWorkspace } from "tomlwright/cargo";

interface Renaming {
  readonly from: string;
  readonly to: string;
  readonly version: string;
}

export const project: ProjectCodemod = async (project, { args: { from, to } }) => {
  if (!from || !to) throw new Error("Pass --arg from=OLD and --arg to=NEW");
  const members = await (await loadWorkspace(project)).members();
  const [crate, rival] = [from, to].map((wanted) => members.find(({ name }) => name === wanted));
  if (!crate && rival) return;
  if (!crate || rival) throw new Error(crate ? `There is a crate ${to} already` : `There is no crate ${from}`);
  const renaming = { from, to, version: crate.version ?? "0.0.0" };

  // A registry may have a release of the same name, so only a path or a patch makes a dependency this crate.
  const leadsHere = (file: string, path: unknown): boolean =>
    typeof path === "string" && posix.join(file, "..", path, "Cargo.toml") === crate.manifest;
  const manifests = await project.find("**/Cargo.toml");
  const patches = [...manifests].flatMap(([file, doc]) =>
    doc.select("patch.*.*").flatMap((node) => (leadsHere(file, node.get("path")) ? { file, doc, node } : [])),
  );
  // A manifest belongs to the nearest workspace above it.
  const rootOf = (file: string): string => {
    const above = posix.join(file, "../../Cargo.toml");
    return manifests.get(file)?.has("workspace") || above.startsWith("..") ? file : rootOf(above);
  };
  const isPatched = (file: string, { name, git, version }: Dependency): boolean =>
    name === from &&
    (version === undefined || /[<>]/.test(version) || seriesOf(renaming.version).startsWith(seriesOf(version))) &&
    patches.some(
      (patch) => [file, rootOf(file)].includes(patch.file) && patch.node.parent?.key === (git ?? "crates-io"),
    );
  const uses = [...manifests].flatMap(([file, doc]) => dependencies(doc).map((each) => ({ ...each, file, doc })));
  const direct = uses.filter((use) =>
    use.path ? leadsHere(use.file, use.path) : !use.workspace && isPatched(use.file, use),
  );
  const inheriting = uses.filter(
    ({ workspace, key, file }) =>
      workspace && direct.some((use) => use.kind === "workspace" && use.key === key && use.file === rootOf(file)),
  );

  const clash = uses.find(({ key, doc }) => key === to && [...direct, ...inheriting].some((use) => use.doc === doc));
  if (clash) throw new Error(`${clash.file} has a dependency ${to} already`);

  const optional = new Set(
    [...direct, ...inheriting].filter((use) => use.key === from && use.optional).map(({ doc }) => doc),
  );
  const rekeyed = new Set<TomlDocument>();
  for (const { doc, node } of [...direct, ...inheriting, ...patches]) {
    if (node.get("package")) doc.set([...node.path, "package"], to);
    if (node.key !== from) continue;
    renameKey(doc, node, to);
    rekeyed.add(doc);
  }
  for (const doc of rekeyed) renameInFeatures(doc, renaming, optional.has(doc));
  for (const doc of new Set([await project.open("Cargo.toml"), ...rekeyed])) {
    for (const node of doc.select("profile.*.package.*"))
      if (String(node.key).split(/[@:]/)[0] === from) renameKey(doc, node, String(node.key).replace(from, to));
  }
  const own = await project.open(crate.manifest);
  own.set("package.name", to);
  // The program in src/main.rs is named after its package, and keeps that name.
  const isProgram = project.list(posix.join(crate.manifest, "../src")).includes("main.rs");
  if (isProgram && own.select("bin[*]").every((bin) => bin.get("name") !== from && bin.get("path") !== "src/main.rs"))
    own.append("bin", { name: from });
  if (isProgram && own.has(["bin", { name: from }]) && !own.has(["bin", { name: from }, "path"]))
    own.set(["bin", { name: from }, "path"], "src/main.rs");
  for (const lock of (await project.find("**/Cargo.lock")).values()) renameInLock(lock, renaming);
};

/** The part of a version that compatible ones share, such as `0.3.` for `0.3.7`. */
function seriesOf(version: string): string {
  return /^(?:0\.){0,2}\d+\./.exec(`${version.replace(/^\D*/, "")}.`)?.[0] ?? "";
}

/** A table that was sorted stays so. */
function renameKey(doc: TomlDocument, node: TomlNode, key: string): void {
  const keys = node.parent?.children.map((each) => String(each.key)) ?? [];
  doc.rename(node, key);
  if (keys.length > 2 && keys.join() === keys.toSorted().join()) doc.sort(node.parent);
}

/** The feature that an optional dependency stands for keeps its name, since code and other crates know it by that. */
function renameInFeatures(doc: TomlDocument, { from, to }: Renaming, isOptional: boolean): void {
  const references = [...doc.select("features.*[*]"), ...doc.select("*[*].required-features[*]")];
  const isImplicit = isOptional && !references.some(({ value }) => value === `dep:${from}`);
  if (isImplicit) doc.append(["features", from], `dep:${to}`);
  for (const node of references) {
    const [, start = "", name, end = ""] = /^(dep:)?([^?/]+)(\??\/.+)?$/.exec(String(node.value)) ?? [];
    if (name !== from || start + end === "") continue;
    doc.set(node, start + to + end);
    // `name/feature` also switched the feature of that name on.
    const enablesFeature = isOptional && end.startsWith("/") && doc.has(["features", from]);
    if (enablesFeature && node.parent && node.parent.key !== from) doc.append(node.parent, from, { unique: true });
  }
}

/** A package on a path has no `source`. Where names are not unique, a reference has the version too. */
function renameInLock(lock: TomlDocument, { from, to, version }: Renaming): void {
  const own = lock.select(["package", { name: from, version }]).find((node) => !node.get("source"));
  if (own === undefined) return;
  if (lock.select(["package", { name: to }]).length > 0) throw new Error(`A lock file has a package ${to} already`);
  lock.set([...own.path, "name"], to);
  const isUnique = lock.select(["package", { name: from }]).length === 1;
  for (const node of lock.select("package[*].dependencies[*]")) {
    const isOwn = node.value === from || node.value === `${from} ${version}`;
    if (isOwn) lock.set(node, to).sort(node.parent);
    else if (isUnique && String(node.value).startsWith(`${from} `)) lock.set(node, from);
  }
  lock.sort<{ name: string }>("package", (a, b) => Number(a.name > b.name) - Number(a.name < b.name));
}
