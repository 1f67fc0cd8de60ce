// What the commands on manifests share: their flags, and the report of what one call to the library did.

import { type Command, Option } from "commander";
import type { CargoWorkspace } from "../manifests/cargo/cargo-workspace.js";
import type { CargoRemoveOptions } from "../manifests/cargo/workspace-remove.js";
import type { PythonPlaceOptions, PythonProject } from "../manifests/pyproject/python-project.js";
import type { WorkspaceResult } from "../manifests/shared/packages.js";
import { editWorkspace } from "../node/edit-workspace.js";
import type { Ecosystem } from "../node/find-manifest.js";
import type { EditFlags } from "./batch.js";
import { type CommandHelp, plainCommand, withReportFlags } from "./flags.js";
import { catchInterrupts } from "./interrupts.js";
import { nextTurn, note, noteWouldChange, printDiff, UsageError } from "./output.js";

/** The flags of every command on manifests. */
export interface WorkspaceFlags extends EditFlags {
  readonly manifest?: string;
  readonly json?: boolean;
}

/** The flags that choose a table or a list. */
export interface ListFlags extends WorkspaceFlags {
  readonly package?: string;
  readonly dev?: boolean;
  readonly build?: boolean;
  readonly target?: string;
  readonly group?: string;
  readonly optional?: string | true;
}

/** How the help of a flag starts, if only one ecosystem has it. */
const OWNERS = { cargo: "Cargo: ", python: "Python: " };

/** Adds a command that finds its manifest. */
export function workspaceCommand(program: Command, help: CommandHelp): Command {
  return plainCommand(program, help).addOption(
    new Option("--manifest <path>", "a manifest, its folder or a Python script; by default the nearest above"),
  );
}

/** Adds a command that edits the dependencies of one package. */
export function dependencyCommand(program: Command, help: CommandHelp): Command {
  return withReportFlags(workspaceCommand(program, help))
    .option("-p, --package <name>", "the member of the workspace to edit")
    .addOption(new Option("--dev", "a development dependency").conflicts(["build", "group"]))
    .option("--build", "Cargo: a build dependency")
    .option("--target <target>", "Cargo: a dependency for this triple or cfg(...)")
    .option("--group <group>", "Python: a requirement of this dependency group");
}

/** The table that flags choose in a Cargo manifest. */
export function cargoListOptionsOf({ dev, build, target, package: name }: ListFlags): CargoRemoveOptions {
  return { kind: dev ? "dev" : build ? "build" : "normal", target, package: name };
}

/** The list that flags choose in a Python project. */
export function pythonListOptionsOf({ dev, group, optional, package: name }: ListFlags): PythonPlaceOptions {
  if (optional === true) throw new UsageError("option '--optional' needs the name of an extra in a Python project");
  if (optional !== undefined && (dev || group !== undefined))
    throw new UsageError("option '--optional' cannot be used with '--dev' or '--group'");
  return { group: dev ? "dev" : group, extra: optional, package: name };
}

/** Runs an operation on the workspace that the flags name, writes or reports its files, and prints its notes. */
export async function runOnWorkspace(
  command: Command,
  operation: (workspace: CargoWorkspace | PythonProject) => Promise<WorkspaceResult>,
  manifest = command.opts<WorkspaceFlags>().manifest,
): Promise<WorkspaceResult> {
  const { dryRun, check, json, tomlVersion } = command.opts<WorkspaceFlags>();
  const isWriting = !dryRun && !check;
  const { result, files } = await editWorkspace(
    (workspace) => {
      refuseForeignFlags(command, workspace.ecosystem);
      if (isWriting) catchInterrupts();
      return operation(workspace);
    },
    { manifest, version: tomlVersion, dryRun: !isWriting },
  );
  for (const [name, file] of files) {
    // With `--json`, standard output is for that alone.
    if (dryRun && !json) printDiff(file.diff);
    if (check) noteWouldChange(name);
  }
  if (isWriting) await nextTurn();
  for (const line of result.notes) note(line);
  return result;
}

function refuseForeignFlags(command: Command, ecosystem: Ecosystem): void {
  const other = OWNERS[ecosystem === "cargo" ? "python" : "cargo"];
  const foreign = command.options.find(
    (option) => option.description.startsWith(other) && command.getOptionValueSource(option.attributeName()) === "cli",
  );
  if (foreign === undefined) return;
  throw new UsageError(
    `option '${foreign.long}' is for ${other.slice(0, -2)}, and this manifest is ${OWNERS[ecosystem].slice(0, -2)}'s`,
  );
}
