import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { checkOptions } from "../base/diagnostics/arguments.js";
import { publicCall, publicCallAsync } from "../base/diagnostics/public-call.js";
import { DOCUMENT_OPTION_TYPES, type DocumentOptions } from "../base/values/options.js";
import type { TomlDocument } from "../document/document.js";
import { MERGE_OPTION_TYPES, type MergeOptions } from "../edit/methods/merge.js";
import { parseDocument } from "../index.js";
import { readBytes, readBytesSync, readStream } from "./bytes.js";
import { attempt, fileError } from "./file-errors.js";
import { displayNameOf, type FilePath, pathOf } from "./file-paths.js";
import { tomlOfFile } from "./host-files.js";
import { remember } from "./seen-files.js";

/** Options of {@link readMerged}. */
export interface ReadMergedOptions extends Omit<DocumentOptions, "filename">, MergeOptions {}

/**
 * Reads and parses a file, or a stream or any async iterable of bytes. Errors and diffs carry a file's name.
 * @throws {@link TomlError} with the code `read-failed`, or a `TomlSyntaxError`
 */
export async function readDocument(
  file: FilePath | AsyncIterable<Uint8Array | string>,
  options: DocumentOptions = {},
): Promise<TomlDocument> {
  return await publicCallAsync(async () => {
    checkOptions(options, DOCUMENT_OPTION_TYPES);
    if (typeof file === "object" && file !== null && Symbol.asyncIterator in file) {
      return parseDocument(await readStream(file, options.filename ?? "the stream", options), options);
    }
    const path = pathOf(file);
    return openBytes(path, await readBytes(path, options), options);
  });
}

/** The synchronous twin of {@link readDocument}. */
export function readDocumentSync(file: FilePath, options: DocumentOptions = {}): TomlDocument {
  return publicCall(() => {
    const path = pathOf(file);
    return openBytes(path, readBytesSync(path, options), options);
  });
}

/**
 * Merges files, in order, into one document whose nodes remember which file they came from. A
 * folder stands for the `*.toml` files in it, sorted by name.
 */
export async function readMerged(
  files: FilePath | readonly FilePath[],
  options: ReadMergedOptions = {},
): Promise<TomlDocument> {
  return await publicCallAsync(async () => {
    checkOptions(options, { ...DOCUMENT_OPTION_TYPES, ...MERGE_OPTION_TYPES });
    let merged: TomlDocument | undefined;
    for (const path of [files].flat().map(pathOf).flatMap(tomlFilesAt)) {
      const document = await readDocument(path, options);
      merged = merged?.merge(document, options) ?? document;
    }
    return merged ?? parseDocument("", options);
  });
}

function tomlFilesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path).filter((name) => name.endsWith(".toml") && !name.startsWith("."));
    return names
      .sort()
      .map((name) => join(path, name))
      .filter((file) => !statSync(file).isDirectory());
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function openBytes(path: string, bytes: Uint8Array, given: DocumentOptions): TomlDocument {
  const { input, options } = tomlOfFile(path, bytes, { ...given, filename: given.filename ?? displayNameOf(path) });
  const document = parseDocument(input, options);
  // A pipe has no real path, and is never written.
  attempt(() => remember(document, path, bytes));
  return document;
}
