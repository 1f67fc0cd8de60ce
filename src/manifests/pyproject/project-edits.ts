// The edits of requirements that have to know a project's workspace.

import { formatPath, type TomlNode, table } from "../../index.js";
import { editManifest, refusal, splitAtVersion, withoutTagPrefix } from "../shared/calls.js";
import { addRequirement } from "./add-requirement.js";
import { leadingNameOf } from "./entries.js";
import type { PythonModel, PythonPackage } from "./find-project.js";
import type { RequirementOptions, RequirementPlace } from "./holders.js";
import { isName, normalName, parseRequirement } from "./pep508.js";
import { isPythonVersion } from "./python-version.js";
import { removeEntries } from "./remove-requirement.js";
import { allEntriesOf } from "./requirements.js";
import { raisedSpecifier, setSpecifier } from "./specifiers.js";
import { dropUnusedSources, UV_SOURCES, uvSourcesOf } from "./uv-sources.js";

/** Adds or updates one requirement, and gives the notes on it. */
export function addToProject(
  { root, packages }: PythonModel,
  own: PythonPackage,
  text: string,
  listOptions: RequirementOptions,
): string[] {
  const { document } = own.file;
  const { name, url, specifier } = parseRequirement(text);
  const sibling = packages.find((each) => normalName(each.name) === normalName(name));
  if (sibling === own && (listOptions.extra ?? listOptions.group) === undefined)
    throw refusal(`\`${own.name}\` cannot depend on itself`);
  if (sibling && url !== undefined)
    throw refusal(`\`${sibling.name}\` is a member of the workspace, so it cannot come from a URL`);
  addRequirement(document, text, listOptions);
  const sourcesIn = (each: PythonPackage): TomlNode[] => uvSourcesOf(each.file.document, name);
  if (sibling && sourcesIn(own).length === 0) {
    editManifest(document, "pyproject", () =>
      document.set([...UV_SOURCES, normalName(name)], table({ workspace: true }, { layout: "inline" })),
    );
  }
  const [source] = [...sourcesIn(own), ...sourcesIn(root)];
  if (source === undefined) return [];
  const where = `\`${formatPath(source.path)}\``;
  if (url !== undefined && sourcesIn(own).length === 0) {
    throw refusal(
      `The workspace's ${where} would override this URL`,
      "Change or remove that source first.",
      source,
      "defined-elsewhere",
    );
  }
  return specifier !== "" && (source.get("git") ?? source.get("url"))
    ? [`\`${name}\` still comes from ${where}, whatever its version.`]
    : [];
}

/** Removes one package, which must be there. */
export function removeFromProject(
  { root, packages }: PythonModel,
  own: PythonPackage,
  name: string,
  listOptions: RequirementPlace,
): void {
  const { document } = own.file;
  const inheritsSource = (each: PythonPackage): boolean =>
    each !== root &&
    allEntriesOf(each.file.document, name).length > 0 &&
    uvSourcesOf(each.file.document, name).length === 0;
  const usedRootSource = inheritsSource(own);
  if (removeEntries(document, name, listOptions, own === root && packages.some(inheritsSource))) {
    if (usedRootSource) dropUnusedSources(root.file.document, name, packages.some(inheritsSource));
    return;
  }
  const other = allEntriesOf(document, name).find(({ list }) => list === undefined);
  const flags = other?.extra
    ? `--optional ${other.extra}`
    : other?.group
      ? `--group ${other.group}`
      : "no --group or --optional";
  const where = listOptions.extra
    ? `the extra \`${listOptions.extra}\``
    : listOptions.group
      ? `the group \`${listOptions.group}\``
      : "the dependencies";
  throw refusal(
    `\`${name}\` is not in ${where}`,
    other && `It is in another list: pass ${flags}.`,
    other && document.node(other.steps),
    "missing-key",
  );
}

/** Raises every requirement on one `NAME@VERSION`, of which there must be one. */
export function upgradeInProjects(projects: readonly PythonPackage[], spec: string): void {
  const [name, typed = ""] = splitAtVersion(spec);
  const version = withoutTagPrefix(typed);
  if (!isName(name) || !isPythonVersion(version)) {
    throw refusal(
      `\`${spec}\` is not a name and a version`,
      `Write it like ${leadingNameOf(spec) || "httpx"}@1.2, without an operator: each requirement keeps its own.`,
    );
  }
  const matches = projects.flatMap(({ file: { document } }) =>
    allEntriesOf(document, name).map((entry) => ({ document, entry })),
  );
  if (matches.length === 0)
    throw refusal(`Nothing depends on \`${name}\``, "To add it, use `add`.", undefined, "missing-key");
  for (const { document, entry } of matches) {
    if (!entry.isValid)
      throw refusal(
        `"${entry.text}" is not a requirement`,
        "Replace it with `add`.",
        document.node(entry.steps),
        "invalid-manifest",
      );
    if (entry.specifier !== "") setSpecifier(document, entry, raisedSpecifier(entry.specifier, version), version);
  }
}
