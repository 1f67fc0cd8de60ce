// Keeps `[features]` in step with the dependencies that it refers to.

import type { TomlDocument, TomlNode } from "../../index.js";
import { childrenAt } from "../shared/document-fields.js";
import { dataFileOf } from "../shared/file-set.js";
import { dependencyEntriesOf } from "./dependencies.js";

/** `dep:` came with this minor version of Rust 1. */
const FIRST_RUST_WITH_DEP = 60;

function activationsOf(document: TomlDocument): (TomlNode & { value: string })[] {
  return childrenAt(document, "features", "table").flatMap((feature) => {
    document.expect(feature, "string[]");
    return feature.children.filter((node) => node.type === "string");
  });
}

/** Gives an optional dependency the feature that switches it on, unless some feature does that already. */
export function addImplicitFeature(document: TomlDocument, key: string, rustVersion: unknown): void {
  const own = document.has("package.rust-version.workspace")
    ? "workspace.package.rust-version"
    : "package.rust-version";
  const [, minor] = String(rustVersion ?? document.get(own)).split(".");
  if (Number(minor) < FIRST_RUST_WITH_DEP || activationsOf(document).some(({ value }) => value === `dep:${key}`))
    return;
  document.append(["features", key], `dep:${key}`);
}

/** Drops or changes the activations that are wrong now that a dependency is gone, or is no longer optional. */
export function mendFeatures(document: TomlDocument, key: string): void {
  const remaining = dependencyEntriesOf(dataFileOf("", document)).filter(
    (each) => each.key === key && each.kind !== "workspace",
  );
  if (remaining.some(({ optional }) => optional)) return;
  for (const node of activationsOf(document)) {
    const [, name, feature] = /^(?:dep:)?([^?/]*)\??(\/.*)?$/s.exec(node.value) ?? [];
    const isOtherFeature = node.value === key && document.has(["features", key]);
    if (name !== key || isOtherFeature) continue;
    if (feature === undefined || remaining.length === 0) document.delete(node);
    else document.set(node, key + feature);
  }
}
