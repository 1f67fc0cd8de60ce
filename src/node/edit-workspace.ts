// A workspace on the disk: every file that it reads is locked, and those that change are written together.

import { statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { FUNCTION } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../base/diagnostics/arguments.js";
import { publicCallAsync } from "../base/diagnostics/public-call.js";
import type { ParseOptions } from "../base/values/options.js";
import type { CargoWorkspace } from "../manifests/cargo/cargo-workspace.js";
import type { PythonProject } from "../manifests/pyproject/python-project.js";
import { withDiskProject } from "./disk-project.js";
import { withFileErrors } from "./file-errors.js";
import { displayNameOf, FILE_PATH, type FilePath, pathOf } from "./file-paths.js";
import { type Ecosystem, findManifest } from "./find-manifest.js";
import { LOCK_OPTION_TYPES, type LockOptions } from "./locking.js";
import type { StagedFile } from "./open-file.js";
import { DRY_RUN, type EditResult } from "./open-file.js";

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
    const { version, dryRun, lockTimeout } = options;
    for (;;) {
      const outcome = await withDiskProject(".", { version, dryRun, lockTimeout }, async (disk) => {
        const workspace = await disk.lockWhatIsRead<CargoWorkspace | PythonProject>(async () => {
          const manifest = resolve(path).split(sep).join("/");
          // A script gets its block with its first requirement.
          await disk.opened.open(manifest, false, "create");
          return load(disk.opened.project, manifest);
        });
        if (workspace === undefined) return undefined;
        const result = await disk.opened.visitors.run(() => edit(workspace as WorkspaceOf<Kind>));
        // An operation that was not awaited still runs, and this call queues behind it.
        await workspace.settled();
        const changes = (await disk.finish()).filter(({ changed }) => changed);
        return { result, files: new Map(changes.map((change) => [change.path, lazyResultOf(change)])) };
      });
      if (outcome) return outcome;
    }
  });
}

/** Most callers never look at a thousand diffs. */
function lazyResultOf({ diff }: StagedFile): EditResult {
  return {
    changed: true,
    get diff() {
      return diff();
    },
  };
}
