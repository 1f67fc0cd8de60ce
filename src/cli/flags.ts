// The flags and the help that several commands share.

import { type Command, Option } from "commander";

/** What the help says of a command. */
export interface CommandHelp {
  /** The name, and then `<required>` and `[optional]` arguments. */
  readonly usage: string;
  readonly about: string;
  /** The arguments of one call. */
  readonly example: string;
}

const ABOUT_VALUES = `
A value that replaces a string, or joins an array of strings, stays a string unless
it is a TOML array or inline table. So does a version in Cargo.toml or pyproject.toml.
Otherwise it is TOML if it parses, else a string.
Put -- before a value that starts with - and is no number.`;

/** `--toml-version`, which may stand before or after the command's name. */
export function tomlVersionOption(): Option {
  return choiceOption("--toml-version <version>", "the TOML version to accept; 1.1 by default", ["1.0", "1.1"]);
}

/** A flag that takes one of some values. */
export function choiceOption(flags: string, about: string, choices: readonly string[]): Option {
  return new Option(flags, about).choices(choices);
}

/** A flag that may be repeated, and gives all its values. */
export function listOption(flags: string, about: string): Option {
  return new Option(flags, about).argParser((value, earlier: string[] | undefined) => [...(earlier ?? []), value]);
}

/** `--arg`, for the commands that take a script. */
export function argOption(): Option {
  return listOption("--arg <name=value>", "pass a value to the script, in `args`");
}

/** Adds a command with the flag that all have. */
export function plainCommand(program: Command, { usage, about, example }: CommandHelp): Command {
  const command = program.command(usage).description(about).addOption(tomlVersionOption());
  return command.addHelpText("after", `\nExample:\n  tomlwright ${command.name()} ${example}`);
}

/** Adds a command that takes files or globs. */
export function readingCommand(program: Command, help: CommandHelp): Command {
  return plainCommand(program, help).addOption(listOption("--ignore <glob>", "leave out files and folders that match"));
}

/** Gives a command `--dry-run` and `--check`. */
export function withReportFlags(command: Command): Command {
  return command
    .option("--dry-run", "write nothing, and print a unified diff")
    .option("--check", "write nothing, and exit with 1 if a file would change");
}

/** Adds a command that edits files. */
export function editingCommand(program: Command, help: CommandHelp): Command {
  return withReportFlags(readingCommand(program, help)).option(
    "--keep-going",
    "write the other files even if some fail",
  );
}

/** Adds a command that writes a VALUE to files. */
export function valueCommand(program: Command, help: CommandHelp): Command {
  return editingCommand(program, help)
    .addOption(new Option("--string", "take the value as a string").conflicts(["toml", "json"]))
    .addOption(new Option("--toml", "take the value as TOML").conflicts("json"))
    .option("--json", "take the value as JSON")
    .option("--create", "make the file and its folders if they are missing")
    .addHelpText("after", ABOUT_VALUES);
}
