import type { Command } from "commander";
import type { EditFlags } from "../batch.js";
import { editEach } from "../edit-each.js";
import { editingCommand } from "../flags.js";

/** `rename FILE PATH KEY` */
export function defineRename(program: Command): void {
  editingCommand(program, {
    usage: "rename <file> <path> <key>",
    about: "give a value another key",
    example: "Cargo.toml dev_dependencies dev-dependencies",
  }).action((file: string, path: string, key: string, flags: EditFlags) =>
    editEach(file, path, flags, (document, steps) => document.rename(steps, key)),
  );
}
