import type { Command } from "commander";
import { type EditFlags, editAll } from "../batch.js";
import { editingCommand } from "../flags.js";

/** `uncomment FILE PATH`. The path leads to nothing yet, so it cannot have wildcards. */
export function defineUncomment(program: Command): void {
  editingCommand(program, {
    usage: "uncomment <file> <path>",
    about: "turn commented-out code back into a value or a section",
    example: "config.toml server.port",
  }).action((file: string, path: string, flags: EditFlags) =>
    editAll([file], flags, { edit: (document) => document.uncomment(path) }),
  );
}
