// Where a comment without an owner must be after an edit. A rule gets the comment's record from before the edit and
// the `Change`, and gives its destinations if it applies.

import { isBanner, isPlaceholder, isSectionCode, itemsIn, YES } from "./comment-kinds.js";
import { isUnder } from "./model.js";
import { carrierOf, fallbacksFor, gapBefore, gapOf, nearest } from "./neighbours.js";
import { FIRST_LINE, free, GONE, gap, inSection, linesAbove, where } from "./places.js";

const BANNER_RULE = "a banner stays with its header, and the code that closes a section with that";

export const FREE_RULES = {
  "a directive stays first": (from) => from.isDirective && [FIRST_LINE],

  "`setComments` replaces the file's first block, or all the lines directly above an item": (from, change) => {
    const [method, path, comments] = change.edit.call;
    if (method !== "setComments") return;
    if (path.length > 0)
      return comments.before !== undefined && from.below && from.below === carrierOf(change.before, path) && [GONE];
    const isFirst = /^\uFEFF?(#(!|:schema).*)?\s*$/.test(change.before.text.slice(0, from.block[0].start));
    return isFirst && !from.below && (typeof comments === "string" || comments.before !== undefined) && [GONE];
  },

  "the comments inside brackets go with them": (from, change) => change.isEmptied(from.inside) && [GONE],

  "a section's commented-out code goes with it": (from, change) => {
    const isCode = isSectionCode(from);
    if (!isCode || !change.isEmptied(from.header)) return;
    return isCode === YES && change.policy !== "keep" ? [GONE] : [GONE, staying(from, change)];
  },

  "a comment inside a value that moves, or changes its form, keeps its place in the value": (from, change) =>
    (from.inside || from.next?.kind === "entry") && isCarried(from, change) && travelling(from, change),

  "a banner goes with its section if it names that, or if the caller says so": (from, change) => {
    const banner = isBanner(change.before, from);
    if (!banner || change.now(from.next) || !change.mayDrop(from.next) || change.policy === "keep") return;
    const named = from.block
      .flatMap(({ text }) => text.split(/[^\p{L}\d-]+/u))
      .filter((word) => word !== "" && from.next.path.includes(word));
    if (change.policy !== "remove" && named.length === 0) return;
    const isSure = change.policy === "remove" && banner === YES && !isPlaceholder(change.before, from);
    return isSure ? [GONE] : [GONE, ...FREE_RULES[BANNER_RULE](from, change)];
  },

  [BANNER_RULE]: (from, change) => {
    if (from.inside || from.next?.kind === "entry") return;
    const banner = isBanner(change.before, from);
    const asClosing = isCarried(from, change) ? travelling(from, change) : [];
    if (isCarried(from, change) && isSectionCode(from) === YES) return asClosing;
    // The banner of a section that goes may come to introduce the next.
    const header = nearest(
      from.next,
      "next",
      (item) => item.kind === "header" && change.now(item) && (item === from.next || !change.isHoisted(item)),
    );
    const asBanner = banner && header ? before(change.now(header), from, change) : [];
    const isSure = banner === YES && header === from.next && !change.isEmptied(header);
    if (isSure && !isPlaceholder(change.before, from)) return asBanner;
    return [...asBanner, ...asClosing, staying(from, change), ...besideReplacedElement(from, change)];
  },

  "a free comment stays where it is": (from, change) => [staying(from, change), ...besideReplacedElement(from, change)],
};

const isCarried = ({ host }, change) => change.moverOf(host) && !change.isEmptied(host);

const before = (item, from, change) => [free(gapBefore(item, change), from), ...fallbacksFor(item, change)];

/** In its old gap, and free. Code stays in its section, and a placeholder may have the first item directly below it. */
function staying(from, change, mover = undefined) {
  const { header, host } = from;
  let place = gapOf(from, change, mover);
  const isSectionThere = !header || (change.keepsForm(header) && change.moverOf(header) === mover);
  if (isSectionCode(from) === YES && isSectionThere) place = inSection(place, change.now(header));
  if (!isPlaceholder(change.before, from) || !change.keepsForm(host)) return free(place, from);
  const [first] = itemsIn(change.after, change.now(host));
  // After an opening bracket, or above a header, it need not be a placeholder.
  const mustBeAbove = isPlaceholder(change.before, from) === YES && !from.endsLine && !isBanner(change.before, from);
  // A key that goes below its default divides the block.
  if (from.block.some(({ keys }) => keys))
    return where(
      place,
      "free, or above a new item",
      (to) => !to.item || change.hasArrived(to.item) || change.wasSection(to.item),
    );
  return where(place, "above the first item", (to) =>
    to.item ? to.item === first : !(mustBeAbove && first && first.start < to.start),
  );
}

/** Replacing an `[[element]]` may give its array brackets. What was free in the element is then inside a value too. */
function besideReplacedElement(from, change) {
  const isAround = (item) => item.kind === "header" && from.header && isUnder(from.header.path, item.path);
  const replaced = change.before.items.find(
    (item) => isAround(item) && change.isEmptied(item) && change.now(item)?.kind === "element",
  );
  return replaced ? [free(gap(change.now(replaced)), from)] : [];
}

/** In a value that is somewhere else now, or in another form: before the same item, or else at the value's end. */
function travelling(from, change) {
  const { host } = from;
  // It does not follow an item that `move` takes out of the value.
  const isTakenOut = (item) => change.method === "move" && change.moverOf(item) !== change.moverOf(host);
  const next = nearest(from.next, "next", (item) => !isTakenOut(item));
  const places = change.keepsForm(host) ? [staying(from, change, change.moverOf(host))] : [];
  const isBeforeItem = next?.host === host && change.now(next);
  // With the entries below it gone, it is no longer inside its section.
  if (!isBeforeItem && !from.inside && next !== from.next) places.push(staying(from, change));
  if (isBeforeItem) places.push(...before(change.now(next), from, change));
  // The first item goes below a placeholder, also if its brackets make way for headers.
  const isFilled = isPlaceholder(change.before, from) && change.now(host).kind === "header" && host.kind !== "header";
  if (isFilled) places.push(...before(change.now(host), from, change));
  // One that follows an opening bracket is about the whole value.
  const isAfterBracket = from.endsLine && !from.previous;
  return isBeforeItem && !isAfterBracket ? places : [...places, ...closing(from, change)];
}

/** After the last item of a comment's host, in whatever form that has now; above it, if there is no room inside. */
function closing(from, change) {
  const [now, path] = [change.now(from.host), change.follow(from.host.path)];
  const hasBrackets = now.kind !== "header" && now.path.length === path.length;
  const inside = hasBrackets ? now : now.inside;
  const last = change.after.items.findLast(
    (item) => item.inside === inside && item.header === now.header && isUnder(item.path, path),
  );
  const atEnd = free(gap({ inside, previous: last, next: last?.next }), from);
  const closesOnOwnLine = /\n[ \t]*.$/.test(change.after.text.slice(now.start, now.end));
  const isSection = change.keepsForm(from.host) || now.path.length === path.length;
  const hasRoom = hasBrackets ? closesOnOwnLine : isSection;
  return hasRoom ? [atEnd] : [atEnd, linesAbove(now), ...fallbacksFor(now, change)];
}
