import { FILLED_STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../../base/diagnostics/arguments.js";
import type { TomlDocument } from "../../index.js";
import type { Aim } from "./check-result.js";
import { checkResult } from "./check-result.js";
import type { EcosystemRules, NamedPackage } from "./ecosystem-rules.js";
import { FileSet, PROJECT_FILES, type ProjectFiles } from "./file-set.js";
import type { PackageOption, WorkspaceMember } from "./packages.js";
import { joinPath } from "./relative-paths.js";
import type { WorkspaceResult } from "./results.js";
import { notesOnUnread } from "./unread-mentions.js";

/** What an operation gives: what it means to change, and its part of the result. */
export interface Outcome extends Partial<Omit<WorkspaceResult, "changes">> {
  readonly aims: readonly Aim[];
  /** The packages that it was about. */
  readonly names?: readonly string[];
}

/** What an operation can ask while it runs. */
export interface OperationContext<Model> {
  /** Gives the model of the files as they are by now. */
  readonly reload: () => Promise<Model>;
  readonly hasChanges: () => boolean;
}

/** What a workspace is made of. */
export interface WorkspaceParts<Model, Package extends NamedPackage> {
  readonly rules: EcosystemRules<Model, Package>;
  readonly files: FileSet;
  /** That of the manifest which was asked for. */
  readonly path: string;
  readonly model: Model;
}

/** What the workspaces of both ecosystems have: files, a model that follows them, and a check of each operation. */
export abstract class Workspace<Model, Package extends NamedPackage> {
  /** @internal */
  protected readonly files: FileSet;
  readonly #rules: EcosystemRules<Model, Package>;
  readonly #path: string;
  #model: Model;
  /** Whether the latest attempt to follow the files has failed. */
  #isBehind = false;
  #queue: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor({ rules, files, path, model }: WorkspaceParts<Model, Package>) {
    this.files = files;
    this.#rules = rules;
    this.#path = path;
    this.#model = model;
  }

  /** The members, as the ecosystem's tool lists them; or the package alone. */
  async members(): Promise<WorkspaceMember[]> {
    const { membersOf, fileOf } = this.#rules;
    return this.reading((model) =>
      membersOf(model).map((each) => ({ name: each.name, version: each.version, manifest: fileOf(each).path })),
    );
  }

  /** The version of a package; at a root that has none, that of the workspace. */
  async version(options: PackageOption = {}): Promise<string> {
    return (await this["~versionWithNotes"](options)).version;
  }

  /** @internal Like {@link version}, with what the command says beside it. */
  async "~versionWithNotes"(options: PackageOption): Promise<NotedVersion> {
    checkOptions(options, { package: FILLED_STRING }, true);
    return this.reading((model) => this.versionIn(model, options));
  }

  /** @internal */
  protected abstract versionIn(model: Model, options: PackageOption): NotedVersion;

  /**
   * The manifests of the root and of the members that the latest call found, by their paths. The operations see what
   * is done to them directly.
   */
  documents(): Map<string, TomlDocument> {
    const { rootOf, membersOf, fileOf } = this.#rules;
    const all = [rootOf(this.#model), ...membersOf(this.#model).map(fileOf)];
    return new Map(all.map(({ path, document }) => [path, document]));
  }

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

  /** @internal Runs an operation and checks its result, all or nothing. */
  protected editing(
    operation: (model: Model, context: OperationContext<Model>) => Promise<Outcome>,
  ): Promise<WorkspaceResult> {
    return this.reading((before) =>
      this.files.atomically(async (hasChanges) => {
        const reload = (): Promise<Model> => this.#currentModel();
        const outcome = await operation(before, { reload, hasChanges });
        const { aims, names = [], versions = [], skipped = [], notes = [] } = outcome;
        const after = await reload();
        const { changes, notes: warnings } = checkResult(this.#rules, before, after, aims);
        const distinct = new Map(skipped.map((each) => [JSON.stringify(each), each]));
        const unread = notesOnUnread(this.#rules, after, names, versions);
        return { versions, changes, skipped: [...distinct.values()], notes: [...notes, ...warnings, ...unread] };
      }),
    );
  }

  async #currentModel(): Promise<Model> {
    const taken = this.files.takeEdited();
    const edited = this.#isBehind ? undefined : taken;
    if (edited?.size === 0) return this.#model;
    this.#isBehind = true;
    this.#model =
      (edited && this.#rules.refresh(this.#model, edited)) ?? (await this.#rules.discover(this.files, this.#path));
    this.#isBehind = false;
    return this.#model;
  }
}

/** A version, with what a user should know about whose it is. */
export interface NotedVersion {
  readonly version: string;
  readonly notes: readonly string[];
}

/** Checks a loader's arguments, and finds the workspace. */
export async function openWorkspace<Model, Package extends NamedPackage>(
  source: ProjectFiles,
  manifest: string,
  rules: EcosystemRules<Model, Package>,
): Promise<WorkspaceParts<Model, Package>> {
  checkArgument("files", source, PROJECT_FILES);
  checkArgument("manifest", manifest, FILLED_STRING);
  const [files, path] = [new FileSet(source), joinPath("", manifest)];
  return { rules, files, path, model: await rules.discover(files, path) };
}
