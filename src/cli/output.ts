import { inspect } from "node:util";
import { type Diagnostic, describeWithSeverity } from "../base/diagnostics/diagnostic.js";
import { printable } from "../base/diagnostics/display.js";

/** The exit codes of the command. */
export enum Exit {
  Done = 0,
  /** A pending change, a missing path in `get`, or invalid files in `check`. */
  Negative = 1,
  Error = 2,
}

const DIFF_COLOURS: Record<string, string> = { "+": "32", "-": "31", "@": "36" };

/** Whether a stream gets ANSI colours. */
function hasColour(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

const usedStreams = new Set<NodeJS.WriteStream>();
let hasChosenExit = false;

/** Node sets a standard stream up when it is first named, which a quiet command need not pay for. */
function write(stream: NodeJS.WriteStream, text: string): void {
  if (!usedStreams.has(stream)) {
    usedStreams.add(stream);
    // A reader such as `head` may leave early. The work goes on, and its exit code stands.
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE") return;
      process.exitCode = Exit.Error;
      if (stream === process.stdout) reportError(error);
    });
  }
  stream.write(text);
}

/** Ends the process before anything else can run, and so before any further file is written. */
export function exitNow(code: number): never {
  hasChosenExit = true;
  process.exit(code);
}

/** Whether the command itself is ending the process. */
export function isExiting(): boolean {
  return hasChosenExit;
}

/** Writes a result to standard output. */
export function print(text: string): void {
  if (text !== "") write(process.stdout, text);
}

/** Writes a line that is not a result to standard error. Control characters in it are escaped. */
export function note(line: string): void {
  write(process.stderr, `${printable(line)}\n`);
}

/** Like {@link note}, for text with line breaks of its own. */
export function noteLines(text: string): void {
  write(process.stderr, `${text.split("\n").map(printable).join("\n")}\n`);
}

/** A name for standard output: as it is for a program, and escaped for a terminal. */
export function nameForOutput(name: string): string {
  return process.stdout.isTTY ? printable(name) : name;
}

/** Writes a unified diff to standard output. */
export function printDiff(diff: string): void {
  const paint = (line: string): string => `\x1b[${DIFF_COLOURS[line.charAt(0)]}m${line}\x1b[0m`;
  print(hasColour(process.stdout) ? diff.replace(/^[-+@].*/gm, paint) : diff);
}

/** The diagnostics of a `TomlError`, which may come from the copy of the package that a script imports. */
function diagnosticsOf(error: unknown): readonly Diagnostic[] | undefined {
  const { diagnostics } =
    error instanceof Error && error.name.startsWith("Toml") ? (error as { diagnostics?: Diagnostic[] }) : {};
  return diagnostics;
}

/** Writes an error to standard error, without a stack trace. */
export function reportError(error: unknown, severity: Diagnostic["severity"] = "error"): void {
  const diagnostics = diagnosticsOf(error) ?? [{ title: error instanceof Error ? error.message : String(error) }];
  for (const diagnostic of diagnostics) report({ ...diagnostic, severity });
  if (!(error instanceof ScriptError)) return;
  if (error.cause instanceof ScriptError || diagnosticsOf(error.cause)) reportError(error.cause);
  else noteLines(inspect(error.cause));
}

/** Writes a diagnostic to standard error. */
export function report(diagnostic: Diagnostic): void {
  write(process.stderr, `${describeWithSeverity(diagnostic, hasColour(process.stderr))}\n`);
}

/** A failure of the user's script. Its cause is shown too: with its stack, or for a `TomlError` with its excerpt. */
export class ScriptError extends Error {}

/** Reports a file that `--check` found out of step. */
export function noteWouldChange(name: string): void {
  note(`${name} would change`);
  process.exitCode ||= Exit.Negative;
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Lets signals and a script's stray rejections arrive. If one of them ends the command, this never returns. */
export function nextTurn(): Promise<void> {
  return new Promise((resume) => setImmediate(resume));
}

/** A mistake on the command line. */
export class UsageError extends Error {}

/** What follows every such mistake. */
export const USAGE_HINT = "Add --help to see the usage and an example.";
