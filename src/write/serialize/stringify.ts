import type { TestedType } from "../../base/diagnostics/argument-types.js";
import { BOOLEAN } from "../../base/diagnostics/argument-types.js";
import { checkOptions } from "../../base/diagnostics/arguments.js";
import { displayValue } from "../../base/diagnostics/display.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import { BOM } from "../../base/diagnostics/source.js";
import { type StringifyOptions, settingsOf } from "../../base/values/options.js";
import { directiveOf } from "../../syntax/tree/trivia.js";
import { needsOwnLine } from "../draft/comment-changes.js";
import type { Comments } from "../draft/comments.js";
import { allComments, commentLines, NO_COMMENTS, withoutLeadingBlanks, wrappedComment } from "../draft/comments.js";
import {
  annotate,
  annotationsOf,
  bareOf,
  type Draft,
  type DraftTable,
  elementsIn,
  formatFor,
  passCommentsDown,
} from "../draft/draft.js";
import { isEntrySyntax, skipsHeader, syntaxOf } from "../draft/syntax.js";
import type { AskedComments } from "../draft/to-draft.js";
import { toDraft } from "../draft/to-draft.js";
import { defaultStyle, type Style } from "./style.js";
import { writeKey } from "./write-string.js";
import { ValueWriter } from "./write-value.js";

/** Older programs may have a field of their own by that name, which must neither switch it on nor be refused. */
const COMMENTS_SWITCH: TestedType = {
  name: "true or false",
  test: (value) => BOOLEAN.test(value),
  tolerates: () => true,
};

/**
 * Writes data as a new TOML document. Keys keep their order, except that a table's values precede
 * its sections. To keep the layout of existing text, use `patch`.
 * @throws {@link TomlTypeError} for a value that TOML cannot hold, naming its path
 */
export function stringify(data: object, options?: StringifyOptions): string {
  return publicCall(() => {
    const settings = settingsOf(options);
    checkOptions(options, { comments: COMMENTS_SWITCH });
    const writesCopies = ["true", "1"].includes(displayValue(options?.comments));
    const writer = new DocumentWriter(defaultStyle(settings), writesCopies);
    const onComments = (asked: AskedComments): Draft => withAskedComments(asked, writesCopies);
    writer.writeRoot(toDraft(data, settings, [], { bringsComments: writesCopies, onComments }));
    return (settings.bom ? BOM : "") + writer.text;
  });
}

/** A draft whose comments are those asked for, and for the rest those that it had. */
function withAskedComments({ draft, checked }: AskedComments, writesCopies: boolean): Draft {
  const { lines, trailing, startsGroup } = checked;
  const { comments = NO_COMMENTS, askedComments: inner = NO_COMMENTS } = annotationsOf(draft);
  const spell = (line: string): string => (line === "" ? "#" : `# ${line}`);
  const change = (old: Comments): Comments => ({
    ...old,
    free: startsGroup && !old.free.includes("") ? ["", ...old.free] : old.free,
    above: lines?.map(spell) ?? old.above,
    trailing: trailing === undefined ? old.trailing : trailing === null ? "" : ` ${spell(trailing)}`,
  });
  const askedComments =
    needsOwnLine(checked) || inner !== NO_COMMENTS ? change(writesCopies ? comments : inner) : undefined;
  return annotate(draft, { comments: change(comments), askedComments });
}

/** A member that waits until its table's entries are written. */
interface Section {
  readonly path: string;
  readonly draft: Draft;
  readonly isArray: boolean;
}

class DocumentWriter {
  text = "";
  readonly #style: Style;
  readonly #values: ValueWriter;
  /** Whether the comments of nodes and documents are written too. */
  readonly #writesCopies: boolean;
  /** Whether the last line is an entry, which a blank line can part the next one from. */
  #isInGroup = false;
  /** Whether the last lines are comments that close a section. */
  #isClosed = false;

  constructor(style: Style, writesCopies: boolean) {
    this.#style = style;
    this.#values = new ValueWriter(style);
    this.#writesCopies = writesCopies;
  }

  /** Writes the whole document. Its own comments stand apart at the top. */
  writeRoot(root: Draft): void {
    const preamble = allComments({ ...(this.#commentsOf(root) ?? NO_COMMENTS), closing: [] });
    this.#writeBody(root, "", "", formatFor(annotationsOf(root)).indent ?? "");
    if (preamble.length === 0) return;
    const [directive, { newline }] = [directiveOf(this.text), this.#style];
    const rest = this.text.slice(directive.length);
    this.text = directive + commentLines(preamble, "", newline) + (rest && newline + rest);
  }

  #commentsOf(draft: Draft): Comments | undefined {
    return annotationsOf(draft)[this.#writesCopies ? "comments" : "askedComments"];
  }

  /** A container without a line of its own, with its comments on the first member that `takes` them. */
  #passDown(draft: Draft, takes: (member: Draft) => boolean): Draft {
    return passCommentsDown(draft, takes, this.#writesCopies ? "comments" : "askedComments");
  }

  /** Writes a table's entries, then its sections. `path` is empty or ends in a dot. */
  #writeBody(table: Draft, path: string, headerIndent: string, entryIndent: string): void {
    const sections: Section[] = [];
    this.#writeEntries(table, path, "", entryIndent, sections);
    const closing = this.#commentsOf(table)?.closing ?? [];
    this.text += commentLines(closing, entryIndent, this.#style.newline);
    this.#isClosed ||= closing.length > 0;
    for (const { path, draft, isArray } of sections) {
      if (!isArray) this.#writeSection(draft, path, false, headerIndent);
      else
        for (const entry of elementsIn(this.#passDown(draft, () => true)))
          this.#writeSection(entry, path, true, headerIndent);
    }
  }

  #writeEntries(draft: Draft, path: string, prefix: string, indent: string, sections: Section[]): void {
    const style = this.#style;
    const { keys, values } = bareOf(draft) as DraftTable;
    for (let index = 0; index < keys.length; index++) {
      const value = values[index] as Draft;
      const key = prefix + (annotationsOf(value).keyText ?? writeKey(keys[index] as string, style));
      const form = syntaxOf(value, false);
      if (form === "value") {
        const start = indent + key + style.equals;
        const line = start + this.#values.write(value, indent, start.length);
        const comments = this.#writesCopies ? this.#values.commentsAfterWriting(value) : this.#commentsOf(value);
        this.text += (comments ? this.#withComments(line, comments, indent, this.#isInGroup) : line) + style.newline;
        this.#isInGroup = true;
      } else if (form === "dotted") {
        const table = this.#passDown(value, (member) => isEntrySyntax(syntaxOf(member, false)));
        this.#writeEntries(table, path, `${key}.`, formatFor(annotationsOf(value)).indent ?? indent, sections);
      } else sections.push({ path: path + key, draft: value, isArray: form === "tables" });
    }
  }

  #writeSection(draft: Draft, path: string, isArray: boolean, outerIndent: string): void {
    const style = this.#style;
    if (!isArray && skipsHeader(draft, style.settings)) {
      this.#writeBody(
        this.#passDown(draft, () => true),
        `${path}.`,
        outerIndent,
        "",
      );
      return;
    }
    const { headerIndent = outerIndent, indent = headerIndent, padding = "" } = formatFor(annotationsOf(draft));
    const name = padding + path + padding;
    const line = headerIndent + (isArray ? `[[${name}]]` : `[${name}]`);
    const comments = this.#commentsOf(draft);
    // The lines that close the section above would else be this header's.
    const needsGap = this.#isClosed || Boolean(comments?.free.length);
    const gap = this.text === "" ? "" : style.sectionGap || (needsGap ? style.newline : "");
    this.text += gap + (comments ? this.#withComments(line, comments, headerIndent, false) : line) + style.newline;
    this.#isInGroup = this.#isClosed = false;
    this.#writeBody(draft, `${path}.`, headerIndent + style.headerIndent, indent);
  }

  #withComments(line: string, { free, above, trailing }: Comments, indent: string, keepsBlanks: boolean): string {
    const { newline } = this.#style;
    const lines = commentLines([...(keepsBlanks ? free : withoutLeadingBlanks(free)), ...above], indent, newline);
    return lines + line + wrappedComment(trailing, line, newline);
  }
}
