// Text from another document may use syntax that this one's options do not allow.

import { printable } from "../../base/diagnostics/display.js";
import { TomlSyntaxError } from "../../base/diagnostics/errors.js";
import type { Settings } from "../../base/values/options.js";
import { parseLoneValue } from "../../syntax/parse/lone-value.js";
import type { Annotations } from "./draft.js";

/** A copy's annotations, without the spellings that these settings could not read. */
export function readableAnnotations(annotations: Annotations, settings: Settings): Annotations {
  const { raw, keyText, comments } = annotations;
  const clean = (comment: string): string =>
    settings.extensions.controlCharactersInComments ? comment : comment.replace(/[\0-\x08\n-\x1f\x7f]/g, printable);
  return {
    ...annotations,
    raw: raw !== undefined && isReadable(raw, settings) ? raw : undefined,
    keyText: keyText !== undefined && isReadable(`{${keyText}=0}`, settings) ? keyText : undefined,
    comments: comments && {
      free: comments.free.map(clean),
      above: comments.above.map(clean),
      trailing: comments.trailing.split("\n").map(clean).join("\n"),
      closing: comments.closing.map(clean),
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
