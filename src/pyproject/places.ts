// Which list, or which of Poetry's tables, holds the requirements of a project, an extra or a group.

import type { TomlDocument } from "../index.js";
import { checkOptionTypes, refusal } from "../manifest/arguments.js";
import { childrenAt, stringsAt } from "../manifest/fields.js";
import { isName, normalName } from "./pep508.js";

/** Which requirements are meant: by default the project's own. */
export interface RequirementPlace {
  /** One of `[project.optional-dependencies]`. */
  extra?: string | undefined;
  /** One of `[dependency-groups]`. */
  group?: string | undefined;
}

/** Where some requirements are written. It need not exist yet. */
export type Holder =
  | { readonly kind: "list"; readonly path: readonly string[] }
  | { readonly kind: "poetry"; readonly path: readonly string[]; readonly extraPath?: readonly string[] };

/** The path of Poetry's settings. */
export const POETRY = ["tool", "poetry"] as const;
/** Where uv kept the group `dev` before there was a standard for groups. */
export const UV_DEV_DEPENDENCIES = ["tool", "uv", "dev-dependencies"] as const;

/** Checks the options that choose a place. */
export function checkRequirementPlace(place: RequirementPlace): void {
  checkOptionTypes(place, { extra: "string", group: "string" });
  if (place.extra !== undefined && place.group !== undefined) throw refusal("Give `extra` or `group`, not both");
  const name = place.extra ?? place.group;
  if (name !== undefined && !isName(name))
    throw refusal(`"${name}" is not the name of an extra or a group`, "It has letters, digits, -, _ and dots.");
}

/** The path of the key in a table that is the same name in normal form; else that of a new key. */
export function pathByName(document: TomlDocument, table: readonly string[], name: string): string[] {
  const keys = childrenAt(document, table, "table").map(({ key }) => String(key));
  return [
    ...table,
    keys.find((key) => key === name) ?? keys.find((key) => normalName(key) === normalName(name)) ?? name,
  ];
}

/** The places of some requirements. The first is where a new one goes, and only the first may be missing. */
export function holdersOf(document: TomlDocument, { extra, group }: RequirementPlace): [Holder, ...Holder[]] {
  if (group !== undefined) return groupHolders(document, group);
  const field = extra === undefined ? "dependencies" : "optional-dependencies";
  const path = [...POETRY, "dependencies"];
  const isPoetry =
    !document.has(["project", field]) &&
    (document.has("project") ? hasPoetryRequirements(document) : document.has(POETRY));
  if (isPoetry)
    return [
      {
        kind: "poetry",
        path,
        extraPath: extra === undefined ? undefined : pathByName(document, [...POETRY, "extras"], extra),
      },
    ];
  checkStatic(document, field);
  return [
    { kind: "list", path: extra === undefined ? ["project", field] : pathByName(document, ["project", field], extra) },
  ];
}

/** Beside `[project]`, Poetry's table may hold only the Python version, or details for the standard list. */
function hasPoetryRequirements(document: TomlDocument): boolean {
  return !document.has("project.dependencies") && document.has([...POETRY, "dependencies"]);
}

function groupHolders(document: TomlDocument, group: string): [Holder, ...Holder[]] {
  const standard: Holder = { kind: "list", path: pathByName(document, ["dependency-groups"], group) };
  const poetry: Holder = {
    kind: "poetry",
    path: [...pathByName(document, [...POETRY, "group"], group), "dependencies"],
  };
  const older: Holder[] = [
    { kind: "list", path: UV_DEV_DEPENDENCIES },
    { kind: "poetry", path: [...POETRY, "dev-dependencies"] },
  ];
  const [first, ...rest] = [standard, poetry, ...(normalName(group) === "dev" ? older : [])].filter(({ path }) =>
    document.has(path),
  );
  const usesPoetry =
    !document.has("dependency-groups") &&
    (document.has([...POETRY, "group"]) || (document.has(POETRY) && !document.has("project.dependencies")));
  const usual = usesPoetry ? poetry : standard;
  if (first === undefined) return [usual];
  // uv's old list is deprecated, so it only keeps what it has.
  return first.path === UV_DEV_DEPENDENCIES ? [usual, first, ...rest] : [first, ...rest];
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
