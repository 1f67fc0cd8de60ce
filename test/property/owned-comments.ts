// Where a comment that an item owns must be after an edit. A rule gets the comment's record from before the edit and
// the `Change`, and gives its destinations if it applies.

import { continuesGroup, groupOf, isHeading, isPlaceholder, itemsIn, linesFrom, MAYBE, YES } from "./comment-kinds.js";
import { isUnder } from "./model.js";
import { asCodeBefore, carrierOf, fallbacksFor, gapOf, lineOf } from "./neighbours.js";
import { above, GONE, linesAbove, trailing, where } from "./places.js";

export const OWNED_RULES = {
  "`setComments` replaces what it is given, and a string only the reason": (from, change) => {
    const [method, path, comments] = change.edit.call;
    if (method !== "setComments" || path.length === 0 || from.item !== carrierOf(change.before, path)) return;
    if (typeof comments !== "string")
      return comments[from.role === "above" ? "before" : "trailing"] !== undefined && [GONE];
    if (from.role === "trailing" || from.isCode || from.name.startsWith("d")) return;
    const isAboveRule = from.block.some(({ name, start }) => name?.startsWith("d") && start > from.start);
    return isAboveRule || isHeading(change.before, from) ? [GONE, ...withOwner(from, change)] : [GONE];
  },

  "the comments inside brackets go with them": (from, change) => change.isEmptied(from.inside) && [GONE],

  "the comments on a shared line stay until it is empty": (from, change) => {
    const line = lineOf(change.before, from.item);
    if (line.length === 1) return;
    // Any element of an array in a new order may be the last one to have left the line.
    if (change.isReordered(from.item))
      return line.filter((item) => change.now(item)).flatMap((item) => on(change.now(item), from, change));
    const mover = change.moverOf(from.inside);
    const staying = line.filter((item) => change.now(item) && change.moverOf(item) === mover);
    const heir = from.role === "above" ? staying[0] : staying.at(-1);
    if (!heir) return onReplacement(line, from, change);
    return [
      ...(change.isSorted(from.item) && isHeading(change.before, from) ? onTop(from, change) : []),
      ...on(change.now(heir), from, change),
      ...(heir !== from.item && change.now(from.item) ? withOwner(from, change) : []),
    ];
  },

  "a heading stays on top of its group": (from, change) => {
    const heading = isHeading(change.before, from);
    if (!heading || (change.policy !== "auto" && change.mayDrop(from.item))) return;
    // Where the manual leaves open whether a later comment is a heading, the group may end at either place.
    const places = [YES, MAYBE].flatMap((least) => onTop(from, change, least));
    return heading === YES ? places : [...places, ...asReason(from, change)];
  },

  "a comment goes where its owner goes": (from, change) => asReason(from, change),
};

const asReason = (from, change) => (change.now(from.item) ? withOwner(from, change) : withoutOwner(from, change));

/** A line is not empty if a new value takes the place of the table that had all of it. */
function onReplacement(line, from, change) {
  const tables = from.item.path.map((_, depth) => from.item.path.slice(0, depth));
  const path = tables.findLast((each) => isRewrittenInPlace(each, line, change));
  const now = path && change.itemAt(change.follow(path));
  const isOnLine = now && now.inside === change.now(from.inside);
  return isOnLine ? [...on(now, from, change), ...asReason(from, change)] : undefined;
}

/** Whether a dotted table that had all of a line is one entry now. */
const isRewrittenInPlace = (path, line, change) =>
  path.length > line[0].host.path.length &&
  line.every((item) => isUnder(item.path, path)) &&
  change.follow(path) &&
  change.itemAt(change.follow(path)).path.length === change.follow(path).length;

function withOwner(from, change) {
  const { item } = from;
  // The comments of a first statement are also those of a table that has no line, and may get one.
  const tables = change.moverOf(item)
    ? tablesCarriedBy(item, change).filter((path) => isUnder(path, change.moverOf(item)))
    : [];
  const owners = [change.now(item), ...tables.map((path) => change.itemAt(change.follow(path)))];
  return [...new Set(owners)].flatMap((owner) => on(owner, from, change));
}

/** On an item, in the same role. Where the item has no line of its own, the comment is its line's, or its entry's. */
function on(item, from, change) {
  const line = lineOf(change.after, item);
  const places = [from.role === "above" ? above(line[0], from) : trailing(line.at(-1))];
  const isRewritten = change.moverOf(from.item) || !change.now(from.item) || change.edit.bringsText;
  if (!isRewritten) return places;
  const isEndTaken = /^[ \t]*,?[ \t]*#/.test(change.after.text.slice(item.end));
  if (from.role === "trailing" && isEndTaken) places.push(above(item, from));
  if (item.kind !== from.item.kind) places.push(asCodeBefore(item, change));
  return [...places, ...fallbacksFor(item, change)];
}

/** On top of what is left of a heading's group. */
function onTop(from, change, least = YES) {
  const { item } = from;
  const group = groupOf(change.before, from, least);
  if (change.isSorted(item)) {
    const members = group.map((each) => change.now(each));
    const isWhole = group.every((each) => members.includes(change.standIn(each)));
    return [where(above(change.standIn(item), from), "over the same items", () => isWhole)];
  }
  const [mover, around] = [change.moverOf(item), change.moverOf(item.host)];
  const topOf = (by) =>
    group
      .filter((each) => change.moverOf(each) === by)
      .map((each) => change.now(each))
      .find(Boolean);
  // `move` carries it along. New data may be read as a move, or as a deletion.
  const tops = mover && change.now(item) ? [change.now(item)] : [];
  if (tops.length === 0 || !["move", "setFormat"].includes(change.method)) tops.push(topOf(around));
  // The group may live on in nothing but the value that has replaced one of its dotted tables.
  if (mover && !topOf(around)) tops.push(group.map((each) => replacementOf(each, change)).find(Boolean));
  if (change.isReordered(item)) tops.push(...group.map((each) => change.now(each)));
  const left = tops.filter(Boolean).flatMap((top) => withNewAbove(top, from, change));
  // A copy that takes the first item's place may bring a blank line, and so end the group below itself.
  const aboveNew = where(gapOf(item, change), "above a new item", (to) => {
    const below = to.item ?? (isOverCode(to) && to.below);
    return below && isNewThere(below, change);
  });
  const overCode = left.map((top) => where(linesAbove(top), "over its code", isOverCode));
  const isCopiedOver = change.edit.bringsText && (!change.now(item) || change.now(item).kind === "header");
  if (left.length > 0)
    return [...left.flatMap((top) => on(top, from, change)), ...overCode, ...(isCopiedOver ? [aboveNew] : [])];
  // New items may take the place of the whole group.
  return [aboveNew, ...asReason(from, change)];
}

/** Commented-out code at the top of a group stays below the heading, which then reads as that code's. */
const isOverCode = (to) => linesFrom(to).some(({ isCode }) => isCode);

const isNewThere = (item, change) => change.hasArrived(item) || change.wasSection(item);

/** An item, and the new ones directly above it. A key that is sorted in at the front of a group goes below its heading. */
function withNewAbove(item, from, change) {
  const tops = [item];
  while (continuesGroup(change.after, tops[0]) && isNewThere(tops[0].previous, change)) tops.unshift(tops[0].previous);
  const [method, , , options] = change.edit.call;
  const isSortedIn = method === "set" && change.edit.added && (options?.before ?? options?.after) === undefined;
  // Other rules may put a key at the front too.
  const isInOrder = tops[0].firstKey < item.firstKey && !(item.firstKey > item.next?.firstKey);
  return isSortedIn && isInOrder && !continuesGroup(change.before, from.item) ? [tops[0]] : tops;
}

function withoutOwner(from, change) {
  const { item } = from;
  if (!change.mayDrop(item)) return [];
  if (change.policy === "remove") return [GONE];
  if (change.policy === "keep") return [gapOf(item, change)];
  const places = asPlaceholder(from, change);
  const replaced = tablesCarriedBy(item, change).findLast((path) => isReplaced(path, change));
  if (replaced === undefined) return places;
  // A value keeps its comments when it is replaced, but a table that stays one is updated member by member.
  const inherited = on(change.itemAt(change.follow(replaced)), from, change);
  const isArray = typeof item.path[replaced.length] === "number";
  return change.typeAt(change.follow(replaced)) === (isArray ? "array" : "table")
    ? [...inherited, ...places]
    : inherited;
}

/** The comment of an item that goes is gone, unless it is left behind in a section or in brackets with no old item. */
function asPlaceholder(from, change) {
  const { before, after } = change;
  const { host } = from.item;
  const placeholder = isPlaceholder(before, from);
  if (!placeholder || !change.keepsForm(host) || itemsIn(before, host).some((item) => change.now(item))) return [GONE];
  const [first] = itemsIn(after, change.now(host));
  const left = where(
    gapOf(from.item, change),
    "as a placeholder",
    (to) => to.host === change.now(host) && to.item === first,
  );
  return placeholder === YES && !first ? [left] : [left, GONE];
}

/** The paths of the values with no line of their own whose first statement an item is. */
const tablesCarriedBy = (item, change) =>
  item.path
    .map((_, depth) => item.path.slice(0, depth))
    .filter((path) => path.length > 0 && carrierOf(change.before, path) === item);

/** The first item of the value that has replaced the table whose first statement an item was. */
function replacementOf(item, change) {
  const path = tablesCarriedBy(item, change).findLast((each) => isReplaced(each, change));
  return path && change.itemAt(change.follow(path));
}

/** Whether a value is still there, with none of its old items. */
const isReplaced = (path, change) =>
  change.follow(path) &&
  !change.before.items.some((item) => isUnder(item.path, path) && change.now(item)?.kind === item.kind);
