// Gives a new value, and each of its parts, the format of the existing value that is most like it.

import { containerOf } from "../parse/content.js";
import { kindOf, typeOf } from "../read/value.js";
import { memberOf } from "../tree/navigate.js";
import { type ArrayNode, Item, type Member } from "../tree/nodes.js";
import { anyItemOf } from "../tree/statements.js";
import type { Tree } from "../tree/tree.js";
import { DateTimeValue } from "../values/dates.js";
import {
  bareOf,
  type Draft,
  DraftTable,
  formatFor,
  inherit,
  isTableDraft,
  restyle,
  stylingOf,
  typeOfDraft,
} from "../write/draft.js";
import { arrayLayoutLike } from "./arrays.js";
import { EVIDENCE } from "./evidence.js";
import { someMembers } from "./neighbours.js";
import { spellLike } from "./scalars.js";
import type { Surroundings } from "./surroundings.js";
import { modelTableFor, tableLayoutLike, tableLayoutUnaided } from "./tables.js";

/** A draft with inherited formats, and the item whose small habits its text should follow. */
export interface Dressed {
  readonly draft: Draft;
  readonly model: Item | undefined;
}

const MOST_MODEL_ELEMENTS = 4;

/** Dresses a value for its place. */
export function dress(tree: Tree, draft: Draft, around: Surroundings): Dressed {
  const value = bareOf(draft);
  const { raw, origin } = stylingOf(draft);
  // Lifted text has its own spelling.
  if (raw !== undefined || origin) return { draft, model: undefined };
  if (value instanceof DraftTable) return dressTable(tree, draft, value, around);
  if (Array.isArray(value)) return dressArray(tree, draft, value, around);
  return dressScalar(tree, draft, around);
}

function dressScalar(tree: Tree, draft: Draft, { holder, siblings, twins }: Surroundings): Dressed {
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
  const peers = holder === "array" || value instanceof DateTimeValue ? [...siblings, ...twins] : twins;
  const model = peers.find(isAlike);
  return { draft: model ? spellLike(draft, model, settings) : draft, model };
}

function dressTable(tree: Tree, draft: Draft, table: DraftTable, around: Surroundings): Dressed {
  const model = modelTableFor(table, around, tree.settings);
  const inferred = model ? tableLayoutLike(table, model) : tableLayoutUnaided(tree, table, around);
  const layout = formatFor(stylingOf(draft)).layout ?? inferred;
  const inBrackets = around.inBrackets || layout === "inline" || layout === "multiline-inline";
  const inside: Surroundings = {
    holder: layout === "dotted" ? "dotted" : "table",
    inBrackets,
    siblings: model ? someMembers(model) : [],
    areBorrowed: true,
    twins: [],
    standing: inBrackets ? "entry" : undefined,
    parentCount: Math.max(0, (around.parentCount ?? 0) - 1),
  };
  const values = table.values.map((value, index) => {
    const twin = model?.members.get(table.keys[index] as string);
    return twin ? dressLikeTwin(tree, value, twin, inside) : dress(tree, value, inside).draft;
  });
  const dressed = restyle(draft, {}, new DraftTable(table.keys, values, table.isOrdered));
  return { draft: inferred ? inherit(dressed, { layout: inferred }) : dressed, model: model && anyItemOf(model) };
}

/** Dresses a member of a new table like the member with the same key in that table's model. */
function dressLikeTwin(tree: Tree, value: Draft, twin: Member, inside: Surroundings): Draft {
  const { settings } = tree;
  const quote = typeof value === "string" && twin instanceof Item ? EVIDENCE.quote(twin, settings) : undefined;
  if (quote === "'") return inherit(value, { style: "literal" });
  const siblings = isTableDraft(value) ? [twin] : inside.siblings;
  return dress(tree, value, { ...inside, siblings, twins: [twin] }).draft;
}

function dressArray(tree: Tree, draft: Draft, elements: Draft[], around: Surroundings): Dressed {
  const { standing, twins, inBrackets } = around;
  const holdsTables = elements.length > 0 && elements.every(isTableDraft);
  const models = [...twins, ...around.siblings].filter((member) => kindOf(member) === "array");
  const model = models
    .map((member) => containerOf(member, tree.settings) as ArrayNode)
    .find(({ elements: [first] }) => first && (kindOf(first) === "table") === holdsTables);

  const { layout: given } = formatFor(stylingOf(draft));
  const prefersHeaders = standing ? standing === "section" : model?.form !== "inline";
  const hasHeaders = given ? given === "tables" : holdsTables && !inBrackets && prefersHeaders;
  const followsElements = model && (holdsTables || twins.includes(memberOf(model)));
  const inside: Surroundings = {
    holder: "array",
    inBrackets: !hasHeaders,
    siblings: followsElements ? model.elements.slice(0, MOST_MODEL_ELEMENTS) : [],
    twins: [],
    standing: hasHeaders ? "section" : "entry",
  };
  let dressed = restyle(
    draft,
    {},
    elements.map((element) => dress(tree, element, inside).draft),
  );
  if (!hasHeaders && !given) {
    dressed = inherit(dressed, { layout: arrayLayoutLike(tree, dressed, models, inBrackets) ?? "brackets" });
  }
  return { draft: dressed, model: model && anyItemOf(model) };
}
