// Sets a Cargo workspace's version, and the version that each path dependency asks for.
// VERSION=1.5.0 tomlwright run bump-workspace.mjs "**/Cargo.toml"

const DEPENDENCY_TABLES = ["dependencies", "dev-dependencies", "build-dependencies"];

export default function bumpWorkspace(doc) {
  const version = process.env.VERSION;
  if (!version) throw new Error("Set VERSION to the new version.");

  // `version.workspace = true` is a table, and stays.
  for (const path of ["workspace.package.version", "package.version"]) {
    if (doc.node(path)?.type === "string") doc.set(path, version);
  }
  doc.visit((node) => {
    if (node.type !== "table" || !DEPENDENCY_TABLES.includes(node.path.at(-2))) return;
    const { path, version: wanted } = node.value;
    // Keeps an operator such as `=` or `^`.
    if (path && wanted) doc.set([...node.path, "version"], /^[=^~]?/.exec(wanted)[0] + version);
  });
}
