// The destinations that a rule can name. Each `says` where it is, and tests whether it `holds` a comment, which is
// given by its record after the edit.

import { linesFrom } from "./comment-kinds.js";

const nameOf = (item) => JSON.stringify(item.path);
const place = (says, holds) => ({ says, holds: (to) => to !== undefined && holds(to) });

export const GONE = { says: "gone", holds: (to) => to === undefined };

export const FIRST_LINE = place("on the first line", (to) => to.isDirective);

export const trailing = (item) => place(`after ${nameOf(item)}`, (to) => to.role === "trailing" && to.item === item);

/** Among the lines directly above an item. On the file's first line, `#!` reads as a directive. */
export const linesAbove = (item) =>
  place(`above ${nameOf(item)}`, (to) => to.below === item || (to.isDirective && to.next === item));

/** An item's own. Only code that it came with may make it read as free, as under a key that has another name now. */
export function above(item, from) {
  const cameWith = (line) => line.isCode && from.block.some(({ name }) => name === line.name);
  return where(linesAbove(item), "as its own", (to) => to.item || to.isDirective || linesFrom(to).some(cameWith));
}

/** In the brackets of `inside`, or else among the statements, after `previous` and before `next`. */
export function gap({ inside, previous, next }) {
  const ends = [previous, next].map((item, index) => (item ? nameOf(item) : ["the start", "the end"][index]));
  return place(
    `between ${ends.join(" and ")} of ${inside ? nameOf(inside) : "the file"}`,
    (to) =>
      to.role !== "trailing" &&
      to.inside === inside &&
      (!previous || previous.end <= to.start) &&
      (!next || to.start < next.start),
  );
}

/** Narrows a place. */
export const where = (wider, says, holds) => place(`${wider.says}, ${says}`, (to) => wider.holds(to) && holds(to));

export const inSection = (wider, header) =>
  where(wider, `in the section ${header ? nameOf(header) : "[]"}`, (to) => to.header === header);

/** With no owner, but for the key whose commented-out default it is, or describes. */
export const free = (wider, from) =>
  where(wider, "free", (to) => to.role === "free" || linesFrom(from).some(({ name }) => isDefault(to, name)));

const isDefault = (to, name) => linesFrom(to).some((line) => line.name === name && line.isCode);
