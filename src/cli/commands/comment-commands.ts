// The commands on comments: `comment`, `comment-out` and `uncomment`.

import { type Command, Option } from "commander";
import type { UncommentOptions } from "../../edit/methods/uncomment.js";
import { type EditFlags, editAll } from "../batch.js";
import { editingCommand } from "../flags.js";
import { editEach } from "../path-argument.js";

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

/** `uncomment FILE PATH`. The path leads to nothing yet, so it cannot have wildcards. */
export function defineUncomment(program: Command): void {
  editingCommand(program, {
    usage: "uncomment <file> <path>",
    about: "turn commented-out code back into a value or a section",
    example: "config.toml server.port",
  })
    .addOption(
      new Option("--pick <which>", "the form to take, if several are commented out").choices(["first", "last"]),
    )
    .action((file: string, path: string, flags: EditFlags & UncommentOptions) =>
      editAll([file], flags, { edit: (document) => document.uncomment(path, { pick: flags.pick }) }),
    );
}
