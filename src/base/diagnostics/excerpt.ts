import { displayWidth, printable } from "./display.js";
import type { Source, TomlLocation } from "./source.js";

const LONGEST_EXCERPT = 100;
const CONTEXT_BEFORE = 40;

/** One source line, ready to print, and the cells of it to underline. */
export interface Excerpt {
  readonly text: string;
  readonly offset: number;
  readonly width: number;
}

/** The first line of a location, clipped around it when the line is long. */
export function excerptOf(source: Source, location: TomlLocation): Excerpt {
  const { text } = source;
  const lineStart = source.lineStart(location.line);
  let lineEnd = source.lineStart(location.line + 1);
  if (lineEnd > lineStart && text[lineEnd - 1] === "\n") lineEnd -= text[lineEnd - 2] === "\r" ? 2 : 1;

  const start = Math.min(Math.max(location.start, lineStart), lineEnd);
  const fits = lineEnd - lineStart <= LONGEST_EXCERPT;
  const from = fits ? lineStart : wholeCharacter(text, Math.max(lineStart, start - CONTEXT_BEFORE));
  const to = fits ? lineEnd : wholeCharacter(text, Math.min(lineEnd, from + LONGEST_EXCERPT));
  const end = Math.min(Math.max(location.end, start), to);

  const before = (from > lineStart ? "…" : "") + printable(text.slice(from, start));
  const marked = printable(text.slice(start, end));
  const after = printable(text.slice(end, to)) + (to < lineEnd ? "…" : "");
  return { text: before + marked + after, offset: displayWidth(before), width: Math.max(1, displayWidth(marked)) };
}

function wholeCharacter(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}
