// Gives a new value, and each of its parts, the format of the existing value that is most like it.
//
//   [a]        set("b.n", 255)    [b]
//   n = 0x1                       n = 0xff
//   [b]

import { at } from "../collections/lists.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  formatFor,
  inherit,
  isTableDraft,
  typeOfDraft,
} from "../draft/draft.js";
import { someMembers } from "../neighbours/nearby.js";
import type { Surroundings } from "../neighbours/surroundings.js";
import { arrayOf } from "../read/lookup.js";
import { kindOf, typeOf } from "../read/value.js";
import { memberOf } from "../tree/navigate.js";
import { Item, type Member } from "../tree/nodes.js";
import { anyItemOf } from "../tree/statements.js";
import type { Tree } from "../tree/tree.js";
import { DateTimeValue } from "../values/dates.js";
import { arrayLayoutLike } from "./arrays.js";
import { modelTableFor } from "./model-table.js";
import { spellLike } from "./scalars.js";
import { tableLayoutFor } from "./tables.js";
import { TRAIT_READERS } from "./traits.js";

/** A draft with inherited formats, and the item whose small habits its text should follow. */
export interface InferredFormat {
  readonly draft: Draft;
  readonly model: Item | undefined;
}

/** Each new element is compared with all of these, and the first few of an array speak for the rest. */
const MOST_MODEL_ELEMENTS = 4;

/** Formats a value for its place. */
export function inferFormat(tree: Tree, draft: Draft, around: Surroundings): InferredFormat {
  const value = bareOf(draft);
  const { raw, origin } = annotationsOf(draft);
  // Copied text has its own spelling.
  if (raw !== undefined || origin) return { draft, model: undefined };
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
  const isAlike = (member: Member): member is Item => {
    const other = kindOf(member) === "scalar" && typeOf(member, settings);
    return other === type || (other === "float" && typeof value === "number");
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
  const model = modelTableFor(table, around, tree.settings);
  const inferred = tableLayoutFor({ tree, draft: table, around, model });
  const layout = formatFor(annotationsOf(draft)).layout ?? inferred;
  const inBrackets = around.inBrackets || layout === "inline" || layout === "multiline-inline";
  const inside: Surroundings = {
    holder: layout === "dotted" ? "dotted" : "table",
    inBrackets,
    siblings: model ? someMembers(model) : [],
    areBorrowed: true,
    sameKeyMembers: [],
    statementKind: inBrackets ? "entry" : undefined,
    parentCount: Math.max(0, (around.parentCount ?? 0) - 1),
  };
  const values = table.values.map((value, index) => {
    const sameKeyMember = model?.members.get(at(table.keys, index));
    return sameKeyMember
      ? formatLikeSameKey(tree, value, sameKeyMember, inside)
      : inferFormat(tree, value, inside).draft;
  });
  const formatted = annotate(draft, {}, new DraftTable(table.keys, values, table.isOrdered));
  return { draft: inferred ? inherit(formatted, { layout: inferred }) : formatted, model: model && anyItemOf(model) };
}

/** Formats a member of a new table like the member with the same key in that table's model. */
function formatLikeSameKey(tree: Tree, value: Draft, sameKeyMember: Member, inside: Surroundings): Draft {
  const { settings } = tree;
  const quote =
    typeof value === "string" && sameKeyMember instanceof Item
      ? TRAIT_READERS.quote(sameKeyMember, settings)
      : undefined;
  if (quote === "'") return inherit(value, { style: "literal" });
  const siblings = isTableDraft(value) ? [sameKeyMember] : inside.siblings;
  return inferFormat(tree, value, { ...inside, siblings, sameKeyMembers: [sameKeyMember] }).draft;
}

function inferArrayFormat(tree: Tree, draft: Draft, elements: Draft[], around: Surroundings): InferredFormat {
  const { statementKind, sameKeyMembers, inBrackets } = around;
  const holdsTables = elements.length > 0 && elements.every(isTableDraft);
  const models = [...sameKeyMembers, ...around.siblings].filter((member) => kindOf(member) === "array");
  const model = models
    .map((member) => arrayOf(tree, member))
    .find(({ elements: [first] }) => first && (kindOf(first) === "table") === holdsTables);

  const { layout: given } = formatFor(annotationsOf(draft));
  const prefersHeaders = statementKind ? statementKind === "section" : model?.form !== "inline";
  const hasHeaders = given ? given === "tables" : holdsTables && !inBrackets && prefersHeaders;
  const followsElements = model && (holdsTables || sameKeyMembers.includes(memberOf(model)));
  const inside: Surroundings = {
    holder: "array",
    inBrackets: !hasHeaders,
    siblings: followsElements ? model.elements.slice(0, MOST_MODEL_ELEMENTS) : [],
    sameKeyMembers: [],
    statementKind: hasHeaders ? "section" : "entry",
  };
  let formatted = annotate(
    draft,
    {},
    elements.map((element) => inferFormat(tree, element, inside).draft),
  );
  if (!hasHeaders && !given) {
    formatted = inherit(formatted, { layout: arrayLayoutLike(tree, formatted, models, inBrackets) ?? "brackets" });
  }
  return { draft: formatted, model: model && anyItemOf(model) };
}
