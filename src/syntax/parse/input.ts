import type { ArgumentType } from "../../base/diagnostics/argument-types.js";
import { STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { tagOf } from "../../base/diagnostics/display.js";
import { TomlSyntaxError } from "../../base/diagnostics/errors.js";
import { type Frame, Source } from "../../base/diagnostics/source.js";
import { filenameFrom, type Settings } from "../../base/values/options.js";
import { decodeUtf8, encodeUtf8, REPLACEMENT_CHARACTER } from "../../base/values/utf8.js";

/** TOML as a string or as UTF-8 bytes. */
export type TomlInput = string | Uint8Array;

const INPUT: ArgumentType = [STRING, { name: "a Uint8Array", test: (input) => tagOf(input) === "Uint8Array" }];
const SAVE_AS_UTF8 = "TOML must be UTF-8. Save the file as UTF-8, or convert it:";

/** Checks the size and the encoding of input. */
export function sourceFrom(input: TomlInput, name: string | undefined, settings: Settings, frame?: Frame): Source {
  const filename = filenameFrom(name);
  if (typeof input !== "string") checkArgument("input", input, INPUT);
  checkLength(input.length, filename, settings);
  const source = new Source(typeof input === "string" ? input : textOfBytes(input, filename), filename, true, frame);
  const wide = wideEncodingOf(input);
  if (wide) throw wideEncodingError(wide, filename);
  if (!source.text.isWellFormed()) {
    const hint = "The string was probably cut in the middle of a character.";
    throw encodingError(source, source.text.search(/[\ud800-\udfff]/u), "A lone surrogate is not Unicode text", hint);
  }
  return source;
}

/** Throws if input of this length is past `maxLength`. */
export function checkLength(length: number, filename: string | undefined, { maxLength }: Settings): void {
  if (length <= maxLength) return;
  throw new TomlSyntaxError("limit-exceeded", {
    title: `${filename ?? "The input"} is ${length} long, past the limit of ${maxLength}`,
    hint: "If you trust this input, raise `limits.maxLength`.",
  });
}

function textOfBytes(bytes: Uint8Array, filename: string | undefined): string {
  try {
    return decodeUtf8(bytes, true);
  } catch {
    const wide = wideEncodingOf(bytes);
    throw wide ? wideEncodingError(wide, filename) : legacyEncodingError(bytes, filename);
  }
}

/** Tells UTF-16 and UTF-32 by their byte-order mark, or by the zeros beside ASCII characters. */
function wideEncodingOf(input: TomlInput): string | undefined {
  const at = (index: number): number | undefined =>
    typeof input === "string" ? input.codePointAt(index) : input[index];
  const [first, second, third, fourth] = [at(0), at(1), at(2), at(3)];
  if (first && third === 0 && fourth === 0 && (second === 0 || second === 0xfe)) return "UTF-32LE";
  if (first === 0 && second === 0 && fourth) return "UTF-32BE";
  if (typeof input !== "string" && first === 0xff && second === 0xfe) return "UTF-16LE";
  if (typeof input !== "string" && first === 0xfe && second === 0xff) return "UTF-16BE";
  // What a byte-order mark becomes when UTF-16 is read as UTF-8 before it gets here.
  if (first === 0xfffd && second === 0xfffd && (third === 0 || fourth === 0)) return third ? "UTF-16LE" : "UTF-16BE";
  if (first && second === 0 && third && fourth === 0) return "UTF-16LE";
  return first === 0 && second && third === 0 && fourth ? "UTF-16BE" : undefined;
}

function wideEncodingError(encoding: string, filename: string | undefined): TomlSyntaxError {
  // A copy has no source, so no excerpt of unreadable text is shown.
  const at = { ...new Source("", filename, true).locate(0, 0) };
  const hint = `${SAVE_AS_UTF8} iconv -f ${encoding} -t UTF-8`;
  return new TomlSyntaxError("invalid-encoding", {
    title: `The text is ${encoding}, not UTF-8`,
    labels: [{ at }],
    hint,
  });
}

function legacyEncodingError(bytes: Uint8Array, filename: string | undefined): TomlSyntaxError {
  const text = decodeUtf8(bytes, false);
  let offset = -1;
  let byteOffset = -3;
  // The input may hold real replacement characters before the first bad byte.
  do {
    const next = text.indexOf(REPLACEMENT_CHARACTER, offset + 1);
    byteOffset += 3 + encodeUtf8(text.slice(offset + 1, next)).length;
    offset = next;
  } while (bytes[byteOffset] === 0xef && bytes[byteOffset + 1] === 0xbf && bytes[byteOffset + 2] === 0xbd);
  const byte = `0x${bytes[byteOffset]?.toString(16).toUpperCase()}`;
  const title = `Byte ${byte} at offset ${byteOffset} is not UTF-8; the text is probably Windows-1252 or another legacy code page`;
  return encodingError(
    new Source(text, filename, true),
    offset,
    title,
    `${SAVE_AS_UTF8} iconv -f WINDOWS-1252 -t UTF-8 (or -f with its real code page)`,
  );
}

function encodingError(source: Source, offset: number, title: string, hint: string): TomlSyntaxError {
  return new TomlSyntaxError("invalid-encoding", { title, labels: [{ at: source.locate(offset, offset + 1) }], hint });
}
