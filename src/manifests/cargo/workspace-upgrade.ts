// `upgrade`: raises every requirement on a package.

import type { TomlNode } from "../../index.js";
import { refusal, splitAtVersion, withoutTagPrefix } from "../shared/calls.js";
import { checkCrateName } from "./check-options.js";
import { foldCrateName } from "./dependencies.js";
import { type CargoModel, type Crate, crateAt, NO_VERSION, sourcesOf } from "./model.js";
import { isAccepted, isPartialVersion, raisedRequirement } from "./requirement.js";

/** Raises the requirements of some members, or of the whole workspace. Says whether the lock file no longer fits. */
export function upgradeRequirements(model: CargoModel, spec: string, chosen: readonly Crate[] | undefined): boolean {
  const [name, typed = ""] = splitAtVersion(spec);
  checkCrateName(name);
  const version = withoutTagPrefix(typed);
  if (!isPartialVersion(version)) {
    throw refusal(
      `\`${spec}\` does not end in a version`,
      `Write it like ${name}@1.2, without an operator: each requirement keeps its own.`,
    );
  }
  const folded = foldCrateName(name);
  const shared = chosen ? [] : model.root.entries.map((entry) => ({ manifest: model.root, entry }));
  const inPackages = (chosen ?? model.packages).flatMap((crate) => sourcesOf(crate).map(({ source }) => source));
  const matches = new Map(
    [...shared, ...inPackages]
      .filter(({ entry }) => foldCrateName(entry.name) === folded)
      .map((each) => [each.entry, each]),
  );
  if (matches.size === 0)
    throw refusal(
      `Nothing ${chosen ? "that was chosen" : "in the workspace"} depends on \`${name}\``,
      "To add it, use `add`.",
      undefined,
      "missing-key",
    );

  /** By the old text. A workspace repeats a few requirements in every member. */
  const raised = new Map<string, string>();
  for (const manifestEntry of matches.values()) {
    const { document } = manifestEntry.manifest;
    const { version: text, versionKeys } = manifestEntry.entry;
    if (text === undefined) continue;
    const findNode = (): TomlNode | undefined => document.node(versionKeys);
    const value = raised.get(text) ?? raisedRequirement(text, version, findNode);
    raised.set(text, value);
    const local = crateAt(model, manifestEntry);
    if (local && !isAccepted(value, local.version ?? NO_VERSION)) {
      throw refusal(
        `\`${name}\` is on a path here, at version ${local.version}`,
        "To move it and the requirements on it, use `bump --package`.",
        findNode(),
      );
    }
    if (value !== text) document.set(versionKeys, value);
  }
  const locked = model.locks.flatMap((lock) =>
    lock.select(["package", { name: [...matches.keys()][0]?.name }]).map((node) => String(node.get("version"))),
  );
  return (
    model.locks.length > 0 &&
    [...raised].some(
      ([text, value]) =>
        text !== value &&
        (locked.length === 0 || locked.some((each) => isAccepted(text, each) && !isAccepted(value, each))),
    )
  );
}
