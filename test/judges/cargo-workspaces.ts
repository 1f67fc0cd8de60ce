// Generates Cargo workspaces in the folder `ws`, with a local folder as their registry.

import { symlinkSync } from "node:fs";
import { posix } from "node:path";
import { writeFiles } from "./judge.js";

/** What the registry has. `one` is also the name of a member, and `fork` that of a patch. */
export const RELEASES = {
  ext: ["0.3.1", "0.5.2", "1.0.0", "1.2.0"],
  my_dep: ["1.0.0", "1.4.0", "2.0.0"],
  one: ["1.1.0"],
  fork: ["1.0.0", "2.0.0"],
};
export const TARGET = "cfg(unix)";
const FEATURES = '[features]\ndefault = ["std"]\nstd = []\nfast = []\n';
const CONFIG = `[registries.corp]
index = "sparse+https://corp.invalid/"
[source.corp]
registry = "sparse+https://corp.invalid/"
replace-with = "local"
[source.crates-io]
replace-with = "local"
[source.local]
directory = ".registry"
`;

const packageTable = (name, version) => `[package]\nname = "${name}"\n${version}\nedition = "2021"\n`;
const fieldsOf = (fields) =>
  Object.entries(fields).flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${JSON.stringify(value)}`));
const inline = (key, fields) => `${key} = { ${fieldsOf(fields).join(", ")} }\n`;

/** Puts a release into the registry. */
export function publish(folder, name, version) {
  writeFiles(`${folder}/.registry/${name}-${version}`, {
    "Cargo.toml": `${packageTable(name, `version = "${version}"`)}${FEATURES}`,
    "src/lib.rs": "",
    ".cargo-checksum.json": JSON.stringify({ files: {}, package: "a".repeat(64) }),
  });
}

function generateCrates(choose, shape, sharedVersion) {
  const names = ["one", "two", "three", "four", "five"].slice(0, 2 + choose.below(4));
  const places = ["glob", "glob", "named", "named", "implicit", "outside", "excluded", "separate", "linked"];
  const crates = names.map((name, index) => {
    const place = shape === "alone" ? "implicit" : index === 1 ? "glob" : choose.of(...places);
    const folder = {
      glob: `ws/crates/${index === 1 && choose.oneIn(3) ? "target" : name}`,
      excluded: `ws/crates/${name}`,
      outside: name,
      separate: `other/${name}`,
      linked: `ws/link/${name}`,
    }[place];
    const mayInherit = shape !== "alone" && ["glob", "named", "outside", "linked"].includes(place);
    return { name, place, folder: folder ?? `ws/${name}`, mayInherit };
  });
  if (shape !== "virtual") crates.push({ name: "app", place: "root", folder: "ws", mayInherit: shape !== "alone" });
  return crates.map((crate) => {
    const inherits = crate.mayInherit && sharedVersion !== undefined && !choose.oneIn(3);
    return {
      ...crate,
      inherits,
      version: inherits ? sharedVersion : choose.of("1.0.0", "1.0.0", "0.4.2", "2.1.0-rc.1"),
    };
  });
}

function generateDependencies(choose, crate, crates, root) {
  const tables = {};
  const sections = [];
  crate.optionalKeys = [];
  crate.features = "";
  const add = (name, source, kinds, key = choose.oneIn(6) ? `${name}_old` : name) => {
    const kind = choose.of(...kinds);
    const table = choose.oneIn(5) ? `target.'${TARGET}'.${kind}` : kind;
    const from = (folder) => ({
      ...source,
      path: source.path && (posix.relative(folder, source.path) || "."),
      package: key === name ? undefined : name,
    });
    const isInherited = crate.mayInherit && choose.oneIn(3);
    // The workspace may have a key that this member does not inherit, with fields of its own.
    const extras = choose.of({}, {}, { "default-features": false }, { features: ["fast"] });
    if (isInherited || (crate.mayInherit && choose.oneIn(4)))
      root.shared[key] ??= inline(key, { ...from("ws"), ...extras });
    const fields = {
      ...(isInherited ? { workspace: true } : from(crate.folder)),
      features: choose.oneIn(5) ? ["fast"] : undefined,
      optional: (kind !== "dev-dependencies" && choose.oneIn(4)) || undefined,
    };
    if (fields.optional) crate.optionalKeys.push(key);
    const [wanted] = crates.find(({ folder }) => folder === source.path)?.optionalKeys ?? [];
    if (wanted && kind !== "dev-dependencies") crate.features += `with-${key} = ["${key}/${wanted}"]\n`;
    const lines = fieldsOf(fields);
    const form = choose.of("inline", "inline", "inline", "dotted", "section");
    if (form === "section") return sections.push(`\n[${table}.${key}]\n${lines.join("\n")}\n`);
    const isPlain = lines.length === 1 && fields.version !== undefined;
    const text =
      form === "dotted"
        ? lines.map((line) => `${key}.${line}\n`).join("")
        : isPlain
          ? `${key} = "${fields.version}"\n`
          : inline(key, fields);
    tables[table] = (tables[table] ?? "") + text;
  };
  const anyKind = ["dependencies", "dependencies", "dev-dependencies", "build-dependencies"];
  for (const [index, other] of crates.entries()) {
    if (other === crate || !choose.oneIn(2)) continue;
    const kinds = index < crates.indexOf(crate) ? anyKind : ["dev-dependencies"];
    const short = other.version.replace(/\.\d+$/, (patch) => (other.version.includes("-") ? patch : ""));
    const version = choose.of(
      other.version,
      short,
      `=${other.version}`,
      `~${other.version}`,
      `>=${other.version}`,
      `>=${other.version}, <${Number.parseInt(other.version, 10) + 1}`,
      undefined,
    );
    add(other.name, { version, path: other.folder }, kinds);
  }
  if (choose.oneIn(2)) add("ext", { version: choose.of("0.3", "=0.3.1", "~0.5", ">=0.3, <0.6", "1") }, anyKind);
  if (choose.oneIn(3)) add("my_dep", { version: choose.of("1", "1.4"), registry: root.registry }, anyKind);
  if (choose.oneIn(5)) add("my_dep", { version: "2", registry: root.registry }, anyKind, "my_dep2");
  if (choose.oneIn(6)) add("one", { version: "1.1" }, anyKind, "published");
  if (root.patch && choose.oneIn(2))
    add("fork", { version: "1.0", registry: root.patch === "corp" ? "corp" : undefined }, anyKind);
  return (
    Object.entries(tables)
      .map(([table, text]) => `\n[${table}]\n${text}`)
      .join("") + sections.join("")
  );
}

/** Writes one workspace, and gives the folders of its packages by name. */
export function generateWorkspace(choose, folder) {
  const shape = choose.of("virtual", "virtual", "virtual", "package", "package", "alone");
  const sharedVersion = shape === "alone" ? undefined : choose.of("1.0.0", "0.9.0", undefined);
  const crates = generateCrates(choose, shape, sharedVersion);
  const root = {
    shared: {},
    patch: choose.of(undefined, undefined, "crates-io", "corp", "replace"),
    registry: choose.of(undefined, "corp"),
  };
  const files = {
    ".cargo/config.toml": CONFIG,
    "ws/Cargo.toml": "",
    "ws/real/.keep": "",
  };
  writeFiles(folder, files);
  for (const [name, versions] of Object.entries(RELEASES)) for (const each of versions) publish(folder, name, each);
  symlinkSync("real", `${folder}/ws/link`, "junction");

  for (const crate of crates) {
    const version = crate.inherits ? "version.workspace = true" : `version = "${crate.version}"`;
    files[`${crate.folder}/src/lib.rs`] = "";
    files[`${crate.folder}/Cargo.toml`] = [
      packageTable(crate.name, version),
      crate.place === "outside" ? 'workspace = "../ws"\n' : "",
      choose.oneIn(5) ? "publish = false\n" : "",
      generateDependencies(choose, crate, crates, root),
      `\n${FEATURES}${crate.features}`,
      crate.place === "separate" ? "\n[workspace]\n" : "",
    ].join("");
  }
  const foldersAt = (...places) =>
    crates.filter(({ place }) => places.includes(place)).map((crate) => posix.relative("ws", crate.folder));
  const members = [choose.of("crates/*", "./crates/*/", "cr?tes/[a-z]*"), ...foldersAt("named", "outside", "linked")];
  const tables = [];
  if (shape !== "alone") {
    const isForkMember = root.patch !== undefined && choose.oneIn(2);
    const lists = {
      resolver: "2",
      members: [...members, ...(isForkMember ? ["fork"] : [])],
      exclude: foldersAt("excluded"),
      "default-members": choose.oneIn(4) ? foldersAt("glob").slice(0, 1) : undefined,
    };
    tables.push(`[workspace]\n${fieldsOf(lists).join("\n")}\n`);
    if (sharedVersion) tables.push(`[workspace.package]\nversion = "${sharedVersion}"\n`);
    if (choose.oneIn(3)) root.shared.my_dep ??= inline("my_dep", { version: "1", registry: root.registry });
    if (Object.keys(root.shared).length > 0)
      tables.push(`[workspace.dependencies]\n${Object.values(root.shared).join("")}`);
  }
  if (root.patch) {
    files["ws/fork/src/lib.rs"] = "";
    files["ws/fork/Cargo.toml"] = `${packageTable("fork", 'version = "1.0.0"')}${FEATURES}`;
    const [table, key] = root.patch === "replace" ? ["replace", '"fork:1.0.0"'] : [`patch.${root.patch}`, "fork"];
    tables.push(`[${table}]\n${inline(key, { path: "fork" })}`);
  }
  if (choose.oneIn(4)) tables.push("[profile.dev.package.ext]\nopt-level = 3\n");
  files["ws/Cargo.toml"] = [files["ws/Cargo.toml"] || [], tables].flat(2).join("\n");
  writeFiles(folder, files);
  return Object.fromEntries(crates.map((crate) => [crate.name, posix.join(folder, crate.folder)]));
}
