// What uv or Poetry would reject in a project, as far as that can be known without an index.

import { refusal } from "../shared/calls.js";
import { dataAt } from "../shared/data-fields.js";
import type { ToolProblem, ToolWarning } from "../shared/ecosystem-rules.js";
import { noteAt } from "../shared/unread-mentions.js";
import type { PythonModel, PythonPackage } from "./find-project.js";
import { POETRY } from "./holders.js";
import { isSameMarker } from "./markers.js";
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
  const [distinct = [], mains = []] = [all, all.filter(isMain)].map(withoutRepeats);
  return usesIn(owners).flatMap((use) => {
    if (members.has(use.entry.normalizedName)) return problemsOfSibling(model, use);
    if (!isResolvedAsWritten(model, use) || overrideOf(model, use.entry) !== undefined) return [];
    // pip installs one extra at a time. A tool with a lock file resolves all lists together.
    return problemsOfSpecifiers(use, isMain(use) || resolvesTogether(model) ? distinct : mains);
  });
}

/** A workspace repeats a few requirements in every member. */
function withoutRepeats(uses: readonly RequirementUse[]): RequirementUse[] {
  const textOf = ({ entry }: RequirementUse): string => `${entry.normalizedName} ${entry.specifier} ${entry.marker}`;
  return [...new Map(uses.map((each) => [textOf(each), each])).values()];
}

function isMain({ entry }: RequirementUse): boolean {
  return (entry.extra ?? entry.group) === undefined;
}

function resolvesTogether({ root, uvLock }: PythonModel): boolean {
  // The project has told uv that some lists do not go together.
  if (dataAt(root.file, ["tool", "uv", "conflicts"]) !== undefined) return false;
  return uvLock !== undefined || [POETRY, ["tool", "uv"]].some((keys) => dataAt(root.file, keys) !== undefined);
}

/** Whether a requirement has versions, and nothing takes their place. */
function isResolvedAsWritten({ root }: PythonModel, { owner, entry }: RequirementUse): boolean {
  const isResolved = entry.list === undefined || entry.list === "constraint";
  const hasPlace = sourcesInForce(root.file, owner.file, entry).sources.some(({ index }) => index === undefined);
  return isResolved && entry.specifier !== "" && entry.url === undefined && !hasPlace;
}

/** The entry that tells uv which version to take, whatever a requirement says. */
function overrideOf({ root }: PythonModel, { normalizedName: name }: ListedEntry): ListedEntry | undefined {
  return root.entries.find(({ list, normalizedName }) => list === "override" && normalizedName === name);
}

/** The requirements with some names that an override sets aside. */
export function warningsInProjects(
  model: PythonModel,
  owners: readonly PythonPackage[],
  names: ReadonlySet<string>,
): ToolWarning[] {
  const { file } = model.root;
  const entries = owners.flatMap((owner) => owner.entries.filter(({ normalizedName }) => names.has(normalizedName)));
  return entries.flatMap((entry) => {
    const override = entry.list === undefined ? overrideOf(model, entry) : undefined;
    if (!override || !haveNoCommonVersion(entry.specifier, override.specifier)) return [];
    const text = `uv takes "${override.text}" from here, and not "${entry.specifier}".`;
    return { id: text, toNote: () => noteAt(file.folder, file, override.steps, text) };
  });
}

function problemsOfSpecifiers(use: RequirementUse, others: readonly RequirementUse[]): ToolProblem[] {
  const { owner, entry } = use;
  const rival = others.find(
    (other) =>
      other.entry.normalizedName === entry.normalizedName &&
      // Whether two different markers overlap is left to the tool.
      (!entry.marker || !other.entry.marker || isSameMarker(entry.marker, other.entry.marker)) &&
      haveNoCommonVersion(entry.specifier, other.entry.specifier),
  );
  if (rival === undefined) return [];
  const [own, other] = [use, rival].map(
    (each) => `"${each.entry.specifier}" in \`${each.owner.label}\` (${listOfRequirement(each.entry)})`,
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
