import { BOM } from "../../base/diagnostics/source.js";
import { Char, codeAt, isBlank, matchEnd, reachesComment, skipBlanks } from "../../base/values/characters.js";
import type { Scanner } from "./scanner.js";
import { controlCharacterError, missingNewlineError } from "./syntax-errors.js";

const COMMENT = /[^\x00-\x08\x0a-\x1f\x7f]*/y;
const LENIENT_COMMENT = /[^\x00\n\r]*/y;

/** The length of the line break at an offset: 0, 1 or 2. */
export function newlineLength(text: string, offset: number): number {
  const code = codeAt(text, offset);
  if (code === Char.LineFeed) return 1;
  return code === Char.CarriageReturn && codeAt(text, offset + 1) === Char.LineFeed ? 2 : 0;
}

/** Skips spaces, comments and line breaks, and gives the code that follows. */
export function skipTrivia(scanner: Scanner): number {
  const { text } = scanner;
  let position = scanner.position;
  for (;;) {
    const code = codeAt(text, position);
    if (isBlank(code) || code === Char.LineFeed) position++;
    else if (code === Char.Hash) position = commentEnd(scanner, position);
    else if (code === Char.CarriageReturn && newlineLength(text, position) > 0) position += 2;
    else {
      scanner.position = position;
      return code;
    }
  }
}

/** Reads what may follow a statement on its line, and the line break. */
export function readLineEnd(scanner: Scanner, valueStart?: number): void {
  const { text } = scanner;
  let position = scanner.position;
  if (codeAt(text, position) === Char.LineFeed) {
    scanner.position = position + 1;
    return;
  }
  position = skipBlanks(text, position);
  if (codeAt(text, position) === Char.Hash) position = commentEnd(scanner, position);
  const length = newlineLength(text, position);
  if (length === 0 && position < text.length) throw missingNewlineError(scanner, position, valueStart);
  scanner.position = position + length;
}

function commentEnd(scanner: Scanner, start: number): number {
  const { text } = scanner;
  const end = matchEnd(
    scanner.settings.extensions.controlCharactersInComments ? LENIENT_COMMENT : COMMENT,
    text,
    start,
  );
  if (end < text.length && newlineLength(text, end) === 0) throw controlCharacterError(scanner, end, "comment");
  return end;
}

// A trailing comment may go on in its column on the lines below. Those lines are part of its item's tail.
//
//   a = 1 # this goes on
//         # for two lines

const INDENTED_COMMENT_LINE = /([ \t]+)#[^\n]*\n?/y;

/** Where a tail that runs from `start` to `end` ends, with the lines that its comment wraps onto. */
export function wrappedCommentEnd(text: string, start: number, end: number): number {
  if (!isBlank(codeAt(text, end)) || codeAt(text, skipBlanks(text, end)) !== Char.Hash) return end;
  const hash = text.slice(start, end).indexOf("#");
  if (hash < 0) return end;
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const line = text.slice(lineStart === 0 && text.startsWith(BOM) ? 1 : lineStart, start + hash);
  let wrappedEnd = end;
  for (;;) {
    INDENTED_COMMENT_LINE.lastIndex = wrappedEnd;
    const indent = INDENTED_COMMENT_LINE.exec(text)?.[1];
    if (indent === undefined || !reachesComment(indent, line)) return wrappedEnd;
    wrappedEnd = INDENTED_COMMENT_LINE.lastIndex;
  }
}
