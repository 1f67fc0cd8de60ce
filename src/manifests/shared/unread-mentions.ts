// Names what an operation has not followed, in the tables of tools that we do not read.
//
//   [tool.other]
//   dependencies = ["auk>=1"]    pyproject.toml:2: `tool.other.dependencies[0]` has `auk` too, and is left as it is.

import { formatPath, type TomlValue } from "../../index.js";
import { dataAt, isDataTable } from "./data-fields.js";
import type { EcosystemRules, NamedPackage } from "./ecosystem-rules.js";
import type { DataFile } from "./file-set.js";
import { pathBetween } from "./relative-paths.js";
import type { VersionChange } from "./results.js";

type Steps = readonly (string | number)[];

/** What the unread tables of one file say. */
interface Mentions {
  /** By the folded name of a package. */
  readonly requirements: Map<string, Steps[]>;
  /** By the text of a version. */
  readonly versions: Map<string, Steps[]>;
}

/** Under such a key a bare name is a requirement. Elsewhere it is more likely a module's. */
const LIST_KEY = /depend|requi|^deps$|[-_]deps$/i;
const REQUIREMENT = /^\s*([A-Za-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*(?:(\(?(?:[<>]=?|[=!~]=+)\s*v?\d|@\s*\S)|;|$)/;
const CONSTRAINT = /^\s*(?:\*\s*$|[<>=!~^]+\s*\d|\d+\.[\d*])/;

const mentionsByFile = /* @__PURE__ */ new WeakMap<DataFile, Mentions>();

/** A note that starts with the file and the line of a value. The path starts at a folder. */
export function noteAt(folder: string, file: DataFile, steps: Steps, text: string): string {
  const line = file.document.node(steps)?.syntax()?.location.line;
  return `${pathBetween(folder, file.path)}${line === undefined ? "" : `:${line}`}: ${text}`;
}

/** A note for each requirement on some packages, and for each old version, in a table that we do not read. */
export function notesOnUnread<Model, Package extends NamedPackage>(
  rules: EcosystemRules<Model, Package>,
  model: Model,
  names: readonly string[],
  versions: readonly VersionChange[],
): string[] {
  const root = rules.rootOf(model);
  const wanted = new Set([...names, ...versions.map(({ name }) => name)].map(rules.fold));
  const moves = new Map(versions.map(({ from, to }) => [from, to]));
  const notes: string[] = [];
  const others = rules.membersOf(model).map(rules.fileOf);
  for (const file of [root, ...others.filter((each) => each !== root)]) {
    const mentions = mentionsByFile.get(file) ?? readMentions(file, rules.unreadTablesOf(file), rules.fold);
    const add = (places: readonly Steps[], text: string): void => {
      for (const steps of places) notes.push(noteAt(root.folder, file, steps, `\`${formatPath(steps)}\` ${text}`));
    };
    for (const [name, places] of mentions.requirements)
      if (wanted.has(name)) add(places, `has \`${name}\` too, and is left as it is.`);
    for (const [version, places] of mentions.versions)
      if (moves.has(version)) add(places, `is still ${version}. It may have to become ${moves.get(version)}.`);
  }
  return notes;
}

function readMentions(
  file: DataFile,
  tables: readonly (readonly string[])[],
  fold: (name: string) => string,
): Mentions {
  const mentions: Mentions = { requirements: new Map(), versions: new Map() };
  const add = (map: Map<string, Steps[]>, text: string, steps: Steps): void => {
    map.set(text, [...(map.get(text) ?? []), steps]);
  };
  const visit = (value: TomlValue | undefined, steps: Steps, isInList: boolean): void => {
    const key = steps.at(-1);
    if (typeof key === "string" && isRequirementValue(value, isInList)) add(mentions.requirements, fold(key), steps);
    if (typeof value === "string") {
      if (/version$/i.test(String(key))) add(mentions.versions, value, steps);
      const [, name, version] = REQUIREMENT.exec(value) ?? [];
      if (name && (version || (isInList && typeof key === "number"))) add(mentions.requirements, fold(name), steps);
    }
    const parts = Array.isArray(value) ? value.entries() : isDataTable(value) ? Object.entries(value) : [];
    for (const [step, part] of parts) visit(part, [...steps, step], isInList || LIST_KEY.test(String(key)));
  };
  for (const keys of tables) visit(dataAt(file, keys), keys, false);
  mentionsByFile.set(file, mentions);
  return mentions;
}

/** Whether a value makes its key the name of a package. */
function isRequirementValue(value: TomlValue | undefined, isInList: boolean): boolean {
  if (typeof value === "string") return CONSTRAINT.test(value) || (isInList && /^\d/.test(value));
  return isInList && isDataTable(value) && ["version", "path", "git"].some((key) => typeof value[key] === "string");
}
