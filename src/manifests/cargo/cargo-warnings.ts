// What cargo would take, and then warn of or pass over.

import { formatPath } from "../../index.js";
import { dataAt, isDataTable, isStrings } from "../shared/data-fields.js";
import type { ToolWarning } from "../shared/ecosystem-rules.js";
import { noteAt } from "../shared/unread-mentions.js";
import { featuresOfCrate } from "./cargo-problems.js";
import { foldCrateName } from "./dependencies.js";
import { type CargoModel, type Crate, profileOverridesOf, readPackageSpec, sourcesOf } from "./model.js";
import { inFull, isAccepted, isPartialVersion, isRequirement } from "./requirement.js";
import { standInFor, versionOfStandIn } from "./stand-ins.js";

/** The warnings about some packages, and about their dependencies with some names. */
export function warningsInCrates(
  model: CargoModel,
  crates: readonly Crate[],
  names: ReadonlySet<string>,
): ToolWarning[] {
  const { root } = model;
  const entries = crates
    .flatMap((crate) => sourcesOf(crate).map(({ source }) => source.entry))
    .filter(({ name }) => names.has(foldCrateName(name)));
  const patches = entries.flatMap((entry) => {
    const patch = entry.version === undefined ? undefined : standInFor(model, entry);
    if (patch === undefined || versionOfStandIn(model, patch) !== undefined) return [];
    const text = `\`${formatPath(patch.entry.keys)}\` only applies if the version there meets "${entry.version}".`;
    return { id: text, toNote: () => noteAt(root.folder, patch.manifest, patch.entry.keys, text) };
  });
  const overrides = profileOverridesOf(root).flatMap((keys) => {
    const { name, version = "" } = readPackageSpec(String(keys.at(-1)));
    const texts = entries.flatMap((entry) => (entry.name === name && entry.version) || []).filter(isRequirement);
    if (!isPartialVersion(version) || texts.length === 0 || texts.some((each) => isAccepted(each, inFull(version))))
      return [];
    const text = `\`${formatPath(keys)}\` is for a version that "${texts[0]}" rules out.`;
    return { id: formatPath(keys), toNote: () => noteAt(root.folder, root, keys, text) };
  });
  return [...crates.flatMap((crate) => warningsOfTargets(model, crate)), ...patches, ...overrides];
}

/** A target whose required feature is missing is never built. */
function warningsOfTargets({ root }: CargoModel, crate: Crate): ToolWarning[] {
  const { manifest } = crate;
  return ["bin", "example", "test", "bench"].flatMap((kind) =>
    [dataAt(manifest, [kind]) ?? []].flat().flatMap((target, index) => {
      const required = isDataTable(target) ? target["required-features"] : undefined;
      const missing = (isStrings(required) ? required : []).filter(
        (feature) => !feature.includes("/") && !featuresOfCrate(crate).includes(feature),
      );
      return missing.map((feature) => {
        const text = `This ${kind} requires the feature \`${feature}\`, which is gone, so cargo will not build it.`;
        const steps = [kind, index, "required-features"];
        return { id: `${manifest.path} ${steps} ${feature}`, toNote: () => noteAt(root.folder, manifest, steps, text) };
      });
    }),
  );
}
