import { unifiedDiff } from "../base/compare/text-diff.js";
import type { OptionTypes, TestedType } from "../base/diagnostics/argument-types.js";
import { FLAG } from "../base/diagnostics/argument-types.js";
import { DOCUMENT_OPTION_TYPES, type DocumentOptions } from "../base/values/options.js";
import { encodeUtf8 } from "../base/values/utf8.js";
import type { TomlDocument } from "../document/document.js";
import { parseDocument } from "../document/open.js";
import type { FileLock } from "./file-lock.js";
import type { MissingBlock } from "./host-files.js";
import { tomlOfFile } from "./host-files.js";
import { LOCK_OPTION_TYPES, type LockOptions } from "./locking.js";
import type { StagedChange } from "./staged-write.js";
import { StagedWrite } from "./staged-write.js";

/** Options of {@link editFile}. */
export interface EditFileOptions extends DocumentOptions, LockOptions {
  /** Whether to leave the file as it is, and only report. @defaultValue `false` */
  dryRun?: boolean | undefined;
  /** Whether a missing file starts empty, and has its folders made; and a host without a block gets one. @defaultValue `false` */
  create?: boolean | undefined;
  /** The permissions of a new file, which it has from its first byte. @defaultValue `0o666`, less the umask */
  mode?: number | undefined;
}

/** What {@link editFile} did, or would do. */
export interface EditResult {
  /** Whether the edit changed the text. */
  readonly changed: boolean;
  /** A unified diff; `""` if nothing changed. */
  readonly diff: string;
}

const HIGHEST_MODE = 0o7777;

/** The type of `dryRun`. Passing over a misspelt one would write what was meant as a preview. */
export const DRY_RUN: TestedType = { ...FLAG, isSafeguard: true };

/** The types of {@link EditFileOptions}. */
export const EDIT_OPTION_TYPES: OptionTypes = {
  ...DOCUMENT_OPTION_TYPES,
  ...LOCK_OPTION_TYPES,
  dryRun: DRY_RUN,
  create: FLAG,
  mode: {
    name: "a number such as 0o600",
    test: (mode) => Number.isInteger(mode) && Number(mode) >= 0 && Number(mode) <= HIGHEST_MODE,
  },
};

/** What an edit has made of one file. */
export interface StagedFile {
  /** As messages have it. */
  readonly name: string;
  readonly changed: boolean;
  readonly isNew: boolean;
  /** Ready to commit. A dry run has no lock, and so none. */
  readonly change: StagedChange | undefined;
  /** Of the whole file. */
  diff(): string;
}

/** How one file is opened. */
export interface Opening {
  readonly name: string;
  /** `null` for a file that is missing. */
  readonly original: Uint8Array | null;
  readonly whenMissing: MissingBlock;
  /** Set for a file that was removed and is made anew. */
  readonly startsEmpty?: boolean;
}

/** A file between its read and its write. */
export class OpenFile {
  readonly path: string;
  readonly name: string;
  readonly document: TomlDocument;
  readonly original: Uint8Array | null;
  readonly #wrap: (toml: string) => string;
  readonly #mode: number | undefined;

  constructor(path: string, { name, original, whenMissing, startsEmpty }: Opening, options: EditFileOptions) {
    this.path = path;
    this.name = name;
    this.original = original;
    this.#mode = options.mode ?? undefined;
    const toml = tomlOfFile(path, (startsEmpty ? null : original) ?? "", { ...options, filename: name }, whenMissing);
    this.document = parseDocument(toml.input, toml.options);
    this.#wrap = toml.wrap;
  }

  /** The whole file's text by now. */
  text(): string {
    return this.#wrap(this.document.toString());
  }

  stage(lock: FileLock | undefined, nameInDiff = this.name): StagedFile {
    const { path, name, document, original } = this;
    const text = this.text();
    const bytes = encodeUtf8(text);
    const changed = Buffer.compare(bytes, original ?? new Uint8Array()) !== 0;
    const request = { path, document, bytes, mode: this.#mode, isEdit: true };
    const diff = (): string => {
      const lines = changed ? unifiedDiff(Buffer.from(original ?? []).toString(), text, nameInDiff) : "";
      return original === null ? lines.replace(/^--- .*/, "--- /dev/null") : lines;
    };
    const change = changed && lock ? new StagedWrite(lock, request) : undefined;
    return { name, changed, isNew: original === null, change, diff };
  }
}
