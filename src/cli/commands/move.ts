import type { Command } from "commander";
import type { EditFlags } from "../batch.js";
import { editEach } from "../edit-each.js";
import { editingCommand } from "../flags.js";

/** `move FILE FROM TO` */
export function defineMove(program: Command): void {
  editingCommand(program, {
    usage: "move <file> <from> <to>",
    about: "move a value to another path",
    example: "pyproject.toml tool.ruff.select tool.ruff.lint.select",
  }).action((file: string, from: string, to: string, flags: EditFlags) =>
    editEach(file, from, flags, (document, steps) => document.move(steps, to)),
  );
}
