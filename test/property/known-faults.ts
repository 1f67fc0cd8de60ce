// Faults of the product that the generated edits meet. The run counts them and goes on, unless
// TOMLWRIGHT_NO_KNOWN_FAULTS is set. Each has a minimal case in known-faults.test.ts. When one is fixed, delete it
// here, and make its case a plain test.

import { isUnder } from "./model.js";

/** Each gets a comment's record from before the edit, and the `Change`. None looks at where the comment has gone. */
export const KNOWN_FAULTS = {
  "`update` does not follow a key into or out of brackets or an array": (from, { edit: { moves }, before }) => {
    if (!moves || !isIn(from, moves[0])) return false;
    const isAround = (item, path) => item.path.length < path.length && isUnder(path, item.path);
    const barriers = before.items.filter((item) => item.kind !== "header" || isArrayHeader(item));
    return moves.some((path) => barriers.some((item) => isAround(item, path)));
  },

  "`update` does not follow a table that has its own key inside": (from, { edit: { moves }, before }) => {
    if (!moves || !isIn(from, moves[0])) return false;
    const [table] = moves;
    return before.items.some(({ path }) => isUnder(path, table) && path.slice(table.length).includes(table.at(-1)));
  },
};

/** Faults in deleting what was just added. Each gets the text above and the text below the lines of the new keys. */
export const KNOWN_BLANK_LINES = {
  "the blank line above a new key stays if a header is directly below the key": (above, below) =>
    /\n\r?\n$/.test(above) && /^([ \t]*#.*\r?\n)*[ \t]*\[/.test(below),

  "the blank line below a new key stays if commented-out code is directly above the key": (above, below) =>
    /#.*"k\d+".*\r?\n$/.test(above) && /^\r?\n/.test(below),
};

const isArrayHeader = ({ kind, path }) => kind === "header" && typeof path.at(-1) === "number";

/** Whether a comment is on, in or right before the value at a path. */
function isIn({ item, host, next }, path) {
  const anchors = item ? [item] : [host, next];
  return anchors.some((anchor) => anchor && isUnder(anchor.path, path));
}

/** The name of the known fault that explains a misplaced comment, if one does. */
export function knownFaultOf(from, change) {
  if (process.env.TOMLWRIGHT_NO_KNOWN_FAULTS) return undefined;
  return Object.keys(KNOWN_FAULTS).find((name) => KNOWN_FAULTS[name](from, change));
}

/** How often each fault has been met. */
export const faultCounts = {};

function count(name) {
  if (name) faultCounts[name] = (faultCounts[name] ?? 0) + 1;
  return name !== undefined;
}

/** Whether a known fault explains a misplaced comment. If so, it is counted. */
export const excuse = (from, change) => count(knownFaultOf(from, change));

/**
 * Whether a known fault explains why deleting the value at `added` gave `result` and not `original`. The only
 * difference may be one blank line, which came with the new keys. `record` has the text with them.
 */
export function excuseBlankLine({ record, added, original, result }) {
  const { text, items } = record;
  const entries = items.filter(({ kind, inside, path }) => kind === "entry" && !inside && isUnder(path, added));
  if (process.env.TOMLWRIGHT_NO_KNOWN_FAULTS || entries.length === 0) return false;
  const above = text.slice(0, text.lastIndexOf("\n", entries[0].start) + 1);
  const below = text.slice(entries.at(-1).end).replace(/^.*\r?\n/, "");
  const withoutBlankLine = [above.replace(/\r?\n$/, "") + below, above + below.replace(/^\r?\n/, "")];
  if (result !== above + below || !withoutBlankLine.includes(original)) return false;
  return count(Object.keys(KNOWN_BLANK_LINES).find((name) => KNOWN_BLANK_LINES[name](above, below)));
}
