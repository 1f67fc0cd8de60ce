// Gives a new value, and each of its parts, the format of the existing value that is most like it.
//
//   [a]        set("b.n", 255)    [b]
//   n = 0x1                       n = 0xff
//   [b]

import { filterMap } from "../../base/collections/lists.js";
import type { Convention } from "../../base/values/conventions.js";
import { DateTimeValue } from "../../base/values/dates.js";
import { arrayOf, childOf } from "../../syntax/read/lookup.js";
import { kindOf, typeOf } from "../../syntax/read/member-data.js";
import { isEntryLike, memberOf } from "../../syntax/tree/navigate.js";
import { type ArrayNode, Item, type Member, Table } from "../../syntax/tree/nodes.js";
import { anyItemOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { startsGroup } from "../../syntax/tree/trivia.js";
import { NO_COMMENTS } from "../../write/draft/comments.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  elementsIn,
  formatFor,
  hasOwnSpelling,
  inherit,
  isTableDraft,
  tableIn,
  typeOfDraft,
} from "../../write/draft/draft.js";
import { writeKey } from "../../write/serialize/write-string.js";
import { conventionAt } from "../conventions/convention-at.js";
import { someMembers } from "../neighbours/nearby.js";
import type { Surroundings } from "../neighbours/surroundings.js";
import { arrayLayoutFor, widthOf, wrapsInsideTables } from "./arrays.js";
import { documentStyleOf } from "./infer-style.js";
import { usualQuoteAt } from "./key-spelling.js";
import { modelTableFor } from "./model-table.js";
import { spellLike, withTraitsOf } from "./scalars.js";
import { holdsTables, tableLayoutFor } from "./tables.js";

/** A draft with inherited formats, and the item whose small habits its text should follow. */
export interface InferredFormat {
  readonly draft: Draft;
  readonly model: Item | undefined;
}

/** Each new element is compared with all of these, and the first few of an array speak for the rest. */
const MOST_MODEL_ELEMENTS = 4;
/** The model and three more: one table's blank line may be its own, but several make a habit. */
const PARTED_MODELS = 4;

/** Formats a value for its place. */
export function inferFormat(tree: Tree, draft: Draft, around: Surroundings): InferredFormat {
  const value = bareOf(draft);
  if (hasOwnSpelling(draft)) return { draft, model: undefined };
  if (value instanceof DraftTable) return inferTableFormat(tree, draft, value, around);
  if (Array.isArray(value)) return inferArrayFormat(tree, draft, value, around);
  return inferScalarFormat(tree, draft, around);
}

function inferScalarFormat(
  tree: Tree,
  draft: Draft,
  { holder, siblings, sameKeyMembers }: Surroundings,
): InferredFormat {
  const { settings } = tree;
  const value = bareOf(draft);
  const type = typeOfDraft(draft, settings);
  // A whole number becomes a float only where nothing else is.
  const mayBeFloat =
    typeof value === "number" &&
    (holder !== "array" || siblings.every((member) => typeOf(member, settings) === "float"));
  const isAlike = (member: Member): member is Item => {
    const other = kindOf(member) === "scalar" && typeOf(member, settings);
    return other === type || (other === "float" && mayBeFloat);
  };
  if (type === "string") return { draft, model: siblings.find(isAlike) };
  if (type === "boolean" || type === "null") return { draft, model: undefined };
  // A base or a point says something about one key's numbers, but nothing about the next key's.
  const peers =
    holder === "array" || value instanceof DateTimeValue ? [...siblings, ...sameKeyMembers] : sameKeyMembers;
  const model = peers.find(isAlike);
  return { draft: model ? spellLike(draft, model, settings) : draft, model };
}

function inferTableFormat(tree: Tree, draft: Draft, table: DraftTable, around: Surroundings): InferredFormat {
  const { model, usual } = modelTableFor(tree, table, around);
  const inferred = tableLayoutFor({ tree, draft: table, around, model, usual });
  const layout = formatFor(annotationsOf(draft)).layout ?? inferred;
  const inBrackets = around.inBrackets || layout === "inline" || layout === "multiline-inline";
  const inside: Surroundings = {
    steps: around.steps,
    holder: layout === "dotted" ? "dotted" : "table",
    inBrackets,
    siblings: model ? someMembers(model) : [],
    areBorrowed: true,
    sameKeyMembers: [],
    statementKind: inBrackets ? "entry" : undefined,
    parentCount: Math.max(0, (around.parentCount ?? 0) - 1),
  };
  const width = String(around.steps.at(-1)).length + " = ".length + widthOf(table);
  const wraps = layout === "inline" && !around.inBrackets && width > tree.settings.lineWidth && wrapsInsideTables(tree);
  const peers = model ? [model, ...around.siblings] : [];
  const values = table.entries().map(([key, value]) => {
    const sameKeyMember = isTableDraft(value) ? memberAmong(tree, peers, key) : model?.members.get(key);
    const surroundings = { ...inside, steps: [...around.steps, key] };
    const given =
      wraps && Array.isArray(bareOf(value)) && elementsIn(value).length > 0
        ? inherit(value, { layout: "multiline" })
        : value;
    let part = sameKeyMember
      ? formatLikeSameKey(tree, given, sameKeyMember, surroundings)
      : inferFormat(tree, given, surroundings).draft;
    if (annotationsOf(part).origin) return part;
    if (!inBrackets && isPartedIn(peers, key)) part = annotate(part, { comments: { ...NO_COMMENTS, free: [""] } });
    const quote = usualQuoteAt(tree, surroundings.steps);
    return quote ? annotate(part, { keyText: writeKey(key, documentStyleOf(tree), quote) }) : part;
  });
  const formatted = annotate(draft, {}, new DraftTable(table.keys, values, table.isOrdered));
  return { draft: inferred ? inherit(formatted, { layout: inferred }) : formatted, model: model && anyItemOf(model) };
}

/** The member with a key in the first of some tables where it is a table, else in the first that has one. */
function memberAmong(tree: Tree, tables: readonly Member[], key: string): Member | undefined {
  const members = filterMap(tables, (table) => childOf(tree, table, key));
  return members.find((member) => kindOf(member) === "table") ?? members[0];
}

/** Whether the nearest sections all have a blank line above a key. */
function isPartedIn(tables: readonly Member[], key: string): boolean {
  const entries = filterMap(tables.slice(0, PARTED_MODELS), (table) =>
    table instanceof Table ? table.members.get(key) : undefined,
  );
  return (
    entries.length > 0 &&
    entries.every((entry) => entry instanceof Item && entry.previous?.kind === "entry" && startsGroup(entry))
  );
}

/** Formats a member of a new table like the member with the same key in that table's model. */
function formatLikeSameKey(tree: Tree, value: Draft, sameKeyMember: Member, inside: Surroundings): Draft {
  const siblings = isTableDraft(value) ? [sameKeyMember] : inside.siblings;
  const { draft } = inferFormat(tree, value, { ...inside, siblings, sameKeyMembers: [sameKeyMember] });
  return sameKeyMember instanceof Item ? withTraitsOf(draft, sameKeyMember, tree.settings) : draft;
}

function inferArrayFormat(tree: Tree, draft: Draft, elements: Draft[], around: Surroundings): InferredFormat {
  const { sameKeyMembers, inBrackets } = around;
  const hasTables = elements.length > 0 && elements.every(isTableDraft);
  const models = [...sameKeyMembers, ...around.siblings].filter((member) => kindOf(member) === "array");
  const found = models.find((member) => {
    const first = arrayOf(tree, member).elements.get(0);
    return first !== undefined && (kindOf(first) === "table") === hasTables;
  });
  const model = found && arrayOf(tree, found);

  const { layout: given } = formatFor(annotationsOf(draft));
  const usual = conventionAt(tree, around.steps, "arrayLayout")?.value;
  const prefersHeaders = hasTables && takesHeaders(elements, around, model, usual);
  const hasHeaders = given ? given === "tables" : hasTables && !inBrackets && prefersHeaders;
  const followsElements = model && (hasTables || sameKeyMembers.includes(memberOf(model)));
  const inside: Surroundings = {
    steps: around.steps,
    holder: "array",
    inBrackets: !hasHeaders,
    siblings: followsElements ? model.elements.toArray(MOST_MODEL_ELEMENTS) : [],
    sameKeyMembers: [],
    statementKind: hasHeaders ? "section" : "entry",
  };
  let formatted = annotate(
    draft,
    {},
    elements.map((element, index) => inferFormat(tree, element, { ...inside, steps: [...around.steps, index] }).draft),
  );
  if (!hasHeaders && !given) {
    formatted = inherit(formatted, {
      layout: arrayLayoutFor({ tree, draft: formatted, models, around }) ?? "brackets",
    });
  }
  return { draft: formatted, model: model && anyItemOf(model) };
}

/** Whether an array of tables is written as `[[headers]]`. Among a section's entries it is one more entry, if it is flat. */
function takesHeaders(
  elements: Draft[],
  around: Surroundings,
  model: ArrayNode | undefined,
  usual: Convention["arrayLayout"],
): boolean {
  const { statementKind, table, siblings } = around;
  if (usual && statementKind !== "entry" && model === undefined) return usual === "tables";
  if (statementKind) return statementKind === "section";
  if (model) return model.form === "tables";
  const isAmongEntries = table !== undefined && table.form !== "root" && siblings.some(isEntryLike);
  return !isAmongEntries || elements.some((element) => holdsTables(tableIn(element)));
}
