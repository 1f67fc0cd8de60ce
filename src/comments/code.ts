// Recognises commented-out code: comment lines that parse once their `#` is gone.
//
//   # port = 80        is the entry `port`
//   # port is 80       is prose

import { at, lastOf } from "../base/collections/lists.js";
import { TomlError } from "../base/diagnostics/errors.js";
import { Source } from "../base/diagnostics/source.js";
import { matchEnd, skipBlanks } from "../base/values/characters.js";
import type { Settings } from "../base/values/options.js";
import { keysOfPath } from "../base/values/paths.js";
import type { TomlValue } from "../base/values/types.js";
import { readEquals, readKey } from "../syntax/parse/keys.js";
import { Scanner } from "../syntax/parse/scanner.js";
import { readLineEnd } from "../syntax/parse/skip-trivia.js";
import { readHeader } from "../syntax/parse/table-rules.js";
import { readValue } from "../syntax/parse/values.js";
import { stepsOf } from "../syntax/tree/navigate.js";
import { ArrayNode, type Item, type ItemList, Table } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { isCommentLine, linesOf } from "../syntax/tree/trivia.js";

/** One commented-out statement, or one line of elements. */
export interface CommentedCode {
  readonly kind: Item["kind"];
  /** The keys of an entry or a header. */
  readonly keys: readonly string[];
  /** The value of an entry, or the elements of a line. */
  readonly values: readonly TomlValue[];
  /** Whether it is a `[[header]]`. */
  readonly isArrayHeader: boolean;
  /** What follows it on its last line: a comma, a comment. */
  readonly rest: string;
  /** For an entry, the commented-out header that it stands under. */
  readonly header: CommentedCode | undefined;
  /** Where its lines start and end in the trivia. */
  readonly start: number;
  readonly end: number;
}

type Code = Pick<CommentedCode, "keys" | "values" | "isArrayHeader">;

/** How code is told from prose. */
export interface CodeSyntax {
  /** What makes a line a comment. */
  readonly marker: RegExp;
  /** How a line of each kind starts. Errors are costly to build, so no other line is parsed. */
  readonly starts: Readonly<Record<Item["kind"], RegExp>>;
}

/** What is code beyond doubt. A bare word needs a comma to be an element. */
const PLAIN_CODE: CodeSyntax = {
  marker: /^[ \t]*#+[ \t]*/,
  starts: {
    entry:
      /^(?:,[ \t]*)?(?:(?:[\w-]+|"[^"]*"|'[^']*')[ \t]*(?:\.[ \t]*(?!=)|(?==)))+=[ \t]*(?:["'[{\d+-]|true|false|inf|nan)/,
    header: /^\[\[?[ \t]*(?:(?:[\w-]+|"[^"]*"|'[^']*')[ \t]*(?:\.[ \t]*(?!\])|(?=\])))+\]/,
    element: /^(?:["'[{,]|[\w+.:-]+[ \t]*,[ \t]*(?:#|$))/,
  },
};

/** One space more or less after a `#` is chance. */
const EXAMPLE_INDENT = 2;

/** Stands for a line that is no comment. No value can go on across it. */
const NO_CODE = "\0";
const COMMA = /[ \t]*,?[ \t]*/y;

/** The commented-out code in the trivia of a list. */
export function codeIn(trivia: string, list: ItemList, settings: Settings, syntax = PLAIN_CODE): CommentedCode[] {
  if (!trivia.includes("#")) return [];
  const kinds: Item["kind"][] = list.owner?.content instanceof ArrayNode ? ["element"] : ["entry", "header"];
  const lines = linesOf(trivia);
  const texts = lines.map((line) =>
    syntax.marker.test(line) ? line.replace(syntax.marker, "").replace(/\r?\n$/, "") : NO_CODE,
  );
  const found: CommentedCode[] = [];
  let scanner: Scanner | undefined;
  let section: { readonly header: CommentedCode; readonly line: number } | undefined;
  for (let index = 0, start = 0, position = 0; index < lines.length; ) {
    const kind = kinds.find((each) => syntax.starts[each].test(at(texts, index)));
    let code: (Code & { rest: string }) | undefined;
    if (kind) {
      scanner ??= new Scanner(new Source(`${texts.join("\n")}\n`, undefined, false), settings, true);
      scanner.position = position;
      code = readCode(scanner, kind, list.owner !== undefined);
    }
    if (code && section && isPastExample(lines, section.line, index)) section = undefined;
    const line = index;
    let end = start;
    do {
      position += at(texts, index).length + "\n".length;
      end += at(lines, index++).length;
    } while (code && scanner && position < scanner.position);
    if (kind && code) found.push({ kind, ...code, header: kind === "entry" ? section?.header : undefined, start, end });
    if (kind === "header" && code) section = { header: lastOf(found), line };
    start = end;
  }
  return found;
}

/** Whether a header is an example, indented in a note, and a line has left both that note and that indent. */
function isPastExample(lines: readonly string[], headerLine: number, line: number): boolean {
  const depthOf = (index: number): number => /#+([ \t]*)\S/.exec(at(lines, index))?.[1]?.length ?? Infinity;
  const shallow = depthOf(headerLine) - EXAMPLE_INDENT;
  if (depthOf(line) > shallow || lines.slice(headerLine, line).every(isCommentLine)) return false;
  for (let index = headerLine - 1; index >= 0 && isCommentLine(at(lines, index)); index--)
    if (depthOf(index) <= shallow) return true;
  return false;
}

function readCode(scanner: Scanner, kind: Item["kind"], inBrackets: boolean): (Code & { rest: string }) | undefined {
  const skipComma = (): void => {
    scanner.position = inBrackets
      ? matchEnd(COMMA, scanner.text, scanner.position)
      : skipBlanks(scanner.text, scanner.position);
  };
  try {
    skipComma();
    const code = { header: readCommentedHeader, entry: readCommentedEntry, element: readCommentedElements }[kind](
      scanner,
    );
    const { text, position } = scanner;
    skipComma();
    readLineEnd(scanner);
    return { ...code, rest: text.slice(position, scanner.position - "\n".length) };
  } catch (error) {
    if (error instanceof TomlError) return undefined;
    throw error;
  }
}

function readCommentedHeader(scanner: Scanner): Code {
  const table = readHeader(scanner, new Table("root", undefined, ""));
  const keys = keysOfPath(stepsOf(table));
  return { keys, values: [], isArrayHeader: table.parent instanceof ArrayNode };
}

function readCommentedEntry(scanner: Scanner): Code {
  const start = scanner.position;
  const key = readKey(scanner, 0);
  const keys = [...scanner.keyParents, key];
  readEquals(scanner, start);
  return { keys, values: [readValue(scanner, 0)], isArrayHeader: false };
}

function readCommentedElements(scanner: Scanner): Code {
  const values = [readValue(scanner, 0)];
  for (;;) {
    const next = matchEnd(/[ \t]*,[ \t]*(?=[^\s#])/y, scanner.text, scanner.position);
    if (next === scanner.position) return { keys: [], values, isArrayHeader: false };
    scanner.position = next;
    values.push(readValue(scanner, 0));
  }
}

/** Comment lines in which each commented-out entry, down to the first header, has a prefix before its key. */
export function withKeyPrefix(tree: Tree, comments: readonly string[], prefix: string): string[] {
  const text = comments.map((line) => `${line}\n`).join("");
  const entries = codeIn(text, tree.statements, tree.settings).filter(
    ({ kind, header }) => kind === "entry" && !header,
  );
  const starts = new Set(entries.map(({ start }) => start));
  let offset = 0;
  return comments.map((line) => {
    const isEntry = starts.has(offset);
    offset += line.length + "\n".length;
    return isEntry ? line.replace(PLAIN_CODE.marker, (marker) => marker + prefix) : line;
  });
}
