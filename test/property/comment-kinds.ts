// What kind of comment each one is, by the manual. Where the manual leaves it open, the answer is MAYBE, and the
// judge takes the destination of either reading.

export const [NO, MAYBE, YES] = [0, 1, 2];

const isLabel = ({ name }) => /^h/.test(name);
const isDecorated = ({ name }) => /^d/.test(name);
const isReason = ({ name }) => /^r/.test(name);
const hasBlankLine = (text) => /\n[ \t]*\r?\n/.test(text);

/** Whether an item follows another of its kind, with no blank line between them. */
export function continuesGroup({ text }, item) {
  const { previous, kind, start } = item;
  return kind !== "header" && previous?.kind === kind && !hasBlankLine(text.slice(previous.end, start));
}

/** The items of a section, or between a pair of brackets. */
export const itemsIn = ({ items }, host) => items.filter((item) => item.host === host && item.kind !== "header");

/** A comment's line, and those below it in its block. */
export const linesFrom = (comment) => comment.block.slice(comment.block.indexOf(comment));

const ownLinesOf = (comment) => comment.block.filter(({ role }) => role === "above");

/** The generator ends a label with the key or the word that it names. */
function names({ text: documentText }, label, item) {
  const word = label.text.split(" ").at(-1);
  if (item.kind === "entry") return word === item.firstKey;
  return new RegExp(`^\\W*["']${word}\\b(?!["']\\s*[=.])`).test(documentText.slice(item.start, item.end));
}

/** A heading stands above the first of several items. It is decorated, or a label with the manual's two conditions. */
export function isHeading(record, comment) {
  const { role, item } = comment;
  if (role !== "above" || !item.next || !continuesGroup(record, item.next)) return NO;
  const between = record.text.slice(item.end, item.next.start);
  const nextHasComment = [...record.owners.values()].some((each) => each.role === "above" && each.item === item.next);
  const isEvidence = (line) => isDecorated(line) || (isLabel(line) && !names(record, line, item) && !nextHasComment);
  if (!linesFrom(comment).some(isEvidence)) return NO;
  // The manual does not say how a block of mixed lines divides, or whether a bare `#` or a directive is a comment.
  const own = ownLinesOf(comment);
  const isClear = isDecorated(comment)
    ? own.slice(0, own.indexOf(comment)).every(isDecorated)
    : own.length === 1 && !/#(:schema.*)?\s*\n/.test(between);
  return isClear && item.isAlone && !/\n[ \t]*,[ \t]*(#|\r?\n)/.test(between) ? YES : MAYBE;
}

/** The items that a heading stands for: down to a blank line, or to the next that is a heading at `least`. */
export function groupOf(record, heading, least = YES) {
  const headed = [...record.owners.values()].filter((each) => isHeading(record, each) >= least).map(({ item }) => item);
  const group = [heading.item];
  for (let { next } = heading.item; next && continuesGroup(record, next) && !headed.includes(next); next = next.next)
    group.push(next);
  return group;
}

/** A placeholder is the only content of a section or of brackets, or stands above their only item and gives no reason. */
export function isPlaceholder(record, comment) {
  const { host, role, item, previous } = comment;
  if (host === undefined || role === "trailing" || (previous && previous !== host)) return NO;
  const items = itemsIn(record, host);
  const isFirstBlock = !record.comments.some((start) => host.end < start && start < comment.block[0].start);
  if (role === "free") return items.length > 0 ? NO : isFirstBlock || comment.inside ? YES : MAYBE;
  if (item !== items[0]) return NO;
  if (ownLinesOf(comment).some((line) => isReason(line) || line.isCode || names(record, line, item))) return NO;
  // Left directly above a header, it would be that header's.
  const hasRoom = item.next?.kind !== "header" || hasBlankLine(record.text.slice(item.end, item.next.start));
  const isOnlyBlock = record.comments.every(
    (start) => start < host.start || start > item.start || ownLinesOf(comment).some((line) => line.start === start),
  );
  return items.length === 1 && item.isAlone && hasRoom && isOnlyBlock ? YES : MAYBE;
}

/** Commented-out code belongs to its section. The manual does not say how much of the prose around it does. */
export function isSectionCode(comment) {
  const { role, inside, isCode, block } = comment;
  if (role !== "free" || inside) return NO;
  if (isCode) return YES;
  return block.some((line) => line.isCode) ? MAYBE : NO;
}

/** A banner is the last free block above a header. One that could close the section above, or the file's first, may be. */
export function isBanner(record, comment) {
  const { role, previous, next, block } = comment;
  if (role !== "free" || next?.kind !== "header" || block.some(({ isCode }) => isCode)) return NO;
  const below = record.text.slice(block.at(-1).start, next.start).replace(/(\n[ \t]*#.*\r?)*\n[ \t]*$/, "\n");
  const isLastFree = ![...record.owners.values()].some(
    (each) => each.role === "free" && each.next === next && each.start > block.at(-1).start,
  );
  if (/\n[ \t]*#/.test(below) || !isLastFree) return NO;
  return previous && hasBlankLine(record.text.slice(previous.end, block[0].start)) ? YES : MAYBE;
}
