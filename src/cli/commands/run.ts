import type { Command } from "commander";
import { editAll } from "../batch.js";
import { argOption, editingCommand } from "../flags.js";
import { type ScriptFlags, withScript } from "../script.js";

/** `run SCRIPT FILES...` */
export function defineRun(program: Command): void {
  editingCommand(program, {
    usage: "run <script> <files...>",
    about: "call a module's default export (doc, { file, args, toml }) on each file",
    example: 'codemod.ts "**/Cargo.toml" --dry-run',
  })
    .addOption(argOption())
    .action((path: string, patterns: string[], flags: ScriptFlags) =>
      withScript(path, flags, (script) => editAll(patterns, flags, { edit: script, isScript: true })),
    );
}
