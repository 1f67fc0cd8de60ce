// Finds commented-out code with the path that it would have.
//
//   [net]
//   # port = 80        is `net.port`
//
//   # [[job]]          is `job[0]`
//   # id = 1           is `job[0].id`, once its header is back

import { partitionPoint } from "../base/collections/lists.js";
import { formatPath, type PathStep, type Steps } from "../base/values/paths.js";
import { itemsOf, ownerOf } from "../syntax/tree/links.js";
import { stepsOf } from "../syntax/tree/navigate.js";
import type { Item, ItemList } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { linesOf, triviaAfter } from "../syntax/tree/trivia.js";
import { type CommentedCode, codeIn } from "./code.js";
import { DISABLED_CODE, DOUBLE_MARKER } from "./disabled.js";
import { isDecorated } from "./wording.js";

/** A commented-out entry, element or section. */
export interface DisabledMember {
  readonly steps: Steps;
  /** The length of the path of the outermost commented-out element that it is, or is in; 0 if there is none. */
  readonly elementDepth: number;
  /** The header of a section comes first. */
  readonly code: readonly [CommentedCode, ...CommentedCode[]];
  /** The item that it follows, and the one that follows it. */
  readonly previous: Item | undefined;
  readonly next: Item | undefined;
  /** The trivia between those, which the offsets are in. */
  readonly trivia: string;
  /** Where the next commented-out header starts, or the trivia ends. */
  readonly limit: number;
  /** Set for the first line of an entry whose value is not TOML, so that it cannot come back. */
  readonly isBroken?: boolean;
  /** For such a line, the section that it is in. */
  readonly section?: DisabledMember | undefined;
}

/** A comment line with a key, and then a value that leaves its brackets or its three quotes open. */
const OPEN_ENTRY =
  /(?<=^|\n)[ \t]*#([^#=\n]+)=[ \t]*(?:[[{](?![^#\n]*[\]}][ \t]*(?:#|\r?\n))(?:[^#\n]*[[{,"'])?[ \t]*(?:#[^\n]*)?\r?\n|("""|''')(?![^\n]*\2)[^\n]*\n)/g;

/** A comment line with a key, and then one word or a `<placeholder>`. */
const WORD_ENTRY = /(?<=^|\n)[ \t]*#([^#=\n]+)=[ \t]*(?:<[^\n>]*>|[^\s#]+)[ \t]*(?:#[^\n]*)?\r?\n/g;

/** What is commented out between brackets. */
export function disabledInBrackets(tree: Tree, list: ItemList): DisabledMember[] {
  const base = stepsOf(ownerOf(list));
  return [undefined, ...itemsOf(list)].flatMap((previous, index) => {
    const trivia = triviaAfter(list, previous);
    return codeIn(trivia, list, tree.settings, DISABLED_CODE)
      .filter(({ values }) => values.length === 1)
      .map((code): DisabledMember => {
        const steps = code.kind === "element" ? [...base, index] : [...base, ...code.keys];
        const elementDepth = code.kind === "element" ? steps.length : 0;
        return {
          steps,
          elementDepth,
          code: [code],
          previous,
          next: previous ? previous.next : list.first,
          trivia,
          limit: code.end,
        };
      });
  });
}

/** What is commented out among the statements. */
export function disabledStatements(tree: Tree): DisabledMember[] {
  const list = tree.statements;
  const found: DisabledMember[] = [];
  const headers = new HeaderPaths();
  let host: Steps = [];
  for (const previous of [undefined, ...itemsOf(list)]) {
    if (previous?.kind === "header") host = headers.enter(stepsOf(previous.parent));
    const [trivia, next] = [triviaAfter(list, previous), previous ? previous.next : list.first];
    const all = codeIn(trivia, list, tree.settings, DISABLED_CODE);
    const gap = { previous, next, trivia };
    const broken = new Set(brokenEntriesIn(trivia, all, tree));
    let section: (DisabledMember & { readonly code: [CommentedCode, ...CommentedCode[]] }) | undefined;
    let reach = { apartEnd: 0, banner: Infinity };
    for (const code of [...all, ...broken].sort((a, b) => a.start - b.start)) {
      const isBroken = broken.has(code);
      const entry = { ...gap, steps: [...host, ...code.keys], elementDepth: 0, code: [code] as const, limit: code.end };
      if (code.kind === "header") {
        const limit = all.find((each) => each.start > code.start && !each.header)?.start ?? trivia.length;
        section = { ...gap, ...headers.pathOf(code), code: [code], limit };
        found.push(section);
        reach = reachOf(trivia, all, code.start, limit);
      } else if (section === undefined || code.start >= section.limit) found.push({ ...entry, isBroken });
      else if (isBroken) found.push({ ...entry, steps: [...section.steps, ...code.keys], isBroken, section });
      else {
        section.code.push(code);
        // A header cannot come back between two entries, so there it heads only lines that stand apart with it.
        if ((next?.kind === "entry" && code.start >= reach.apartEnd) || code.start > reach.banner) found.push(entry);
      }
    }
  }
  return found;
}

/** The lines that are meant as entries and are not part of any code. Each is read as its key alone. */
function brokenEntriesIn(trivia: string, code: readonly CommentedCode[], tree: Tree): CommentedCode[] {
  // A word without quotes is easily prose, so it counts only between two lines of one section.
  const isInSection = ({ index }: { index: number }): boolean => {
    const header = codeFrom(code, index)?.header;
    return header !== undefined && header.start < index;
  };
  return [...trivia.matchAll(OPEN_ENTRY), ...[...trivia.matchAll(WORD_ENTRY)].filter(isInSection)].flatMap(
    ({ 0: line, 1: key, index: start }) => {
      if (isInCode(code, start)) return [];
      const entries = codeIn(`#${key}= 0\n`, tree.statements, tree.settings, DISABLED_CODE);
      return entries.map((entry) => ({ ...entry, start, end: start + line.length }));
    },
  );
}

/** The code at an offset, or else the next. */
function codeFrom(code: readonly CommentedCode[], offset: number): CommentedCode | undefined {
  return code[partitionPoint(code, ({ end }) => end <= offset)];
}

function isInCode(code: readonly CommentedCode[], offset: number): boolean {
  return (codeFrom(code, offset)?.start ?? Infinity) <= offset;
}

/** For a commented-out section: where its first run ends, if a blank line follows, and where a later banner starts. */
function reachOf(
  trivia: string,
  code: readonly CommentedCode[],
  start: number,
  limit: number,
): { apartEnd: number; banner: number } {
  let [offset, apartEnd] = [start, 0];
  for (const line of linesOf(trivia.slice(start, limit))) {
    const isNote = !DOUBLE_MARKER.test(line) && !isInCode(code, offset);
    if (line.trim() === "") apartEnd ||= offset;
    else if (apartEnd > 0 && isNote && isDecorated(line)) return { apartEnd, banner: offset };
    offset += line.length;
  }
  return { apartEnd, banner: Infinity };
}

/** Follows the arrays of tables through the text, since a header below one means its latest element. */
class HeaderPaths {
  /** By the path of each array: how many real elements it has so far, and the index of the latest of any kind. */
  readonly #arrays = new Map<string, { count: number; latest: number }>();

  enter(steps: Steps): Steps {
    for (const [depth, step] of steps.entries()) {
      if (typeof step === "number")
        this.#arrays.set(formatPath(steps.slice(0, depth)), { count: step + 1, latest: step });
    }
    return steps;
  }

  pathOf({ keys, isArrayHeader }: CommentedCode): Pick<DisabledMember, "steps" | "elementDepth"> {
    let elementDepth = 0;
    const steps: PathStep[] = [];
    for (const [index, key] of keys.entries()) {
      steps.push(key);
      const name = formatPath(steps);
      const array = this.#arrays.get(name);
      const count = array?.count ?? 0;
      if (index < keys.length - 1 && array) steps.push(array.latest);
      else if (index === keys.length - 1 && isArrayHeader) {
        this.#arrays.set(name, { count, latest: count });
        steps.push(count);
      }
      if (steps.at(-1) === count) elementDepth ||= steps.length;
    }
    return { steps, elementDepth };
  }
}
