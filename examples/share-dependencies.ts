// Moves each dependency that several members need to [workspace.dependencies], unless they ask for different things.
// tomlwright run share-dependencies.ts
// tomlwright test share-dependencies.ts share-dependencies-cases

import { posix } from "node:path";
import type { ProjectCodemod, TomlDocument, TomlNode } from "tomlwright";
import { addDependency, type Dependency, type DependencyOptions, dependencies, loadWorkspace } from "tomlwright/cargo";

type Use = Dependency & { readonly doc: TomlDocument; readonly source: DependencyOptions };

const SOURCE_FIELD = /^(?:version|path|git|branch|tag|rev|registry|package)$/;

export const project: ProjectCodemod = async (project) => {
  const manifests = (await loadWorkspace(project)).documents();
  const root = await project.open("Cargo.toml");
  root.expect("workspace", "table");

  const usesByKey = new Map<string, Use[]>();
  for (const [file, doc] of manifests) {
    for (const dependency of dependencies(doc).filter(({ workspace }) => !workspace)) {
      const uses = usesByKey.get(dependency.key) ?? [];
      uses.push({ ...dependency, doc, source: sourceOf(dependency, file) });
      usesByKey.set(dependency.key, uses);
    }
  }
  for (const key of [...usesByKey.keys()].sort()) share(root, usesByKey.get(key) ?? []);
};

/** What the workspace has to say about a dependency. Its path starts at the root there. */
function sourceOf(
  { version, path, git, branch, tag, rev, registry, rename }: Dependency,
  file: string,
): DependencyOptions {
  const fromRoot = path && !posix.isAbsolute(path) ? posix.join(file, "..", path, ".") : path;
  return { version, path: fromRoot, git, branch, tag, rev, registry, rename };
}

function share(root: TomlDocument, all: readonly Use[]): void {
  const shared = all.find(({ kind }) => kind === "workspace");
  const uses = all.filter((use) => use !== shared);
  const first = shared ?? uses[0];
  if (first === undefined || (!shared && new Set(uses.map(({ doc }) => doc)).size < 2)) return;
  const agrees = ({ name, source }: Use): boolean =>
    name === first.name && JSON.stringify(source) === JSON.stringify(first.source);
  if (!shared && !uses.every(agrees)) return;

  // A member can add features to the workspace's, the default ones too. It can take none away.
  const defaults = shared?.defaultFeatures ?? uses.every(({ defaultFeatures }) => defaultFeatures);
  const gainsNothing = (use: Use): boolean =>
    (use.defaultFeatures || !defaults) && (shared?.features ?? []).every((each) => use.features.includes(each));
  if (!shared) addDependency(root, first.name, { ...first.source, defaultFeatures: defaults, kind: "workspace" });
  for (const { doc, node, key, kind, target, defaultFeatures } of uses.filter(agrees).filter(gainsNothing)) {
    keepComments(root, node);
    const needsDefaults = defaultFeatures && !defaults;
    addDependency(doc, key, { workspace: true, kind, target, defaultFeatures: needsDefaults || undefined });
  }
}

/** The lines that say where a dependency comes from go, so their comments join the workspace's entry. */
function keepComments(root: TomlDocument, { key, format, children }: TomlNode): void {
  if (format.layout === "dotted") return;
  const path = ["workspace", "dependencies", String(key)];
  const leaving = children.filter((field) => SOURCE_FIELD.test(String(field.key)));
  const lines = leaving.flatMap(({ comments }) => [comments.before, comments.trailing ?? []].flat());
  if (lines.length > 0) root.setComments(path, { before: [...(root.node(path)?.comments.before ?? []), ...lines] });
}
