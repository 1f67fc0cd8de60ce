// The public types of paths, nodes and syntax, which refer to each other.

import type { TomlLocation } from "../base/diagnostics/source.js";
import type { FormatOfType } from "../base/values/formats.js";
import type { PathStep } from "../base/values/paths.js";
import type { TomlTable, TomlType, TomlTypes, TomlValue } from "../base/values/types.js";
import type { TomlComments } from "../comments/reported.js";
import type { CommentRole } from "../comments/roles.js";
import type { SyntaxKind } from "../syntax/read/tokens.js";

/** One step of a path in array form. An object or a function chooses among the elements of an array. */
export type PathSelector = PathStep | { readonly [key: string]: unknown } | ElementPredicate;

/** A caller may state the elements' type. Unstated, an element has fields to read, and can be compared. */
type ElementPredicate = ((element: TomlTable & TomlValue) => unknown) | CallableFunction;

/**
 * A string in TOML's key syntax with indexes and filters (`bin[0].name`, `package[name="serde"]`),
 * an array of keys, indexes and filters, or a node.
 */
export type TomlPath = string | readonly PathSelector[] | TomlNode;

/**
 * A live, read-only view of one value. It follows the value through edits, and can stand wherever
 * a path or a value can. Checking its `type` narrows its `value` and its `format`. Once the value is
 * deleted, using the node throws a `stale-node` error. Two are deeply equal if their paths and texts are.
 */
export type TomlNode = { [Type in TomlType]: NodeOfType<Type> }[TomlType];

/** A node whose value has one type. */
export interface NodeOfType<Type extends TomlType> {
  /** The value's type. */
  readonly type: Type;
  /** The value as plain data: a copy. */
  readonly value: TomlTypes[Type];
  /** The value's text. For a table or array that is not in brackets, its statements. */
  readonly raw: string;
  /** The keys and indexes that lead to it now. */
  readonly path: PathStep[];
  /** The last step of its path: its key, or an element's index; `undefined` for the root. */
  readonly key: PathStep | undefined;
  /** The table or array that holds it; `undefined` for the root. */
  readonly parent: TomlNode | undefined;
  /** Its members or elements, in the order of the text. */
  readonly children: TomlNode[];
  /** How it is written, in the fields that `setFormat` takes. */
  readonly format: FormatOfType<Type>;
  /** The comments that it owns. */
  readonly comments: TomlComments;
  /** Where the value (for a section, its header) stood in the parsed text; `undefined` for new text. */
  readonly location: TomlLocation | undefined;
  /** Where its own key stood in the parsed text; `undefined` for new text, elements and the root. */
  readonly keyLocation: TomlLocation | undefined;
  /** The value at a path below this node, as a copy; `undefined` when there is none. */
  get(path: TomlPath): TomlValue | undefined;
  /** The nodes below this one that match a path with filters and wildcards, in the order of the text. */
  select(pattern: TomlPath): TomlNode[];
  /** The value in the syntax of the current text: for a section its header, for a table without one its first key. */
  syntax(): SyntaxNode;
}

/** A read-only part of the text, as it was when `syntax()` was called. A token is one without children. */
export interface SyntaxNode {
  /** What it is. */
  readonly kind: SyntaxKind;
  /** Its text, which for a branch is that of its children, joined. */
  readonly text: string;
  /** Where it stands in that text. */
  readonly location: TomlLocation;
  /** The branch that holds it; `undefined` for the document. */
  readonly parent: SyntaxNode | undefined;
  /** Its parts, in order. Comments and line breaks are children of the document, an array or an inline table. */
  readonly children: readonly SyntaxNode[];
  /** The value that it spells or names; `undefined` for trivia and punctuation. */
  readonly node: TomlNode | undefined;
  /** For a comment, what edits take it for; else `undefined`. */
  readonly role: CommentRole | undefined;
  /** For a comment, the value that it goes with. A heading and a free comment have none. */
  readonly owner: TomlNode | undefined;
  /** Its tokens, in order. */
  tokens(): SyntaxNode[];
}
