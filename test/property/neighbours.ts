// Finds a comment's place after an edit, from the items that were around it.

import { linesFrom } from "./comment-kinds.js";
import { isUnder } from "./model.js";
import { gap, linesAbove, where } from "./places.js";

/** The nearest item from `start` on that passes a test. `direction` is "previous" or "next". */
export function nearest(start, direction, test) {
  let item = start;
  while (item && !test(item)) item = item[direction];
  return item;
}

/**
 * The gap that a comment or an item was in: in the same brackets or section, between the nearest neighbours that are
 * still beside it. `mover` is the path of the value that has taken it along, if one has.
 */
export function gapOf({ inside, header, previous, next }, change, mover = change.moverOf(inside)) {
  const stays = (item) =>
    change.now(item)?.kind === item.kind && change.moverOf(item) === mover && !change.isHoisted(item);
  const [before, after] = [nearest(previous, "previous", stays), nearest(next, "next", stays)];
  const place = gap({ inside: change.now(inside), previous: change.standIn(before), next: change.standIn(after) });
  if (inside || (header && !stays(header))) return place;
  // Only the last lines of a section may come to stand below a new one.
  return where(
    place,
    "above no other section's key",
    (to) => to.header === change.now(header) || to.next?.kind !== "entry",
  );
}

/** The gap right before an item. Only a header keeps new items from coming in between. */
export function gapBefore(item, change) {
  const previous = nearest(item.previous, "previous", (each) => item.kind === "header" || !change.hasArrived(each));
  return gap({ inside: item.inside, previous, next: item });
}

/** Before an item, in lines that read as commented-out code in the brackets that they have come into. */
export const asCodeBefore = (item, change) =>
  where(gapBefore(item, change), "as code", (to) => to.role === "free" && linesFrom(to).some(({ isCode }) => isCode));

/** A comment with no room at an item goes above an entry around it, at the latest one that has a line of its own. */
export function fallbacksFor(item, change) {
  if (!item.inside || item.isAlone) return [];
  return [linesAbove(item.inside), asCodeBefore(item.inside, change), ...fallbacksFor(item.inside, change)];
}

/** The items in the same brackets that share a line with one, itself included. */
export function lineOf({ text }, item) {
  const touches = (first, second) => first && second && !text.slice(first.end, second.start).includes("\n");
  const line = [item];
  while (touches(line[0].previous, line[0])) line.unshift(line[0].previous);
  while (touches(line.at(-1), line.at(-1).next)) line.push(line.at(-1).next);
  return line;
}

/** The item whose comments a path reports: its own, or the first statement of a value that has no line. */
export function carrierOf({ items }, path) {
  const under = items.filter((item) => isUnder(item.path, path));
  const own = under.find((item) => item.path.length === path.length);
  const isArrayHeader = (item) => item.path.length === path.length + 1 && typeof item.path.at(-1) === "number";
  return (
    own ??
    under.find((item) => (item.kind === "header" ? isArrayHeader(item) : (item.host?.path.length ?? 0) < path.length))
  );
}
