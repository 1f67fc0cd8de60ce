// Takes the TOML out of a host, and puts other TOML in its place. Every other byte stays.
//
//   # /// script
//   # dependencies = []    holds    dependencies = []
//   # ///

import { diffArrays } from "diff/lib/diff/array.js";
import { FLAG } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions, synchronous } from "../base/diagnostics/arguments.js";
import { editWithoutWaiting } from "../base/diagnostics/async-visitors.js";
import { TomlEditError, TomlError, TomlSyntaxError } from "../base/diagnostics/errors.js";
import { publicCall } from "../base/diagnostics/public-call.js";
import type { TomlLocation } from "../base/diagnostics/source.js";
import { BOM, type Source } from "../base/diagnostics/source.js";
import { type DocumentOptions, settingsOf } from "../base/values/options.js";
import type { TomlDocument } from "../document/document.js";
import type { FramedOptions } from "../document/open.js";
import { parseDocument } from "../index.js";
import { sourceFrom, type TomlInput } from "../syntax/parse/input.js";
import { newlineOf } from "../syntax/tree/newlines.js";
import { linesOf } from "../syntax/tree/trivia.js";
import type { Flaw } from "./hosts.js";
import { type EmbeddingHost, HOST_RULES, type HostRules, type LineRange, type Refuse } from "./hosts.js";

/** Options of {@link editEmbedded}. */
export interface EmbeddedOptions extends DocumentOptions {
  /** Whether text without a block gets one. @defaultValue `false` */
  create?: boolean | undefined;
}

/**
 * Lets `edit` change the TOML inside a Markdown file's or a Python script's text, and gives the new text.
 * Errors and nodes have the lines and columns of that text.
 * @throws {@link TomlError} if there is no block, or it is malformed
 */
export function editEmbedded(
  text: TomlInput,
  host: EmbeddingHost,
  edit: (document: TomlDocument) => unknown,
  options: EmbeddedOptions = {},
): string {
  return publicCall(() => {
    checkArgument("host", host, Object.keys(HOST_RULES));
    const editNow = synchronous("edit", edit);
    const settings = settingsOf(options);
    checkOptions(options, { create: FLAG });
    const embedding = new Embedding(sourceFrom(text, options.filename, settings), host);
    if (!embedding.hasBlock && !options.create) throw embedding.missingError();
    const document = parseDocument(embedding.toml, embedding.optionsFrom(options));
    editWithoutWaiting(document, editNow);
    return embedding.wrap(document.toString());
  });
}

/** The TOML in one host's text. */
export class Embedding {
  /** Whether the host has a block. If it has none, the TOML is empty, and {@link wrap} makes one. */
  readonly hasBlock: boolean;
  readonly toml: string;
  readonly #source: Source;
  readonly #host: EmbeddingHost;
  readonly #rules: HostRules;
  readonly #bom: string;
  readonly #lines: readonly string[];
  readonly #range: LineRange | undefined;
  readonly #newline: "\n" | "\r\n";

  constructor(source: Source, host: EmbeddingHost) {
    this.#source = source;
    this.#host = host;
    this.#rules = HOST_RULES[host];
    this.#bom = source.text.startsWith(BOM) ? BOM : "";
    this.#lines = linesOf(source.text.slice(this.#bom.length));
    this.#newline = newlineOf(source.text) === "\r\n" ? "\r\n" : "\n";
    this.#range = this.#rules.find(this.#bareLines(), this.#refuse);
    this.hasBlock = this.#range !== undefined;
    this.toml = this.#blockLines()
      .map((line) => this.#withoutMargin(line))
      .join("");
  }

  /** Options under which the TOML's lines and columns are those of the host. */
  optionsFrom<Options extends DocumentOptions>(options: Options): Options & FramedOptions {
    const frame = { linesAbove: this.#range?.start ?? 0, margin: this.#rules.margin.length };
    return { newline: this.#newline, ...options, bom: false, "~frame": frame };
  }

  /** The error for a host that has no block. */
  missingError(): TomlError {
    const obstacle = this.#rules.findObstacle(this.#bareLines());
    return new TomlError("missing-block", {
      title: `${this.#source.filename ?? "The text"} has no ${this.#rules.name}`,
      labels: obstacle && [{ at: this.#locate(obstacle.line), message: obstacle.title }],
      hint: obstacle?.hint ?? "To make one, pass --create to the command, or `create: true` to the function.",
    });
  }

  /** The host's text with other TOML in it. */
  wrap(toml: string): string {
    if (toml === this.toml) return this.#source.text;
    const { opener, closer } = this.#rules;
    const whole = toml === "" || toml.endsWith("\n") ? toml : toml + this.#newline;
    let [block, start, end] = [this.#withMargins(whole), this.#range?.start ?? 0, this.#range?.end ?? 0];
    if (!this.hasBlock) {
      const obstacle = this.#rules.findObstacle(this.#bareLines());
      if (obstacle) this.#refuse(obstacle.line, obstacle.title, obstacle.hint);
      const { line, needsGap } = this.#rules.placeNew(this.#bareLines());
      const lacksBreak = this.#lines[line - 1]?.endsWith("\n") === false;
      block = [...(lacksBreak ? [""] : []), opener, block + closer, ...(needsGap ? [""] : []), ""].join(this.#newline);
      start = end = line;
    }
    const text = this.#bom + this.#lines.slice(0, start).join("") + block + this.#lines.slice(end).join("");
    this.#checkResult(text, whole);
    return text;
  }

  /** Reads a new text of the host again, as its tools would. What they misread already is not this edit's doing. */
  #checkResult(text: string, toml: string): void {
    const result = embeddingIn(this.#source.withText(text), this.#host);
    if (result.toml !== toml) {
      throw new TomlEditError("invalid-block", {
        title: `A line of the new TOML would end the ${this.#rules.name}`,
        hint: 'Write that string on one line, with the style "basic".',
      });
    }
    const known = new Set(this.#misreadings().map(({ line, title }) => title + this.#lines[line]));
    const flaw = result.#misreadings().find(({ line, title }) => !known.has(title + result.#lines[line]));
    if (flaw)
      throw new TomlEditError("invalid-block", {
        title: flaw.title,
        hint: flaw.hint,
        labels: [{ at: result.#locate(flaw.line) }],
      });
  }

  #misreadings(): Flaw[] {
    return this.#range ? this.#rules.findMisreadings(this.#bareLines(), this.#range) : [];
  }

  #bareLines(): string[] {
    return this.#lines.map((line) => line.replace(/\r?\n$/, ""));
  }

  #blockLines(): readonly string[] {
    return this.#range ? this.#lines.slice(this.#range.start, this.#range.end) : [];
  }

  /** An empty line has the margin without its space. */
  #withoutMargin(line: string): string {
    const { margin } = this.#rules;
    return line.slice((line.startsWith(margin) ? margin : margin.trimEnd()).length);
  }

  /** A line that stays keeps its own margin. */
  #withMargins(toml: string): string {
    const { margin } = this.#rules;
    if (margin === "") return toml;
    const olds = this.#blockLines();
    let position = 0;
    const parts = diffArrays(linesOf(this.toml), linesOf(toml)).flatMap(({ added, removed, value }) => {
      if (added) return value.map((line) => (/^\r?\n$/.test(line) ? margin.trimEnd() : margin) + line);
      position += value.length;
      return removed ? [] : olds.slice(position - value.length, position);
    });
    return parts.join("");
  }

  #locate(line: number): TomlLocation {
    const start = this.#source.lineStart(line + 1);
    return this.#source.locate(start, start + (this.#bareLines()[line]?.length ?? 0));
  }

  readonly #refuse: Refuse = (line, title, hint) => {
    throw new TomlSyntaxError("invalid-block", { title, labels: [{ at: this.#locate(line) }], hint });
  };
}

/** Outside the class, because the bundler renames one that names itself. */
function embeddingIn(source: Source, host: EmbeddingHost): Embedding {
  return new Embedding(source, host);
}
