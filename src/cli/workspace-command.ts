// What the commands on manifests share: their flags, and the report of what one call to the library did.

import { readFileSync } from "node:fs";
import { type Command, Option } from "commander";
import { printable } from "../base/diagnostics/display.js";
import type { CargoWorkspace } from "../manifests/cargo/cargo-workspace.js";
import type { CargoRemoveOptions } from "../manifests/cargo/workspace-remove.js";
import type { PythonPlaceOptions, PythonProject } from "../manifests/pyproject/python-project.js";
import type { DependencyChange, WorkspaceResult } from "../manifests/shared/results.js";
import { editWorkspace } from "../node/edit-workspace.js";
import type { Ecosystem } from "../node/find-manifest.js";
import { findMisspeltOpener } from "../node/host-files.js";
import type { EditFlags } from "./batch.js";
import { type CommandHelp, plainCommand, withReportFlags } from "./flags.js";
import { catchInterrupts } from "./interrupts.js";
import { nextTurn, note, noteLines, noteWouldChange, print, printDiff, UsageError } from "./output.js";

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
  readonly optional?: string | boolean;
}

/** How the help of a flag starts, if only one ecosystem has it. */
const OWNERS = { cargo: "Cargo: ", python: "Python: " };

/** Adds a command that finds its manifest. */
export function workspaceCommand(program: Command, help: CommandHelp): Command {
  const command = plainCommand(program, help)
    .option("--manifest <path>", "a manifest, its folder or a Python script; by default the nearest above")
    .option("--manifest-path <path>", "another name for --manifest");
  return command.on("option:manifest-path", (path: string) =>
    command.setOptionValueWithSource("manifest", path, "cli"),
  );
}

/** Adds a command that edits the dependencies of one package. */
export function dependencyCommand(program: Command, help: CommandHelp): Command {
  return listCommand(program, help)
    .option("-p, --package <name>", "the member of the workspace to edit")
    .option("--target <target>", "Cargo: a dependency for this triple or cfg(...)");
}

/** Adds a command that edits dependencies, with the flags that choose a list. */
export function listCommand(program: Command, help: CommandHelp): Command {
  return withReportFlags(workspaceCommand(program, help))
    .option("--json", "print { changes, skipped, notes } on standard output")
    .addOption(new Option("--dev", "a development dependency").conflicts(["build", "group"]))
    .option("--build", "Cargo: a build dependency")
    .option("--group <group>", "Python: a requirement of this dependency group");
}

/** The table that flags choose in a Cargo manifest. */
export function cargoListOptionsOf({ dev, build, target, package: name }: ListFlags): CargoRemoveOptions {
  return { kind: dev ? "dev" : build ? "build" : "normal", target, package: name };
}

/** The list that flags choose in a Python project. */
export function pythonListOptionsOf({ dev, group, optional, package: name }: ListFlags): PythonPlaceOptions {
  if (optional === true) throw new UsageError("option '--optional' needs the name of an extra in a Python project");
  if (optional === false) throw new UsageError("option '--no-optional' is for Cargo, and this manifest is Python's");
  if (optional !== undefined && (dev || group !== undefined))
    throw new UsageError("option '--optional' cannot be used with '--dev' or '--group'");
  return { group: dev ? "dev" : group, extra: optional, package: name };
}

/** Runs an operation on the workspace that the flags name, writes or reports its files, and prints its notes. */
export async function runOnWorkspace(
  command: Command,
  operation: (workspace: CargoWorkspace | PythonProject) => Promise<WorkspaceResult>,
  report: (result: WorkspaceResult, flags: WorkspaceFlags) => void = reportChanges,
  manifest = command.opts<WorkspaceFlags>().manifest,
): Promise<void> {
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
    const line = /\.(?:toml|lock)$/.test(name) ? undefined : findMisspeltOpener(readFileSync(name));
    if (line) note(`${name}:${line}: No tool reads this block, since its first line is not exactly \`# /// script\`.`);
  }
  if (isWriting) await nextTurn();
  report(result, command.opts());
  for (const line of result.notes) note(line);
}

function reportChanges({ changes, skipped, notes }: WorkspaceResult, { json }: WorkspaceFlags): void {
  if (json) {
    print(`${JSON.stringify({ changes, skipped, notes }, undefined, 2)}\n`);
    return;
  }
  const lines = [
    ...changes.map((change) => `${change.package}: ${describeChange(change)}`),
    ...skipped.map(({ package: owner, name, reason }) => `${owner}: skipped ${name}: ${reason}`),
  ];
  noteLines(lines.length > 0 ? lines.map(printable).join("\n") : "Every package has the same dependencies as before.");
}

function describeChange({ name, list, from, to }: DependencyChange): string {
  if (from === null) return `added ${name} "${to}" to ${list}`;
  if (to === null) return `removed ${name} "${from}" from ${list}`;
  return from === to ? `updated ${name} "${to}" in ${list}` : `changed ${name} from "${from}" to "${to}" in ${list}`;
}

function refuseForeignFlags(command: Command, ecosystem: Ecosystem): void {
  const other = OWNERS[ecosystem === "cargo" ? "python" : "cargo"];
  const foreign = command.options.find(
    (option) =>
      // `--no-optional` shares its value with a flag that both have.
      option.long !== "--no-optional" &&
      option.description.startsWith(other) &&
      command.getOptionValueSource(option.attributeName()) === "cli",
  );
  if (foreign === undefined) return;
  throw new UsageError(
    `option '${foreign.long}' is for ${other.slice(0, -2)}, and this manifest is ${OWNERS[ecosystem].slice(0, -2)}'s`,
  );
}
