import { formatError } from "../../base/values/formats.js";
import type { Settings } from "../../base/values/options.js";
import { allComments } from "./comments.js";
import { annotationsOf, bareOf, type Draft, DraftTable, formatFor, tableIn } from "./draft.js";

/** How a member of a table is written: as one `key = value`, as dotted keys, or under headers. */
export type Syntax = "value" | "dotted" | "section" | "tables";

/** The form of a draft. Inside brackets, where no header can be, inherited ones give way. */
export function syntaxOf(draft: Draft, isBracketed: boolean): Syntax {
  if (typeof draft !== "object") return "value";
  const value = bareOf(draft);
  const annotations = annotationsOf(draft);
  if (annotations.raw !== undefined) return "value";
  const { layout } = formatFor(annotations);
  let form: Syntax = "value";
  if (value instanceof DraftTable) {
    if (layout === "dotted") {
      form = hasEntries(value, isBracketed) ? "dotted" : value.keys.length > 0 && !isBracketed ? "section" : "value";
    } else if (layout !== "inline" && layout !== "multiline-inline" && !isBracketed) form = "section";
  } else if (Array.isArray(value) && !isBracketed && value.length > 0 && (layout ?? "tables") === "tables") {
    if (value.every((element) => canHaveHeader(element, layout === "tables"))) form = "tables";
  }
  checkAskedLayout(draft, form, isBracketed);
  return form;
}

/** Whether a draft is written as entries in its parent, rather than under headers. */
export function isEntrySyntax(form: Syntax): boolean {
  return form === "value" || form === "dotted";
}

/** Whether a section's header is left out. */
export function skipsHeader(draft: Draft, settings: Settings): boolean {
  const table = tableIn(draft);
  const annotations = annotationsOf(draft);
  const { layout } = formatFor(annotations);
  if (layout === "section" || (layout !== "implicit" && !settings.skipEmptyParents)) return false;
  if (annotations.asked?.layout !== "implicit" && annotations.comments && allComments(annotations.comments).length > 0)
    return false;
  return table.keys.length > 0 && !hasEntries(table, false);
}

/** Whether a table can be one `[[element]]` of an array. */
export function canHaveHeader(element: Draft, isInsisting: boolean): boolean {
  const { raw, asked } = annotationsOf(element);

  const wantsBraces = raw !== undefined || (asked?.layout ?? "section") !== "section";
  return bareOf(element) instanceof DraftTable && (isInsisting || !wantsBraces);
}

function hasEntries(table: DraftTable, isBracketed: boolean): boolean {
  return table.values.some((value) => isEntrySyntax(syntaxOf(value, isBracketed)));
}

/** Throws if the caller asked for a layout that came out as another form. */
export function checkAskedLayout(draft: Draft, form: Syntax, isBracketed: boolean): void {
  const layout = annotationsOf(draft).asked?.layout;
  if (layout === undefined) return;
  if (isBracketed && (layout === "section" || layout === "implicit" || layout === "tables")) {
    throw formatError(
      `The layout "${layout}" needs headers, which cannot stand inside brackets`,
      "Convert the inline table or array around it first.",
    );
  }
  if (layout === "tables" && form !== "tables") {
    throw formatError('The layout "tables" needs one table or more, and nothing else');
  }
  if (layout === "dotted" && form !== "dotted") {
    throw formatError('The layout "dotted" needs a key before the table, and a value in it', 'Use "inline".');
  }
  if (layout === "implicit" && (tableIn(draft).keys.length === 0 || hasEntries(tableIn(draft), false))) {
    throw formatError('The layout "implicit" needs a table that holds sections, and nothing else');
  }
}
