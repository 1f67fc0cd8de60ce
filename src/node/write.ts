import { statSync } from "node:fs";
import { extname } from "node:path";
import type { TestedType } from "../base/diagnostics/argument-types.js";
import { DOCUMENT } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../base/diagnostics/arguments.js";
import { publicCall, publicCallAsync } from "../base/diagnostics/public-call.js";
import { encodeUtf8 } from "../base/values/utf8.js";
import type { TomlDocument } from "../document/document.js";
import { readBytesSync } from "./bytes.js";
import { attempt, withFileErrors } from "./file-errors.js";
import type { FileLock } from "./file-lock.js";
import { displayNameOf, type FilePath, pathOf, targetOf } from "./file-paths.js";
import { tomlOfFile } from "./host-files.js";
import { LOCK_OPTION_TYPES, type LockOptions, withLock, withLockSync } from "./locking.js";
import { StagedWrite } from "./staged-write.js";

/** Passing over the option would write what was meant as a preview. */
const NO_DRY_RUN: TestedType = { name: "left out; for a preview, use `document.diff()`", test: (value) => !value };

/**
 * Writes a document atomically, through symbolic links, keeping the file's mode and owner. Gives
 * whether it wrote: a file that already holds the text is not touched.
 * @throws {@link TomlError} with the code `file-read-only`, `file-changed`, `file-locked` or `write-failed`
 */
export async function writeDocument(
  file: FilePath,
  document: TomlDocument,
  options: LockOptions = {},
): Promise<boolean> {
  return await publicCallAsync(async () => {
    const path = pathOf(file);
    return withLock(path, options, writerOf(path, document, options));
  });
}

/** The synchronous twin of {@link writeDocument}. */
export function writeDocumentSync(file: FilePath, document: TomlDocument, options: LockOptions = {}): boolean {
  return publicCall(() => {
    const path = pathOf(file);
    return withLockSync(path, options, writerOf(path, document, options));
  });
}

/** The text is taken at once, whatever happens to the document during the wait for the lock. */
function writerOf(path: string, document: TomlDocument, options: LockOptions): (lock: FileLock) => boolean {
  checkArgument("document", document, DOCUMENT);
  checkOptions(options, { ...LOCK_OPTION_TYPES, dryRun: NO_DRY_RUN });
  withFileErrors("write", path, () => targetOf(path));
  const toml = document.toString();
  return (lock) =>
    new StagedWrite(lock, { path, document, bytes: encodeUtf8(textAround(toml, path)), isEdit: false }).commit();
}

/** A host keeps its other text. One that is missing is made around the document. */
function textAround(toml: string, path: string): string {
  const mayBeHost = extname(path) !== ".toml" && attempt(() => statSync(path).isFile());
  const old = mayBeHost ? readBytesSync(path, { limits: { maxLength: Infinity } }) : "";
  return tomlOfFile(path, old, { filename: displayNameOf(path) }, "make").wrap(toml);
}
