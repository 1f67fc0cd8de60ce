import { publicCall } from "../../base/diagnostics/public-call.js";
import { BOM } from "../../base/diagnostics/source.js";
import { type StringifyOptions, settingsOf } from "../../base/values/options.js";
import { annotationsOf, bareOf, type Draft, type DraftTable, formatFor } from "../draft/draft.js";
import { skipsHeader, syntaxOf } from "../draft/syntax.js";
import { toDraft } from "../draft/to-draft.js";
import { defaultStyle, type Style } from "./style.js";
import { writeKey } from "./write-string.js";
import { ValueWriter } from "./write-value.js";

/**
 * Writes data as a new TOML document. Keys keep their order, except that a table's values precede
 * its sections. To keep the layout of existing text, use `patch`.
 * @throws {@link TomlTypeError} for a value that TOML cannot hold, naming its path
 */
export function stringify(data: object, options?: StringifyOptions): string {
  return publicCall(() => {
    const settings = settingsOf(options);
    const writer = new DocumentWriter(defaultStyle(settings));
    const root = toDraft(data, settings, []);
    writer.writeBody(root, "", "", formatFor(annotationsOf(root)).indent ?? "");
    return (settings.bom ? BOM : "") + writer.text;
  });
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

  constructor(style: Style) {
    this.#style = style;
    this.#values = new ValueWriter(style);
  }

  /** Writes a table's entries, then its sections. `path` is empty or ends in a dot. */
  writeBody(table: Draft, path: string, headerIndent: string, entryIndent: string): void {
    const sections: Section[] = [];
    this.#writeEntries(table, path, "", entryIndent, sections);
    for (const { path, draft, isArray } of sections) {
      if (isArray) for (const entry of bareOf(draft) as Draft[]) this.#writeSection(entry, path, true, headerIndent);
      else this.#writeSection(draft, path, false, headerIndent);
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
        this.text += start + this.#values.write(value, indent, start.length) + style.newline;
      } else if (form === "dotted") {
        this.#writeEntries(value, path, `${key}.`, formatFor(annotationsOf(value)).indent ?? indent, sections);
      } else sections.push({ path: path + key, draft: value, isArray: form === "tables" });
    }
  }

  #writeSection(draft: Draft, path: string, isArray: boolean, outerIndent: string): void {
    const style = this.#style;
    if (!isArray && skipsHeader(draft, style.settings)) {
      this.writeBody(draft, `${path}.`, outerIndent, "");
      return;
    }
    const { headerIndent = outerIndent, indent = headerIndent, padding = "" } = formatFor(annotationsOf(draft));
    const name = padding + path + padding;
    this.text +=
      (this.text === "" ? "" : style.sectionGap) +
      headerIndent +
      (isArray ? `[[${name}]]` : `[${name}]`) +
      style.newline;
    this.writeBody(draft, `${path}.`, headerIndent + style.headerIndent, indent);
  }
}
