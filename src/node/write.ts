import { writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import writeFileAtomic from "write-file-atomic";
import type { TomlDocument } from "../document/document.js";
import { type FilePath, needsWriting, pathOf, remember, targetOf } from "./disk.js";
import { fileError } from "./errors.js";

// write-file-atomic writes its data with one call and ignores a short count, which on a full disk
// would put half a file in place. So it is given no data, and its temporary file is filled here.
const NO_DATA = "";

/**
 * Writes a document atomically, through symbolic links, keeping the file's mode and owner. Gives
 * whether it wrote: a file that already holds the text is not touched.
 * @throws {@link TomlError} with the code `file-read-only`, `file-changed` or `write-failed`
 */
export async function writeDocument(file: FilePath, document: TomlDocument): Promise<boolean> {
  const path = pathOf(file);
  const bytes = document.toBytes();
  try {
    const isNeeded = needsWriting(document, path, bytes);
    const fill = async (temporary: string): Promise<void> => {
      await writeFile(temporary, bytes);
      // Again, now that only the rename is left.
      needsWriting(document, path, bytes);
    };
    if (isNeeded) await writeFileAtomic(targetOf(path), NO_DATA, { tmpfileCreated: fill });
    remember(document, path, bytes);
    return isNeeded;
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The synchronous twin of {@link writeDocument}. */
export function writeDocumentSync(file: FilePath, document: TomlDocument): boolean {
  const path = pathOf(file);
  const bytes = document.toBytes();
  try {
    const isNeeded = needsWriting(document, path, bytes);
    const fill = (temporary: string): void => {
      writeFileSync(temporary, bytes);
      needsWriting(document, path, bytes);
    };
    if (isNeeded) writeFileAtomic.sync(targetOf(path), NO_DATA, { tmpfileCreated: fill });
    remember(document, path, bytes);
    return isNeeded;
  } catch (error) {
    throw fileError("write", path, error);
  }
}
