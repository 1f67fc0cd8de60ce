// UTF-8, also where there is no `TextEncoder` or `TextDecoder`, as under jsdom. The URI functions are everywhere.

const NON_ASCII_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** What stands for bytes that are not UTF-8. */
export const REPLACEMENT_CHARACTER = "\uFFFD";

/** The bytes of well-formed text. */
export function encodeUtf8(text: string): Uint8Array {
  if (typeof TextEncoder === "function") return new TextEncoder().encode(text);
  const binary = encodeURIComponent(text).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** The text of bytes, with any byte-order mark. Bad bytes throw if `fatal`, and else are replaced. */
export function decodeUtf8(bytes: Uint8Array, fatal: boolean): string {
  if (typeof TextDecoder === "function") return new TextDecoder("utf-8", { fatal, ignoreBOM: true }).decode(bytes);
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return binary.replace(NON_ASCII_SEQUENCE, (sequence) => {
    try {
      return decodeURIComponent(sequence.replace(/./gs, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
    } catch (error) {
      if (fatal) throw error;
      return REPLACEMENT_CHARACTER;
    }
  });
}
