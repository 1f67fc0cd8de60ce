import type { Command } from "commander";
import type { MergeOptions } from "../../edit/methods/merge.js";
import { type EditFlags, editAll } from "../batch.js";
import { filesOf, readInput } from "../file-argument.js";
import { choiceOption, editingCommand } from "../flags.js";
import { withFloats } from "../value-argument.js";

/** `merge FILE OTHER...` */
export function defineMerge(program: Command): void {
  editingCommand(program, {
    usage: "merge <file> <other...>",
    about: "merge TOML or JSON files into a file; later values win",
    example: "config.toml local.toml",
  })
    .addOption(
      choiceOption("--on-conflict <policy>", "what happens where both have a value", ["replace", "keep", "error"]),
    )
    .addOption(choiceOption("--arrays <policy>", "whether two arrays are joined", ["replace", "append"]))
    .option("--deletes", "let a null in JSON delete its key")
    .action(merge);
}

async function merge(file: string, patterns: string[], flags: EditFlags & MergeOptions): Promise<void> {
  const others: object[] = [];
  for (const pattern of patterns) {
    for (const other of await filesOf([pattern], flags)) {
      const input = await readInput(other, flags);
      others.push("json" in input ? (withFloats(input.json, true) as object) : input);
    }
  }
  const { onConflict, arrays, deletes } = flags;
  return editAll([file], flags, {
    edit(document) {
      for (const other of others) document.merge(other, { onConflict, arrays, deletes });
    },
  });
}
