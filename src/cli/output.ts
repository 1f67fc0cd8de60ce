import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.js";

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

/** Writes a result to standard output. */
export function print(text: string): void {
  if (text !== "") process.stdout.write(text);
}

/** Writes a line that is not a result to standard error. */
export function note(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Writes a unified diff to standard output. */
export function printDiff(diff: string): void {
  const paint = (line: string): string => `\x1b[${DIFF_COLOURS[line.charAt(0)]}m${line}\x1b[0m`;
  print(hasColour(process.stdout) ? diff.replace(/^[-+@].*/gm, paint) : diff);
}

/** The diagnostics of a `TomlError`, which may come from the copy of the package that a script imports. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] | undefined {
  const { diagnostics } =
    error instanceof Error && error.name.startsWith("Toml") ? (error as { diagnostics?: Diagnostic[] }) : {};
  return diagnostics;
}

/** Writes an error to standard error, without a stack trace. */
export function reportError(error: unknown, severity: Diagnostic["severity"] = "error"): void {
  const diagnostics = diagnosticsOf(error) ?? [{ title: error instanceof Error ? error.message : String(error) }];
  for (const diagnostic of diagnostics) {
    note(formatDiagnostic({ ...diagnostic, severity }, { color: hasColour(process.stderr) }));
  }
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
