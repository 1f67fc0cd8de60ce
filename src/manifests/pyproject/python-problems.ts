// What uv or Poetry would reject in a project, as far as that can be known without an index.

import { refusal } from "../shared/calls.js";
import { dataAt } from "../shared/data-fields.js";
import type { ToolProblem } from "../shared/ecosystem-rules.js";
import type { PythonModel, PythonPackage } from "./find-project.js";
import { POETRY } from "./holders.js";
import { normalName } from "./pep508.js";
import { listOfRequirement, sourcesInForce } from "./python-view.js";
import type { ListedEntry } from "./requirements.js";
import { haveNoCommonVersion } from "./specifiers.js";

/** A requirement with the project that has it. */
interface RequirementUse {
  readonly owner: PythonPackage;
  readonly entry: ListedEntry;
}

/** The problems that concern some names, in some projects and between them and the others. */
export function problemsInProjects(
  model: PythonModel,
  owners: readonly PythonPackage[],
  names: ReadonlySet<string>,
): ToolProblem[] {
  const usesIn = (projects: readonly PythonPackage[]): RequirementUse[] =>
    projects.flatMap((owner) =>
      owner.entries.flatMap((entry) => (names.has(entry.normalizedName) ? { owner, entry } : [])),
    );
  const members = new Set(model.packages.map(({ name }) => normalName(name)));
  const all = usesIn(model.owners).filter((each) => isResolvedAsWritten(model, each));
  const distinct = new Map(all.map((each) => [`${each.entry.normalizedName} ${each.entry.specifier}`, each]));
  const mains = new Map(
    all.filter(isMain).map((each) => [`${each.entry.normalizedName} ${each.entry.specifier}`, each]),
  );
  return usesIn(owners).flatMap((use) => {
    if (members.has(use.entry.normalizedName)) return problemsOfSibling(model, use);
    if (!isResolvedAsWritten(model, use) || declaresConflicts(model, use.entry.normalizedName)) return [];
    // pip installs one extra at a time. A tool with a lock file resolves all lists together.
    const rivals = isMain(use) || resolvesTogether(model) ? distinct : mains;
    return problemsOfSpecifiers(use, [...rivals.values()]);
  });
}

function isMain({ entry }: RequirementUse): boolean {
  return (entry.extra ?? entry.group) === undefined;
}

function resolvesTogether({ root, uvLock }: PythonModel): boolean {
  return uvLock !== undefined || [POETRY, ["tool", "uv"]].some((keys) => dataAt(root.file, keys) !== undefined);
}

/** Whether a requirement holds everywhere, and nothing takes the place of its versions. */
function isResolvedAsWritten({ root }: PythonModel, { owner, entry }: RequirementUse): boolean {
  const isResolved = entry.list === undefined || entry.list === "constraint";
  const hasPlace = sourcesInForce(root.file, owner.file, entry).sources.some(({ index }) => index === undefined);
  return isResolved && entry.specifier !== "" && (entry.marker ?? entry.url) === undefined && !hasPlace;
}

/** Whether the project has told uv that some lists do not go together, or which version to take whatever they say. */
function declaresConflicts({ root }: PythonModel, name: string): boolean {
  const isOverridden = root.entries.some(({ list, normalizedName }) => list === "override" && normalizedName === name);
  return isOverridden || dataAt(root.file, ["tool", "uv", "conflicts"]) !== undefined;
}

function problemsOfSpecifiers(use: RequirementUse, others: readonly RequirementUse[]): ToolProblem[] {
  const { owner, entry } = use;
  const rival = others.find(
    (other) =>
      other.entry.normalizedName === entry.normalizedName &&
      haveNoCommonVersion(entry.specifier, other.entry.specifier),
  );
  if (rival === undefined) return [];
  const [own, other] = [use, rival].map(
    (each) => `"${each.entry.specifier}" in \`${each.owner.name}\` (${listOfRequirement(each.entry)})`,
  );
  const hint = "To move them together, use `upgrade`.";
  const toError = (): Error =>
    refusal(`No version of \`${entry.name}\` meets ${own} and ${other}`, hint, owner.file.document.node(entry.steps));
  return [{ id: `ranges ${entry.normalizedName}`, toError }];
}

/** uv wants to be told that a member comes from the workspace. */
function problemsOfSibling({ root }: PythonModel, { owner, entry }: RequirementUse): ToolProblem[] {
  const { sources } = sourcesInForce(root.file, owner.file, entry);
  const isOwn = normalName(owner.name) === entry.normalizedName;
  if (isOwn || entry.list !== undefined || sources.some(({ workspace }) => workspace)) return [];
  const title = `\`${entry.name}\` is a member of the workspace, and \`${owner.name}\` has no such source for it`;
  const toError = (): Error =>
    refusal(title, "Give it { workspace = true } in [tool.uv.sources].", owner.file.document.node(entry.steps));
  return [{ id: `${owner.file.path} ${entry.normalizedName}`, toError }];
}
