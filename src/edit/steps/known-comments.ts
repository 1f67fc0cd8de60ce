// Keeps a merge from repeating the comments that a document has already, as when a config meets its own template.
//
//   # relay = "off"    merged with    # relay = "off"    # relay = "off"
//                                     # idle = 60        # idle = 60

import { formatPath } from "../../base/values/paths.js";
import type { Block } from "../../comments/blocks.js";
import { textOf } from "../../comments/blocks.js";
import { codeIn } from "../../comments/code.js";
import type { CommentedEntry } from "../../comments/defaults.js";
import { commentedEntriesOf } from "../../comments/defaults.js";
import { keysOf } from "../../comments/names.js";
import { isHeading } from "../../comments/owned.js";
import { gapAfter } from "../../comments/scope.js";
import { homeListOf, hostOf } from "../../syntax/tree/navigate.js";
import type { ItemList, Table } from "../../syntax/tree/nodes.js";
import { entriesOf } from "../../syntax/tree/statements.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { printTree } from "../../syntax/tree/tree.js";
import { commentsIn, linesOf, triviaAfter } from "../../syntax/tree/trivia.js";
import { commentLines } from "../../write/draft/comments.js";
import type { Draft } from "../../write/draft/draft.js";
import { annotate, annotationsOf } from "../../write/draft/draft.js";
import { isEntrySyntax, syntaxOf } from "../../write/draft/syntax.js";
import { addFreeComments } from "../splice/put-comments.js";

/** Comment lines that arrive together or not at all: prose, a commented-out entry below its prose, or a template. */
interface Paragraph {
  readonly blanks: readonly string[];
  readonly prose: readonly string[];
  readonly code: readonly string[];
  /** The keys of an entry. */
  readonly keys?: readonly string[] | undefined;
}

/** What a section held before the merge. Its comments are as {@link runOf} joins them. */
interface KnownSection {
  readonly all: string;
  /** Without the reasons of its keys, which another key may need as well. */
  readonly shared: string;
  readonly headings: readonly (readonly string[])[];
  readonly keys: ReadonlySet<string>;
}

/** The comments of a document before a merge. */
export class KnownComments {
  readonly #tree: Tree;
  readonly #all: string;
  readonly #sections = new Map<Table, KnownSection>();

  constructor(tree: Tree) {
    this.#tree = tree;
    this.#all = runOf(commentsIn(printTree(tree)));
  }

  /** Reads the section that a table's entries are in. That has to come before anything is merged into the table. */
  read(table: Table): KnownSection {
    const host = hostOf(table);
    const section = this.#sections.get(host) ?? readSection(this.#tree, host);
    this.#sections.set(host, section);
    return section;
  }

  /** A copy of one of a table's members, without the known lines above it. Of its own, only a heading counts unless it `isNew`. */
  without(table: Table, copy: Draft, isNew: boolean): Draft {
    const { comments } = annotationsOf(copy);
    if (comments === undefined) return copy;
    const free = this.newLines(table, comments.free);
    const isEntry = isEntrySyntax(syntaxOf(copy, false));
    const heading = isEntry
      ? this.read(table).headings.find((lines) => runOf(comments.above).startsWith(runOf(lines)))
      : undefined;
    const own = comments.above.slice(heading?.length);
    const above = isEntry && isNew ? this.newLines(table, own, true) : own;
    return annotate(copy, { comments: { ...comments, free, above } });
  }

  /** The lines that are still to be written. What belongs next to a default that the table has is put there at once. */
  newLines(table: Table, lines: readonly string[], isOwn = false): readonly string[] {
    const section = this.read(table);
    const left: string[] = [];
    let lastDefault: readonly string[] | undefined;
    let hasDropped = false;
    for (const { blanks, prose, code, keys } of paragraphsOf(this.#tree, homeListOf(table), lines)) {
      let isKnown = true;
      if (keys === undefined) {
        isKnown = includesRun(isOwn && !hasDropped ? section.shared : this.#all, [...prose, ...code]);
      } else if (
        includesRun(section.all, code) &&
        this.#putBeside(table, code, "start", includesRun(section.all, prose) ? [] : prose)
      ) {
        lastDefault = code;
      } else if (isOwn || !isSwitchedOn(section, keys, prose)) {
        isKnown =
          lastDefault !== undefined && this.#putBeside(table, lastDefault, "end", [...blanks, ...prose, ...code]);
        if (isKnown) lastDefault = code;
      }
      if (!hasDropped || left.at(-1) !== "") left.push(...blanks);
      if (!isKnown) left.push(...prose, ...code);
      hasDropped ||= isKnown && prose.length + code.length > 0;
    }
    return left;
  }

  /** Puts lines at one end of a commented-out entry, and says whether the table has that. */
  #putBeside(table: Table, code: readonly string[], side: "start" | "end", lines: readonly string[]): boolean {
    const entry = this.#find(table, code);
    if (entry && lines.length > 0) {
      const point = { list: homeListOf(table), previous: entry.previous, joinsNext: false, offset: entry.code[side] };
      addFreeComments(this.#tree, point, lines);
    }
    return entry !== undefined;
  }

  #find(table: Table, code: readonly string[]): CommentedEntry | undefined {
    const [list, wanted] = [homeListOf(table), runOf(code)];
    return commentedEntriesOf(this.#tree, table).findLast(
      ({ code: { start, end }, previous }) =>
        runOf(commentsIn(triviaAfter(list, previous).slice(start, end))) === wanted,
    );
  }
}

/** Comments as one text, in which their markers and spaces make no difference. */
function runOf(comments: readonly string[]): string {
  return `\n${comments.map((comment) => `${comment.replace(/^#+|\s/g, "")}\n`).join("")}`;
}

function includesRun(known: string, comments: readonly string[]): boolean {
  return known.includes(runOf(comments));
}

/** Whether a default has become an entry, and kept its description. */
function isSwitchedOn(section: KnownSection, keys: readonly string[], description: readonly string[]): boolean {
  return section.keys.has(formatPath(keys)) && includesRun(section.all, description);
}

function readSection(tree: Tree, host: Table): KnownSection {
  const entries = host.form === "implicit" ? [] : entriesOf(host);
  const above = host.form === "implicit" ? [] : [host.form === "section" ? host.item : undefined, ...entries];
  const blocks = above.flatMap((previous) => gapAfter(tree, homeListOf(host), previous).blocks);
  const runIn = (some: readonly Block[]): string => runOf(commentsIn(textOf(some)));
  return {
    all: runIn(blocks),
    shared: runIn(blocks.filter(({ role }) => role !== "reason")),
    headings: blocks.filter(isHeading).map(({ text }) => commentsIn(text)),
    keys: new Set(entries.map((entry) => formatPath(keysOf(entry)))),
  };
}

function paragraphsOf(tree: Tree, list: ItemList, lines: readonly string[]): Paragraph[] {
  const text = commentLines(lines, "", "\n");
  const linesIn = (start: number, end?: number): string[] =>
    linesOf(text.slice(start, end)).map((line) => line.slice(0, -1));
  const paragraphs: Paragraph[] = [];
  const addProse = (prose: readonly string[], code: readonly string[] = [], keys?: readonly string[]): void => {
    const start = prose.findIndex((line) => line !== "");
    const end = start < 0 ? -1 : prose.indexOf("", start);
    const [blanks, rest] =
      start < 0 ? [prose, []] : [prose.slice(0, start), prose.slice(start, end < 0 ? undefined : end)];
    paragraphs.push(end < 0 ? { blanks, prose: rest, code, keys } : { blanks, prose: rest, code: [] });
    if (end >= 0) addProse(prose.slice(end), code, keys);
  };
  const all = codeIn(text, list, tree.settings);
  const ends = new Map(all.map((code) => [code.header ?? code, code.end]));
  let done = 0;
  for (const [code, end] of ends) {
    addProse(linesIn(done, code.start), linesIn(code.start, end), code.kind === "entry" ? code.keys : undefined);
    done = end;
  }
  addProse(linesIn(done));
  return paragraphs;
}
