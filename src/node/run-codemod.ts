// Runs a codemod on files in memory.

import type { TestedType } from "../base/diagnostics/argument-types.js";
import { FUNCTION, STRING } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions } from "../base/diagnostics/arguments.js";
import { tagOf } from "../base/diagnostics/display.js";
import { invalidArgument } from "../base/diagnostics/errors.js";
import { publicCallAsync } from "../base/diagnostics/public-call.js";
import type { DocumentOptions } from "../base/values/options.js";
import { encodeUtf8 } from "../base/values/utf8.js";
import type { Codemod, ProjectCodemod, ProjectContext } from "../codemod.js";
import type { FileBytes } from "./memory-project.js";
import { MemoryProject } from "./memory-project.js";

/** A script's exports. */
export interface CodemodModule {
  /** Is called on each file. */
  readonly default?: Codemod | undefined;
  /** Is called once. A test prefers it. */
  readonly project?: ProjectCodemod | undefined;
}

/** Options of {@link runCodemod}. */
export interface RunCodemodOptions {
  /** What `--arg` would pass. */
  args?: ProjectContext["args"] | undefined;
}

/** One run in memory. */
export interface MemoryRun extends RunCodemodOptions, Pick<DocumentOptions, "version"> {
  /** The name, or the glob, of the files that an ordinary codemod is called on. @defaultValue `"*.toml"` */
  readonly filename?: string | undefined;
  /** In place of that, the one file to call it on, which is TOML whatever its name. */
  readonly onlyFile?: string | undefined;
}

const TEXTS: TestedType = {
  name: "an object whose values are strings",
  test: (value) =>
    tagOf(value) === "Object" &&
    Object.values(value as object).every((each) => each === undefined || STRING.test(each)),
};

/**
 * Runs a script's `project`, or else its default export on each `*.toml`, and gives all the files afterwards. Nothing
 * is read from the disk or written to it.
 * @param files texts by their paths
 */
export async function runCodemod(
  module: CodemodModule | Codemod,
  files: Readonly<Record<string, string>>,
  options: RunCodemodOptions = {},
): Promise<Record<string, string>> {
  return await publicCallAsync(async () => {
    const script = codemodsIn(module);
    if (script === undefined)
      throw invalidArgument("`module` must export a function, as `project` or as its default", "Pass `import * as`.");
    checkArgument("files", files, TEXTS);
    checkOptions(options, { args: TEXTS }, true);
    const given = new Map(Object.entries(files).map(([path, text]) => [path, encodeUtf8(text)]));
    const result = await runInMemory(script, given, { args: options.args });
    return Object.fromEntries([...result].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]));
  });
}

/** The functions that a module exports; `undefined` if it has neither. */
export function codemodsIn(module: unknown): CodemodModule | undefined {
  const exportsOf = (holder: unknown): CodemodModule => Object(holder);
  // A module compiled to CommonJS has its exports one level down.
  const [outer, inner] = [exportsOf(module), exportsOf(exportsOf(module).default)];
  const found = {
    default: [inner.default, outer.default, module as Codemod].find(FUNCTION.test),
    project: [outer.project, inner.project].find(FUNCTION.test),
  };
  return (found.default ?? found.project) && found;
}

/** What every script is told. */
export async function contextOf(args: ProjectContext["args"], dryRun: boolean): Promise<ProjectContext> {
  // A static import of the whole namespace would put it into a shared chunk, where no bundler can shake it.
  return { args: Object.freeze({ ...args }), toml: await import("../index.js"), dryRun };
}

/** Gives all the files after one run. */
export async function runInMemory(script: CodemodModule, files: FileBytes, run: MemoryRun): Promise<FileBytes> {
  const memory = new MemoryProject(files, { version: run.version });
  const { opened } = memory;
  const { project } = opened;
  const { default: editFile, project: editWhole } = script;
  const { onlyFile, filename = "*.toml" } = run;
  const context = await contextOf(run.args ?? {}, true);
  const only = onlyFile === undefined ? undefined : await opened.open(onlyFile, false, "ignore");
  if (editFile && (only || !editWhole)) {
    const documents = only ? new Map([[String(onlyFile), only.document]]) : await project.find(`**/${filename}`);
    if (documents.size === 0) throw invalidArgument(`None of the files is named ${filename}`);
    for (const [file, document] of documents)
      if (await project.read(file)) await opened.visitors.run(() => editFile(document, { ...context, file, project }));
  } else await opened.visitors.run(() => editWhole?.(project, { ...context }));
  return memory.finish();
}
