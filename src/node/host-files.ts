// Which files hold their TOML among other text, by their endings.

import { extname } from "node:path";
import { type DocumentOptions, settingsOf } from "../base/values/options.js";
import { encodeUtf8 } from "../base/values/utf8.js";
import { Embedding } from "../embedded/embedding.js";
import type { EmbeddingHost } from "../embedded/hosts.js";
import { tryParseDocument } from "../index.js";
import { sourceFrom, type TomlInput } from "../syntax/parse/input.js";

const HOSTS_BY_ENDING: Readonly<Record<string, EmbeddingHost>> = { ".md": "front-matter", ".py": "script" };

/** How a file's TOML is read, and put back. */
export interface FileToml<Options> {
  readonly input: TomlInput;
  /** The options to parse it with. */
  readonly options: Options;
  /** Unset for a file that is TOML as a whole. */
  readonly embedding: Embedding | undefined;
}

/** What to do with a host that has no block: refuse it, make one, or make one even if the whole file is TOML. */
export type MissingBlock = "refuse" | "create" | "force";

/** The TOML in a file's bytes. */
export function tomlOfFile<Options extends DocumentOptions>(
  path: string,
  bytes: TomlInput,
  options: Options,
  whenMissing: MissingBlock = "refuse",
): FileToml<Options> {
  const host = HOSTS_BY_ENDING[extname(path).toLowerCase()];
  const whole = { input: bytes, options, embedding: undefined };
  if (host === undefined) return whole;
  const embedding = new Embedding(sourceFrom(bytes, options.filename, settingsOf(options)), host);
  // Whatever it is called, a file that has always been TOML stays so.
  if (!embedding.hasBlock && whenMissing !== "force" && holdsKeys(bytes, options)) return whole;
  if (!embedding.hasBlock && whenMissing === "refuse") throw embedding.missingError();
  return { input: embedding.toml, options: embedding.optionsFrom(options), embedding };
}

/** Whether a file is one that may hold its TOML among other text. */
export function isHost(path: string): boolean {
  return Object.hasOwn(HOSTS_BY_ENDING, extname(path).toLowerCase());
}

/** A file's bytes, with a document as its TOML. */
export function bytesWith(toml: string, embedding: Embedding | undefined): Uint8Array {
  return encodeUtf8(embedding ? embedding.wrap(toml) : toml);
}

function holdsKeys(bytes: TomlInput, options: DocumentOptions): boolean {
  const result = tryParseDocument(bytes, { ...options, maxErrors: 1 });
  return result.ok && result.document.select("*").length > 0;
}
