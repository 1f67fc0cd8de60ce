import type { Command } from "commander";
import { cargoPlaceOf, dependencyCommand, type PlaceFlags, pythonPlaceOf, runOnWorkspace } from "../workspace.js";

/** `remove NAME...` */
export function defineRemove(program: Command): void {
  dependencyCommand(program, {
    usage: "remove <names...>",
    about: "remove dependencies, and what only they used",
    example: "mockall --dev",
  })
    .option("--optional <extra>", "Python: a requirement of this extra")
    .action(async (names: string[], flags: PlaceFlags, command: Command) => {
      await runOnWorkspace(command, (workspace) =>
        workspace.ecosystem === "cargo"
          ? workspace.remove(names, cargoPlaceOf(flags))
          : workspace.remove(names, pythonPlaceOf(flags)),
      );
    });
}
