import type { Command } from "commander";
import { plainCommand } from "../flags.js";
import { UsageError } from "../usage.js";

/** `help [COMMAND]` */
export function defineHelp(program: Command): void {
  plainCommand(program, { usage: "help [command]", about: "show a command's flags and an example", example: "set" })
    .allowUnknownOption()
    .allowExcessArguments()
    .action((name: string | undefined) => {
      const command = name === undefined ? program : program.commands.find((each) => each.name() === name);
      if (command === undefined) throw new UsageError(`unknown command '${name}'`);
      command.outputHelp();
    });
}
