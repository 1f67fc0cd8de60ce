import type {
  TomlEditError,
  TomlError,
  TomlPathError,
  TomlSyntaxError,
  TomlTypeError,
} from "./base/diagnostics/errors.js";
import type { formatDiagnostic } from "./base/diagnostics/format-diagnostic.js";
import type { LocalDate, LocalDateTime, LocalTime, OffsetDateTime } from "./base/values/dates.js";
import type { formatPath } from "./base/values/paths.js";
import type { TomlDocument } from "./document/document.js";
import type { parseDocument, patch, tryParseDocument } from "./document/open.js";
import type { parse } from "./syntax/parse/parse-data.js";
import type { parsePath } from "./syntax/parse/path.js";
import type { array, commented, dateTime, float, integer, raw, string, table } from "./write/draft/builders.js";
import type { stringify } from "./write/serialize/stringify.js";

/** What `tomlwright run` and `tomlwright test` tell a codemod. */
export interface CodemodContext {
  /** The file's path, as it was given or found. */
  readonly file: string;
  /** The values of `--arg name=value`, by name. */
  readonly args: Readonly<Record<string, string | undefined>>;
  /** The library itself, so that a script outside any project can use the builders. */
  readonly toml: Library;
}

/** The default export of a script for `tomlwright run`. It edits the document in place, and may be asynchronous. */
export type Codemod = (document: TomlDocument, context: CodemodContext) => unknown;

/** Every value that the main entry exports. */
interface Library {
  readonly LocalDate: typeof LocalDate;
  readonly LocalDateTime: typeof LocalDateTime;
  readonly LocalTime: typeof LocalTime;
  readonly OffsetDateTime: typeof OffsetDateTime;
  readonly TomlDocument: typeof TomlDocument;
  readonly TomlEditError: typeof TomlEditError;
  readonly TomlError: typeof TomlError;
  readonly TomlPathError: typeof TomlPathError;
  readonly TomlSyntaxError: typeof TomlSyntaxError;
  readonly TomlTypeError: typeof TomlTypeError;
  readonly array: typeof array;
  readonly commented: typeof commented;
  readonly dateTime: typeof dateTime;
  readonly float: typeof float;
  readonly formatDiagnostic: typeof formatDiagnostic;
  readonly formatPath: typeof formatPath;
  readonly integer: typeof integer;
  readonly parse: typeof parse;
  readonly parseDocument: typeof parseDocument;
  readonly parsePath: typeof parsePath;
  readonly patch: typeof patch;
  readonly raw: typeof raw;
  readonly string: typeof string;
  readonly stringify: typeof stringify;
  readonly table: typeof table;
  readonly tryParseDocument: typeof tryParseDocument;
}
