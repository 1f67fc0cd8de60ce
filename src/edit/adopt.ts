import { printable } from "../diagnostics/display.js";
import { TomlSyntaxError } from "../diagnostics/errors.js";
import { parseLoneValue } from "../parse/lone-value.js";
import { dataOf } from "../read/value.js";
import type { Tree } from "../tree/tree.js";
import type { Settings } from "../values/options.js";
import { bareOf, type Draft, DraftTable, restyle, stylingOf } from "../write/draft.js";
import { toRootDraft } from "../write/to-draft.js";
import { liftDocument } from "./lift.js";

/** Another document, comments and spelling included, as a draft for a document with these settings. */
export function adopt(other: Tree, settings: Settings): Draft {
  // Refuses what the settings cannot hold at all: `null`, or too much depth.
  toRootDraft(dataOf(other.root, other.settings), settings);
  return adaptTo(settings, liftDocument(other));
}

/** Drops each spelling of another document that these settings could not read. */
function adaptTo(settings: Settings, draft: Draft): Draft {
  const value = bareOf(draft);
  const adapt = (part: Draft): Draft => adaptTo(settings, part);
  const contents =
    value instanceof DraftTable
      ? new DraftTable(value.keys, value.values.map(adapt), true)
      : Array.isArray(value)
        ? value.map(adapt)
        : value;
  const { raw, keyText, notes } = stylingOf(draft);
  const clean = (comment: string): string =>
    settings.extensions.controlCharactersInComments ? comment : comment.replace(/[\0-\x08\n-\x1f\x7f]/g, printable);
  return restyle(
    draft,
    {
      raw: raw !== undefined && isReadable(raw, settings) ? raw : undefined,
      keyText: keyText !== undefined && isReadable(`{${keyText}=0}`, settings) ? keyText : undefined,
      notes: notes && {
        free: notes.free.map(clean),
        above: notes.above.map(clean),
        trailing: clean(notes.trailing),
        closing: notes.closing.map(clean),
      },
    },
    contents,
  );
}

function isReadable(value: string, settings: Settings): boolean {
  try {
    parseLoneValue(value, settings);
    return true;
  } catch (error) {
    if (error instanceof TomlSyntaxError) return false;
    throw error;
  }
}
