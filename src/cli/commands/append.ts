import type { Command } from "commander";
import type { EditFlags } from "../batch.js";
import { editEach } from "../edit-each.js";
import { valueCommand } from "../flags.js";
import { type ValueFlags, valueToAppend } from "../value.js";

interface AppendFlags extends EditFlags, ValueFlags {
  readonly unique?: boolean;
  readonly sorted?: boolean;
}

/** `append FILE PATH VALUE` */
export function defineAppend(program: Command): void {
  valueCommand(program, {
    usage: "append <file> <path> <value>",
    about: "add a value to an array",
    example: "Cargo.toml dependencies.serde.features derive --unique",
  })
    .option("--unique", "do nothing if the array has the value")
    .option("--sorted", "put it in order, not last")
    .action((file: string, path: string, text: string, flags: AppendFlags) => {
      const { unique, sorted } = flags;
      return editEach(file, path, flags, (document, steps) =>
        document.append(steps, valueToAppend(document, steps, text, flags), { unique, sorted }),
      );
    });
}
