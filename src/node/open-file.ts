import { existsSync, readFileSync } from "node:fs";
import { unifiedDiff } from "../base/compare/text-diff.js";
import type { OptionTypes, TestedType } from "../base/diagnostics/argument-types.js";
import { FLAG } from "../base/diagnostics/argument-types.js";
import { DOCUMENT_OPTION_TYPES, type DocumentOptions, filenameFrom } from "../base/values/options.js";
import type { TomlDocument } from "../document/document.js";
import type { Embedding } from "../embedded/embedding.js";
import { readBytesSync } from "./bytes.js";
import { attempt } from "./file-errors.js";
import type { FileLock } from "./file-lock.js";
import { displayNameOf } from "./file-paths.js";
import { bytesWith, type MissingBlock } from "./host-files.js";
import { LOCK_OPTION_TYPES, type LockOptions } from "./locking.js";
import { openBytes } from "./read.js";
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

/** A file between its read and its write. */
export class OpenFile {
  readonly path: string;
  readonly document: TomlDocument;
  readonly #original: Uint8Array | null;
  readonly #embedding: Embedding | undefined;
  readonly #mode: number | undefined;
  readonly #filename: string;

  constructor(
    path: string,
    options: EditFileOptions,
    whenMissing: MissingBlock = options.create ? "create" : "refuse",
  ) {
    this.path = path;
    this.#mode = options.mode ?? undefined;
    this.#filename = filenameFrom(options.filename) ?? displayNameOf(path);
    this.#original = options.create && !existsSync(path) ? null : readBytesSync(path, options);
    const opened = openBytes(path, this.#original, { ...options, filename: this.#filename }, whenMissing);
    this.document = opened.document;
    this.#embedding = opened.embedding;
  }

  /** Whether the file still holds what was read. */
  isCurrent(): boolean {
    const bytes = attempt(() => readFileSync(this.path));
    return bytes && this.#original ? bytes.equals(this.#original) : !bytes && !this.#original;
  }

  /** Whether the text changed; and if it did, its write, ready to commit. A dry run has no lock, and so no write. */
  stage(lock: FileLock | undefined): { changed: boolean; write: StagedWrite | undefined } {
    const bytes = bytesWith(this.document.toString(), this.#embedding);
    const changed = Buffer.compare(bytes, this.#original ?? new Uint8Array()) !== 0;
    const request = { path: this.path, document: this.document, bytes, mode: this.#mode, isEdit: true };
    return { changed, write: changed && lock ? new StagedWrite(lock, request) : undefined };
  }

  /** The diff of the whole file, which for a new one starts from no file. */
  diff(): string {
    const { document } = this;
    const diff = this.#embedding
      ? unifiedDiff(
          this.#embedding.wrap(this.#embedding.toml),
          this.#embedding.wrap(document.toString()),
          this.#filename,
        )
      : document.diff();
    return this.#original === null ? diff.replace(/^--- .*/, "--- /dev/null") : diff;
  }

  /** Writes the file if it changed and is locked. */
  finish(lock: FileLock | undefined): EditResult {
    const { changed, write } = this.stage(lock);
    const diff = changed ? this.diff() : "";
    write?.commit();
    return { changed, diff };
  }
}
