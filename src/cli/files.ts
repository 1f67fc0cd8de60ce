// Reading FILE arguments, and what becomes of an edited document.

import { buffer } from "node:stream/consumers";
import type { TomlDocument } from "../document/document.js";
import { parseDocument } from "../document/open.js";
import { displayNameOf } from "../node/disk.js";
import { readBytes, readDocument } from "../node/read.js";
import type { ParseOptions } from "../values/options.js";
import { Exit, note, print, printDiff } from "./output.js";

/** The options that every command has. */
export interface CommonFlags {
  readonly tomlVersion?: ParseOptions["version"];
}

/** The options that every editing command has. */
export interface EditFlags extends CommonFlags {
  readonly dryRun?: boolean;
  readonly check?: boolean;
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
export function bytesOf(file: string): Promise<Uint8Array> {
  return file === STANDARD_STREAMS ? buffer(process.stdin) : readBytes(file, {});
}

/** The document of a FILE argument. */
export async function open(file: string, flags: CommonFlags): Promise<TomlDocument> {
  const options = optionsFor(file, flags);
  return file === STANDARD_STREAMS ? parseDocument(await bytesOf(file), options) : readDocument(file, options);
}

/** Whether an edit changed a document's text. */
export function isChanged(document: TomlDocument): boolean {
  return document.textEdits().length > 0;
}

/** Writes an edited document back; or, as the flags say, shows its diff or reports that it would change. */
export async function finish(file: string, document: TomlDocument, changed: boolean, flags: EditFlags): Promise<void> {
  if (flags.dryRun) printDiff(document.diff());
  if (flags.check && changed) {
    note(`${nameOf(file)} would change`);
    process.exitCode ||= Exit.Negative;
  }
  if (flags.dryRun || flags.check) return;
  if (file === STANDARD_STREAMS) print(document.toString());
  else if (changed) await (await import("../node/write.js")).writeDocument(file, document);
}

/** Opens a FILE argument, edits it and finishes it. */
export async function editOne(
  file: string,
  flags: EditFlags,
  edit: (document: TomlDocument) => unknown,
): Promise<void> {
  const document = await open(file, flags);
  await edit(document);
  await finish(file, document, isChanged(document), flags);
}
