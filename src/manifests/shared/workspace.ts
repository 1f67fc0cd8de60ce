import { FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { FileSet, PROJECT_FILES, type ProjectFiles } from "./file-set.js";
import type { WorkspaceResult } from "./packages.js";
import { joinPath } from "./relative-paths.js";

/** What the workspaces of both ecosystems have: files, and a model of them that is made again after each change. */
export abstract class Workspace<Model> {
  /** @internal */
  protected readonly files: FileSet;
  readonly #load: () => Promise<Model>;
  #model: Model | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(files: FileSet, model: Model, load: () => Promise<Model>) {
    this.files = files;
    this.#model = model;
    this.#load = load;
  }

  /** The new text of each file that the operations have changed, by its path. */
  changedFiles(): Map<string, string> {
    return this.files.changed();
  }

  /** @internal Resolves once the operations that were started have finished. */
  async settled(): Promise<void> {
    await this.#queue;
  }

  /** @internal Runs work on the model, once the calls before it have finished. */
  protected reading<Result>(work: (model: Model) => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(async () => {
      this.#model ??= await this.#load();
      return work(this.#model);
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  /** @internal Runs an operation, all or nothing. `reload` gives the model of the files as they are by then. */
  protected editing(
    operation: (model: Model, context: OperationContext<Model>) => Promise<Partial<WorkspaceResult>>,
  ): Promise<WorkspaceResult> {
    return this.reading((model) =>
      this.files.atomically(async (hasChanges) => {
        this.#model = undefined;
        return { versions: [], notes: [], ...(await operation(model, { reload: this.#load, hasChanges })) };
      }),
    );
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
