// Moves each dependency that several crates ask for in one version to [workspace.dependencies].
// Run it in the workspace's folder: node share-dependencies.mjs

import { addDependency, dependencies } from "tomlwright/cargo";
import { editFiles } from "tomlwright/node";

await editFiles("**/Cargo.toml", (docs) => {
  const root = docs.get("Cargo.toml");
  const uses = [...docs.values()].flatMap((doc) => dependencies(doc).map((dependency) => ({ doc, ...dependency })));
  // Any of these says where the dependency comes from, or changes what the workspace must say.
  const isPlain = (use) => use.version && !use.path && !use.git && !use.registry && !use.rename && use.defaultFeatures;

  for (const name of new Set(uses.map((use) => use.name))) {
    const all = uses.filter((use) => use.name === name && !use.workspace);
    if (all.length < 2 || !all.every((use) => isPlain(use) && use.version === all[0].version)) continue;
    addDependency(root, name, { version: all[0].version, kind: "workspace" });
    for (const { doc, kind, target } of all) {
      if (kind !== "workspace") addDependency(doc, name, { workspace: true, kind, target });
    }
  }
});
