// Which list, or which of Poetry's tables, holds the requirements of a project, an extra or a group.

import type { OptionTypes } from "../../base/diagnostics/argument-types.js";
import { BOOLEAN, FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkOptions } from "../../base/diagnostics/arguments.js";
import type { CommentChanges, TomlDocument } from "../../index.js";
import { refusal } from "../shared/calls.js";
import { childrenAt, stringsAt } from "../shared/document-fields.js";
import { isName, normalName } from "./pep508.js";

/** Which requirements are meant: by default the project's own. */
export interface RequirementPlace {
  /** One of `[project.optional-dependencies]`. */
  extra?: string | undefined;
  /** One of `[dependency-groups]`. */
  group?: string | undefined;
  /** Whether the document is a script's block (PEP 723), whose only list is its top-level `dependencies`. */
  script?: boolean | undefined;
}

/** Options of `addRequirement`. */
export interface RequirementOptions extends RequirementPlace {
  /** Why the requirement is there. A string goes above it. */
  comment?: string | CommentChanges | undefined;
}

/** Where some requirements are written. It need not exist yet. */
export type Holder = ListHolder | PoetryHolder;

/** A list of PEP 508 strings. */
export interface ListHolder {
  readonly kind: "list";
  readonly path: readonly string[];
  /** Poetry's table of further details on the same packages. */
  readonly detailsPath?: readonly string[];
}

/** One of Poetry's tables; with `extraPath`, the packages of it that an extra names. */
export interface PoetryHolder {
  readonly kind: "poetry";
  readonly path: readonly string[];
  readonly extraPath?: readonly string[] | undefined;
}

/** The path of Poetry's settings. */
export const POETRY = ["tool", "poetry"] as const;
/** The path of Poetry's main table. */
export const POETRY_MAIN = ["tool", "poetry", "dependencies"] as const;
/** Where uv kept the group `dev` before there was a standard for groups. */
export const UV_DEV_DEPENDENCIES = ["tool", "uv", "dev-dependencies"] as const;

/** PDM's table of groups. */
export const PDM_GROUPS = ["tool", "pdm", "dev-dependencies"] as const;

/** Checks the options that choose a list, among `others`. */
export function checkListOptions(listOptions: RequirementPlace, others: OptionTypes = {}): void {
  checkOptions(listOptions, { extra: FILLED_STRING, group: FILLED_STRING, script: BOOLEAN, ...others }, true);
  if (listOptions.extra !== undefined && listOptions.group !== undefined)
    throw refusal("Give `extra` or `group`, not both");
  const name = listOptions.extra ?? listOptions.group;
  if (name !== undefined && listOptions.script) throw refusal("A script has no extras or groups");
  if (name !== undefined && !isName(name))
    throw refusal(`"${name}" is not the name of an extra or a group`, "It has letters, digits, -, _ and dots.");
}

/** The keys of the table at a path; none if there is no value. */
export function keysAt(document: TomlDocument, path: readonly string[]): string[] {
  return childrenAt(document, path, "table").map(({ key }) => String(key));
}

/** The path of the key in a table that is the same name in normal form; else that of a new key. */
export function pathByName(document: TomlDocument, table: readonly string[], name: string): string[] {
  const keys = keysAt(document, table);
  return [
    ...table,
    keys.find((key) => key === name) ?? keys.find((key) => normalName(key) === normalName(name)) ?? name,
  ];
}

/** The lists that hold some requirements. The first is where a new one goes, and only the first may be missing. */
export function holdersOf(document: TomlDocument, { extra, group, script }: RequirementPlace): [Holder, ...Holder[]] {
  if (script) return [{ kind: "list", path: ["dependencies"] }];
  // That is Poetry's name for the project's own requirements.
  const isMain = group === "main" && document.has(POETRY) && !document.has("dependency-groups.main");
  if (group !== undefined && !(isMain && !document.has([...POETRY, "group", group])))
    return groupHolders(document, group);
  const field = extra === undefined ? "dependencies" : "optional-dependencies";
  if (isListedByPoetry(document) && (extra === undefined || !document.has(["project", field]))) {
    const extraPath = extra === undefined ? undefined : pathByName(document, [...POETRY, "extras"], extra);
    return [{ kind: "poetry", path: POETRY_MAIN, extraPath }];
  }
  // Poetry reads a list that is written out, though it is called dynamic too.
  if (!document.has(POETRY) || !document.has(["project", field])) checkStatic(document, field);
  const path = extra === undefined ? ["project", field] : pathByName(document, ["project", field], extra);
  return [isListedByPoetry(document) ? { kind: "list", path } : { kind: "list", path, detailsPath: POETRY_MAIN }];
}

/** Whether Poetry's main table holds the requirements. Once `[project]` has any, Poetry 2 reads only details there. */
export function isListedByPoetry(document: TomlDocument): boolean {
  if (!document.has("project")) return document.has(POETRY);
  if (!document.has(POETRY_MAIN) || document.has("project.dependencies[0]")) return false;
  if (stringsAt(document, "project.dynamic").includes("dependencies")) return true;
  const hasPackages = keysAt(document, POETRY_MAIN).some((key) => key !== "python");
  return (
    keysAt(document, ["project", "optional-dependencies"]).length === 0 &&
    (hasPackages || !document.has("project.dependencies"))
  );
}

function groupHolders(document: TomlDocument, group: string): [Holder, ...Holder[]] {
  const poetry: Holder = {
    kind: "poetry",
    path: [...pathByName(document, [...POETRY, "group"], group), "dependencies"],
  };
  const standard: Holder = {
    kind: "list",
    path: pathByName(document, ["dependency-groups"], group),
    detailsPath: poetry.path,
  };
  const older: Holder[] = [
    { kind: "list", path: UV_DEV_DEPENDENCIES },
    { kind: "poetry", path: [...POETRY, "dev-dependencies"] },
  ];
  const pdm: Holder = { kind: "list", path: pathByName(document, PDM_GROUPS, group) };
  const isDetailed = listsRequirements(document, standard.path);
  const both = !isDetailed && keysAt(document, poetry.path).length > 0 ? [poetry, standard] : [standard, poetry];
  const [first, ...rest] = [...both, pdm, ...(normalName(group) === "dev" ? older : [])].filter(({ path }) =>
    document.has(path),
  );
  const usesPoetry =
    !document.has("dependency-groups") &&
    (document.has([...POETRY, "group"]) || (document.has(POETRY) && !document.has("project.dependencies")));
  const usual = usesPoetry ? poetry : standard;
  if (first === undefined) return [usual];
  // uv's old list is deprecated, so it only keeps what it has.
  if (first.path === UV_DEV_DEPENDENCIES) return [usual, first, ...rest];
  // Beside a standard group that has entries, Poetry's table holds only details.
  return [first, ...rest.filter((each) => each !== poetry || !isDetailed)];
}

/** Whether a standard group has a requirement of its own, and does not only include others. */
export function listsRequirements(document: TomlDocument, path: readonly string[]): boolean {
  return document.node(path)?.children.some(({ type }) => type === "string") ?? false;
}

/** Refuses to write a field of `[project]` that the build backend computes, or a `[project]` that is missing. */
export function checkStatic(document: TomlDocument, field: string): void {
  if (!document.has("project")) {
    throw refusal(
      "There is no [project] table, nor one of Poetry's",
      "Set `project.name` first.",
      document.node([]),
      "invalid-manifest",
    );
  }
  const index = stringsAt(document, "project.dynamic").indexOf(field);
  if (index < 0) return;
  const title = `\`${field}\` is dynamic: the build backend computes it, and a value here would be an error`;
  throw refusal(
    title,
    "Change it where the backend reads it, or take it out of `dynamic`.",
    document.node(["project", "dynamic", index]),
    "defined-elsewhere",
  );
}
