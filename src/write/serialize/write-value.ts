import { dateText, fractionText, offsetText, splitDateTime, timeText } from "../../base/values/calendar.js";
import { reachesComment } from "../../base/values/characters.js";
import { DateTimeValue, partsOf } from "../../base/values/dates.js";
import { formatError } from "../../base/values/formats.js";
import type { Settings } from "../../base/values/options.js";
import { lastLineOf } from "../../syntax/tree/trivia.js";
import {
  allComments,
  type Comments,
  commentLines,
  NO_COMMENTS,
  withoutLeadingBlanks,
  wrappedComment,
} from "../draft/comments.js";
import {
  AnnotatedDraft,
  type Annotations,
  annotationsOf,
  bareOf,
  type Draft,
  DraftTable,
  formatFor,
  tableIn,
  typeOfDraft,
} from "../draft/draft.js";
import { checkAskedLayout, syntaxOf } from "../draft/syntax.js";
import type { Style } from "./style.js";
import { writeFloat, writeInteger } from "./write-number.js";
import { UNWRAPPED, writeKey, writeString, writeUnstyledString } from "./write-string.js";

/** One element or entry between brackets. */
interface Part {
  readonly text: string;
  readonly comments: Comments | undefined;
}

/** Writes drafts as they stand after `=`. */
export class ValueWriter {
  readonly #style: Style;
  /** Comments that the text written so far had no room for. They belong above it. */
  #spilled: string[] = [];

  constructor(style: Style) {
    this.#style = style;
  }

  /** The text of a value that starts at `column` of a line with this `indent`. */
  write(draft: Draft, indent: string, column: number): string {
    const style = this.#style;
    if (typeof draft === "string") return writeUnstyledString(draft, style, indent, column);
    const value = bareOf(draft);
    const annotations = annotationsOf(draft);
    if (annotations.raw !== undefined) {
      return annotations.raw.includes("\n") ? annotations.raw.replace(/\r?\n/g, style.newline) : annotations.raw;
    }
    if (typeof value === "string") return writeString(value, annotations, style, indent, column);
    if (typeof value === "boolean" || value === null) return String(value);
    if (typeof value !== "object") {
      const isFloat = typeOfDraft(draft, style.settings) === "float";
      return isFloat
        ? writeFloat(value as number, annotations, style.settings)
        : writeInteger(value, annotations, style.settings);
    }
    if (value instanceof DateTimeValue) return writeDateTime(value, annotations, style.settings);
    if (annotations.asked) checkAskedLayout(draft, "value", true);
    return value instanceof DraftTable
      ? this.#writeTable(value, annotations, indent)
      : this.#writeArray(value, annotations, indent, column);
  }

  /** The comments of the value just written, with the comments that found no room inside it. */
  commentsAfterWriting(draft: Draft): Comments | undefined {
    const { comments } = annotationsOf(draft);
    if (this.#spilled.length === 0) return comments;
    const above = [...(comments?.above ?? []), ...this.#spilled];
    this.#spilled = [];
    return { ...(comments ?? NO_COMMENTS), above };
  }

  #writeArray(elements: Draft[], annotations: Annotations, indent: string, column: number): string {
    const style = this.#style;
    const format = formatFor(annotations);
    const isInline = format.layout === "inline";
    // In a document each trait is inferred as it is read, so only those that the text needs are read.
    const innerIndent = (): string => format.indent ?? indent + style.indent;
    const outer = this.#spilled;
    this.#spilled = [];
    let width = column;
    let needsLines = format.layout === "multiline" || Boolean(annotations.comments?.closing.length);
    const parts = elements.map((element): Part => {
      const isUnbroken = isInline || !mayTakeLines(element, style);
      const inner = isUnbroken ? indent : innerIndent();
      const text = this.write(element, inner, isUnbroken || column === UNWRAPPED ? UNWRAPPED : inner.length);
      const comments = this.commentsAfterWriting(element);
      width += text.length + ",".length;
      needsLines ||=
        (comments !== undefined &&
          (allComments(comments).length > 0 || annotationsOf(element).askedComments !== undefined)) ||
        (typeof element === "object" && text.includes("\n"));
      return { text, comments };
    });
    this.#spilled = outer;

    const padding = needsLines && !isInline ? "" : (format.padding ?? (parts.length > 0 ? style.arrayPadding : ""));
    if (!isInline && !needsLines && parts.length > 0) {
      const spaces = 2 * padding.length + (parts.length > 1 ? (parts.length - 1) * style.spacing.length : 0);
      width += spaces + "]".length;
    }
    if (!isInline && (needsLines || (parts.length > 0 && width > style.settings.lineWidth))) {
      const inner = innerIndent();
      const lastComma = format.trailingComma === undefined ? style.lastComma : format.trailingComma ? "," : "";
      const lines = style.settings.fillArrays && !needsLines ? fillLines(parts, inner, style) : parts;
      return `[${this.#onLines(lines, annotations, inner, lastComma)}${format.closingIndent ?? indent}]`;
    }
    const lastComma = parts.length > 0 && annotations.asked?.trailingComma ? "," : "";
    return `[${this.#onOneLine(parts, annotations, padding, lastComma + padding)}]`;
  }

  #writeTable(table: DraftTable, annotations: Annotations, indent: string): string {
    const style = this.#style;
    const format = formatFor(annotations);
    const { features } = style.settings;
    const needsLines = annotations.asked?.layout === "multiline-inline" || table.values.some(hasCommentedEntry);
    if (needsLines) requireInlineTableNewlines(features.inlineTableNewlines);
    const onLines = needsLines || (format.layout === "multiline-inline" && features.inlineTableNewlines);
    const inner = onLines ? (format.indent ?? indent + style.indent) : indent;
    const outer = this.#spilled;
    this.#spilled = [];
    const parts: Part[] = [];
    this.#collectEntries(table, "", inner, onLines, parts);
    this.#spilled = outer;
    if (onLines) {
      const lastComma = features.inlineTableTrailingComma ? style.lastComma : "";
      return `{${this.#onLines(parts, annotations, inner, lastComma)}${format.closingIndent ?? indent}}`;
    }
    const padding = format.padding ?? (parts.length > 0 ? style.tablePadding : "");
    const endPadding = format.padding ?? (parts.length > 0 ? style.tableEndPadding : "");
    return `{${this.#onOneLine(parts, annotations, padding, endPadding)}}`;
  }

  #collectEntries(table: DraftTable, prefix: string, indent: string, onLines: boolean, parts: Part[]): void {
    const style = this.#style;
    for (let index = 0; index < table.keys.length; index++) {
      const value = table.values[index] as Draft;
      const { keyText, comments } = annotationsOf(value);
      const key = prefix + (keyText ?? writeKey(table.keys[index] as string, style));
      if (syntaxOf(value, true) === "dotted") {
        this.#spill(allComments(comments));
        this.#collectEntries(bareOf(value) as DraftTable, key + style.dot, indent, onLines, parts);
        continue;
      }
      const start = key + (onLines ? style.equals : style.inlineEquals);
      const text = start + this.write(value, indent, onLines ? indent.length + start.length : UNWRAPPED);
      parts.push({ text, comments: this.commentsAfterWriting(value) });
    }
  }

  #spill(comments: readonly string[]): void {
    for (const comment of comments) if (comment !== "") this.#spilled.push(comment);
  }

  #onOneLine(parts: readonly Part[], annotations: Annotations, padding: string, ending: string): string {
    const separator = parts.length > 1 ? `,${this.#style.spacing}` : "";
    let text = "";
    for (const part of parts) {
      text += text === "" ? part.text : separator + part.text;
      if (part.comments) this.#spill(allComments({ ...part.comments, closing: [] }));
    }
    if (annotations.comments) this.#spill(annotations.comments.closing);
    return parts.length === 0 ? padding : padding + text + ending;
  }

  #onLines(parts: readonly Part[], annotations: Annotations, indent: string, lastComma: string): string {
    const { newline } = this.#style;
    let text = newline;
    /** The last line, up to its comment; `""` if it has none. */
    let commented = "";
    // Comments in the column of a trailing one would pass for the rest of it.
    const below = (lines: string): string =>
      (/^[ \t]+#/.test(lines) && reachesComment(indent, commented) ? newline : "") + lines;
    for (const [index, { text: body, comments = NO_COMMENTS }] of parts.entries()) {
      const free = index === 0 ? withoutLeadingBlanks(comments.free) : comments.free;
      text += below(commentLines([...free, ...comments.above], indent, newline));
      const line = indent + body + (index < parts.length - 1 ? "," : lastComma);
      text += line + wrappedComment(comments.trailing, line, newline) + newline;
      commented = comments.trailing && lastLineOf(line) + comments.trailing.slice(0, comments.trailing.indexOf("#"));
    }
    return text + below(commentLines(annotations.comments?.closing ?? [], indent, newline));
  }
}

/** Throws unless inline tables may span lines. */
export function requireInlineTableNewlines(isAllowed: boolean): void {
  if (!isAllowed) throw formatError('The layout "multiline-inline" needs TOML 1.1', 'Use "inline" or "section".');
}

function hasCommentedEntry(value: Draft): boolean {
  if (!(value instanceof AnnotatedDraft)) return false;
  const { askedComments } = value.annotations;
  return (
    askedComments !== undefined || (syntaxOf(value, true) === "dotted" && tableIn(value).values.some(hasCommentedEntry))
  );
}

/** Whether the text of a value can depend on where its line starts. */
function mayTakeLines(draft: Draft, style: Style): boolean {
  return typeof draft === "string" ? style.settings.wrapStrings || draft.includes("\n") : typeof draft === "object";
}

/** Joins elements into as few lines as `lineWidth` allows. */
function fillLines(parts: readonly Part[], indent: string, style: Style): Part[] {
  const lines: string[] = [];
  for (const { text } of parts) {
    const joined = `${lines.at(-1)},${style.spacing}${text}`;
    const fits = lines.length > 0 && indent.length + joined.length + ",".length <= style.settings.lineWidth;
    if (fits) lines[lines.length - 1] = joined;
    else lines.push(text);
  }
  return lines.map((text) => ({ text, comments: undefined }));
}

/** Spells a date or time. */
function writeDateTime(value: DateTimeValue, annotations: Annotations, settings: Settings): string {
  const { date, time, offsetMinutes } = partsOf(value);
  if (time === undefined) return value.toString();
  const { asked = {}, modelText = "" } = annotations;
  const { separator = settings.dateTimeSeparator, seconds = true, fractionDigits = 0 } = formatFor(annotations);

  if (asked.fractionDigits !== undefined && fractionText(time).length > fractionDigits) {
    throw formatError(`${value} has more than ${fractionDigits} digits after the point`, "Round the value first.");
  }
  const needsSeconds = time.second !== 0 || time.nanosecond !== 0 || Boolean(asked.fractionDigits);
  if (asked.seconds === false && (needsSeconds || !settings.features.optionalSeconds)) {
    throw formatError(`${value} cannot be written without seconds`, "That needs TOML 1.1, and zero seconds.");
  }
  const clock = timeText(time, fractionDigits);
  const dropsSeconds = !seconds && !needsSeconds && settings.features.optionalSeconds;
  const text = (date ? dateText(date) + separator : "") + (dropsSeconds ? clock.slice(0, "07:32".length) : clock);
  if (offsetMinutes === undefined) return text;
  const modelOffset = splitDateTime(modelText, 0);
  const zero = modelOffset?.offsetMinutes === 0 ? modelOffset.offsetText : "Z";
  return text + (offsetMinutes === 0 ? zero : offsetText(offsetMinutes));
}
