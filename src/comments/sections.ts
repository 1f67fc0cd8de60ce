// Says which free comments are part of a section, and which introduce the next.
//
//   [net]
//   on = true
//
//   # port = 80        part of `net`, because it is code
//
//   # Logging          the banner of `log`
//
//   [log]

import { homeListOf, hostOf, tableOf } from "../syntax/tree/navigate.js";
import type { Item, Table } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { directiveOf, leadingComments, linesOf, triviaAfter } from "../syntax/tree/trivia.js";
import { type CommentedCode, codeIn } from "./code.js";
import { classifyLead, freeLinesAfter, keysOf } from "./ownership.js";
import { isDecorated } from "./wording.js";

/** A longer table is generated, and has no commented-out defaults to look for. */
const MOST_READ_ENTRIES = 256;

/** A title between two rules. A longer frame at the top of a file holds a licence or a description. */
const MOST_LINES_IN_BANNER = 3;

/** A run of comment lines, by its offsets in trivia. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

/** The runs of comment lines in trivia. */
export function blocksIn(trivia: string): Block[] {
  const matches = [...trivia.matchAll(/(?:^[ \t]*#[^\n]*\n)+/gm)];
  return matches.map(({ 0: text, index }) => ({ start: index, end: index + text.length }));
}

/** A section's commented-out code in some trivia. From a commented-out header of another table on, it is that table's. */
export function sectionCodeIn(tree: Tree, trivia: string, last: Item | undefined): CommentedCode[] {
  const code = codeIn(trivia, tree.statements, tree.settings);
  if (!code.some(({ kind }) => kind === "header")) return code;
  const host = last && hostOf(tableOf(last.parent));
  const own = host?.item ? keysOf(host.item) : [];
  const isInside = ({ kind, keys }: CommentedCode): boolean =>
    kind !== "header" || (own.length > 0 && keys.length > own.length && own.every((key, index) => key === keys[index]));
  const stray = code.findIndex((each) => !isInside(each));
  return stray < 0 ? code : code.slice(0, stray);
}

/** The lines after a section's last statement that are still part of it: those right below, and its commented-out code. */
export function closingLinesAfter(tree: Tree, last: Item): string {
  const free = freeLinesAfter(tree, tree.statements, last);
  const codeEnd = sectionCodeIn(tree, free, last).at(-1)?.end ?? 0;
  return free.slice(0, codeEnd) + leadingComments(free.slice(codeEnd));
}

/** The offset, in the lead of a header, of the free block that introduces it; if it has one. */
export function bannerStartOf(tree: Tree, header: Item, areBannersUsed = false): number | undefined {
  const lines = classifyLead(tree, header).free;
  const start = header.previous ? closingLinesAfter(tree, header.previous).length : directiveOf(lines).length;
  const blocks = blocksIn(lines.slice(start));
  const last = blocks.at(-1);
  if (last === undefined) return undefined;
  const text = lines.slice(start + last.start, start + last.end);
  if (codeIn(text, tree.statements, tree.settings).length > 0) return undefined;
  // The first block of a file is about the file, unless it names the header, or looks like the banners of others.
  const isPreamble =
    !header.previous &&
    blocks.length === 1 &&
    !(areBannersUsed && linesOf(text).length <= MOST_LINES_IN_BANNER && linesOf(text).some(isDecorated)) &&
    !keysOf(header).some((key) => text.split("\n").some((line) => isTitle(line, key)));
  return isPreamble ? undefined : start + last.start;
}

/** A header's banner, with the blank lines below it; `""` if it has none. */
export function bannerOf(tree: Tree, header: Item, areBannersUsed = false): string {
  const start = bannerStartOf(tree, header, areBannersUsed);
  return start === undefined ? "" : classifyLead(tree, header).free.slice(start);
}

/** Whether a comment line is a name and nothing but decoration. */
function isTitle(line: string, name: string): boolean {
  return line.replace(/^[\W_]+|[\W_]+$/g, "").toLowerCase() === name.toLowerCase();
}

/** The commented-out entries in a table's own section, each with the item that it follows. */
export function commentedEntriesOf(
  tree: Tree,
  table: Table,
  key = "",
): { code: CommentedCode; previous: Item | undefined }[] {
  const host = hostOf(table);
  const list = homeListOf(host);
  if (host.form === "implicit" || host.members.size >= MOST_READ_ENTRIES) return [];
  const found: { code: CommentedCode; previous: Item | undefined }[] = [];
  let previous = host.form === "section" ? host.item : undefined;
  for (let count = 0; count < MOST_READ_ENTRIES; count++) {
    const trivia = triviaAfter(list, previous);
    const all = trivia.includes(key) ? codeIn(trivia, list, tree.settings) : [];
    const header = all.findIndex(({ kind }) => kind === "header");
    for (const code of header < 0 ? all : all.slice(0, header)) found.push({ code, previous });
    previous = previous ? previous.next : list.first;
    if (previous?.kind !== "entry") break;
  }
  return found;
}
