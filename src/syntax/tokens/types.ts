import type { TomlType } from "../../base/values/types.js";
import type { Member } from "../tree/nodes.js";

/** The kinds of syntax node that have children. */
export type BranchKind = "document" | "header" | "entry" | "key" | "array" | "inline-table";

/** The kinds of token. A scalar's kind is its type, and a key in quotes is a `"string"` inside a `"key"`. */
export type TokenKind =
  | "byte-order-mark"
  | "comment"
  | "whitespace"
  | "newline"
  | "punctuation"
  | "bare-key"
  | Exclude<TomlType, "array" | "table">;

/** The kind of any syntax node. */
export type SyntaxKind = BranchKind | TokenKind;

/** A range of the text, with the member that it spells or names. A branch's children cover it without a gap. */
export interface SyntaxRange {
  readonly kind: SyntaxKind;
  readonly start: number;
  readonly end: number;
  readonly member: Member | undefined;
  readonly children: readonly SyntaxRange[];
}
