import { BOOLEAN, DOCUMENT } from "../../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { TomlDocument, TomlNode } from "../../index.js";
import { stringsAt } from "../shared/document-fields.js";
import { listEntriesOf, type RequirementEntry } from "./entries.js";
import { isListedByPoetry, keysAt, PDM_GROUPS, POETRY, POETRY_MAIN, UV_DEV_DEPENDENCIES } from "./holders.js";
import { normalName, type ParsedRequirement } from "./pep508.js";
import { poetryEntriesOf } from "./poetry.js";
import { pep508TextOf } from "./poetry-requirements.js";

/** The lists that say how to build or resolve a project, and not what it needs. */
export type OtherList = "build-system" | "constraint" | "override" | "build-constraint" | "poetry-details";

/** One requirement of a project. For one in Poetry's tables, `specifier` is in Poetry's syntax. */
export interface Requirement extends ParsedRequirement {
  /** The name in normal form, for comparing. */
  readonly normalizedName: string;
  /**
   * The whole requirement in PEP 508, also for one in Poetry's tables. `undefined` for a choice of versions that
   * only Poetry can write, such as `1.2 || 1.4`.
   */
  readonly text: string | undefined;
  /** Whether only an extra installs it. In Poetry's tables that may be so although no extra names it. */
  readonly optional: boolean;
  /** The extra that it belongs to. */
  readonly extra: string | undefined;
  /** The group that it belongs to. */
  readonly group: string | undefined;
  /** Set for one that is listed only with the option `all`. */
  readonly list?: OtherList;
  /** Its string; or in Poetry's tables, its string or table. */
  readonly node: TomlNode;
}

/** Options of {@link requirements}. */
export interface RequirementsOptions {
  /** Whether to list `build-system.requires`, uv's constraints and overrides, and Poetry 2's details too. @defaultValue `false` */
  all?: boolean | undefined;
  /** Whether to list the versions of Python that the project takes too, first and named `python`. @defaultValue `false` */
  python?: boolean | undefined;
}

/** An entry with what it is listed for. */
export type ListedEntry = RequirementEntry & Partial<Pick<Requirement, "extra" | "group" | "list">>;

const OTHER_LISTS: readonly [OtherList, readonly string[]][] = [
  ["build-system", ["build-system", "requires"]],
  ["constraint", ["tool", "uv", "constraint-dependencies"]],
  ["override", ["tool", "uv", "override-dependencies"]],
  ["build-constraint", ["tool", "uv", "build-constraint-dependencies"]],
];

/**
 * Every requirement of a project, of its extras and of its groups; or of a script. A string that is not PEP 508 is left out.
 * @throws {@link TomlError} for a list or an entry of the wrong type, pointing at it
 */
export function requirements(document: TomlDocument, options: RequirementsOptions = {}): Requirement[] {
  return publicCall(() => {
    checkArgument("document", document, DOCUMENT);
    checkOptions(options ?? undefined, { all: BOOLEAN, python: BOOLEAN });
    const isMarkedOptional = ({ text, steps }: ListedEntry): boolean =>
      text === undefined && Boolean(document.get([...steps, "optional"]));
    const inExtras = (each: ListedEntry): ListedEntry[] => {
      const isOptional = !each.group && !each.list && isMarkedOptional(each);
      const extras = (isOptional ? keysAt(document, [...POETRY, "extras"]) : []).filter((extra) =>
        stringsAt(document, [...POETRY, "extras", extra]).some((name) => normalName(name) === each.normalizedName),
      );
      return extras.length > 0 ? extras.map((extra) => ({ ...each, extra })) : [each];
    };
    return [...(options?.python ? pythonEntriesOf(document) : []), ...allEntriesOf(document)]
      .filter(({ isValid, list }) => isValid && (options?.all || list === undefined))
      .flatMap(inExtras)
      .map((entry) => {
        const { steps, text, isValid: _isValid, extra, group, ...fields } = entry;
        return {
          ...fields,
          text: text ?? pep508TextOf(document, entry),
          optional: extra !== undefined || isMarkedOptional(entry),
          extra,
          group,
          node: document.node(steps) as TomlNode,
        };
      });
  });
}

/** The requirement on the interpreter, if there is one. Poetry's syntax takes in the standard one. */
function pythonEntriesOf(document: TomlDocument): ListedEntry[] {
  const paths = [["project", "requires-python"], [...POETRY_MAIN, "python"], ["requires-python"]];
  const steps = paths.find((path) => document.has(path));
  if (steps === undefined) return [];
  const specifier = document.expect(steps, "string").replace(/^\*$/, "");
  const plain = { extras: [], url: undefined, marker: undefined, text: undefined };
  return [{ name: "python", normalizedName: "python", specifier, ...plain, steps, isValid: true }];
}

/** The entries of every list of a project, or those for one package. */
export function allEntriesOf(document: TomlDocument, name?: string): ListedEntry[] {
  type Purpose = Pick<ListedEntry, "extra" | "group" | "list">;
  const inList = (path: readonly string[], purpose: Purpose = {}): ListedEntry[] =>
    listEntriesOf(document, path, name).map((each) => ({ ...each, ...purpose }));
  const inPoetry = (path: readonly string[], purpose: Purpose): ListedEntry[] =>
    poetryEntriesOf(document, path, name).map((each) => ({ ...each, ...purpose }));
  const optional = ["project", "optional-dependencies"];
  const isScript = !document.has("project") && document.node("dependencies")?.type === "array";
  return [
    ...inList(isScript ? ["dependencies"] : ["project", "dependencies"]),
    ...keysAt(document, optional).flatMap((extra) => inList([...optional, extra], { extra })),
    ...keysAt(document, ["dependency-groups"]).flatMap((group) => inList(["dependency-groups", group], { group })),
    ...inList(UV_DEV_DEPENDENCIES, { group: "dev" }),
    ...keysAt(document, PDM_GROUPS).flatMap((group) => inList([...PDM_GROUPS, group], { group })),
    ...inPoetry(POETRY_MAIN, isListedByPoetry(document) ? {} : { list: "poetry-details" }),
    ...inPoetry([...POETRY, "dev-dependencies"], { group: "dev" }),
    ...keysAt(document, [...POETRY, "group"]).flatMap((group) =>
      inPoetry([...POETRY, "group", group, "dependencies"], { group }),
    ),
    ...OTHER_LISTS.flatMap(([list, path]) => inList(path, { list })),
  ];
}
