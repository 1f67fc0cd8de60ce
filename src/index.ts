export type { TextEdit } from "./base/compare/text-diff.js";
export type { Diagnostic, DiagnosticLabel, DiagnosticOptions } from "./base/diagnostics/diagnostic.js";
export {
  TomlEditError,
  TomlError,
  type TomlErrorCode,
  TomlPathError,
  TomlSyntaxError,
  TomlTypeError,
} from "./base/diagnostics/errors.js";
export { formatDiagnostic } from "./base/diagnostics/format-diagnostic.js";
export type { TomlLocation } from "./base/diagnostics/source.js";
export type { Convention, Conventions } from "./base/values/conventions.js";
export { LocalDate, LocalDateTime, LocalTime, OffsetDateTime } from "./base/values/dates.js";
export type {
  ArrayFormat,
  DateTimeFormat,
  FloatFormat,
  IntegerFormat,
  StringFormat,
  TableFormat,
  TomlFormat,
} from "./base/values/formats.js";
export type { DocumentOptions, ParseOptions, StringifyOptions } from "./base/values/options.js";
export { formatPath } from "./base/values/paths.js";
export type { TomlTable, TomlType, TomlValue } from "./base/values/types.js";
export type { Codemod, CodemodContext, Project, ProjectCodemod } from "./codemod.js";
export type { TomlComments } from "./comments/reported.js";
export type { CommentRole } from "./comments/roles.js";
export { TomlDocument } from "./document/document.js";
export type {
  AppendOptions,
  DeleteOptions,
  InsertOptions,
  PlaceOptions,
  SetOptions,
  TransactionOptions,
} from "./document/method-options.js";
export type { SyntaxNode, TomlNode, TomlPath } from "./document/node-types.js";
export { type ParseResult, parseDocument, patch, type TryParseOptions, tryParseDocument } from "./document/open.js";
export type { MergeOptions } from "./edit/methods/merge.js";
export type { SortOptions } from "./edit/methods/sort.js";
export type { UncommentOptions } from "./edit/methods/uncomment.js";
export { parse } from "./syntax/parse/parse-data.js";
export { parsePath } from "./syntax/parse/path.js";
export type { SyntaxKind } from "./syntax/read/tokens.js";
export type { StandardSchema } from "./syntax/read/typed.js";
export {
  array,
  commented,
  dateTime,
  type FormattedValue,
  float,
  integer,
  raw,
  string,
  table,
} from "./write/draft/builders.js";
export type { CommentChanges } from "./write/draft/comment-changes.js";
export { stringify } from "./write/serialize/stringify.js";
