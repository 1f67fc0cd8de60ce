// The commands that rearrange what a file has: `delete`, `rename`, `move` and `sort`.

import type { Command } from "commander";
import type { DeleteOptions } from "../../document/method-options.js";
import type { SortOptions } from "../../edit/methods/sort.js";
import { type EditFlags, editAll } from "../batch.js";
import { choiceOption, editingCommand } from "../flags.js";
import { reportError } from "../output.js";
import { editEach, PathArgument } from "../path-argument.js";

/** `delete FILE PATH`. A path that is not there is already deleted, so it is only a warning. */
export function defineDelete(program: Command): void {
  editingCommand(program, {
    usage: "delete <file> <path>",
    about: "delete a value or a table",
    example: "Cargo.toml dev-dependencies.mockall",
  })
    .addOption(choiceOption("--comments <policy>", "what becomes of its comments", ["auto", "keep", "remove", "all"]))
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

/** `sort FILE [PATH]` */
export function defineSort(program: Command): void {
  editingCommand(program, {
    usage: "sort <file> [path]",
    about: "sort keys or elements",
    example: "Cargo.toml dependencies",
  })
    .addOption(
      choiceOption("--by <what>", "compare keys, or the names that elements start with, without case", ["name"]),
    )
    .action((file: string, path: string | undefined, flags: EditFlags & SortOptions) =>
      editEach(file, path, flags, (document, steps) => document.sort(steps, { by: flags.by })),
    );
}
