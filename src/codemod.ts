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

/** A folder's files, edited in memory and written all together or not at all. Paths start at that folder. */
export interface Project {
  /**
   * The document of a file, the same one each time. With `create`, a missing file starts empty, and a host without a
   * block gets one. A new file that stays empty is not written.
   */
  open(path: string, options?: { create?: boolean | undefined }): Promise<TomlDocument>;
  /** The documents that a glob matches, by their paths and sorted. It has new files, and no host without a block. */
  find(pattern: string): Promise<Map<string, TomlDocument>>;
  /** Deletes a file of any kind when the project is written, and says whether there is one. */
  remove(path: string): boolean;
  /** Like `open`, but `undefined` for a missing file. With `list`, it lets a workspace be loaded from the project. */
  read(path: string): Promise<TomlDocument | undefined>;
  /** The names in a folder, as they will be once the project is written. */
  list(folder: string): string[];
}

/** What `tomlwright run` and `tomlwright test` tell every script. */
export interface ProjectContext {
  /** The values of `--arg name=value`, by name. */
  readonly args: Readonly<Record<string, string | undefined>>;
  /** The library itself. */
  readonly toml: Library;
  /** Whether nothing will be written: under `--dry-run`, under `--check` and in a test. */
  readonly dryRun: boolean;
}

/** What they tell a codemod of one file. */
export interface CodemodContext extends ProjectContext {
  /** The file's path, as it was given or found. */
  readonly file: string;
  /** The working directory. What is done to its files is written together with the document. */
  readonly project: Project;
}

/** The default export of a script for `tomlwright run`. It edits the document in place, and may be asynchronous. */
export type Codemod = (document: TomlDocument, context: CodemodContext) => unknown;

/** The export `project` of a script for `tomlwright run`. It is called once, and may be asynchronous. */
export type ProjectCodemod = (project: Project, context: ProjectContext) => unknown;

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
