// The commands on a package's version: `version` and `bump`.

import { type Command, Option } from "commander";
import { printable } from "../../base/diagnostics/display.js";
import type { BumpOptions, PackageOption } from "../../manifests/shared/packages.js";
import type { WorkspaceResult } from "../../manifests/shared/results.js";
import { editWorkspace } from "../../node/edit-workspace.js";
import { choiceOption, listOption, withReportFlags } from "../flags.js";
import { note, noteLines, print, UsageError } from "../output.js";
import { runOnWorkspace, type WorkspaceFlags, workspaceCommand } from "../workspace-command.js";

/** `version` */
export function defineVersion(program: Command): void {
  workspaceCommand(program, {
    usage: "version",
    about: "print the version of a package or a workspace",
    example: "--package core",
  })
    .option("-p, --package <name>", "the member of the workspace")
    .allowExcessArguments()
    .action(async ({ manifest, tomlVersion, package: name }: WorkspaceFlags & PackageOption, { args }: Command) => {
      if (args.length > 0)
        throw new UsageError(
          "'version' takes no arguments. To set the version, use 'bump'; to name a manifest, '--manifest'",
        );
      const options = { manifest, version: tomlVersion, dryRun: true };
      const { result } = await editWorkspace((workspace) => workspace["~versionWithNotes"]({ package: name }), options);
      print(`${printable(result.version)}\n`);
      for (const line of result.notes) note(line);
    });
}

type BumpFlags = WorkspaceFlags & BumpOptions;

const ABOUT_LEVELS = `
The version may also be a level: major, minor or patch; alpha, beta or rc for the next
pre-release; or release, which ends one. Python also has dev and post.`;

/** `bump VERSION [MANIFEST]` */
export function defineBump(program: Command): void {
  const help = {
    usage: "bump <version> [manifest]",
    about: "set the version of a Cargo workspace or a Python project",
    example: "minor --dry-run",
  };
  withReportFlags(workspaceCommand(program, help))
    .addOption(listOption("-p, --package <name>", "move this package, and those that inherit the same version"))
    .addOption(new Option("--workspace", "move every member, each from its own version").conflicts("package"))
    .addOption(listOption("--exclude <name>", "leave this package as it is"))
    .addOption(
      choiceOption("--pre <stage>", "go to the first pre-release of the new version; dev is Python's", [
        "alpha",
        "beta",
        "rc",
        "dev",
      ]),
    )
    .addOption(
      choiceOption("--dependents <policy>", "which requirements move: all, or those that would break", [
        "upgrade",
        "fix",
      ]),
    )
    .option("--json", "print [{ name, from, to }] on standard output")
    .addHelpText("after", ABOUT_LEVELS)
    .action(bump);
}

async function bump(level: string, manifest: string | undefined, flags: BumpFlags, command: Command): Promise<void> {
  if (level.endsWith(".toml")) throw new UsageError(`the version comes before the manifest, and '${level}' is none`);
  if (manifest !== undefined && flags.manifest !== undefined) throw new UsageError("the manifest is named twice");
  const { package: names, workspace: isWhole, exclude, pre, dependents } = flags;
  const options = { package: names, workspace: isWhole, exclude, pre, dependents };
  await runOnWorkspace(command, (workspace) => workspace.bump(level, options), reportVersions, manifest);
}

function reportVersions({ versions }: WorkspaceResult, { json }: WorkspaceFlags): void {
  if (json)
    print(
      `${JSON.stringify(
        versions.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
        undefined,
        2,
      )}\n`,
    );
  else if (versions.length > 0)
    noteLines(versions.map(({ name, from, to }) => printable(`${name} ${from} -> ${to}`)).join("\n"));
}
