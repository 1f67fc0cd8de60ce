// The disk under a workspace: every file that it reads is locked, and those that change are written together.

import { readdirSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { FUNCTION } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../base/diagnostics/arguments.js";
import { publicCallAsync, runCallback } from "../base/diagnostics/public-call.js";
import type { ParseOptions } from "../base/values/options.js";
import type { TomlDocument } from "../document/document.js";
import type { CargoWorkspace } from "../manifests/cargo/cargo-workspace.js";
import type { PythonProject } from "../manifests/pyproject/python-project.js";
import type { ProjectFiles } from "../manifests/shared/file-set.js";
import { commitAll } from "./commit.js";
import { attempt, fileError, isAbsence, withFileErrors } from "./file-errors.js";
import { LOCK_FOLDER } from "./file-lock.js";
import { displayNameOf, FILE_PATH, type FilePath, pathOf, relativePathOf } from "./file-paths.js";
import { type Ecosystem, findManifest, isScriptPath } from "./find-manifest.js";
import { LOCK_OPTION_TYPES, type LockOptions, type Locks, withLocks } from "./locking.js";
import { DRY_RUN, type EditResult, OpenFile } from "./open-file.js";

/** Options of {@link editWorkspace}. */
export interface EditWorkspaceOptions<Kind extends Ecosystem = Ecosystem>
  extends LockOptions,
    Pick<ParseOptions, "version"> {
  /** A manifest, its folder, or a Python script. @defaultValue the nearest in or above the working directory */
  manifest?: FilePath | undefined;
  /** Which manifests to look for. It also gives the workspace its type. @defaultValue either */
  ecosystem?: Kind | undefined;
  /** Whether to leave the files as they are, and only report. @defaultValue `false` */
  dryRun?: boolean | undefined;
}

/** What {@link editWorkspace} did, or would do. */
export interface EditWorkspaceResult<Result> {
  /** What the function gave. */
  readonly result: Result;
  /** The files that changed, by the path from the working directory. */
  readonly files: Map<string, EditResult>;
}

/** The workspace of an ecosystem. */
export type WorkspaceOf<Kind extends Ecosystem> = { cargo: CargoWorkspace; python: PythonProject }[Kind];

/**
 * Loads a Cargo workspace or a Python project from the disk, lets `edit` run its operations, and writes the
 * files that changed, all of them or none. Its files are locked throughout.
 */
export async function editWorkspace<Result, Kind extends Ecosystem = Ecosystem>(
  edit: (workspace: WorkspaceOf<Kind>) => Result | Promise<Result>,
  options: EditWorkspaceOptions<Kind> = {},
): Promise<EditWorkspaceResult<Result>> {
  return await publicCallAsync(async () => {
    checkArgument("edit", edit, FUNCTION);
    checkOptions(options, {
      ...LOCK_OPTION_TYPES,
      version: ["1.0", "1.1"],
      manifest: FILE_PATH,
      ecosystem: ["cargo", "python"],
      dryRun: DRY_RUN,
    });
    const { path, ecosystem } = findManifest(
      options.manifest ? pathOf(options.manifest) : undefined,
      options.ecosystem,
    );
    const load =
      ecosystem === "cargo"
        ? (await import("../manifests/cargo/cargo-workspace.js")).loadWorkspace
        : (await import("../manifests/pyproject/python-project.js")).loadProject;
    // A missing manifest gets the plain words that any missing file does.
    withFileErrors("read", displayNameOf(path), () => statSync(path));
    for (;;) {
      const disk = new DiskFiles(options);
      const workspace = await load(disk, resolve(path).split(sep).join("/"));
      // Which files there are to lock is only known once they are read. If one has changed since, start again.
      const outcome = await withLocks(options.dryRun ? [] : disk.paths(), options, async (locks) => {
        if (locks.size > 0 && !disk.isCurrent()) return undefined;
        const result = await runCallback(() => edit(workspace as WorkspaceOf<Kind>));
        // An operation that was not awaited still runs, and this call queues behind it.
        await workspace.settled();
        return { result, files: await disk.commit(locks) };
      });
      if (outcome) return outcome;
    }
  });
}

class DiskFiles implements ProjectFiles {
  readonly #options: ParseOptions;
  /** By the real path, since a link may lead to a file that is open. */
  readonly #files = new Map<string, OpenFile>();

  constructor({ version }: ParseOptions) {
    this.#options = { version };
  }

  read(path: string): TomlDocument | undefined {
    const target = attempt(() => realpathSync.native(path));
    if (target === undefined && !exists(path)) return undefined;
    const file =
      this.#files.get(target ?? path) ?? new OpenFile(path, this.#options, isScriptPath(path) ? "force" : "refuse");
    this.#files.set(target ?? path, file);
    return file.document;
  }

  list(folder: string): string[] {
    try {
      return readdirSync(folder).filter((name) => !LOCK_FOLDER.test(name));
    } catch (error) {
      if (isAbsence(error)) return [];
      throw fileError("read", displayNameOf(folder), error);
    }
  }

  paths(): string[] {
    return [...this.#files.values()].map(({ path }) => path);
  }

  isCurrent(): boolean {
    return [...this.#files.values()].every((file) => file.isCurrent());
  }

  async commit(locks: Locks): Promise<Map<string, EditResult>> {
    const staged = [...this.#files.values()]
      .map((file) => ({ file, ...file.stage(locks.get(file.path)) }))
      .filter(({ changed }) => changed);
    await commitAll(staged.flatMap(({ write }) => write ?? []));
    // Most callers never look at a thousand diffs.
    const resultOf = (file: OpenFile): EditResult => ({
      changed: true,
      get diff() {
        return file.diff();
      },
    });
    return new Map(staged.map(({ file }) => [relativePathOf(file.path), resultOf(file)]));
  }
}

/** A file that cannot be looked at is not absent: reading it gives the error. */
function exists(path: string): boolean {
  try {
    statSync(path);
    return true;
  } catch (error) {
    return !isAbsence(error);
  }
}
