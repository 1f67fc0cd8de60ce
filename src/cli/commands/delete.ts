import type { Command } from "commander";
import type { DeleteOptions } from "../../document/arguments.js";
import { type EditFlags, editAll } from "../batch.js";
import { choiceOption, editingCommand } from "../flags.js";
import { reportError } from "../output.js";
import { PathArgument } from "../targets.js";

/** `delete FILE PATH`. A path that is not there is already deleted, so it is only a warning. */
export function defineDelete(program: Command): void {
  editingCommand(program, {
    usage: "delete <file> <path>",
    about: "delete a value or a table",
    example: "Cargo.toml dev-dependencies.mockall",
  })
    .addOption(choiceOption("--comments <policy>", "what becomes of its comments", ["auto", "keep", "remove"]))
    .action((file: string, text: string, flags: EditFlags & DeleteOptions) => {
      const path = new PathArgument(text);
      return editAll([file], flags, {
        edit(document) {
          const nodes = document.select(path.text);
          if (nodes.length === 0) reportError(path.absenceIn(document), "warning");
          for (const node of nodes) document.delete(node, { comments: flags.comments });
        },
      });
    });
}
