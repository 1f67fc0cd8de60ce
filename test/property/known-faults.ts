// Faults of the product that the generated edits meet. Each has a minimal case in known-faults.test.ts. When one is
// fixed, delete it here, and make its case a plain test.

import { isUnder } from "./model.js";

/** Faults in deleting what was just added. Each gets the text above and the text below the lines of the new keys. */
export const KNOWN_BLANK_LINES = {
  "the blank line above a new key stays if a header or a comment is directly below the key": (above, below) =>
    /\n\r?\n$/.test(above) && /^[ \t]*[#[]/.test(below),

  "the blank line below a new key stays if commented-out code is directly above the key": (above, below) =>
    /#.*"k\d+".*\r?\n$/.test(above) && /^\r?\n/.test(below),
};

/** How often each fault has been met. */
export const faultCounts = {};

/**
 * Whether a known fault explains why deleting the value at `added` gave `result` and not `original`. The only
 * difference may be one blank line, which came with the new keys. `record` has the text with them.
 */
export function excuseBlankLine({ record, added, original, result }) {
  const { text, items } = record;
  const entries = items.filter(({ kind, inside, path }) => kind === "entry" && !inside && isUnder(path, added));
  if (entries.length === 0) return false;
  const above = text.slice(0, text.lastIndexOf("\n", entries[0].start) + 1);
  const below = text.slice(entries.at(-1).end).replace(/^.*\r?\n/, "");
  const withoutBlankLine = [above.replace(/\r?\n$/, "") + below, above + below.replace(/^\r?\n/, "")];
  if (result !== above + below || !withoutBlankLine.includes(original)) return false;
  const name = Object.keys(KNOWN_BLANK_LINES).find((each) => KNOWN_BLANK_LINES[each](above, below));
  if (name) faultCounts[name] = (faultCounts[name] ?? 0) + 1;
  return name !== undefined;
}
