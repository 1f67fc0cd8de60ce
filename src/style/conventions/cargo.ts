// From "The Manifest Format", "Cargo Targets" and "Specifying Dependencies" in the Cargo reference, and from what
// `cargo add` writes.

import { words } from "../../base/collections/lists.js";
import type { Convention, Conventions } from "../../base/values/conventions.js";

/** The conventions of `Cargo.toml`. */
export function cargoConventions(): Conventions {
  const text: Convention = { type: "string" };
  const inline: Convention = { tableLayout: "inline" };
  const section: Convention = { tableLayout: "section" };
  const inheritable: Convention = { loneKeyLayout: { workspace: "dotted" } };
  const dependency: Convention = {
    ...inheritable,
    tableLayout: "inline",
    type: "string",
    order: words(
      "workspace version path git branch tag rev package registry default-features features optional public",
    ),
  };
  const dependencyTable: Convention = { sorted: true, tableLayout: "section" };
  const dependencyKinds = words("dependencies dev-dependencies build-dependencies");
  const packageTable: Convention = {
    tableLayout: "section",
    order: words(`name version authors edition rust-version description documentation readme homepage repository license
      license-file keywords categories workspace build links exclude include publish metadata default-run autolib
      autobins autoexamples autotests autobenches resolver`),
  };
  const buildTarget: Convention = {
    order: words("name path test doctest bench doc proc-macro harness edition crate-type required-features"),
  };
  const conventions: Record<string, Convention> = {
    "": {
      order: words(`cargo-features workspace package lib bin example test bench dependencies dev-dependencies
        build-dependencies target badges features lints hints patch replace profile workspace`),
    },
    package: packageTable,
    "package.*": inheritable,
    "package.metadata": { ...section, last: true },
    "package.metadata.*": section,
    "package.metadata.docs.rs": section,
    workspace: { order: words("resolver members default-members exclude package dependencies lints metadata") },
    "workspace.package": packageTable,
    "workspace.metadata": section,
    "workspace.metadata.*": section,
    "target.*": { keyStyle: "literal", order: dependencyKinds },
    "badges.*": inline,
    "replace.*": inline,
    "lints.*.*": inline,
    "workspace.lints.*.*": inline,
    "workspace.resolver": text,
  };
  for (const path of words("lib bin[*] example[*] test[*] bench[*]")) conventions[path] = buildTarget;
  for (const key of words("name version edition rust-version description license resolver")) {
    conventions[`package.${key}`] = conventions[`workspace.package.${key}`] = text;
  }
  const tables = dependencyKinds.flatMap((kind) => [kind, `target.*.${kind}`]);
  for (const table of [...tables, "workspace.dependencies", "patch.*"]) {
    conventions[table] = dependencyTable;
    conventions[`${table}.*`] = dependency;
    conventions[`${table}.*.version`] = conventions[`${table}.*.rev`] = conventions[`${table}.*.tag`] = text;
  }
  return conventions;
}
