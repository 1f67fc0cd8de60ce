// The effective view is not public, so the judges take it from the source.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { CARGO_RULES } from "../../src/manifests/cargo/cargo-rules.js";
import { PYTHON_RULES } from "../../src/manifests/pyproject/python-rules.js";
import { openWorkspace } from "../../src/manifests/shared/workspace.js";

const DISK = {
  read: (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined),
  list: (folder) => (existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : []),
};

/** Every dependency of every member, as we think that its tool sees it. */
export async function ourView(manifest) {
  const rules = manifest.endsWith("Cargo.toml") ? CARGO_RULES : PYTHON_RULES;
  const { model } = await openWorkspace(DISK, manifest, rules);
  return rules.membersOf(model).flatMap((member) => rules.viewOf(model, member));
}

/** The keys whose values differ between two maps, sorted. */
export const changedKeys = (before, after) =>
  [...new Set([...before.keys(), ...after.keys()])]
    .filter((key) => JSON.stringify(before.get(key)) !== JSON.stringify(after.get(key)))
    .sort();
