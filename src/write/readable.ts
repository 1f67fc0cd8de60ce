// Text from another document may use syntax that this one's options do not allow.

import { printable } from "../diagnostics/display.js";
import { TomlSyntaxError } from "../diagnostics/errors.js";
import { parseLoneValue } from "../parse/lone-value.js";
import type { Settings } from "../values/options.js";
import type { Styling } from "./draft.js";

/** A copy's styling, without the spellings that these settings could not read. */
export function readableStyling(styling: Styling, settings: Settings): Styling {
  const { raw, keyText, notes } = styling;
  const clean = (comment: string): string =>
    settings.extensions.controlCharactersInComments ? comment : comment.replace(/[\0-\x08\n-\x1f\x7f]/g, printable);
  return {
    ...styling,
    raw: raw !== undefined && isReadable(raw, settings) ? raw : undefined,
    keyText: keyText !== undefined && isReadable(`{${keyText}=0}`, settings) ? keyText : undefined,
    notes: notes && {
      free: notes.free.map(clean),
      above: notes.above.map(clean),
      trailing: clean(notes.trailing),
      closing: notes.closing.map(clean),
    },
  };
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
