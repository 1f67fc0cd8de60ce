import type { Command } from "commander";
import { printable } from "../../base/diagnostics/display.js";
import type { PackageOption } from "../../manifests/shared/packages.js";
import { editWorkspace } from "../../node/edit-workspace.js";
import { print } from "../output.js";
import { UsageError } from "../usage.js";
import { type WorkspaceFlags, workspaceCommand } from "../workspace.js";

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
      const { result } = await editWorkspace((workspace) => workspace.version({ package: name }), options);
      print(`${printable(result)}\n`);
    });
}
