import { existsSync } from "node:fs";
import { BOOLEAN, type OptionTypes, type TestedType } from "../diagnostics/arguments.js";
import type { TomlDocument } from "../document/document.js";
import { DOCUMENT_OPTION_TYPES, type DocumentOptions } from "../values/options.js";
import { readBytesSync } from "./bytes.js";
import type { FileLock } from "./file-lock.js";
import { LOCK_OPTION_TYPES, type LockOptions } from "./locking.js";
import { documentFrom } from "./read.js";
import { StagedWrite } from "./staged-write.js";

/** Options of {@link editFile}. */
export interface EditFileOptions extends DocumentOptions, LockOptions {
  /** Whether to leave the file as it is, and only report. @defaultValue `false` */
  dryRun?: boolean | undefined;
  /** Whether a missing file starts empty, and has its folders made. @defaultValue `false` */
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
export const DRY_RUN: TestedType = { ...BOOLEAN, isSafeguard: true };

/** The types of {@link EditFileOptions}. */
export const EDIT_OPTION_TYPES: OptionTypes = {
  ...DOCUMENT_OPTION_TYPES,
  ...LOCK_OPTION_TYPES,
  dryRun: DRY_RUN,
  create: BOOLEAN,
  mode: {
    name: "a number such as 0o600",
    test: (mode) => Number.isInteger(mode) && Number(mode) >= 0 && Number(mode) <= HIGHEST_MODE,
  },
};

/** A file between its read and its write. A dry run has no lock. */
export class OpenFile {
  readonly path: string;
  readonly document: TomlDocument;
  readonly #original: Uint8Array | null;
  readonly #lock: FileLock | undefined;
  readonly #mode: number | undefined;

  constructor(path: string, lock: FileLock | undefined, options: EditFileOptions) {
    const { mode, create } = options;
    this.path = path;
    this.#lock = lock;
    this.#mode = mode ?? undefined;
    this.#original = create && !existsSync(path) ? null : readBytesSync(path, options);
    this.document = documentFrom(path, this.#original, options);
  }

  /** Whether the text changed; and if it did and the file is locked, its write, ready to commit. */
  stage(): { changed: boolean; write: StagedWrite | undefined } {
    const bytes = this.document.toBytes();
    const changed = Buffer.compare(bytes, this.#original ?? new Uint8Array()) !== 0;
    const lock = changed ? this.#lock : undefined;
    const request = { path: this.path, document: this.document, bytes, mode: this.#mode, isEdit: true };
    return { changed, write: lock && new StagedWrite(lock, request) };
  }

  /** The document's diff, which for a new file starts from no file. */
  diff(): string {
    const diff = this.document.diff();
    return this.#original === null ? diff.replace(/^--- .*/, "--- /dev/null") : diff;
  }

  /** Writes the file if it changed and is locked. */
  finish(): EditResult {
    const { changed, write } = this.stage();
    const diff = changed ? this.diff() : "";
    write?.commit();
    return { changed, diff };
  }
}
