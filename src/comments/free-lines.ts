// Reads the lines that no item owns: which are part of a section, and which introduce the next.
//
//   [net]
//   on = true
//
//   # port = 80        part of `net`, because it is code
//
//   # Logging          the banner of `log`
//
//   [log]

import { pathStartsWith } from "../base/values/paths.js";
import { listOf } from "../syntax/tree/links.js";
import type { Item, ItemList } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { isCommentLine, linesOf } from "../syntax/tree/trivia.js";
import type { Block } from "./blocks.js";
import type { CommentedCode } from "./code.js";
import { codeIn } from "./code.js";
import { headerAbove, isSameKeys, keysOf } from "./names.js";
import { isDecorated, undecorated } from "./wording.js";

/** An unbroken run of comment lines, by its offsets. */
interface Run {
  readonly start: number;
  readonly end: number;
}

/** What is known about some lines: enough to give each its role. */
interface Reading {
  /** The header, or the item with the brackets, that they stand under. */
  readonly host: Item | undefined;
  readonly code: readonly CommentedCode[];
  /** Where the lines end that go where the host goes. */
  readonly closingEnd: number;
  readonly isPlaceholder: boolean;
  readonly banner?: (Run & { readonly header: Item }) | undefined;
}

/** Reads the lines after an item, or at the start of a list, down to those that the next item owns. */
export function readFreeLines(tree: Tree, list: ItemList, previous: Item | undefined, text: string): Block[] {
  const next = previous ? previous.next : list.first;
  const code = codeIn(text, list, tree.settings);
  if (list.owner) {
    return blocksOf(text, { host: list.owner, code, closingEnd: text.length, isPlaceholder: !previous && !next });
  }
  const host = headerAbove(previous);
  const runs = commentRunsIn(text);
  // The first lines close the section above. The first block of a file is about the file, unless it names the header.
  const mayBeBanner = previous ? runs.at(-1)?.start !== 0 : runs.length > 1 || (next && isTitled(text, next));
  const banner = mayBeBanner ? bannerIn(text, code, next) : undefined;
  const before = code.filter(({ start }) => start < (banner?.start ?? Infinity));
  const isPlaceholder = previous?.kind === "header" && next?.kind !== "entry";
  const lastCode = sectionCodeOf(before, host).at(-1);
  const [first] = runs;
  const startsSection = first?.start === 0 || (isPlaceholder && code.length === 0 && first?.start !== banner?.start);
  const closing = lastCode ? runs.find(({ end }) => end >= lastCode.end) : startsSection ? first : undefined;
  return blocksOf(text, { host, code: before, closingEnd: closing?.end ?? 0, isPlaceholder, banner });
}

/** Reads lines that arrive above a new item, apart from its own. With `isAttached`, the last stay directly on it. */
export function readLinesAbove(tree: Tree, item: Item, text: string, isAttached = false): Block[] {
  const list = listOf(item);
  const code = codeIn(text, list, tree.settings);
  const host = item.kind === "header" ? undefined : (list.owner ?? headerAbove(item));
  const banner = bannerIn(text, code, item);
  const blocks = blocksOf(text, { host, code, closingEnd: text.length, isPlaceholder: false, banner });
  const last = blocks.at(-1);
  return isAttached && last?.role === "free" ? blocks.with(-1, { ...last, role: "reason", owner: undefined }) : blocks;
}

/** Reads lines that arrive below an item, to close its section or its brackets. */
export function readClosingLines(tree: Tree, list: ItemList, last: Item | undefined, text: string): Block[] {
  const [host, code] = [list.owner ?? headerAbove(last), codeIn(text, list, tree.settings)];
  return blocksOf(text, { host, code, closingEnd: text.length, isPlaceholder: false });
}

function blocksOf(text: string, { host, code, closingEnd, isPlaceholder, banner }: Reading): Block[] {
  const ownCode = new Set(sectionCodeOf(code, host));
  const blocks: Block[] = [];
  let [start, position] = [0, 0];
  const read = (line: string): Omit<Block, "text"> => {
    if (!isCommentLine(line)) return { role: line.trim() === "" ? "blank" : "comma" };
    if (banner && start >= banner.start) return { role: "banner", owner: banner.header };
    const owner = start < closingEnd ? host : undefined;
    const statement = code[position];
    if (statement && statement.start <= start) return { role: ownCode.has(statement) ? "code" : "template", owner };
    return { role: isPlaceholder && owner ? "placeholder" : "free", owner };
  };
  for (const line of linesOf(text)) {
    if (start >= (code[position]?.end ?? Infinity)) position++;
    const { role, owner } = read(line);
    const last = blocks.at(-1);
    const joins = last?.role === role && role !== "comma" && start !== code[position]?.start;
    if (joins) blocks[blocks.length - 1] = { ...last, text: last.text + line };
    else blocks.push({ text: line, role, owner });
    start += line.length;
  }
  return blocks;
}

function commentRunsIn(text: string): Run[] {
  const matches = [...text.matchAll(/(?<=^|\n)(?:[ \t]*#[^\n]*\n)+/g)];
  return matches.map(({ 0: run, index }) => ({ start: index, end: index + run.length }));
}

/** The code that is a section's own. From a commented-out header of another table on, it is that table's. */
function sectionCodeOf(code: readonly CommentedCode[], host: Item | undefined): readonly CommentedCode[] {
  if (!code.some(({ kind }) => kind === "header")) return code;
  const own = host?.kind === "header" ? keysOf(host) : [];
  const isInside = ({ keys }: CommentedCode): boolean =>
    own.length > 0 && keys.length > own.length && pathStartsWith(keys, own);
  let isStray = false;
  return code.filter((each) => {
    isStray = each.kind === "header" ? isStray || !isInside(each) : isStray && each.header !== undefined;
    return !isStray;
  });
}

/** The last run above a header, if it is no code. Its title may be the header in brackets, but a template ends with that. */
function bannerIn(text: string, code: readonly CommentedCode[], header: Item | undefined): Reading["banner"] {
  const run = header?.kind === "header" ? commentRunsIn(text).at(-1) : undefined;
  if (!header || !run || run.end === text.length) return undefined;
  const inside = code.filter(({ start }) => start >= run.start);
  const [title, ...others] = inside;
  if (title === undefined) return { ...run, header };
  const isFramed = linesOf(text.slice(run.start, run.end)).some(isDecorated);
  const isTitle = title.kind === "header" && isSameKeys(title.keys, keysOf(header));
  return isTitle && others.length === 0 && (isFramed || title.end < run.end) ? { ...run, header } : undefined;
}

/** Whether some line is one of a header's keys, or all of them, and nothing but decoration. */
function isTitled(text: string, header: Item): boolean {
  const keys = header.kind === "header" ? keysOf(header) : [];
  const titles = [...keys, keys.join(".")].map((title) => title.toLowerCase());
  return linesOf(text).some((line) => isCommentLine(line) && titles.includes(undecorated(line).toLowerCase()));
}
