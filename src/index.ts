export type { Codemod, CodemodContext } from "./codemod.js";
export type { TomlComments } from "./comments/reported.js";
export type { TextEdit } from "./compare/text-edits.js";
export type { Diagnostic, DiagnosticLabel, DiagnosticOptions } from "./diagnostics/diagnostic.js";
export {
  TomlEditError,
  TomlError,
  type TomlErrorCode,
  TomlPathError,
  TomlSyntaxError,
  TomlTypeError,
} from "./diagnostics/errors.js";
export { formatDiagnostic } from "./diagnostics/format-diagnostic.js";
export type { TomlLocation } from "./diagnostics/source.js";
export type {
  AppendOptions,
  DeleteOptions,
  InsertOptions,
  PlaceOptions,
  SetOptions,
  TransactionOptions,
} from "./document/arguments.js";
export { TomlDocument } from "./document/document.js";
export { type ParseResult, parseDocument, patch, type TryParseOptions, tryParseDocument } from "./document/open.js";
export type { SyntaxNode } from "./document/syntax-node.js";
export type { TomlNode, TomlPath } from "./document/types.js";
export { array, dateTime, type FormattedValue, float, integer, raw, string, table } from "./draft/builders.js";
export type { MergeOptions } from "./edit/merge.js";
export type { CommentChanges } from "./edit/set-comments.js";
export { parse } from "./parse/data.js";
export { parsePath } from "./parse/path.js";
export type { StandardSchema } from "./read/decode.js";
export { stringify } from "./serialize/stringify.js";
export type { SyntaxKind } from "./syntax/types.js";
export type { Convention, Conventions } from "./values/conventions.js";
export { LocalDate, LocalDateTime, LocalTime, OffsetDateTime } from "./values/dates.js";
export type {
  ArrayFormat,
  DateTimeFormat,
  FloatFormat,
  IntegerFormat,
  StringFormat,
  TableFormat,
  TomlFormat,
} from "./values/formats.js";
export type { DocumentOptions, ParseOptions, StringifyOptions } from "./values/options.js";
export { formatPath } from "./values/paths.js";
export type { TomlTable, TomlType, TomlValue } from "./values/types.js";
