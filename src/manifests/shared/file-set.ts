// The files of a workspace, each read once.

import type { TestedType } from "../../base/diagnostics/argument-types.js";
import { DOCUMENT, FUNCTION, OBJECT, STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { parseDocument, type TomlDocument, type TomlTable } from "../../index.js";
import { folderOf } from "./relative-paths.js";

/**
 * Where a workspace's files come from: a disk, an archive or a forge's API. Paths have forward slashes, and start
 * where the manifest's path does. The top folder of relative paths is `""`.
 */
export interface ProjectFiles {
  /** A file's text, its bytes or its document; `undefined` if there is no such file. */
  read(path: string): FileContent | Promise<FileContent>;
  /** The names in a folder, or at least those of its folders; none if there is no such folder. */
  list(folder: string): readonly string[] | Promise<readonly string[]>;
  /** @internal Moves whenever a file is created or removed, where that can happen. */
  readonly "~generation"?: number;
}

/** What {@link ProjectFiles.read} gives. */
export type FileContent = string | Uint8Array | TomlDocument | undefined;

/** A file with its data as it was when the workspace's model was made. Reading that is faster than asking the document. */
export interface DataFile {
  readonly path: string;
  readonly folder: string;
  readonly document: TomlDocument;
  readonly data: TomlTable;
}

/** The type of {@link ProjectFiles}. */
export const PROJECT_FILES: TestedType = {
  name: "an object with the functions `read` and `list`",
  test: (files) =>
    OBJECT.test(files) && [(files as ProjectFiles).read, (files as ProjectFiles).list].every(FUNCTION.test),
};

/** The file of a document. */
export function dataFileOf(path: string, document: TomlDocument): DataFile {
  return { path, folder: folderOf(path), document, data: document.toJS() };
}

/** A reader of files that gives the same object again until the document is edited. */
export function oncePerRevision<Value>(
  read: (path: string, document: TomlDocument) => Value,
): (path: string, document: TomlDocument) => Value {
  const known = new WeakMap<TomlDocument, { path: string; revision: number; value: Value }>();
  return (path, document) => {
    const [last, revision] = [known.get(document), document["~revision"]];
    if (last?.revision === revision && last.path === path) return last.value;
    const value = read(path, document);
    known.set(document, { path, revision, value });
    return value;
  };
}

/** A document that the running operation has begun to edit. */
interface OpenEdit {
  readonly text: string;
  end?: (isKept: boolean) => void;
}

/** The documents that have been read, which edits then change. */
export class FileSet {
  readonly #source: ProjectFiles;
  readonly #documents = new Map<string, TomlDocument | undefined>();
  readonly #firstTexts = new Map<TomlDocument, string>();
  /** The documents that may have been edited since that was last asked, each with the revision that it had. */
  readonly #touched = new Map<TomlDocument, number>();
  #openEdits: Map<TomlDocument, OpenEdit> | undefined;
  #generation: number | undefined;
  #askedGeneration: number | undefined;

  constructor(source: ProjectFiles) {
    this.#source = source;
    this.#generation = this.#askedGeneration = source["~generation"];
  }

  /** The documents that anyone has edited since the last call; `undefined` if a file has come or gone. */
  takeEdited(): Set<TomlDocument> | undefined {
    const edited = [...this.#touched].filter(([document, revision]) => document["~revision"] !== revision);
    const hasSameFiles = this.#askedGeneration === this.#source["~generation"];
    this.#askedGeneration = this.#source["~generation"];
    this.#touched.clear();
    return hasSameFiles ? new Set(edited.map(([document]) => document)) : undefined;
  }

  /** The document at a path, if there is a file. */
  async open(path: string): Promise<TomlDocument | undefined> {
    if (this.#generation !== this.#source["~generation"]) this.#documents.clear();
    this.#generation = this.#source["~generation"];
    if (!this.#documents.has(path)) {
      const content = (await this.#source.read(path)) ?? undefined;
      const document =
        content === undefined || DOCUMENT.test(content)
          ? (content as TomlDocument | undefined)
          : parseDocument(content as string, { filename: path });
      this.#documents.set(path, document);
      if (document && !this.#firstTexts.has(document)) this.#watch(document);
    }
    return this.#documents.get(path);
  }

  /** The names in a folder, sorted. */
  async list(folder: string): Promise<string[]> {
    const names = (await this.#source.list(folder)) ?? [];
    checkArgument("files.list()", names, { each: STRING });
    return names.toSorted();
  }

  /** The new text of each file that differs from what was read. */
  changed(): Map<string, string> {
    const changed = new Map<string, string>();
    for (const [path, document] of this.#documents) {
      const text = document?.toString();
      if (document && text !== undefined && text !== this.#firstTexts.get(document)) changed.set(path, text);
    }
    return changed;
  }

  /**
   * Runs `edits` as one call on each document, and tells it whether anything has changed so far. If it throws, every
   * edit is undone.
   */
  async atomically<Result>(edits: (hasChanges: () => boolean) => Promise<Result>): Promise<Result> {
    const openEdits = new Map<TomlDocument, OpenEdit>();
    this.#openEdits = openEdits;
    let isKept = false;
    try {
      const result = await edits(() => [...openEdits].some(([document, { text }]) => document.toString() !== text));
      isKept = true;
      return result;
    } finally {
      this.#openEdits = undefined;
      for (const { end } of openEdits.values()) end?.(isKept);
    }
  }

  /** A document tells when it is about to change, so that an operation costs nothing for those that it leaves alone. */
  #watch(document: TomlDocument): void {
    this.#firstTexts.set(document, document.toString());
    document["~watch"](() => {
      if (!this.#touched.has(document)) this.#touched.set(document, document["~revision"]);
      if (this.#openEdits === undefined || this.#openEdits.has(document)) return;
      const edit: OpenEdit = { text: document.toString() };
      // Beginning calls this function again.
      this.#openEdits.set(document, edit);
      edit.end = document["~begin"](true);
    });
  }
}
