import type { Command } from "commander";
import type { EditFlags } from "../batch.js";
import { editEach } from "../edit-each.js";
import { editingCommand } from "../flags.js";

/** `comment FILE PATH TEXT`. Empty text removes the comment. */
export function defineComment(program: Command): void {
  editingCommand(program, {
    usage: "comment <file> <path> <text>",
    about: "set a comment; empty text removes it",
    example: 'Cargo.toml dependencies.time "Pinned for the MSRV"',
  })
    .option("--trailing", "put it at the end of the line, not above")
    .action((file: string, path: string, text: string, flags: EditFlags & { readonly trailing?: boolean }) => {
      return editEach(file, path, flags, (document, steps) => {
        if (flags.trailing) return document.setComments(steps, { trailing: text || null });
        return text === "" ? document["~removeReason"](steps) : document.setComments(steps, text);
      });
    });
}
