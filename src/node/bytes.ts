// Reading stops at the size limit, also where the size is not known beforehand.

import { closeSync, createReadStream, fstatSync, openSync, promises, readFileSync, readSync } from "node:fs";
import { tagOf } from "../base/diagnostics/display.js";
import { invalidArgument, TomlError, TomlSyntaxError } from "../base/diagnostics/errors.js";
import { type DocumentOptions, type Settings, settingsOf } from "../base/values/options.js";
import { checkLength } from "../syntax/parse/input.js";
import { fileError, systemCodeOf, withFileErrors } from "./file-errors.js";
import { withRetries } from "./system-calls.js";

/** What a pipe holds at most. */
const CHUNK_BYTES = 64 * 1024;

/** A file's bytes, if there are not too many. */
export function readBytesSync(path: string, options: DocumentOptions): Uint8Array {
  const settings = settingsOf(options);
  return withFileErrors("read", path, () => {
    const file = withRetries(() => openSync(path, "r"));
    try {
      const stats = fstatSync(file);
      checkLength(stats.size, path, settings);
      if (stats.isFile()) return readFileSync(file);
      const chunks: Uint8Array[] = [];
      const buffer = Buffer.alloc(CHUNK_BYTES);
      for (let length = 0, count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) {
        length += count;
        checkLengthSoFar(length, path, settings);
        chunks.push(Buffer.from(buffer.subarray(0, count)));
      }
      return Buffer.concat(chunks);
    } finally {
      closeSync(file);
    }
  });
}

/** The asynchronous twin of {@link readBytesSync}. */
export async function readBytes(path: string, options: DocumentOptions): Promise<Uint8Array> {
  const settings = settingsOf(options);

  try {
    const stats = await promises.stat(path);
    checkLength(stats.size, path, settings);
    return await (stats.isFile() ? promises.readFile(path) : readStream(createReadStream(path), path, options));
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** A stream's bytes, if there are not too many. */
export async function readStream(
  stream: AsyncIterable<Uint8Array | string>,
  name: string,
  options: DocumentOptions,
): Promise<Uint8Array> {
  const settings = settingsOf(options);
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of stream) {
      if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) {
        throw invalidArgument(`A stream must give bytes or text, not ${tagOf(chunk)}`);
      }
      // A copy, because a source may fill the same buffer again.
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : Buffer.copyBytesFrom(chunk);
      length += bytes.length;
      checkLengthSoFar(length, name, settings);
      chunks.push(bytes);
    }
  } catch (cause) {
    if (cause instanceof TomlError || systemCodeOf(cause)) throw fileError("read", name, cause);
    throw new TomlError("read-failed", { title: `Cannot read ${name}: ${String(cause)}`, cause });
  }
  return Buffer.concat(chunks);
}

function checkLengthSoFar(length: number, name: string, { maxLength }: Settings): void {
  if (length <= maxLength) return;
  throw new TomlSyntaxError("limit-exceeded", {
    title: `${name} is longer than the limit of ${maxLength}`,
    hint: "If you trust this input, raise `limits.maxLength`.",
  });
}
