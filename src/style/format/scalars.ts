// Gives a scalar, or an array of them, the spelling of the one that it replaces or follows.
//
//   a = 1.50    set("a", 2)    a = 2.00

import { DateTimeValue } from "../../base/values/dates.js";
import type { Settings } from "../../base/values/options.js";
import { containerOf } from "../../syntax/parse/content.js";
import { splitNumber } from "../../syntax/parse/numbers.js";
import { scalarFormatOf } from "../../syntax/read/format.js";
import { typeOf } from "../../syntax/read/member-data.js";
import type { Item } from "../../syntax/tree/nodes.js";
import { shapeOf, valueTextOf } from "../../syntax/tree/text.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  hasOwnSpelling,
  inherit,
  typeOfDraft,
} from "../../write/draft/draft.js";
import { TRAIT_READERS } from "./traits.js";

/** A scalar in the spelling of another, as far as their types have anything in common. */
export function spellLike(draft: Draft, model: Item, settings: Settings): Draft {
  const value = bareOf(draft);
  const { asked = {}, numberType } = annotationsOf(draft);
  const modelType = typeOf(model, settings);
  const modelText = valueTextOf(model);
  const inherited = scalarFormatOf(modelText, modelType);
  if (!inherited.style?.startsWith("multiline")) delete inherited.leadingNewline;
  if (typeof value === "string") return modelType === "string" ? annotate(draft, { inherited, modelText }) : draft;
  if (value instanceof DateTimeValue) {
    return modelType.includes("time") ? annotate(draft, { inherited, modelText }) : draft;
  }
  if ((typeof value !== "number" && typeof value !== "bigint") || (modelType !== "integer" && modelType !== "float")) {
    return draft;
  }

  const type =
    modelType === "float" && typeof value === "number" ? (numberType ?? "float") : typeOfDraft(draft, settings);
  const changesBase =
    (asked.base ?? inherited.base) !== inherited.base || (type !== modelType && (inherited.base ?? 10) !== 10);
  if (changesBase) Object.assign(inherited, { groupSize: 0, width: 0 });
  // `1.50` chooses two digits; `1.25` merely has them.
  const isPadded = splitNumber(modelText)?.fraction?.endsWith("0");
  if (!isPadded || (asked.notation ?? inherited.notation) !== inherited.notation) inherited.precision = 0;
  return annotate(draft, { inherited, modelText, numberType: type as "integer" | "float" });
}

/** A string, or an array of them, with the quotes and the padding that another of its type has by choice. */
export function withTraitsOf(draft: Draft, model: Item, settings: Settings): Draft {
  const isLiteral = (item: Item | undefined): boolean =>
    item !== undefined && TRAIT_READERS.quote(item, settings) === "'";
  const asLiteral = (each: Draft): Draft => (typeof each === "string" ? inherit(each, { style: "literal" }) : each);
  if (typeof draft === "string") return isLiteral(model) ? asLiteral(draft) : draft;
  const elements = bareOf(draft);
  if (!Array.isArray(elements) || elements.length === 0) return draft;
  if (hasOwnSpelling(draft) || shapeOf(model) !== "array") return draft;
  const padding = TRAIT_READERS.arrayPadding(model, settings);
  const quoted = isLiteral(containerOf(model, settings)?.list?.first) ? elements.map(asLiteral) : elements;
  return inherit(annotate(draft, {}, quoted), padding === undefined ? {} : { padding });
}
