import { Command, Option } from "commander";
import { version } from "../../package.json";
import { check } from "./check.js";
import { convert } from "./convert.js";
import { append, comment, merge, move, remove, rename, set, sort } from "./edits.js";
import { get } from "./get.js";
import { run } from "./run.js";

const OVERVIEW = `
A PATH is TOML keys with indexes: package.version, bin[0].name, "target.'cfg(unix)'".
A FILE of - reads standard input and writes standard output.

Exit codes: 0 done; 1 a pending change, a missing path in get, or invalid files
in check; 2 any other error.

Example:
  tomlwright set Cargo.toml package.version 1.5.0 --dry-run`;

const ABOUT_VALUES = `
A value that replaces a string, or joins an array of strings, stays a string unless
it is a TOML array or inline table. Otherwise it is TOML if it parses, else a string.
Put -- before a value that starts with - and is no number.`;

/** A command whose arguments may be negative numbers in any of TOML's spellings. */
class TomlCommand extends Command {
  override createCommand(name?: string): Command {
    return new TomlCommand(name);
  }

  override parseOptions(argv: string[]): { operands: string[]; unknown: string[] } {
    if (this.commands.length > 0) return super.parseOptions(argv);
    // No argument can hold a NUL, so one in front safely hides the minus sign from the option parser.
    const { operands, unknown } = super.parseOptions(
      argv.map((argument) => argument.replace(/^-(?=\d|inf$|nan$)/, "\0-")),
    );
    const reveal = (argument: string): string => argument.replace("\0", "");
    return { operands: operands.map(reveal), unknown: unknown.map(reveal) };
  }
}

/** The `tomlwright` command. */
export function createProgram(): Command {
  const tomlVersion = (): Option =>
    new Option("--toml-version <version>", "the TOML version to accept; 1.1 by default").choices(["1.0", "1.1"]);
  const program = new TomlCommand("tomlwright")
    .description("Edit TOML files, keeping their comments and layout.")
    .version(version)
    .addOption(tomlVersion())
    // So that `--version` after a command's name is that command's unknown option.
    .enablePositionalOptions()
    .addHelpText("after", OVERVIEW)
    .showHelpAfterError("Add --help to see the usage and an example.")
    .hook("preAction", (root, action) => {
      action.setOptionValue("tomlVersion", action.opts().tomlVersion ?? root.opts().tomlVersion);
    })
    .exitOverride();

  const command = (usage: string, description: string, example: string): Command =>
    program
      .command(usage)
      .description(description)
      .addOption(tomlVersion())
      .addHelpText("after", `\nExample:\n  tomlwright ${usage.split(" ")[0]} ${example}`);
  const editing = (usage: string, description: string, example: string): Command =>
    command(usage, description, example)
      .option("--dry-run", "write nothing, and print a unified diff")
      .option("--check", "write nothing, and exit with 1 if a file would change");
  const takingValue = (usage: string, description: string, example: string): Command =>
    editing(usage, description, example)
      .addOption(new Option("--string", "take the value as a string").conflicts(["toml", "json"]))
      .addOption(new Option("--toml", "take the value as TOML").conflicts("json"))
      .option("--json", "take the value as JSON")
      .addHelpText("after", ABOUT_VALUES);

  command("get <file> [path]", "print a value: a string bare, anything else as TOML", "Cargo.toml package.version")
    .option("--json", "print JSON")
    .action(get);
  takingValue("set <file> <path> <value>", "replace or add a value", "Cargo.toml package.version 2.0").action(set);
  takingValue(
    "append <file> <path> <value>",
    "add a value to an array",
    "Cargo.toml dependencies.serde.features derive --unique",
  )
    .option("--unique", "do nothing if the array has the value")
    .action(append);
  editing("delete <file> <path>", "delete a value or a table", "Cargo.toml dev-dependencies.mockall").action(remove);
  editing(
    "rename <file> <path> <key>",
    "give a value another key",
    "Cargo.toml dev_dependencies dev-dependencies",
  ).action(rename);
  editing(
    "move <file> <from> <to>",
    "move a value to another path",
    "pyproject.toml tool.ruff.select tool.ruff.lint.select",
  ).action(move);
  editing("sort <file> [path]", "sort keys or elements", "Cargo.toml dependencies").action(sort);
  editing(
    "comment <file> <path> <text>",
    "set a comment; empty text removes it",
    'Cargo.toml dependencies.time "Pinned for the MSRV"',
  )
    .option("--trailing", "put it at the end of the line, not above")
    .action(comment);
  editing(
    "merge <file> <other...>",
    "merge other files into a file; later values win",
    "config.toml local.toml",
  ).action(merge);
  command("check <files...>", "report every syntax error", '"**/*.toml" --toml-version 1.0').action(check);
  command("convert <file>", "print TOML or JSON in another format", "Cargo.toml --to json")
    .addOption(
      new Option("--to <format>", "the format to print").choices(["json", "yaml", "toml"]).makeOptionMandatory(),
    )
    .action(convert);
  editing(
    "run <script> <files...>",
    "call a module's default export (doc, { file }) on each file",
    'bump.mjs "**/Cargo.toml" --dry-run',
  )
    .option("--keep-going", "write the other files even if some fail", false)
    .action(run);
  return program;
}
