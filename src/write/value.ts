import { DateTimeValue } from "../values/dates.js";
import { formatError } from "../values/formats.js";
import { writeDateTime } from "./date-times.js";
import { bareOf, type Draft, DraftTable, formatFor, type Styling, stylingOf, typeOfDraft } from "./draft.js";
import { checkAskedForm, formOf } from "./form.js";
import type { Look } from "./look.js";
import { allComments, commentLines, NO_NOTES, type Notes, withoutLeadingBlanks } from "./notes.js";
import { writeFloat, writeInteger } from "./numbers.js";
import { UNWRAPPED, writeKey, writeString, writeUnstyledString } from "./strings.js";

/** One element or entry between brackets. */
interface Part {
  readonly text: string;
  readonly notes: Notes | undefined;
}

/** Writes drafts as they stand after `=`. */
export class ValueWriter {
  readonly #look: Look;
  /** Comments that the text written so far had no room for. They belong above it. */
  #spilled: string[] = [];

  constructor(look: Look) {
    this.#look = look;
  }

  /** The text of a value that starts at `column` of a line with this `indent`. */
  write(draft: Draft, indent: string, column: number): string {
    const look = this.#look;
    if (typeof draft === "string") return writeUnstyledString(draft, look, indent, column);
    const value = bareOf(draft);
    const styling = stylingOf(draft);
    if (styling.raw !== undefined) {
      return styling.raw.includes("\n") ? styling.raw.replace(/\r?\n/g, look.newline) : styling.raw;
    }
    if (typeof value === "string") return writeString(value, styling, look, indent, column);
    if (typeof value === "boolean" || value === null) return String(value);
    if (typeof value !== "object") {
      const isFloat = typeOfDraft(draft, look.settings) === "float";
      return isFloat
        ? writeFloat(value as number, styling, look.settings)
        : writeInteger(value, styling, look.settings);
    }
    if (value instanceof DateTimeValue) return writeDateTime(value, styling, look.settings);
    if (styling.asked) checkAskedForm(draft, "value", true);
    return value instanceof DraftTable
      ? this.#writeTable(value, styling, indent)
      : this.#writeArray(value, styling, indent, column);
  }

  /** The notes of the value just written, with the comments that found no room inside it. */
  notesAfterWriting(draft: Draft): Notes | undefined {
    const { notes } = stylingOf(draft);
    if (this.#spilled.length === 0) return notes;
    const above = [...(notes?.above ?? []), ...this.#spilled];
    this.#spilled = [];
    return { ...(notes ?? NO_NOTES), above };
  }

  #writeArray(elements: Draft[], styling: Styling, indent: string, column: number): string {
    const look = this.#look;
    const format = formatFor(styling);
    const isInline = format.layout === "inline";
    const inner = format.indent ?? indent + look.indent;
    const outer = this.#spilled;
    this.#spilled = [];
    let width = column;
    let needsLines = format.layout === "multiline" || Boolean(styling.notes?.closing.length);
    const parts = elements.map((element): Part => {
      const text = isInline
        ? this.write(element, indent, UNWRAPPED)
        : this.write(element, inner, column === UNWRAPPED ? column : inner.length);
      const notes = this.notesAfterWriting(element);
      width += text.length + 1 + look.spacing.length;
      needsLines ||=
        (notes !== undefined && allComments(notes).length > 0) || (typeof element === "object" && text.includes("\n"));
      return { text, notes };
    });
    this.#spilled = outer;

    const padding = format.padding ?? (parts.length > 0 ? look.arrayPadding : "");
    width += 2 * padding.length + 1 - look.spacing.length;
    if (!isInline && (needsLines || (parts.length > 0 && width > look.settings.lineWidth))) {
      const lastComma = format.trailingComma === undefined ? look.lastComma : format.trailingComma ? "," : "";
      return `[${this.#onLines(parts, styling, inner, lastComma)}${format.closingIndent ?? indent}]`;
    }
    const lastComma = parts.length > 0 && styling.asked?.trailingComma ? "," : "";
    return `[${this.#onOneLine(parts, styling, padding, lastComma)}]`;
  }

  #writeTable(table: DraftTable, styling: Styling, indent: string): string {
    const look = this.#look;
    const format = formatFor(styling);
    const { features } = look.settings;
    if (styling.asked?.layout === "multiline-inline") requireInlineTableNewlines(features.inlineTableNewlines);
    const onLines = format.layout === "multiline-inline" && features.inlineTableNewlines;
    const inner = onLines ? (format.indent ?? indent + look.indent) : indent;
    const outer = this.#spilled;
    this.#spilled = [];
    const parts: Part[] = [];
    this.#collectEntries(table, "", inner, onLines, parts);
    this.#spilled = outer;
    if (onLines) {
      const lastComma = features.inlineTableTrailingComma ? look.lastComma : "";
      return `{${this.#onLines(parts, styling, inner, lastComma)}${indent}}`;
    }
    const padding = format.padding ?? (parts.length > 0 ? look.tablePadding : "");
    return `{${this.#onOneLine(parts, styling, padding, "")}}`;
  }

  #collectEntries(table: DraftTable, prefix: string, indent: string, onLines: boolean, parts: Part[]): void {
    const look = this.#look;
    for (let index = 0; index < table.keys.length; index++) {
      const value = table.values[index] as Draft;
      const { keyText, notes } = stylingOf(value);
      const key = prefix + (keyText ?? writeKey(table.keys[index] as string, look));
      if (formOf(value, true) === "dotted") {
        this.#spill(allComments(notes));
        this.#collectEntries(bareOf(value) as DraftTable, key + look.dot, indent, onLines, parts);
        continue;
      }
      const start = key + (onLines ? look.equals : look.inlineEquals);
      const text = start + this.write(value, indent, onLines ? indent.length + start.length : UNWRAPPED);
      parts.push({ text, notes: this.notesAfterWriting(value) });
    }
  }

  #spill(comments: readonly string[]): void {
    for (const comment of comments) this.#spilled.push(comment);
  }

  #onOneLine(parts: readonly Part[], styling: Styling, padding: string, lastComma: string): string {
    const separator = `,${this.#look.spacing}`;
    let text = "";
    for (const part of parts) {
      text += text === "" ? part.text : separator + part.text;
      if (part.notes) this.#spill(allComments({ ...part.notes, closing: [] }));
    }
    if (styling.notes) this.#spill(styling.notes.closing);
    return parts.length === 0 ? padding : padding + text + lastComma + padding;
  }

  #onLines(parts: readonly Part[], styling: Styling, indent: string, lastComma: string): string {
    const { newline } = this.#look;
    let text = newline;
    for (const [index, { text: body, notes = NO_NOTES }] of parts.entries()) {
      const free = index === 0 ? withoutLeadingBlanks(notes.free) : notes.free;
      text += commentLines(free, indent, newline) + commentLines(notes.above, indent, newline);
      text += indent + body + (index < parts.length - 1 ? "," : lastComma) + notes.trailing + newline;
    }
    return text + commentLines(styling.notes?.closing ?? [], indent, newline);
  }
}

/** Throws unless inline tables may span lines. */
export function requireInlineTableNewlines(isAllowed: boolean): void {
  if (!isAllowed) throw formatError('The layout "multiline-inline" needs TOML 1.1', 'Use "inline" or "section".');
}
