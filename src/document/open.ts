import { LOOSE_AMOUNT, NUMBER } from "../base/diagnostics/argument-types.js";
import { checkOptions } from "../base/diagnostics/arguments.js";
import { TomlSyntaxError } from "../base/diagnostics/errors.js";
import { publicCall } from "../base/diagnostics/public-call.js";
import { BOM, type Frame } from "../base/diagnostics/source.js";
import { type DocumentOptions, settingsOf } from "../base/values/options.js";
import { checkConventions } from "../style/conventions/convention-at.js";
import { sourceFrom, type TomlInput } from "../syntax/parse/input.js";
import { parseTree, parseTreeLeniently } from "../syntax/parse/parse-tree.js";
import type { Tree } from "../syntax/tree/tree.js";
import { documentOf, type TomlDocument } from "./document.js";

/** Options of {@link tryParseDocument}. */
export interface TryParseOptions extends DocumentOptions {
  /** The most errors to report. @defaultValue `100` */
  maxErrors?: number | undefined;
}

/** What {@link tryParseDocument} gives. */
export type ParseResult = { ok: true; document: TomlDocument } | { ok: false; errors: TomlSyntaxError[] };

/**
 * Parses TOML into a document that can be edited. `parseDocument("")` starts a new file.
 * @throws {@link TomlSyntaxError} for the first error
 */
export function parseDocument(input: TomlInput, options?: DocumentOptions): TomlDocument {
  return publicCall(() => {
    const settings = settingsOf(options);
    return openTree(parseTree(sourceFrom(input, options?.filename, settings, frameIn(options)), settings));
  });
}

/** Like `parseDocument`, but goes on after a syntax error and gives every independent one. */
export function tryParseDocument(input: TomlInput, options?: TryParseOptions): ParseResult {
  return publicCall(() => {
    const settings = settingsOf(options);
    checkOptions(options, { maxErrors: { ...NUMBER, tolerates: LOOSE_AMOUNT.tolerates } });
    const maxErrors = Math.max(1, Number(options?.maxErrors || 100));
    try {
      const { tree, errors } = parseTreeLeniently(
        sourceFrom(input, options?.filename, settings, frameIn(options)),
        settings,
        maxErrors,
      );
      return errors.length === 0 ? { ok: true, document: openTree(tree) } : { ok: false, errors };
    } catch (error) {
      if (error instanceof TomlSyntaxError) return { ok: false, errors: [error] };
      throw error;
    }
  });
}

/** Gives `text` with the smallest edit after which its data equals `data`. */
export function patch(text: TomlInput, data: object, options?: DocumentOptions): string {
  return publicCall(() => parseDocument(text, options).update(data).toString());
}

function openTree(tree: Tree): TomlDocument {
  checkConventions(tree.settings.conventions);
  if (tree.source.text === "" && tree.settings.bom) tree.statements.head = BOM;
  return documentOf(tree);
}

/** The option by which TOML that was taken out of another file says where it stood. */
export interface FramedOptions {
  readonly "~frame"?: Frame;
}

function frameIn(options: DocumentOptions | undefined): Frame | undefined {
  return (options as FramedOptions | undefined)?.["~frame"];
}
