// The files of a project while they are edited: which are open, which are new, and which are gone.

import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { TestedType } from "../base/diagnostics/argument-types.js";
import { FLAG } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../base/diagnostics/arguments.js";
import { VisitorWatch } from "../base/diagnostics/async-visitors.js";
import { printable } from "../base/diagnostics/display.js";
import { invalidArgument, TomlError } from "../base/diagnostics/errors.js";
import { publicCall, publicCallAsync } from "../base/diagnostics/public-call.js";
import type { Project } from "../codemod.js";
import type { TomlDocument } from "../document/document.js";
import type { MissingBlock } from "./host-files.js";
import { lacksBlock } from "./host-files.js";
import type { OpenFile, Opening } from "./open-file.js";

/** Where a project's files are: on the disk, or in memory. */
export interface FileStore {
  /** A path from the project's folder, in its one spelling. */
  normalize(path: string): string;
  /** What two paths to one file share. For a link, that is what it leads to, unless `isOfLink`. */
  identityOf(path: string, isOfLink?: boolean): string;
  /** A link counts as what it leads to, unless `isOfLink`. */
  kindOf(path: string, isOfLink?: boolean): "file" | "folder" | undefined;
  readBytes(path: string): Uint8Array;
  list(folder: string): string[];
  /** The paths that a pattern matches, among its own and some more. */
  find(pattern: string, created: readonly string[]): Promise<string[]>;
  /** Comes before a file is read. */
  claim(path: string, mayCreate: boolean): Promise<void>;
  openFile(path: string, identity: string, opening: Omit<Opening, "name">): OpenFile;
}

/** A file that a project has opened. */
export interface ProjectFile {
  readonly path: string;
  readonly identity: string;
  readonly file: OpenFile;
  /** Whether `create` was needed, or may have been, to open it. */
  readonly isCreated: boolean;
}

/** A file that a project has removed, with the bytes that it had if it was open. */
export interface RemovedFile {
  readonly path: string;
  readonly original: Uint8Array | undefined;
}

const PROJECT_PATH: TestedType = { name: "a path", test: (path) => typeof path === "string" && !path.includes("\0") };

/** A project, with what only its owner may do. */
export class OpenProject {
  /** What callers get. */
  readonly project: Project;
  readonly visitors = new VisitorWatch();
  readonly #store: FileStore;
  /** Both by identity. */
  readonly #files = new Map<string, ProjectFile>();
  readonly #removed = new Map<string, RemovedFile>();
  /** The documents that a caller has got from the project, and so may edit at any time. */
  readonly #given = new Set<TomlDocument>();
  /** While a step runs that may fail alone: what ends the changes that it has made. */
  #stepEnds: ((isKept: boolean) => void)[] | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #generation = 0;
  #isClosed = false;

  constructor(store: FileStore) {
    this.#store = store;
    const project: Project = {
      open: (path, options = {}) =>
        this.#inTurn("path", path, async () => {
          checkOptions(options, { create: FLAG });
          return this.#give(await this.open(path, Boolean(options.create)));
        }),
      find: (pattern) => this.#inTurn("pattern", pattern, () => this.#find(pattern)),
      remove: (path) => publicCall(() => this.#remove(this.#checked("path", path))),
      read: (path) =>
        this.#inTurn("path", path, async () =>
          this.#has(path) ? this.#give(await this.open(path, false)) : undefined,
        ),
      list: (folder) => publicCall(() => this.#list(this.#checked("folder", folder))),
    };
    this.project = Object.defineProperty(project, "~generation", { get: () => this.#generation });
  }

  /** Whether a caller has used the project, so that the edits of its files may depend on each other. */
  get isShared(): boolean {
    return this.#given.size > 0 || this.#generation > 0;
  }

  /** The files that are open. */
  get files(): ProjectFile[] {
    return [...this.#files.values()];
  }

  /** Whether a file has been removed, and not made anew. */
  isRemoved(path: string): boolean {
    return this.#removalOf(path) !== undefined && !this.#has(path);
  }

  /** Opens a file, once. */
  async open(
    path: string,
    mayCreate: boolean,
    whenMissing: MissingBlock = mayCreate ? "create" : "refuse",
  ): Promise<OpenFile> {
    const store = this.#store;
    const identity = store.identityOf(path);
    const removed = this.#removalOf(path);
    const known = this.#files.get(identity);
    if (removed && store.identityOf(removed.path, true) !== identity) {
      throw new TomlError("read-failed", {
        title: `Cannot open ${printable(path)}: it is a link that has been removed`,
      });
    }
    if (known) return known.file;
    if (removed && !mayCreate)
      throw new TomlError("read-failed", { title: `Cannot read ${printable(path)}: it has been removed` });
    // A missing file gets its error, and no lock.
    if (!mayCreate && !store.kindOf(path)) store.readBytes(path);
    await store.claim(path, mayCreate);
    const original = removed?.original ?? (mayCreate && !store.kindOf(path) ? null : store.readBytes(path));
    const file = store.openFile(path, identity, { original, whenMissing, startsEmpty: removed !== undefined });
    this.visitors.add(file.document);
    const opened = { path: store.normalize(path), identity, file, isCreated: mayCreate };
    // A failing step leaves a new file empty, and so unwritten. It stays open, since the caller may have kept its document.
    if (removed) this.#put(this.#files, identity, opened);
    else this.#files.set(identity, opened);
    if (original === null) this.#generation++;
    return file;
  }

  /** Runs a caller's edit of one document. If it throws, all that it did to the project is undone. */
  async runStep(document: TomlDocument, edit: () => unknown): Promise<void> {
    const ends = [...new Set([document, ...this.#given])].map((each) => each["~begin"](false));
    let isKept = false;
    this.#stepEnds = ends;
    try {
      await this.visitors.run(edit);
      isKept = true;
    } finally {
      await this.#queue;
      this.#stepEnds = undefined;
      for (const end of ends.reverse()) end(isKept);
    }
  }

  /** Waits for the calls that were not awaited, and takes no more. Gives the files that stay, and those that go. */
  async close(): Promise<{ files: ProjectFile[]; removed: RemovedFile[] }> {
    // A workspace's operation takes several steps between two calls, and must not be written by half.
    for (let last: unknown; !this.#isClosed && last !== this.#queue; await setImmediate()) {
      last = this.#queue;
      await last;
    }
    this.#isClosed = true;
    this.visitors.end();
    for (const identity of this.#removed.keys()) {
      // A file that was made anew replaces the old one, unless it has stayed empty.
      if (this.#files.get(identity)?.file.document.toString()) this.#removed.delete(identity);
      else this.#files.delete(identity);
    }
    return { files: this.files, removed: [...this.#removed.values()] };
  }

  #checked(name: string, path: string): string {
    checkArgument(name, path, PROJECT_PATH);
    if (!this.#isClosed) return path;
    throw invalidArgument("The project's edit is over", "Await all that you do with it, inside your function.");
  }

  /** Two calls at once must neither open one file twice, nor wait for two locks. */
  async #inTurn<Result>(name: string, path: string, work: () => Promise<Result>): Promise<Result> {
    return await publicCallAsync(() => {
      this.#checked(name, path);
      const result = this.#queue.then(work);
      this.#queue = result.catch(() => {});
      return result;
    });
  }

  #give({ document }: OpenFile): TomlDocument {
    if (!this.#given.has(document)) this.#stepEnds?.push(document["~begin"](false));
    this.#given.add(document);
    return document;
  }

  /** Sets or deletes an entry, so that a failing step takes it back. */
  #put<Value>(map: Map<string, Value>, identity: string, value: Value | undefined): void {
    const store = (stored: Value | undefined): void => {
      if (stored) map.set(identity, stored);
      else map.delete(identity);
      this.#generation++;
    };
    const previous = map.get(identity);
    this.#stepEnds?.push((isKept) => isKept || store(previous));
    store(value);
  }

  #removalOf(path: string): RemovedFile | undefined {
    if (this.#removed.size === 0) return undefined;
    return this.#removed.get(this.#store.identityOf(path, true)) ?? this.#removed.get(this.#store.identityOf(path));
  }

  #has(path: string): boolean {
    const wasRemoved = this.#removalOf(path) !== undefined;
    if (!wasRemoved && this.#store.kindOf(path)) return true;
    return this.#files.has(this.#store.identityOf(path, wasRemoved));
  }

  #remove(path: string): boolean {
    const store = this.#store;
    const [identity, kind] = [store.identityOf(path, true), store.kindOf(path, true)];
    if (kind === "folder") throw invalidArgument(`${printable(path)} is a folder`, "Remove its files one by one.");
    const open = this.#files.get(identity);
    const isStored = kind !== undefined && !this.#removed.has(identity);
    if (open) this.#put(this.#files, identity, undefined);
    if (isStored && open?.file.original !== null)
      this.#put(this.#removed, identity, { path: store.normalize(path), original: open?.file.original });
    return isStored || open !== undefined;
  }

  async #find(pattern: string): Promise<Map<string, TomlDocument>> {
    const store = this.#store;
    const created = this.files.filter(({ isCreated }) => isCreated).map(({ path }) => path);
    const found = new Map<string, TomlDocument>();
    const seen = new Set<string>();
    for (const path of (await store.find(pattern, created)).sort()) {
      const identity = store.identityOf(path);
      if (seen.has(identity) || !this.#has(path)) continue;
      if (!this.#files.get(identity)?.isCreated && lacksBlock(path, () => store.readBytes(path))) continue;
      seen.add(identity);
      found.set(path, this.#give(await this.open(path, false)));
    }
    return found;
  }

  #list(folder: string): string[] {
    const base = this.#store.normalize(folder);
    const created = this.#generation === 0 ? [] : this.files.filter(({ isCreated }) => isCreated);
    const names = [
      ...this.#store.list(folder),
      ...namesBelow(
        base,
        created.map(({ path }) => path),
      ),
    ];
    return [...new Set(names)].filter((name) => !this.isRemoved(posix.join(base, name))).sort();
  }
}

/** The names that some paths give a folder. The top one is `""`. */
export function namesBelow(folder: string, paths: readonly string[]): string[] {
  const start = folder === "" ? "" : `${folder}/`;
  const inside = paths.filter((path) => path.startsWith(start)).map((path) => path.slice(start.length));
  return inside.map((path) => path.replace(/\/.*/s, "")).filter((name) => name !== ".." && name !== "");
}
