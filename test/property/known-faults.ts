// Faults of the product that the generated edits meet. The run counts them and goes on, unless
// TOMLWRIGHT_NO_KNOWN_FAULTS is set. Each has a minimal case in known-faults.test.ts. When one is fixed, delete it
// here, and make its case a plain test.

import { continuesGroup, isBanner, isHeading, isPlaceholder, isSectionCode, YES } from "./comment-kinds.js";
import { isUnder } from "./model.js";
import { carrierOf } from "./neighbours.js";

/** Each gets a comment's record from before the edit, and the `Change`. None looks at where the comment has gone. */
export const KNOWN_FAULTS = {
  "`sort` mixes the items under two headings": (from, change) => {
    const { before } = change;
    if (change.method !== "sort" || !isHeading(before, from)) return false;
    const sorted = before.items.filter((item) => change.isSorted(item));
    const isAmongSorted = ({ start }) => sorted[0]?.start <= start && start <= sorted.at(-1).start;
    return headingsIn(before).some(
      ({ host, item }) => host === from.host && continuesGroup(before, item) && isAmongSorted(item),
    );
  },

  "a heading whose only item goes lands on the next heading": (from, change) => {
    if (!isHeading(change.before, from) || change.now(from.item)) return false;
    return headingsIn(change.before).some(({ item }) => item === from.item.next);
  },

  "a replaced dotted table takes a heading with it": (from, change) => {
    const { item, host } = from;
    if (change.method === "delete" || !isHeading(change.before, from) || change.now(item)) return false;
    const isDottedTable = (path) => path.length > (host?.path.length ?? 0) && path.length < item.path.length;
    return change.edit.drops.some((path) => isDottedTable(path) && isUnder(item.path, path));
  },

  "the last of several items that go together leaves its comment behind": (from, change) => {
    const { role, name, item, previous, host } = from;
    if (role !== "above" || name.startsWith("r") || !previous || previous === host) return false;
    return !change.now(item) && !change.now(previous);
  },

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

  "the header of an implicit table comes below the banner of its first section": (from, change) => {
    if (isBanner(change.before, from) !== YES) return false;
    const newHeaders = change.after.items.filter((item) => item.kind === "header" && change.hasArrived(item));
    return newHeaders.some(({ path }) => isUnder(from.next.path, path));
  },

  "the first key goes above a placeholder that follows a blank line": (from, change) => {
    const { role, inside, host, start } = from;
    if (role !== "free" || inside || !isPlaceholder(change.before, from)) return false;
    const followsBlankLine = /\n\s*\n/.test(change.before.text.slice(host.end, start));
    const getsKey = change.after.items.some((item) => item.host === change.now(host) && change.hasArrived(item));
    return followsBlankLine && getsKey;
  },

  "a string for `setComments` replaces a decorated line below prose": (from, { edit, before }) => {
    const [method, path, comments] = edit.call;
    if (method !== "setComments" || typeof comments !== "string") return false;
    return from.name.startsWith("d") && from !== from.block[0] && from.item === carrierOf(before, path);
  },

  "an `[[element]]` that becomes another kind of value leaves its commented-out code": (from, change) =>
    isSectionCode(from) && emptiedElementsAround(from, change).some((header) => change.now(header)?.kind === "element"),

  "a free comment after a dropped `[[element]]` goes into the brackets that its array gets": (from, change) => {
    if (from.role !== "free" || from.inside || from.next?.kind === "entry") return false;
    const getsBrackets = (header) => change.itemAt(change.follow(header.path.slice(0, -1)))?.kind === "entry";
    return emptiedElementsAround(from, change).some((header) => !change.now(header) && getsBrackets(header));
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

const headingsIn = (record) => [...record.owners.values()].filter((comment) => isHeading(record, comment) === YES);

/** Whether a comment is on, in or right before the value at a path. */
function isIn({ item, host, next }, path) {
  const anchors = item ? [item] : [host, next];
  return anchors.some((anchor) => anchor && isUnder(anchor.path, path));
}

/** The `[[headers]]` of the elements that a comment is in, and that the edit drops or replaces. */
function emptiedElementsAround({ header }, change) {
  if (!header) return [];
  return change.before.items.filter(
    (item) => isArrayHeader(item) && isUnder(header.path, item.path) && change.isEmptied(item),
  );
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
