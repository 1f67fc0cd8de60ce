// Writes a new member as the statements that spell it, without touching the document.
//
//   t: { a: 1, u: { b: 2 } }    becomes    [t]    a = 1    [t.u]    b = 2

import { lastOf } from "../../base/collections/lists.js";
import type { PathStep, Steps } from "../../base/values/paths.js";
import type { Item, ItemText } from "../../syntax/tree/nodes.js";
import { type Comments, commentLines, withoutLeadingBlanks } from "../draft/comments.js";
import {
  type Annotations,
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  elementsIn,
  passCommentsDown,
  tableIn,
} from "../draft/draft.js";
import { isEntrySyntax, skipsHeader, syntaxOf } from "../draft/syntax.js";
import type { Style } from "./style.js";
import { UNWRAPPED, writeKey } from "./write-string.js";
import { ValueWriter } from "./write-value.js";

/** The line that a new entry or element will be on. */
export interface Line {
  readonly indent: string;
  /** Whether the item is likely to have the line to itself. */
  readonly isOwn: boolean;
  readonly inBrackets: boolean;
  /** The `=` that lines up with those around it, if they are lined up. */
  readonly alignedEquals?: (keyText: string) => string | undefined;
  /** The text of a value, lined up with those around it if they are. */
  readonly alignedValue?: (draft: Draft, text: string) => string;
}

/** An existing header that a new one should be written like. */
export interface HeaderModel {
  readonly indent: string;
  /** The blank lines above it, unless it starts the file. */
  readonly gap: string | undefined;
  subHeader(key: string): HeaderModel | undefined;
}

/** What the place of a new member says about its text. */
export interface Context {
  readonly style: Style;
  /** The whole dotted key of an entry, or the keys of a header. */
  readonly keyText: string;
  /** Set for an entry or an element in brackets. */
  readonly line?: Line;
  readonly header?: HeaderModel | undefined;
  /** The indent of the nearest header around the member. */
  readonly outerIndent?: string | undefined;
}

/** A header, entry or element that is not in the document yet. */
export interface NewStatement {
  readonly kind: Item["kind"];
  /** Its path from the container that the member goes into. */
  readonly steps: Steps;
  readonly text: Partial<ItemText>;
  readonly comments: Comments | undefined;
  /** The blank lines above a header. */
  readonly gap?: string;
  /** The comment lines that end its section. */
  linesBelow?: string;
}

/** A member that needs headers, and so has to wait until the entries around it are written. */
export interface Postponed {
  readonly steps: Steps;
  /** From below the section that the entries are in. */
  readonly keyText: string;
  readonly draft: Draft;
}

/** The text of a new member. */
export interface Serialized {
  readonly statements: readonly NewStatement[];
  /** The sections inside a dotted table, which need places of their own. */
  readonly postponed: readonly Postponed[];
}

/** Writes the member at one key or index. */
export function serializeMember(step: PathStep, draft: Draft, context: Context): Serialized {
  const writer = new StatementWriter(context.style);
  const postponed: Postponed[] = [];
  if (context.line) writer.writeEntry([step], context.keyText, draft, context.line, postponed);
  else writer.writeSections([step], typeof step === "number" ? annotate(draft, { raw: undefined }) : draft, context);
  return { statements: writer.statements, postponed };
}

/** Writes a table's header. */
export function serializeHeader(
  steps: Steps,
  context: Context,
  { asked = {}, comments }: Annotations = {},
): NewStatement {
  const { style, keyText, header, outerIndent } = context;
  const lead =
    asked.headerIndent ?? header?.indent ?? (outerIndent === undefined ? "" : outerIndent + style.headerIndent);
  const padding = asked.padding ?? style.headerPadding;
  const name = `[${padding}${keyText}${padding}]`;
  return {
    kind: "header",
    steps,
    text: { lead, key: typeof steps.at(-1) === "number" ? `[${name}]` : name, tail: style.newline },
    comments: comments && { ...comments, free: withoutLeadingBlanks(comments.free) },
    gap: header?.gap ?? style.sectionGap,
  };
}

class StatementWriter {
  readonly statements: NewStatement[] = [];
  readonly #style: Style;
  readonly #values: ValueWriter;

  constructor(style: Style) {
    this.#style = style;
    this.#values = new ValueWriter(style);
  }

  /** Writes a member as one entry or element, or as dotted entries. */
  writeEntry(steps: Steps, keyText: string, draft: Draft, line: Line, postponed: Postponed[]): void {
    if (typeof steps.at(-1) === "number" || syntaxOf(draft, line.inBrackets) === "value") {
      this.#writeItem(steps, keyText, draft, line);
      return;
    }
    const indent = line.inBrackets ? undefined : annotationsOf(draft).asked?.indent;
    const table = passCommentsDown(draft, (value) => isEntrySyntax(syntaxOf(value, line.inBrackets)));
    const inner = indent === undefined ? line : { indent, isOwn: true, inBrackets: false };
    this.#writeEntries(steps, keyText + this.#style.dot, table, inner, postponed);
  }

  /** Writes a table, or an array of them, under headers. */
  writeSections(steps: Steps, draft: Draft, context: Context): void {
    if (Array.isArray(bareOf(draft))) {
      const elements = elementsIn(passCommentsDown(draft, () => true));
      for (const [index, element] of elements.entries()) this.writeSections([...steps, index], element, context);
      return;
    }
    const style = this.#style;
    const annotations = annotationsOf(draft);
    const isHeaderless = typeof steps.at(-1) === "string" && skipsHeader(draft, style.settings);
    const header = isHeaderless ? undefined : serializeHeader(steps, context, annotations);
    const postponed: Postponed[] = [];
    if (header) this.statements.push(header);
    const indent = header ? (annotations.asked?.indent ?? header.text.lead + style.entryIndent) : "";
    const table = header ? draft : passCommentsDown(draft, () => true);
    this.#writeEntries(steps, "", table, { indent, isOwn: true, inBrackets: false }, postponed);
    if (header)
      lastOf(this.statements).linesBelow = commentLines(annotations.comments?.closing ?? [], indent, style.newline);
    for (const each of postponed) {
      this.writeSections(each.steps, each.draft, {
        style,
        keyText: context.keyText + style.dot + each.keyText,
        header: context.header?.subHeader(String(lastOf(each.steps))),
        outerIndent: header?.text.lead ?? context.outerIndent,
      });
    }
  }

  #writeEntries(steps: Steps, prefix: string, draft: Draft, line: Line, postponed: Postponed[]): void {
    for (const [key, value] of tableIn(draft).entries()) {
      const keyText = prefix + (annotationsOf(value).keyText ?? writeKey(key, this.#style));
      if (isEntrySyntax(syntaxOf(value, line.inBrackets)))
        this.writeEntry([...steps, key], keyText, value, line, postponed);
      else postponed.push({ steps: [...steps, key], keyText, draft: value });
    }
  }

  #writeItem(steps: Steps, key: string, draft: Draft, line: Line): void {
    const { indent, isOwn, inBrackets, alignedEquals, alignedValue } = line;
    const style = this.#style;
    const kind = typeof steps.at(-1) === "number" ? "element" : "entry";
    const equals = kind === "element" ? "" : isOwn ? (alignedEquals?.(key) ?? style.equals) : style.inlineEquals;
    const written = this.#values.write(draft, indent, isOwn ? indent.length + key.length + equals.length : UNWRAPPED);
    const value = isOwn && alignedValue ? alignedValue(draft, written) : written;
    const comments = this.#values.commentsAfterWriting(draft);
    // Blank lines between a copy's own entries stay. Next to existing text, that text decides.
    const keepsBlanks = alignedEquals === undefined && this.statements.at(-1)?.kind === "entry";
    this.statements.push({
      kind,
      steps,
      text: { lead: inBrackets ? "" : indent, key, equals, value, tail: inBrackets ? "" : style.newline },
      comments: comments && !keepsBlanks ? { ...comments, free: withoutLeadingBlanks(comments.free) } : comments,
    });
  }
}
