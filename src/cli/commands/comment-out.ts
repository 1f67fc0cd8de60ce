import type { Command } from "commander";
import type { EditFlags } from "../batch.js";
import { editEach } from "../edit-each.js";
import { editingCommand } from "../flags.js";

/** `comment-out FILE PATH` */
export function defineCommentOut(program: Command): void {
  editingCommand(program, {
    usage: "comment-out <file> <path>",
    about: "turn a value or a section into comment lines",
    example: "Cargo.toml dev-dependencies.mockall",
  }).action((file: string, path: string, flags: EditFlags) =>
    editEach(file, path, flags, (document, steps) => document.commentOut(steps)),
  );
}
