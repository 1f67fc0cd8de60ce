import { FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import type { TomlDocument } from "../../index.js";
import type { DataFile } from "./file-set.js";
import { FileSet, PROJECT_FILES, type ProjectFiles } from "./file-set.js";
import type { WorkspaceResult } from "./packages.js";
import { joinPath } from "./relative-paths.js";

/** What the workspaces of both ecosystems have: files, and a model of them that is made again after each change. */
export abstract class Workspace<Model> {
  /** @internal */
  protected readonly files: FileSet;
  readonly #load: () => Promise<Model>;
  #model: Model;
  /** That of the files when the model was made. */
  #revision: number;
  #queue: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(files: FileSet, model: Model, load: () => Promise<Model>) {
    this.files = files;
    this.#model = model;
    this.#revision = files.revision();
    this.#load = load;
  }

  /**
   * The manifests of the root and of the members that the latest call found, by their paths. The operations see what
   * is done to them directly.
   */
  documents(): Map<string, TomlDocument> {
    return new Map(this.manifestsIn(this.#model).map(({ path, document }) => [path, document]));
  }

  /** @internal The root's manifest, and then the members'. */
  protected abstract manifestsIn(model: Model): readonly DataFile[];

  /** The new text of each file that has changed since it was read, by its path. */
  changedFiles(): Map<string, string> {
    return this.files.changed();
  }

  /** @internal Resolves once the operations that were started have finished. */
  async settled(): Promise<void> {
    await this.#queue;
  }

  /** @internal Runs work on the model, once the calls before it have finished. */
  protected reading<Result>(work: (model: Model) => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(async () => work(await this.#currentModel()));
    this.#queue = result.catch(() => {});
    return result;
  }

  /** @internal Runs an operation, all or nothing. `reload` gives the model of the files as they are by then. */
  protected editing(
    operation: (model: Model, context: OperationContext<Model>) => Promise<Partial<WorkspaceResult>>,
  ): Promise<WorkspaceResult> {
    return this.reading((model) =>
      this.files.atomically(async (hasChanges) => {
        const reload = (): Promise<Model> => this.#currentModel();
        return { versions: [], notes: [], ...(await operation(model, { reload, hasChanges })) };
      }),
    );
  }

  async #currentModel(): Promise<Model> {
    if (this.#revision !== this.files.revision()) {
      this.#model = await this.#load();
      this.#revision = this.files.revision();
    }
    return this.#model;
  }
}

/** Checks a loader's arguments, and gives what a workspace is made of. `discover` is the ecosystem's own search. */
export async function openWorkspace<Model>(
  source: ProjectFiles,
  manifest: string,
  discover: (files: FileSet, path: string) => Promise<Model>,
): Promise<[files: FileSet, model: Model, load: () => Promise<Model>]> {
  checkArgument("files", source, PROJECT_FILES);
  checkArgument("manifest", manifest, FILLED_STRING);
  const files = new FileSet(source);
  const load = (): Promise<Model> => discover(files, joinPath("", manifest));
  return [files, await load(), load];
}

/** What an operation can ask while it runs. */
export interface OperationContext<Model> {
  readonly reload: () => Promise<Model>;
  readonly hasChanges: () => boolean;
}
