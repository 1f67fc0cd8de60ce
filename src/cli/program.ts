import { Command } from "commander";
import { version } from "../../package.json";
import { defineCheck } from "./commands/check-command.js";
import { defineRun, defineTest } from "./commands/codemod-commands.js";
import { defineComment, defineCommentOut, defineUncomment } from "./commands/comment-commands.js";
import { defineConvert } from "./commands/convert-command.js";
import { defineAdd, defineRemove, defineUpgrade } from "./commands/dependency-commands.js";
import { defineGet } from "./commands/get-command.js";
import { defineMerge } from "./commands/merge-command.js";
import { defineDelete, defineMove, defineRename, defineSort } from "./commands/structure-commands.js";
import { defineAppend, defineInsert, defineSet } from "./commands/value-commands.js";
import { defineBump, defineVersion } from "./commands/version-commands.js";
import { plainCommand, tomlVersionOption } from "./flags.js";
import { noteLines, print, USAGE_HINT, UsageError } from "./output.js";

const OVERVIEW = `
A PATH is TOML keys with indexes, filters and wildcards: package.version, bin[0].name,
"package[name=serde].version", "dependencies.*".
A FILE may be a quoted glob. A FILE of - reads standard input and writes standard output.

Exit codes: 0 done; 1 a pending change, a missing path in get, invalid files in
check, or a failed case in test; 2 any other error.

Example:
  tomlwright set Cargo.toml package.version 1.5.0 --dry-run`;

/** In the order of the help. */
const COMMANDS: Readonly<Record<string, (program: Command) => void>> = {
  get: defineGet,
  set: defineSet,
  append: defineAppend,
  insert: defineInsert,
  delete: defineDelete,
  rename: defineRename,
  move: defineMove,
  sort: defineSort,
  comment: defineComment,
  "comment-out": defineCommentOut,
  uncomment: defineUncomment,
  merge: defineMerge,
  check: defineCheck,
  convert: defineConvert,
  run: defineRun,
  test: defineTest,
  add: defineAdd,
  remove: defineRemove,
  upgrade: defineUpgrade,
  version: defineVersion,
  bump: defineBump,
  help: defineHelp,
};

/** A command whose arguments may be negative numbers in any of TOML's spellings. */
class Subcommand extends Command {
  override parseOptions(argv: string[]): { operands: string[]; unknown: string[] } {
    const takesValue = (flag = ""): boolean =>
      this.options.some(({ required, long, short }) => required && (flag === long || flag === short));
    const flags = argv.slice(0, argv.includes("--") ? argv.indexOf("--") : undefined);
    // Help comes before any complaint about what follows it.
    if (flags.some((each, index) => /^(?:-h|--help)$/.test(each) && !takesValue(flags[index - 1]))) this.help();
    // No argument can hold a NUL, so one in front safely hides the minus sign from the option parser.
    const { operands, unknown } = super.parseOptions(
      argv.map((each, index) => (takesValue(argv[index - 1]) ? each : each.replace(/^-(?=\.?\d|inf$|nan$)/, "\0-"))),
    );
    const reveal = (argument: string): string => argument.replace("\0", "");
    return { operands: operands.map(reveal), unknown: unknown.map(reveal) };
  }
}

class Program extends Command {
  override createCommand(name?: string): Command {
    return new Subcommand(name);
  }
}

/** The `tomlwright` command, for a command line that starts with `firstArgument`. */
export function createProgram(firstArgument = ""): Command {
  const program = new Program("tomlwright")
    .description("Edit TOML files, keeping their comments and layout.")
    .version(version)
    .addOption(tomlVersionOption())
    .enablePositionalOptions()
    .helpCommand(false)
    .addHelpText("after", OVERVIEW)
    .showHelpAfterError(USAGE_HINT)
    .configureOutput({
      writeOut: print,
      outputError(message) {
        const hint = message.includes("too many arguments")
          ? " A glob needs quotes, so that the shell leaves it alone."
          : "";
        noteLines(message.trimEnd() + hint);
      },
    })
    .hook("preAction", (root, action) => {
      action.setOptionValue("tomlVersion", action.opts().tomlVersion ?? root.opts().tomlVersion);
    })
    .exitOverride();
  // Only the help, and the advice on a misspelt name, need the other commands.
  const isNamed = firstArgument !== "help" && Object.hasOwn(COMMANDS, firstArgument);
  for (const [name, define] of Object.entries(COMMANDS)) if (!isNamed || name === firstArgument) define(program);
  return program;
}

/** `help [COMMAND]` */
function defineHelp(program: Command): void {
  plainCommand(program, { usage: "help [command]", about: "show a command's flags and an example", example: "set" })
    .allowUnknownOption()
    .allowExcessArguments()
    .action((name: string | undefined) => {
      const command = name === undefined ? program : program.commands.find((each) => each.name() === name);
      if (command === undefined) throw new UsageError(`unknown command '${name}'`);
      command.outputHelp();
    });
}
