import { partitionPoint } from "../collections/lists.js";

/** A location in parsed text. Offsets and columns count UTF-16 code units, as JavaScript strings do. */
export interface TomlLocation {
  /** The `filename` option that the text was parsed with. */
  readonly filename: string | undefined;
  /** Offset of the first character. */
  readonly start: number;
  /** Offset just past the last character. */
  readonly end: number;
  /** Line of `start`, from 1. */
  readonly line: number;
  /** Column of `start`, from 1. */
  readonly column: number;
  /** Line of `end`, from 1. */
  readonly endLine: number;
  /** Column of `end`, from 1. */
  readonly endColumn: number;
}

/** A range of a source, before anyone has paid for its line and column. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** The byte-order mark, as it appears in decoded text. */
export const BOM = "\uFEFF";

// Registered, so that a location from one copy of the package shows its excerpt in another.
const SOURCE_OF_LOCATION = /* @__PURE__ */ Symbol.for("tomlwright.source");

/** Where a text stands in a file that holds other text too. Lines and columns count in that file, and offsets do not. */
export interface Frame {
  readonly linesAbove: number;
  /** How many characters precede each of its lines. */
  readonly margin: number;
}

const WHOLE_FILE: Frame = { linesAbove: 0, margin: 0 };

/** Text that offsets point into. */
export class Source {
  readonly text: string;
  readonly filename: string | undefined;
  /** False for text that an edit wrote, which has no location in any file. */
  readonly isInput: boolean;
  readonly frame: Frame;
  #lineStarts: number[] | undefined;

  constructor(text: string, filename: string | undefined, isInput: boolean, frame = WHOLE_FILE) {
    this.frame = frame;
    this.text = text;
    this.filename = filename;
    this.isInput = isInput;
  }

  /** Whether any location in it has been asked for. */
  get isLocated(): boolean {
    return this.#lineStarts !== undefined;
  }

  /** Another text in the same place of the same file. */
  withText(text: string): Source {
    return new (this.constructor as typeof Source)(text, this.filename, true, this.frame);
  }

  /** The offset at which a line (from 1) starts; a byte-order mark is no part of the first. */
  lineStart(line: number): number {
    return this.#starts()[line - this.frame.linesAbove - 1] ?? this.text.length;
  }

  /** Adds lines and columns to a range. */
  locate(start: number, end: number): TomlLocation {
    const line = this.#lineAt(start);
    const endLine = this.#lineAt(end);
    const column = Math.max(1, start - this.lineStart(line) + 1) + this.frame.margin;
    const endColumn = Math.max(1, end - this.lineStart(endLine) + 1) + this.frame.margin;
    const location = { filename: this.filename, start, end, line, column, endLine, endColumn };
    return Object.defineProperty(location, SOURCE_OF_LOCATION, { value: this });
  }

  #lineAt(offset: number): number {
    const count = partitionPoint(this.#starts(), (start) => start <= offset);
    return Math.max(1, count) + this.frame.linesAbove;
  }

  #starts(): number[] {
    if (this.#lineStarts === undefined) {
      this.#lineStarts = [this.text.startsWith(BOM) ? 1 : 0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) {
        this.#lineStarts.push(at + 1);
      }
    }
    return this.#lineStarts;
  }
}

/** The location of a span, if there is one. */
export function locate(span: Span | undefined): TomlLocation | undefined {
  return span?.source.locate(span.start, span.end);
}

/** The text that a location came from. A location that a user built or copied has none. */
export function sourceOf(location: TomlLocation): Source | undefined {
  return (location as { [SOURCE_OF_LOCATION]?: Source })[SOURCE_OF_LOCATION];
}
