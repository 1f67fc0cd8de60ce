// Reading FILE arguments.

import type { TomlDocument } from "../document/document.js";
import { parseDocument } from "../document/open.js";
import { readBytesSync, readStream } from "../node/bytes.js";
import { displayNameOf } from "../node/paths.js";
import type { ParseOptions } from "../values/options.js";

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

/** The parse options for a FILE argument. */
export function optionsFor(file: string, flags: CommonFlags): ParseOptions {
  return { filename: nameOf(file), version: flags.tomlVersion };
}

/** The bytes of a FILE argument. */
export async function bytesOf(file: string): Promise<Uint8Array> {
  return file === STANDARD_STREAMS ? readStream(process.stdin, nameOf(file), {}) : readBytesSync(file, {});
}

/** The document of a FILE argument, to read from. */
export async function open(file: string, flags: CommonFlags, options: ParseOptions = {}): Promise<TomlDocument> {
  return parseDocument(await bytesOf(file), { ...optionsFor(file, flags), ...options });
}
