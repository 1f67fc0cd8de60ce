import { type Diagnostic, type DiagnosticLabel, describe, locationOfLabel } from "./diagnostic.js";
import type { TomlLocation } from "./source.js";

/** The stable name of an error's cause. Later releases may add codes, and keep these. */
export type TomlErrorCode =
  | "invalid-encoding"
  | "invalid-character"
  | "invalid-key"
  | "invalid-value"
  | "invalid-number"
  | "invalid-escape"
  | "invalid-date-time"
  | "integer-out-of-range"
  | "missing-equals"
  | "missing-value"
  | "missing-comma"
  | "missing-newline"
  | "unclosed-string"
  | "unclosed-bracket"
  | "duplicate-key"
  | "duplicate-table"
  | "conflict-marker"
  | "disabled-feature"
  | "limit-exceeded"
  | "invalid-block"
  | "missing-block"
  | "invalid-path"
  | "missing-key"
  | "index-out-of-range"
  | "ambiguous-path"
  | "stale-node"
  | "type-mismatch"
  | "schema-mismatch"
  | "unsupported-value"
  | "circular-value"
  | "invalid-argument"
  | "invalid-format"
  | "invalid-comment"
  | "invalid-move"
  | "key-exists"
  | "merge-conflict"
  | "invalid-manifest"
  | "defined-elsewhere"
  | "read-failed"
  | "write-failed"
  | "file-read-only"
  | "file-changed"
  | "file-locked"
  | "edit-interrupted";

/** What an error is made from. */
export interface ErrorDetails extends Diagnostic {
  /** The keys and indexes of the value concerned. */
  readonly path?: readonly (string | number)[] | undefined;
  /** The single failures, when the error sums up several. */
  readonly diagnostics?: readonly Diagnostic[] | undefined;
  /** The underlying error. */
  readonly cause?: unknown;
}

/** The base of every error that tomlwright throws. Pass one to `formatDiagnostic` for colour. */
export class TomlError extends Error implements Diagnostic {
  override name = "TomlError";
  /** The cause, for programs. */
  readonly code: TomlErrorCode;
  /** The main location in the parsed text, where there is one. */
  readonly location: TomlLocation | undefined;
  /** The keys and indexes of the value concerned, where there is one. */
  readonly path: readonly (string | number)[] | undefined;
  /** The first line of `message`. */
  declare readonly title: string;
  /** Every location that `message` shows. */
  declare readonly labels: readonly DiagnosticLabel[];
  /** What to do about it. */
  declare readonly hint: string | undefined;
  /** Each failure on its own: several for `decode`, else one. */
  declare readonly diagnostics: readonly Diagnostic[];

  constructor(code: TomlErrorCode, details: ErrorDetails) {
    super(messageOf(details), details.cause === undefined ? undefined : { cause: details.cause });
    const { title, labels = [], hint, diagnostics = [{ title, labels, hint }] } = details;
    this.code = code;
    this.location = [...(labels ?? [])].map(locationOfLabel).find((location) => location !== undefined);
    this.path = details.path;
    // Not enumerable: the message already shows them, and Node prints what is.
    for (const [name, value] of Object.entries({ title, labels, hint, diagnostics })) {
      Object.defineProperty(this, name, { value });
    }
  }
}

function messageOf(details: ErrorDetails): string {
  try {
    return (details.diagnostics ?? [details]).map((each) => describe(each)).join("\n\n");
  } catch (error) {
    // The check of arguments throws these errors, so it cannot check theirs.
    if (error instanceof TypeError)
      throw invalidArgument("`details` must have a `title`, and may have `labels` and a `hint`");
    throw error;
  }
}

/** The input is not valid TOML, or is past a limit. */
export class TomlSyntaxError extends TomlError {
  override name = "TomlSyntaxError";
}

/** A value has another type than the one needed, or cannot be written as TOML. */
export class TomlTypeError extends TomlError {
  override name = "TomlTypeError";
}

/** A path is malformed or leads nowhere. */
export class TomlPathError extends TomlError {
  override name = "TomlPathError";
}

/** An edit cannot be made. The document is as it was. */
export class TomlEditError extends TomlError {
  override name = "TomlEditError";
}

/** The error for an option or argument that the API does not take. */
export function invalidArgument(title: string, hint?: string): TomlError {
  return new TomlError("invalid-argument", { title, hint });
}

/** Turns a stack overflow, which only a raised `maxDepth` allows, into a `limit-exceeded` error. */
export function guardStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const overflowed = /^Maximum call stack|^too much recursion/.test(String((error as Error | undefined)?.message));
    if (!overflowed) throw error;
    throw new TomlError("limit-exceeded", {
      title: "The nesting is deeper than this runtime can follow",
      hint: "Lower `limits.maxDepth`, or flatten the data.",
      cause: error,
    });
  }
}
