import type { Command } from "commander";
import type { EditFlags } from "../batch.js";
import { editEach } from "../edit-each.js";
import { valueCommand } from "../flags.js";
import { UsageError } from "../usage.js";
import { type ValueFlags, valueToAppend } from "../value.js";

/** `insert FILE PATH INDEX VALUE` */
export function defineInsert(program: Command): void {
  valueCommand(program, {
    usage: "insert <file> <path> <index> <value>",
    about: "add a value to an array, before an index",
    example: "Cargo.toml package.keywords 0 toml",
  }).action((file: string, path: string, index: string, text: string, flags: EditFlags & ValueFlags) => {
    if (!/^-?\d+$/.test(index)) throw new UsageError(`the index '${index}' is not a whole number`);
    return editEach(file, path, flags, (document, steps) =>
      document.insert(steps, Number(index), valueToAppend(document, steps, text, flags)),
    );
  });
}
