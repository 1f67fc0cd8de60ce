import { displayWidth, printable } from "./display.js";
import { type Source, sourceOf, type TomlLocation } from "./source.js";

/** A location that a diagnostic points at. */
export interface DiagnosticLabel {
  /** A node or a location. New text has no location, so its label shows the message alone. */
  readonly at: TomlLocation | { readonly location: TomlLocation | undefined } | undefined;
  /** Printed beside the underline. */
  readonly message?: string | undefined;
}

/** A problem to report against one or more files. Every `TomlError` is one. */
export interface Diagnostic {
  /** What is wrong, in one line. */
  readonly title: string;
  /** The locations concerned, the main one first. */
  readonly labels?: readonly DiagnosticLabel[] | undefined;
  /** What to do about it. */
  readonly hint?: string | undefined;
  /** @defaultValue `"error"` */
  readonly severity?: "error" | "warning" | undefined;
}

/** Options of {@link formatDiagnostic}. */
export interface DiagnosticOptions {
  /** Whether to use ANSI colours. @defaultValue `false` */
  readonly color?: boolean | undefined;
}

enum Ink {
  Bold = "1",
  Red = "1;31",
  Yellow = "1;33",
  Blue = "1;34",
}

type Paint = (ink: Ink, text: string) => string;

interface Mark {
  readonly location: TomlLocation;
  readonly message: string;
  readonly isMain: boolean;
}

const plainPaint: Paint = (_ink, text) => text;
const ansiPaint: Paint = (ink, text) => `\x1b[${ink}m${text}\x1b[0m`;

/** A diagnostic as it is shown. */
export function describeWithSeverity(diagnostic: Diagnostic, hasColor: boolean): string {
  const paint = hasColor ? ansiPaint : plainPaint;
  const severity = diagnostic.severity ?? "error";
  const ink = severity === "warning" ? Ink.Yellow : Ink.Red;
  return `${paint(ink, `${severity}:`)} ${describe(diagnostic, paint, ink)}`;
}

/** A diagnostic without its severity, as the `message` of an error. */
export function describe(diagnostic: Diagnostic, paint: Paint = plainPaint, mainInk: Ink = Ink.Red): string {
  const files = new Map<Source | string | undefined, Mark[]>();
  const notes: string[] = [];
  let lastLine = 1;
  for (const label of diagnostic.labels ?? []) {
    const location = locationOfLabel(label);
    const source = location && sourceOf(location);
    const message = printable(String(label.message ?? ""));
    if (source === undefined && message !== "") notes.push(`note: ${message}`);
    if (location === undefined) continue;
    const marks = files.get(source ?? location.filename) ?? [];
    marks.push({ location, message, isMain: files.size === 0 });
    files.set(source ?? location.filename, marks);
    lastLine = Math.max(lastLine, location.line);
  }
  if (diagnostic.hint) notes.push(`hint: ${printable(String(diagnostic.hint))}`);

  const margin = " ".repeat(String(lastLine).length);
  const lines = [paint(Ink.Bold, printable(diagnostic.title))];
  for (const marks of files.values()) lines.push(describeFile(marks, margin, paint, mainInk));
  for (const note of notes) lines.push(`${margin} ${paint(Ink.Blue, "=")} ${note}`);
  return lines.join("\n");
}

/** Where a label points, if anywhere. */
export function locationOfLabel({ at }: DiagnosticLabel): TomlLocation | undefined {
  return at && "location" in at ? at.location : (at ?? undefined);
}

function describeFile(marks: Mark[], margin: string, paint: Paint, mainInk: Ink): string {
  const first = (marks[0] as Mark).location;
  const where = `${printable(first.filename ?? "<input>")}:${first.line}:${first.column}`;
  const lines = [`${margin}${paint(Ink.Blue, "-->")} ${where}`];
  const source = sourceOf(first);
  if (source === undefined) return lines.join("\n");

  const gutter = (line: number | ""): string => paint(Ink.Blue, `${String(line).padStart(margin.length)} |`);
  lines.push(gutter(""));
  let previous: { line: number; text: string } | undefined;
  for (const { location, message, isMain } of marks.toSorted((a, b) => a.location.start - b.location.start)) {
    const { text, offset, width } = excerptOf(source, location);
    if (previous && location.line > previous.line + 1) lines.push(paint(Ink.Blue, "..."));
    if (previous?.line !== location.line || previous.text !== text) {
      lines.push(`${gutter(location.line)} ${text}`.trimEnd());
    }
    const underline = `${(isMain ? "^" : "-").repeat(width)} ${message}`.trimEnd();
    lines.push(`${gutter("")} ${" ".repeat(offset)}${paint(isMain ? mainInk : Ink.Blue, underline)}`);
    previous = { line: location.line, text };
  }
  return lines.join("\n");
}

const LONGEST_EXCERPT = 100;
const CONTEXT_BEFORE = 40;

/** One source line, ready to print, and the cells of it to underline. */
export interface Excerpt {
  readonly text: string;
  readonly offset: number;
  readonly width: number;
}

/** The first line of a location, clipped around it when the line is long. */
function excerptOf(source: Source, location: TomlLocation): Excerpt {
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
