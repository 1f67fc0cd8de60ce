// The edit that most real runs make, for each kind of file.

export const DEPENDENCY = { version: "1", features: ["a"] };

/** The name that a file has in its project, such as `Cargo.toml` for `tokio-Cargo.toml`. */
export const projectNameOf = (name) => /(Cargo|pyproject|uv)\.(toml|lock)$/.exec(name)?.[0] ?? name;

/** Where a file takes a new dependency, and as what: a key in a manifest, a group in a pyproject, a package in a lock file. */
export function additionTo(data) {
  if (Array.isArray(data.package)) {
    return { path: ["package", data.package.length], value: { name: "foo", version: "1.0.0", dependencies: ["a"] } };
  }
  if (data.project) return { path: ["dependency-groups", "foo"], value: ["a>=1", "b"] };
  const table = data.dependencies || !data.workspace ? ["dependencies"] : ["workspace", "dependencies"];
  return { path: [...table, "foo"], value: DEPENDENCY };
}
