import type { TomlDocument, TomlNode } from "../index.js";
import { checkDocument } from "../manifest/arguments.js";
import { childrenAt, stringsAt } from "../manifest/fields.js";
import type { RequirementEntry } from "./entries.js";
import { normalName, type ParsedRequirement, parseRequirement } from "./pep508.js";
import { POETRY, type RequirementPlace, UV_DEV_DEPENDENCIES } from "./places.js";
import { poetryRequirements } from "./poetry.js";

/** One requirement of a project. For one in Poetry's tables, `specifier` is in Poetry's syntax. */
export interface Requirement extends ParsedRequirement {
  /** The name in normal form, for comparing. */
  readonly normalizedName: string;
  /** The extra that it belongs to. */
  readonly extra: string | undefined;
  /** The group that it belongs to. */
  readonly group: string | undefined;
  /** Its string; or in Poetry's tables, its string or table. */
  readonly node: TomlNode;
}

/**
 * Every requirement of a project, of its extras and of its groups.
 * @throws {@link TomlError} for one that is malformed, pointing at it
 */
export function requirements(document: TomlDocument): Requirement[] {
  checkDocument(document);
  const keysAt = (path: readonly string[]): string[] =>
    childrenAt(document, path, "table").map(({ key }) => String(key));
  const inList = (path: readonly string[], place: RequirementPlace): Requirement[] =>
    listedRequirements(document, path).map((each) => placed(each, place));
  const inPoetry = (path: readonly string[], place: RequirementPlace): Requirement[] =>
    poetryRequirements(document, [...POETRY, ...path]).map((each) => placed(each, place));
  const inExtras = (each: Requirement): Requirement[] => {
    const extras = keysAt([...POETRY, "extras"]).filter((extra) =>
      stringsAt(document, [...POETRY, "extras", extra]).some((name) => normalName(name) === each.normalizedName),
    );
    return extras.length > 0 && each.node.get("optional") ? extras.map((extra) => ({ ...each, extra })) : [each];
  };
  const optional = ["project", "optional-dependencies"];
  return [
    ...inList(["project", "dependencies"], {}),
    ...keysAt(optional).flatMap((extra) => inList([...optional, extra], { extra })),
    ...keysAt(["dependency-groups"]).flatMap((group) => inList(["dependency-groups", group], { group })),
    ...inList(UV_DEV_DEPENDENCIES, { group: "dev" }),
    ...(document.has("project.dependencies") ? [] : inPoetry(["dependencies"], {}).flatMap(inExtras)),
    ...inPoetry(["dev-dependencies"], { group: "dev" }),
    ...keysAt([...POETRY, "group"]).flatMap((group) => inPoetry(["group", group, "dependencies"], { group })),
  ];
}

function placed(entry: RequirementEntry, { extra, group }: RequirementPlace): Requirement {
  return { ...entry, normalizedName: normalName(entry.name), extra, group };
}

/** The requirements in a list, without the tables by which a group includes another. */
export function listedRequirements(document: TomlDocument, path: readonly string[]): RequirementEntry[] {
  const nodes = childrenAt(document, path, "array").filter(
    ({ type }) => type !== "table" || path[0] !== "dependency-groups",
  );
  return nodes.map((node) => ({ ...parseRequirement(document.expect(node, "string"), node), node }));
}
