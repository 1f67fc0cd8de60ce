import { BOOLEAN, checkArgument, checkOptions, synchronous } from "../base/diagnostics/arguments.js";
import { publicCall } from "../base/diagnostics/public-call.js";
import { type DocumentOptions, settingsOf } from "../base/values/options.js";
import type { TomlDocument } from "../document/document.js";
import { parseDocument } from "../index.js";
import { sourceFrom, type TomlInput } from "../syntax/parse/input.js";
import { Embedding } from "./embedding.js";
import { type EmbeddingHost, HOST_RULES } from "./hosts.js";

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
    checkOptions(options, { create: BOOLEAN });
    const embedding = new Embedding(sourceFrom(text, options.filename, settings), host);
    if (!embedding.hasBlock && !options.create) throw embedding.missingError();
    const document = parseDocument(embedding.toml, embedding.optionsFrom(options));
    editNow(document);
    return embedding.wrap(document.toString());
  });
}
