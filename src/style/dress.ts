// Gives a new value, and each of its parts, the format of the existing value that is most like it.

import { containerOf } from "../parse/content.js";
import { kindOf, typeOf } from "../read/value.js";
import { anyItemOf, isBracketed } from "../tree/navigate.js";
import { ArrayNode, type Item, type Member, Table } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { DateTimeValue } from "../values/dates.js";
import type { Format } from "../values/formats.js";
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
import { arrayLayoutByHabit, arrayLayoutLike } from "./arrays.js";
import { someMembers } from "./neighbours.js";
import { spellLike } from "./scalars.js";
import { modelTableFor, type Surroundings, tableLayoutLike, tableLayoutUnaided } from "./tables.js";

/** A draft with inherited formats, and the item whose small habits its text should follow. */
export interface Dressed {
  readonly draft: Draft;
  readonly model: Item | undefined;
}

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

function dressScalar(tree: Tree, draft: Draft, { parent, siblings, twins }: Surroundings): Dressed {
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
  const peers = parent instanceof ArrayNode || value instanceof DateTimeValue ? [...siblings, ...twins] : twins;
  const model = peers.find(isAlike);
  return { draft: model ? spellLike(draft, model, settings) : draft, model };
}

function dressTable(tree: Tree, draft: Draft, table: DraftTable, around: Surroundings): Dressed {
  const model = modelTableFor(table, around, tree.settings);
  const isElement = around.parent instanceof ArrayNode;
  const inferred = model
    ? tableLayoutLike(table, model)
    : isElement
      ? undefined
      : tableLayoutUnaided(tree, table, around);
  const layout = formatFor(stylingOf(draft)).layout ?? inferred;
  const inBrackets = isBracketed(around.parent) || layout === "inline" || layout === "multiline-inline";
  const dressed = dressMembers(tree, table, model, inBrackets, layout);
  return {
    draft: inherit(restyle(draft, {}, dressed), inferred ? { layout: inferred } : {}),
    model: model && anyItemOf(model),
  };
}

/** Each member follows the model's member of the same key, else the model's other members. */
function dressMembers(
  tree: Tree,
  table: DraftTable,
  model: Table | undefined,
  inBrackets: boolean,
  layout: Format["layout"],
): DraftTable {
  // Stands in for the table, which does not exist yet.
  const parent = new Table(inBrackets ? "inline" : layout === "dotted" ? "dotted" : "implicit", tree.root, "");
  const siblings = model ? someMembers(model) : [];
  const values = table.values.map((value, index) => {
    const twin = model?.members.get(table.keys[index] as string);
    const twins = twin ? [twin] : [];
    const standing = inBrackets ? "entry" : undefined;
    return dress(tree, value, { parent, siblings: twin && isTableDraft(value) ? twins : siblings, twins, standing })
      .draft;
  });
  return new DraftTable(table.keys, values, table.isOrdered);
}

function dressArray(tree: Tree, draft: Draft, elements: Draft[], around: Surroundings): Dressed {
  const { settings } = tree;
  const inBrackets = around.parent.form === "inline" || isBracketed(around.parent);
  const holdsTables = elements.length > 0 && elements.every(isTableDraft);
  const models = [...around.twins, ...around.siblings].filter((member) => kindOf(member) === "array");
  const model = models
    .map((member) => containerOf(member, settings) as ArrayNode)
    .find(({ elements: [first] }) => first && (kindOf(first) === "table") === holdsTables);

  const isBracketedArray =
    !holdsTables ||
    inBrackets ||
    around.standing === "entry" ||
    (model?.form === "inline" && around.standing !== "section");
  const asked = formatFor(stylingOf(draft)).layout;
  const parent = new ArrayNode((asked ? asked === "tables" : !isBracketedArray) ? "tables" : "inline", tree.root, "");
  const isTwin = model && around.twins.includes(model.item ?? model);
  const siblings = model && (isTwin || holdsTables) ? model.elements.slice(0, 4) : [];
  const standing = parent.form === "inline" ? "entry" : undefined;
  const dressed = restyle(
    draft,
    {},
    elements.map((element) => dress(tree, element, { parent, siblings, twins: [], standing }).draft),
  );
  if (parent.form === "tables" || asked) return { draft: dressed, model: model && anyItemOf(model) };

  const layout =
    arrayLayoutLike(dressed, models, settings) ?? (inBrackets ? undefined : arrayLayoutByHabit(tree, dressed));
  return { draft: inherit(dressed, { layout: layout ?? "brackets" }), model: model && anyItemOf(model) };
}
