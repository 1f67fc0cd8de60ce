// Which files hold their TOML among other text, by their endings and their content.

import { extname } from "node:path";
import { TomlEditError, TomlError } from "../base/diagnostics/errors.js";
import { Source } from "../base/diagnostics/source.js";
import { type DocumentOptions, settingsOf } from "../base/values/options.js";
import { describePath, formatPath, keysOfPath } from "../base/values/paths.js";
import type { TomlNode } from "../document/node-types.js";
import { parseDocument } from "../document/open.js";
import { Embedding } from "../embedded/embedding.js";
import type { EmbeddingHost } from "../embedded/hosts.js";
import { tryParseDocument } from "../index.js";
import { sourceFrom, type TomlInput } from "../syntax/parse/input.js";

const HOSTS_BY_ENDING: Readonly<Record<string, EmbeddingHost>> = {
  ".md": "front-matter",
  ".markdown": "front-matter",
  ".mdown": "front-matter",
  ".mdx": "front-matter",
  ".py": "script",
  ".pyi": "script",
  ".pyw": "script",
};

const PYTHON_SHEBANG = /^#!.*\b(?:python|pypy|(?:uv|pipx|hatch|pdm) run\b)/;

/** How a file's TOML is read, and put back. */
export interface FileToml<Options> {
  readonly input: TomlInput;
  /** The options to parse it with. */
  readonly options: Options;
  /** The file's text with other TOML in it. It throws if that would damage the file. */
  wrap(toml: string): string;
}

/**
 * What to do with a host that has no block. `"refuse"` and `"make"` first see whether all of it is TOML, and `"create"`
 * does so only for a page. With `"ignore"`, no file is a host.
 */
export type MissingBlock = "refuse" | "make" | "create" | "ignore";

/** The TOML in a file's bytes. */
export function tomlOfFile<Options extends DocumentOptions>(
  path: string,
  bytes: TomlInput,
  options: Options,
  whenMissing: MissingBlock = "refuse",
): FileToml<Options> {
  const host = whenMissing === "ignore" ? undefined : hostOfFile(path, bytes);
  const whole = { input: bytes, options, wrap: (toml: string): string => toml };
  if (host === undefined) return whole;
  const embedding = new Embedding(sourceFrom(bytes, options.filename, settingsOf(options)), host);
  const mayBeToml = !embedding.hasBlock && (host !== "script" || whenMissing !== "create");
  if (mayBeToml && holdsKeys(bytes, options))
    return host === "script" ? { ...whole, wrap: (toml) => withoutNewKeys(bytes, toml, options) } : whole;
  if (!embedding.hasBlock && whenMissing === "refuse") throw embedding.missingError();
  return { input: embedding.toml, options: embedding.optionsFrom(options), wrap: (toml) => embedding.wrap(toml) };
}

/** The kind of host that a file is, if it is one. */
export function hostOfFile(path: string, bytes: TomlInput): EmbeddingHost | undefined {
  const ending = extname(path).toLowerCase();
  if (ending === ".toml" || Object.hasOwn(HOSTS_BY_ENDING, ending)) return HOSTS_BY_ENDING[ending];
  const text = lenientTextOf(bytes);
  if (/^\s*\+{3}[ \t]*\r?\n/.test(text)) return "front-matter";
  const hasOpener = /^\uFEFF?# \/{3} script\r?$/m.test(text);
  const isScript = (ending === "" && PYTHON_SHEBANG.test(text)) || (hasOpener && !holdsKeys(bytes, {}));
  return isScript ? "script" : undefined;
}

/** Whether a file is a host with no TOML to edit, which a glob passes over. One with a malformed block is not. */
export function lacksBlock(path: string, readBytes: () => Uint8Array): boolean {
  if (extname(path) === ".toml") return false;
  try {
    const bytes = readBytes();
    const host = hostOfFile(path, bytes);
    if (host === undefined || new Embedding(new Source(lenientTextOf(bytes), path, true), host).hasBlock) return false;
    return host === "script" || !holdsKeys(bytes, {});
  } catch (error) {
    // Opening the file gives that error again.
    if (error instanceof TomlError) return false;
    throw error;
  }
}

/** The number of a line that is meant to open a script's block, and that no tool takes for that. */
export function findMisspeltOpener(bytes: TomlInput): number | undefined {
  const lines = lenientTextOf(bytes).split(/\r?\n/);
  const index = lines.findIndex((line) => line !== "# /// script" && /^#\s*\/{3}\s*script\s*$/i.test(line));
  return index < 0 ? undefined : index + 1;
}

/** A host may be in any encoding, and its markers are ASCII. */
function lenientTextOf(bytes: TomlInput): string {
  return typeof bytes === "string" ? bytes : Buffer.from(bytes).toString();
}

/** Python code that happens to be TOML would get a new key as a new line of code. */
function withoutNewKeys(code: TomlInput, toml: string, options: DocumentOptions): string {
  const keyNodesIn = (input: TomlInput): TomlNode[] =>
    parseDocument(input, options)
      .select("**")
      .filter(({ key }) => typeof key === "string");
  const nameOf = ({ path }: TomlNode): string => formatPath(keysOfPath(path));
  const present = new Set(keyNodesIn(code).map(nameOf));
  const added = keyNodesIn(toml).find((node) => !present.has(nameOf(node)));
  if (added === undefined) return toml;
  throw new TomlEditError("missing-block", {
    title: `${options.filename} has no \`# /// script\` block, so ${describePath(added.path)} would be added to its code`,
    hint: "Only the keys that it has can change. To make a block, pass --create, or `create: true`.",
    path: added.path,
  });
}

function holdsKeys(bytes: TomlInput, options: DocumentOptions): boolean {
  const result = tryParseDocument(bytes, { ...options, maxErrors: 1 });
  return result.ok && result.document.select("*").length > 0;
}
