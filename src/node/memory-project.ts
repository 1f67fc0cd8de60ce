// A project whose files are bytes in memory, for tests of codemods.

import { posix } from "node:path";
import { printable } from "../base/diagnostics/display.js";
import { TomlError } from "../base/diagnostics/errors.js";
import type { DocumentOptions } from "../base/values/options.js";
import { encodeUtf8 } from "../base/values/utf8.js";
import { fileError } from "./file-errors.js";
import { matcherOf } from "./globs.js";
import type { Opening } from "./open-file.js";
import { OpenFile } from "./open-file.js";
import type { FileStore } from "./open-project.js";
import { namesBelow, OpenProject } from "./open-project.js";

/** Files by their paths. */
export type FileBytes = ReadonlyMap<string, Uint8Array>;

/** The memory under a project. Nothing outside its folder can be made. */
export class MemoryProject implements FileStore {
  readonly opened: OpenProject;
  readonly #files: FileBytes;
  readonly #options: DocumentOptions;

  constructor(files: FileBytes, options: DocumentOptions) {
    this.#files = new Map([...files].map(([path, bytes]) => [this.normalize(path), bytes]));
    this.#options = options;
    this.opened = new OpenProject(this);
  }

  /** Ends the edit, and gives all the files as they would be written, sorted. */
  async finish(): Promise<FileBytes> {
    const { files, removed } = await this.opened.close();
    const result = new Map(this.#files);
    for (const { path } of removed) result.delete(path);
    for (const { path, file } of files) {
      const text = file.text();
      if (text !== "" || file.original !== null) result.set(path, encodeUtf8(text));
    }
    return new Map([...result].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  normalize(path: string): string {
    return posix.normalize(path).replace(/^\.\/?$|(?<=.)\/$/, "");
  }

  identityOf(path: string): string {
    return this.normalize(path);
  }

  kindOf(path: string): "file" | "folder" | undefined {
    return this.#files.has(this.normalize(path)) ? "file" : this.list(path).length > 0 ? "folder" : undefined;
  }

  readBytes(path: string): Uint8Array {
    const bytes = this.#files.get(this.normalize(path));
    if (bytes) return bytes;
    throw fileError("read", path, { syscall: "open", code: this.kindOf(path) ? "EISDIR" : "ENOENT" });
  }

  list(folder: string): string[] {
    return namesBelow(this.normalize(folder), [...this.#files.keys()]);
  }

  async find(pattern: string, created: readonly string[]): Promise<string[]> {
    return [...this.#files.keys(), ...created].filter(await matcherOf(pattern));
  }

  async claim(path: string): Promise<void> {
    if ([...this.#files.keys()].some((file) => this.normalize(path).startsWith(`${file}/`)))
      throw fileError("read", path, { syscall: "open", code: "ENOTDIR" });
    if (this.kindOf(path) || !/^(?:\.\.(?:\/|$)|\/)|\\/.test(this.normalize(path))) return;
    throw new TomlError("write-failed", {
      title: `Cannot create ${printable(path)}: it is outside the files of the test`,
      hint: "Give a path inside the project, with forward slashes.",
    });
  }

  openFile(path: string, name: string, opening: Omit<Opening, "name">): OpenFile {
    return new OpenFile(path, { ...opening, name }, this.#options);
  }
}
