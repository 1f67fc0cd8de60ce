// Reads the command line against the table of commands.
//
// commander takes about as long to load as the rest of a `set` takes to run. `util.parseArgs` reads
// `-1_000` and `-inf` as short flags, and here they are values.

import { nearest } from "../diagnostics/suggest.js";
import { type AnyFlags, COMMANDS, type CommandSpec, GLOBAL_FLAGS } from "./commands.js";

/** A mistake on the command line. */
export class UsageError extends Error {}

/** What the command line asks for. */
export type Invocation =
  | { readonly kind: "version" }
  | { readonly kind: "help"; readonly name: string | undefined; readonly isError: boolean }
  | { readonly kind: "command"; readonly command: CommandSpec; readonly operands: string[]; readonly flags: AnyFlags };

type FlagValues = Map<string, true | string | string[]>;

/** Reads the arguments that follow the program's name. */
export function readArguments(argv: readonly string[]): Invocation {
  const operands: string[] = [];
  const values: FlagValues = new Map();
  const rest = [...argv];
  let name: string | undefined;
  let hasFlags = true;
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    if (hasFlags && argument === "--") hasFlags = false;
    else if (hasFlags && /^-(?!\d|inf$|nan$|$)/.test(argument)) {
      if (argument === "-h" || argument === "--help") return { kind: "help", name, isError: false };
      if (name === undefined && (argument === "-V" || argument === "--version")) return { kind: "version" };
      readFlag(argument, rest, name === undefined ? GLOBAL_FLAGS : commandNamed(name).flags, values);
    } else if (name === undefined && argument === "help") return { kind: "help", name: rest[0], isError: false };
    else if (name === undefined) name = argument;
    else operands.push(argument);
  }
  if (name === undefined) return { kind: "help", name, isError: true };
  const command = commandNamed(name);
  checkOperands(name, command, operands);
  checkFlags(command, values);
  const camelCase = (flag: string): string => flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const flags = Object.fromEntries([...values].map(([flag, value]) => [camelCase(flag), value]));
  // The table has checked each value against the flag's choices.
  return { kind: "command", command, operands, flags: flags as unknown as AnyFlags };
}

/** The command with a name. */
export function commandNamed(name: string): CommandSpec {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command) return command;
  throw new UsageError(`unknown command '${name}'${suggestion(name, COMMANDS, "")}`);
}

function suggestion(name: string, known: object, prefix: string): string {
  const near = nearest(name, Object.keys(known));
  return near === undefined ? "" : ` (Did you mean ${prefix}${near}?)`;
}

function readFlag(argument: string, rest: string[], flags: CommandSpec["flags"], values: FlagValues): void {
  const [, name = argument, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
  const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
  if (flag === undefined) throw new UsageError(`unknown option '${argument}'${suggestion(name, flags, "--")}`);
  if (flag.value === undefined) {
    if (attached !== undefined) throw new UsageError(`option '--${name}' takes no value`);
    values.set(name, true);
    return;
  }
  const value = attached ?? rest.shift();
  if (value === undefined) throw new UsageError(`option '--${name} <${flag.value}>' argument missing`);
  if (flag.choices?.includes(value) === false) {
    throw new UsageError(
      `option '--${name}' argument '${value}' is invalid. Allowed choices are ${flag.choices.join(", ")}.`,
    );
  }
  const earlier = values.get(name);
  values.set(name, flag.repeats ? [...(Array.isArray(earlier) ? earlier : []), value] : value);
}

function checkOperands(name: string, { usage }: CommandSpec, operands: readonly string[]): void {
  const missing = [...usage.matchAll(/<(\w+)/g)][operands.length];
  if (missing) throw new UsageError(`missing required argument '${missing[1]}'`);
  const most = usage.split(" ").length;
  if (!usage.includes("...") && operands.length > most) {
    const hint = "A glob needs quotes, so that the shell leaves it alone.";
    throw new UsageError(`too many arguments for '${name}': it takes ${most}, and got ${operands.length}. ${hint}`);
  }
}

function checkFlags({ flags }: CommandSpec, values: FlagValues): void {
  for (const [name, { isRequired, excludes, value }] of Object.entries(flags)) {
    if (isRequired && !values.has(name)) throw new UsageError(`required option '--${name} <${value}>' not specified`);
    const rival = values.has(name) && excludes?.find((other) => values.has(other));
    if (rival) throw new UsageError(`option '--${name}' cannot be used with option '--${rival}'`);
  }
}
