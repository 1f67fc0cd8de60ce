// The edits of requirements that have to know a project's workspace.

import { formatPath, type TomlNode, table } from "../../index.js";
import { editManifest, refusal } from "../shared/calls.js";
import type { Aim } from "../shared/check-result.js";
import type { Aspect } from "../shared/effective-view.js";
import { ALREADY_THERE } from "../shared/results.js";
import type { Outcome } from "../shared/workspace.js";
import { addRequirement, withStandardRange } from "./add-requirement.js";
import type { PythonModel, PythonPackage } from "./find-project.js";
import type { RequirementOptions, RequirementPlace } from "./holders.js";
import { holdersOf, isListedByPoetry, POETRY_MAIN, pathByName } from "./holders.js";
import type { ParsedRequirement } from "./pep508.js";
import { normalName, parseRequirement } from "./pep508.js";
import { removeEntries } from "./remove-requirement.js";
import { allEntriesOf } from "./requirements.js";
import { dropUnusedSources, fixedPlaceOf, UV_SOURCES, uvSourcesOf } from "./uv-sources.js";

/** Adds or updates one requirement. */
export function addToProject(
  model: PythonModel,
  own: PythonPackage,
  text: string,
  listOptions: RequirementOptions,
): Required<Omit<Outcome, "versions">> {
  const { document } = own.file;
  const requirement = parseRequirement(withStandardRange(document, text));
  const { name, url, specifier, extras } = requirement;
  const aspects: Aspect[] = ["presence"];
  if (url !== undefined || specifier !== "") aspects.push("requirement", "source");
  if (extras.length > 0) aspects.push("features");
  if (listOptions.extra !== undefined) aspects.push("optionality");
  const aims = [aimAt(own, name, listOptions, aspects)];
  const before = document.toString();
  const notes = writeToProject(model, own, text, requirement, listOptions);
  // A member's source is for all of the project's lists.
  if (model.packages.some((each) => normalName(each.name) === normalName(name))) {
    const covers: Aim["covers"] = ({ file, effect }) =>
      file.path === own.file.path && effect.package === normalName(name);
    aims.push({ covers, aspects: ["source"] });
  }
  const isMain = (listOptions.extra ?? listOptions.group) === undefined && isListedByPoetry(document);
  if (isMain && document.get([...pathByName(document, POETRY_MAIN, name), "optional"]) === true)
    notes.push(`\`${name}\` stays optional, so only an extra installs it. To always have it, remove it first.`);
  const skipped = document.toString() === before ? [{ package: own.label, name, reason: ALREADY_THERE }] : [];
  return { aims, names: [name], skipped, notes };
}

/** Writes a requirement and its source, and gives the notes on it. */
function writeToProject(
  { root, packages, uvLock }: PythonModel,
  own: PythonPackage,
  text: string,
  { name, url, specifier }: ParsedRequirement,
  listOptions: RequirementOptions,
): string[] {
  const { document } = own.file;
  const sibling = packages.find((each) => normalName(each.name) === normalName(name));
  if (sibling === own && (listOptions.extra ?? listOptions.group) === undefined)
    throw refusal(`\`${own.name}\` cannot depend on itself`);
  if (sibling && url !== undefined)
    throw refusal(`\`${sibling.name}\` is a member of the workspace, so it cannot come from a URL`);
  addRequirement(document, text, listOptions);
  const sourcesIn = (each: PythonPackage): TomlNode[] => uvSourcesOf(each.file.document, name);
  const usesUv = uvLock !== undefined || root.file.document.has("tool.uv");
  if (sibling && usesUv && sourcesIn(own).length === 0) {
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
  return specifier !== "" && source.type === "table" && fixedPlaceOf(source.value)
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
  const title = `\`${name}\` is not in ${where}`;
  if (other) throw refusal(title, `It is in another list: pass ${flags}.`, document.node(other.steps), "missing-key");
  const hasName = ({ value }: TomlNode): boolean =>
    typeof value === "string" && value.split(/[^\w.-]+/).some((word) => normalName(word) === normalName(name));
  const lists = holdersOf(document, listOptions).filter(({ kind }) => kind === "list");
  const unread = lists.flatMap(({ path }) => document.node(path)?.children ?? []).find(hasName);
  const hint = unread && `It may be ${unread.raw}, which has no name by PEP 508. To take that out, use \`delete\`.`;
  throw refusal(title, hint, unread, "missing-key");
}

/** What an edit of one package in the lists of a place means to change. It has to be asked before the edit. */
export function aimAt(own: PythonPackage, name: string, place: RequirementPlace, aspects: readonly Aspect[]): Aim {
  const paths = holdersOf(own.file.document, place).flatMap((holder) =>
    holder.kind === "list" && holder.detailsPath ? [holder.path, holder.detailsPath] : [holder.path],
  );
  const lists = paths.map((path) => formatPath(path));
  const covers: Aim["covers"] = ({ file, list, effect }) =>
    file.path === own.file.path && lists.includes(list) && effect.package === normalName(name);
  return { covers, aspects };
}
