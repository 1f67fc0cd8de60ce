// Moves each dependency that several crates ask for in one version to [workspace.dependencies].
// node share-dependencies.mjs Cargo.toml crates/*/Cargo.toml

import { readDocument, writeDocument } from "tomlwright/node";

const files = process.argv.slice(2);
const [workspace, ...crates] = await Promise.all(files.map((file) => readDocument(file)));

const usesByName = new Map();
for (const crate of crates) {
  for (const node of crate.node("dependencies")?.children ?? []) {
    const { version, ...rest } = node.type === "string" ? { version: node.value } : node.value;
    // Any other key says where the dependency comes from, or changes what the workspace must say.
    const isPlain = version && Object.keys(rest).every((key) => key === "features" || key === "optional");
    const name = node.path.at(-1);
    if (isPlain) usesByName.set(name, [...(usesByName.get(name) ?? []), { crate, node, version, rest }]);
  }
}

for (const [name, uses] of usesByName) {
  const shared = ["workspace", "dependencies", name];
  const version = workspace.get(shared) ?? uses[0].version;
  if (uses.length < 2 || uses.some((use) => use.version !== version)) continue;
  workspace.set(shared, version);
  for (const { crate, node, rest } of uses) crate.set(node, { workspace: true, ...rest });
}

for (const [index, doc] of [workspace, ...crates].entries()) await writeDocument(files[index], doc);
