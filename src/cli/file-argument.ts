// Reading FILE arguments.

import { type ParseOptions, settingsOf } from "../base/values/options.js";
import type { TomlDocument } from "../document/document.js";
import { parseDocument } from "../index.js";
import { readBytesSync, readStream } from "../node/bytes.js";
import { displayNameOf } from "../node/file-paths.js";
import { expandFiles } from "../node/globs.js";
import { hostOfFile, tomlOfFile } from "../node/host-files.js";
import { sourceFrom } from "../syntax/parse/input.js";
import { type ExactData, readJson } from "./exact-data.js";
import { counted, note } from "./output.js";

/** The options that every command has. */
export interface CommonFlags {
  readonly tomlVersion?: ParseOptions["version"];
  readonly ignore?: string[];
}

/** The FILE that means standard input and output. */
export const STANDARD_STREAMS = "-";

/** A FILE argument as messages name it. */
export function nameOf(file: string): string {
  return file === STANDARD_STREAMS ? "<stdin>" : displayNameOf(file);
}

/** The files that FILE arguments stand for. It says how many a glob has passed over. */
export function filesOf(
  patterns: readonly string[],
  { ignore, create }: CommonFlags & { readonly create?: boolean },
  onUnreadable?: (error: unknown) => void,
): Promise<string[]> {
  const onPassedOver = (count: number): void => note(`Passed over ${counted(count, "file")} without a block of TOML.`);
  return expandFiles(patterns, { ignore, create, onUnreadable, onPassedOver });
}

/** The parse options for a FILE argument. */
export function optionsFor(file: string, flags: CommonFlags): ParseOptions {
  return { filename: nameOf(file), version: flags.tomlVersion };
}

/** The bytes of a FILE argument. */
export async function bytesOf(file: string): Promise<Uint8Array> {
  return file === STANDARD_STREAMS ? readStream(process.stdin, nameOf(file), {}) : readBytesSync(file, {});
}

/** The document of a FILE argument, to read from. */
export async function openDocument(
  file: string,
  flags: CommonFlags,
  options: ParseOptions = {},
): Promise<TomlDocument> {
  return documentIn(await bytesOf(file), file, flags, options);
}

function documentIn(bytes: Uint8Array, file: string, flags: CommonFlags, options: ParseOptions): TomlDocument {
  const toml = tomlOfFile(file, bytes, { ...optionsFor(file, flags), ...options });
  return parseDocument(toml.input, toml.options);
}

/** A FILE argument that may be TOML or JSON. */
export async function readInput(
  file: string,
  flags: CommonFlags,
  options: ParseOptions = {},
): Promise<TomlDocument | { json: ExactData }> {
  const bytes = await bytesOf(file);
  if (hostOfFile(file, bytes)) return documentIn(bytes, file, flags, options);
  const { text } = sourceFrom(bytes, nameOf(file), settingsOf());
  // No TOML document starts with a brace.
  const isJson = /\.json$/i.test(file) || /^\s*\{/.test(text);
  return isJson
    ? { json: readJson(text, nameOf(file)) }
    : parseDocument(text, { ...optionsFor(file, flags), ...options });
}
