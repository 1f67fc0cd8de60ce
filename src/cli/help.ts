import { commandNamed } from "./arguments.js";
import { COMMANDS, type CommandSpec, GLOBAL_FLAGS } from "./commands.js";

const OVERVIEW = `A PATH is TOML keys with indexes, filters and wildcards: package.version, bin[0].name,
"package[name=serde].version", "dependencies.*".
A FILE may be a quoted glob. A FILE of - reads standard input and writes standard output.

Exit codes: 0 done; 1 a pending change, a missing path in get, invalid files in
check, or a failed case in test; 2 any other error.

Example:
  tomlwright set Cargo.toml package.version 1.5.0 --dry-run`;

const HELP_ROW = ["-h, --help", "display help for command"];

/** The help of one command, or of the program. */
export function helpText(name: string | undefined): string {
  if (name === undefined) {
    const commands = Object.entries(COMMANDS).map(([each, { usage, about }]) => [`${each} ${usage}`, about]);
    return paragraphs(
      "Usage: tomlwright [options] [command]",
      "Edit TOML files, keeping their comments and layout.",
      columns("Options:", [["-V, --version", "output the version number"], ...flagRows(GLOBAL_FLAGS), HELP_ROW]),
      columns("Commands:", commands),
      OVERVIEW,
    );
  }
  const { usage, about, example, notes = "", flags } = commandNamed(name);
  return paragraphs(
    `Usage: tomlwright ${name} [options] ${usage}`,
    about,
    columns("Options:", [...flagRows(flags), HELP_ROW]),
    `Example:\n  tomlwright ${name} ${example}`,
    notes,
  );
}

function flagRows(flags: CommandSpec["flags"]): string[][] {
  return Object.entries(flags).map(([name, { value, about, choices }]) => [
    value ? `--${name} <${value}>` : `--${name}`,
    choices ? `${about} (${choices.join(", ")})` : about,
  ]);
}

function columns(title: string, rows: readonly string[][]): string {
  const width = Math.max(...rows.map(([term = ""]) => term.length));
  return [title, ...rows.map(([term = "", about]) => `  ${term.padEnd(width)}  ${about}`)].join("\n");
}

function paragraphs(...parts: string[]): string {
  return `${parts.filter((part) => part !== "").join("\n\n")}\n`;
}
