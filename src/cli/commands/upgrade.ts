import type { Command } from "commander";
import type { UpgradeOptions } from "../../manifests/shared/packages.js";
import { listOption, withReportFlags } from "../flags.js";
import { runOnWorkspace, workspaceCommand } from "../workspace.js";

/** `upgrade NAME@VERSION...` */
export function defineUpgrade(program: Command): void {
  const help = {
    usage: "upgrade <name@version...>",
    about: "raise every requirement on a package in the workspace",
    example: "serde@1.0.200 --dry-run",
  };
  withReportFlags(workspaceCommand(program, help))
    .addOption(listOption("-p, --package <name>", "raise only this member's requirements"))
    .action(async (specs: string[], flags: UpgradeOptions, command: Command) => {
      await runOnWorkspace(command, (workspace) => workspace.upgrade(specs, { package: flags.package }));
    });
}
