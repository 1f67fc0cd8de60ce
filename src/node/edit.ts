import { invalidArgument } from "../diagnostics/errors.js";
import type { TomlDocument } from "../document/document.js";
import type { DocumentOptions } from "../values/options.js";
import type { FilePath } from "./disk.js";
import { readDocument, readDocumentSync } from "./read.js";
import { writeDocument, writeDocumentSync } from "./write.js";

/** Options of {@link editFile}. */
export interface EditFileOptions extends DocumentOptions {
  /** Whether to leave the file as it is, and only report. @defaultValue `false` */
  dryRun?: boolean | undefined;
}

/** What {@link editFile} did, or would do. */
export interface EditResult {
  /** Whether the edit changed the text. */
  readonly changed: boolean;
  /** A unified diff; `""` if nothing changed. */
  readonly diff: string;
}

/** Reads a file, lets `edit` change it, and writes it if it changed. If `edit` throws, nothing is written. */
export async function editFile(
  file: FilePath,
  edit: (document: TomlDocument) => unknown,
  options: EditFileOptions = {},
): Promise<EditResult> {
  const document = await readDocument(file, options);
  await edit(document);
  const result = resultOf(document);
  if (result.changed && !options.dryRun) await writeDocument(file, document);
  return result;
}

/** The synchronous twin of {@link editFile}. `edit` must be synchronous too. */
export function editFileSync(
  file: FilePath,
  edit: (document: TomlDocument) => unknown,
  options: EditFileOptions = {},
): EditResult {
  const document = readDocumentSync(file, options);
  if (edit(document) instanceof Promise) {
    throw invalidArgument("`editFileSync` needs a synchronous edit", "Use `editFile`.");
  }
  const result = resultOf(document);
  if (result.changed && !options.dryRun) writeDocumentSync(file, document);
  return result;
}

function resultOf(document: TomlDocument): EditResult {
  const diff = document.diff();
  return { changed: diff !== "", diff };
}
