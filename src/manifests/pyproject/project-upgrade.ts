// `upgrade`: raises every requirement on a package, and keeps apart the releases that markers keep side by side.

import { compare } from "@renovatebot/pep440";
import { refusal, splitAtVersion, withoutTagPrefix } from "../shared/calls.js";
import type { Aim } from "../shared/check-result.js";
import { packagesNamed, type UpgradeOptions } from "../shared/packages.js";
import { CAP_HINT } from "../shared/ranges.js";
import { reasonToStay, type SkippedDependency } from "../shared/results.js";
import { leadingNameOf } from "./entries.js";
import type { PythonModel, PythonPackage } from "./find-project.js";
import type { RequirementPlace } from "./holders.js";
import { isSameMarker } from "./markers.js";
import { isName, normalName } from "./pep508.js";
import { isPythonVersion } from "./python-version.js";
import { listOfRequirement, sourcesInForce } from "./python-view.js";
import { allEntriesOf, type ListedEntry } from "./requirements.js";
import { admits, floorOf, hasCap, raisedSpecifier, setSpecifier } from "./specifiers.js";
import { fixedPlaceOf } from "./uv-sources.js";

/** Options of a project's `upgrade`. With `extra` or `group`, only that list is raised. */
export interface PythonUpgradeOptions extends UpgradeOptions, Omit<RequirementPlace, "script"> {}

/** Raises the requirements on one `NAME@VERSION`, of which there must be one. */
export function upgradeInProjects(
  model: PythonModel,
  spec: string,
  options: PythonUpgradeOptions,
): { name: string; aim: Aim; skipped: SkippedDependency[] } {
  const [name, typed = ""] = splitAtVersion(spec);
  const version = withoutTagPrefix(typed);
  if (!isName(name) || !isPythonVersion(version)) {
    throw refusal(
      `\`${spec}\` is not a name and a version`,
      `Write it like ${leadingNameOf(spec) || "httpx"}@1.2, without an operator: each requirement keeps its own.`,
    );
  }
  const owners =
    options.package === undefined ? model.owners : packagesNamed(model.packages, options.package, normalName);
  const isChosen = (entry: ListedEntry): boolean =>
    (["extra", "group"] as const).every(
      (field) => options[field] === undefined || normalName(entry[field] ?? "") === normalName(options[field]),
    );
  const skipped: SkippedDependency[] = [];
  const lists = new Set<string>();
  const heldBack = model.owners.flatMap(({ entries }) => {
    const namesakes = entries.filter(({ normalizedName }) => normalizedName === normalName(name));
    return namesakes.filter((entry) => entry.marker !== undefined && higherThan(entry, namesakes));
  });
  for (const owner of new Set(owners)) {
    const { document, path } = owner.file;
    const entries = allEntriesOf(document, name).filter(isChosen);
    for (const entry of entries) {
      lists.add(`${path} ${listOfRequirement(entry)}`);
      if (!entry.isValid) {
        const title = `"${entry.text}" is not a requirement`;
        throw refusal(title, "Replace it with `add`.", document.node(entry.steps), "invalid-manifest");
      }
      let reason = reasonToSkip(model, owner, entry, entries) ?? reasonToSpare(entry, heldBack, version);
      if (reason === undefined) {
        const specifier = raisedSpecifier(entry.specifier, version, options.strategy);
        const isCapped = specifier === undefined && raisedSpecifier(entry.specifier, version, "increase");
        setSpecifier(document, entry, specifier, version, isCapped ? CAP_HINT : undefined);
        if (specifier === entry.specifier) reason = reasonToStay(specifier, version, admits(specifier, version));
      }
      const where = `in ${listOfRequirement(entry)}`;
      if (reason) skipped.push({ package: owner.label, name: entry.name, reason: `${where}, ${reason}` });
    }
  }
  if (lists.size === 0) {
    const isWhole = (options.package ?? options.extra ?? options.group) === undefined;
    const title = `Nothing ${isWhole ? "" : "that was chosen "}depends on \`${name}\``;
    throw refusal(title, "To add it, use `add`.", undefined, "missing-key");
  }
  const covers: Aim["covers"] = ({ effect, file, list }) =>
    effect.package === normalName(name) && lists.has(`${file.path} ${list}`);
  return { name, aim: { covers, aspects: ["requirement"] }, skipped };
}

function reasonToSkip(
  { root }: PythonModel,
  { file }: PythonPackage,
  entry: ListedEntry,
  namesakes: readonly ListedEntry[],
): string | undefined {
  const { sources } = sourcesInForce(root.file, file, entry);
  // A source with a marker leaves the other platforms to the index.
  const place =
    entry.url ??
    sources
      .filter(({ marker }) => marker === undefined)
      .map(fixedPlaceOf)
      .find(Boolean);
  if (place !== undefined) return `its source is ${place}, which decides its version`;
  if (entry.specifier === "") return "it has no version requirement";
  const higher = higherThan(entry, namesakes);
  return higher && `"${entry.specifier}" is held back by its marker, below "${higher.specifier || "*"}"`;
}

/** An entry stays if it also applies where one is held back, and raising it would raise that one or rule it out. */
function reasonToSpare(entry: ListedEntry, heldBack: readonly ListedEntry[], version: string): string | undefined {
  if (entry.list === "build-system" || entry.list === "build-constraint") return undefined;
  const other = heldBack.find(
    ({ marker, specifier }) =>
      (entry.marker === undefined || isSameMarker(entry.marker, marker)) &&
      (entry.list === "poetry-details" || !admits(specifier, version)),
  );
  return other && `"${entry.specifier}" also applies where "${other.specifier}" is held back, for ${other.marker}`;
}

/** The entry of the same list that has another marker and higher versions. */
function higherThan(entry: ListedEntry, namesakes: readonly ListedEntry[]): ListedEntry | undefined {
  return namesakes.find(
    (other) =>
      listOfRequirement(other) === listOfRequirement(entry) &&
      !isSameMarker(other.marker, entry.marker) &&
      isHigher(other, entry),
  );
}

/** An entry without any bound takes the newest release, and so is higher than one with a cap. */
function isHigher(a: ListedEntry, b: ListedEntry): boolean {
  if (a.url !== undefined) return false;
  if (a.specifier === "") return hasCap(b.specifier);
  const order = compare(floorOf(a.specifier), floorOf(b.specifier));
  return order > 0 || (order === 0 && !hasCap(a.specifier) && hasCap(b.specifier));
}
