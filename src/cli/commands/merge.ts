import type { Command } from "commander";
import type { TomlDocument } from "../../document/document.js";
import type { MergeOptions } from "../../edit/merge.js";
import { expandFiles } from "../../node/expand-files.js";
import { type EditFlags, editAll } from "../batch.js";
import { open } from "../files.js";
import { choiceOption, editingCommand } from "../flags.js";

/** `merge FILE OTHER...` */
export function defineMerge(program: Command): void {
  editingCommand(program, {
    usage: "merge <file> <other...>",
    about: "merge other files into a file; later values win",
    example: "config.toml local.toml",
  })
    .addOption(
      choiceOption("--on-conflict <policy>", "what happens where both have a value", ["replace", "keep", "error"]),
    )
    .addOption(choiceOption("--arrays <policy>", "whether two arrays are joined", ["replace", "append"]))
    .action(merge);
}

async function merge(file: string, patterns: string[], flags: EditFlags & MergeOptions): Promise<void> {
  const others: TomlDocument[] = [];
  for (const pattern of patterns) {
    for (const other of await expandFiles([pattern], flags)) others.push(await open(other, flags));
  }
  const { onConflict, arrays } = flags;
  return editAll([file], flags, {
    edit(document) {
      for (const other of others) document.merge(other, { onConflict, arrays });
    },
  });
}
