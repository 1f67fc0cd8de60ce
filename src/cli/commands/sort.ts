import type { Command } from "commander";
import type { EditFlags } from "../batch.js";
import { editEach } from "../edit-each.js";
import { editingCommand } from "../flags.js";

/** `sort FILE [PATH]` */
export function defineSort(program: Command): void {
  editingCommand(program, {
    usage: "sort <file> [path]",
    about: "sort keys or elements",
    example: "Cargo.toml dependencies",
  }).action((file: string, path: string | undefined, flags: EditFlags) =>
    editEach(file, path, flags, (document, steps) => document.sort(steps)),
  );
}
