// From "The Manifest Format" and "Specifying Dependencies" in the Cargo reference, and from what `cargo add` writes.

import { words } from "../collections/lists.js";
import type { Convention, Conventions } from "../values/conventions.js";

const TEXT: Convention = { type: "string" };
const INHERITABLE = { loneKeyLayout: { workspace: "dotted" } } as const;
const FIELD: Convention = INHERITABLE;
const DEPENDENCY: Convention = {
  ...INHERITABLE,
  tableLayout: "inline",
  type: "string",
  order: words("workspace version path git branch tag rev package registry default-features features optional public"),
};
const DEPENDENCY_TABLE: Convention = { sorted: true, tableLayout: "section" };
const DEPENDENCY_KINDS = words("dependencies dev-dependencies build-dependencies");
const INLINE: Convention = { tableLayout: "inline" };
const PACKAGE: Convention = {
  tableLayout: "section",
  order: words(`name version authors edition rust-version description documentation readme homepage repository license
    license-file keywords categories workspace build links exclude include publish metadata default-run autolib autobins
    autoexamples autotests autobenches resolver`),
};

/** The conventions of `Cargo.toml`. */
export function cargoConventions(): Conventions {
  const conventions: Record<string, Convention> = {
    "": {
      order:
        words(`cargo-features workspace package lib bin example test bench dependencies dev-dependencies build-dependencies
        target badges features lints hints patch replace profile workspace`),
    },
    package: PACKAGE,
    "package.*": FIELD,
    "package.metadata": { last: true },
    workspace: { order: words("resolver members default-members exclude package dependencies lints metadata") },
    "workspace.package": PACKAGE,
    "target.*": { keyStyle: "literal", order: DEPENDENCY_KINDS },
    "badges.*": INLINE,
    "replace.*": INLINE,
    "lints.*.*": INLINE,
    "workspace.lints.*.*": INLINE,
    "workspace.resolver": TEXT,
  };
  for (const key of words("name version edition rust-version description license resolver")) {
    conventions[`package.${key}`] = conventions[`workspace.package.${key}`] = TEXT;
  }
  const tables = DEPENDENCY_KINDS.flatMap((kind) => [kind, `target.*.${kind}`]);
  for (const table of [...tables, "workspace.dependencies", "patch.*"]) {
    conventions[table] = DEPENDENCY_TABLE;
    conventions[`${table}.*`] = DEPENDENCY;
    conventions[`${table}.*.version`] = conventions[`${table}.*.rev`] = conventions[`${table}.*.tag`] = TEXT;
  }
  return conventions;
}
