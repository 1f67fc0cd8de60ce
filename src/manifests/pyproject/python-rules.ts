// How the shared code reads and checks a Python project.

import type { TomlDocument } from "../../index.js";
import { dataAt, isDataTable } from "../shared/data-fields.js";
import type { EcosystemRules } from "../shared/ecosystem-rules.js";
import type { DataFile } from "../shared/file-set.js";
import { discoverProject, isManaged, type PythonModel, type PythonPackage, readProject } from "./find-project.js";
import { normalName } from "./pep508.js";
import { problemsInProjects, warningsInProjects } from "./python-problems.js";
import { viewOfProject } from "./python-view.js";

/** The rules of Python's tools. */
export const PYTHON_RULES: EcosystemRules<PythonModel, PythonPackage> = {
  discover: discoverProject,
  refresh: refreshProjects,
  fold: normalName,
  rootOf: ({ root }) => root.file,
  membersOf: ({ packages }) => packages,
  ownersOf: ({ owners }) => owners,
  fileOf: ({ file }) => file,
  viewOf: viewOfProject,
  problemsIn: problemsInProjects,
  warningsIn: warningsInProjects,
  unreadTablesOf: unreadToolTablesOf,
};

/** The keys that we read, in the tables of the tools that we know. */
const READ_KEYS: ReadonlyMap<string, RegExp> = /* @__PURE__ */ new Map([
  ["uv", /^(?:sources|(?:dev|constraint|override|build-constraint)-dependencies)$/],
  ["poetry", /^(?:(?:dev-)?dependencies|group|extras|version)$/],
  ["pdm", /^dev-dependencies$/],
]);

function unreadToolTablesOf(file: DataFile): string[][] {
  const keysIn = (keys: readonly string[]): string[] => {
    const table = dataAt(file, keys);
    return isDataTable(table) ? Object.keys(table) : [];
  };
  return keysIn(["tool"]).flatMap((tool) => {
    const read = READ_KEYS.get(tool);
    const unread = keysIn(["tool", tool]).filter((key) => !read?.test(key));
    return unread.map((key) => ["tool", tool, key]);
  });
}

function refreshProjects(model: PythonModel, edited: ReadonlySet<TomlDocument>): PythonModel | undefined {
  const olds = model.packages.filter((each) => edited.has(each.file.document) && each !== model.root);
  const fresh = new Map(olds.map((old) => [old, readProject(old.file.path, old.file.document)]));
  const isAlike = ([old, now]: [PythonPackage, PythonPackage]): boolean =>
    old.name === now.name && isManaged(now) && dataAt(now.file, ["tool", "uv", "workspace"]) === undefined;
  if (olds.length < edited.size || ![...fresh].every(isAlike)) return undefined;
  const latest = (each: PythonPackage): PythonPackage => fresh.get(each) ?? each;
  return {
    ...model,
    start: latest(model.start),
    packages: model.packages.map(latest),
    owners: model.owners.map(latest),
  };
}
