// Cuts the items into tokens. The parser has already found where each key and value stands, and the scanner
// finds the segments of keys, so only trivia is left to split.
//
//   a.b = 1 # c    is    entry(key(a . b) ␣ = ␣ 1) ␣ comment newline

import { at, lastOf, partitionPoint, present } from "../../base/collections/lists.js";
import { BOM } from "../../base/diagnostics/source.js";
import type { Settings } from "../../base/values/options.js";
import type { TomlType } from "../../base/values/types.js";
import { containerOf } from "../parse/content.js";
import { segmentsOf } from "../parse/keys.js";
import { hostOf, parentOf, parentTableOf } from "../tree/navigate.js";
import { ArrayNode, type Item, type ItemList, type Member } from "../tree/nodes.js";
import { equalsOf, keyTextOf, leadOf, tailOf, valueTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { typeOf } from "./member-data.js";

/** The kinds of syntax node that have children. */
type BranchKind = "document" | "header" | "entry" | "key" | "array" | "inline-table";

/** The kinds of token. A scalar's kind is its type, and a key in quotes is a `"string"` inside a `"key"`. */
type TokenKind =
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

const TRIVIA_TOKEN = /\r?\n|#[^\r\n]*|[ \t]+|\[\[|\]\]|./gs;
const NO_CHILDREN: readonly SyntaxRange[] = [];

/** The syntax of a tree whose printed text is `length` long. */
export function syntaxRangesOf(tree: Tree, length: number): SyntaxRange {
  const builder = new RangeBuilder(tree.settings);
  const children: SyntaxRange[] = [];
  builder.addList(children, tree.statements);
  // The tree has final line breaks that the text may lack.
  while ((children.at(-1)?.end ?? 0) > length) children.pop();
  return { kind: "document", start: 0, end: length, member: tree.root, children };
}

class RangeBuilder {
  readonly #settings: Settings;
  #offset = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  addList(into: SyntaxRange[], list: ItemList): void {
    // One run of spaces may lie in the trivia of two items.
    let trivia = list.head;
    for (let item = list.first; item; item = item.next) {
      this.#addTrivia(into, trivia + leadOf(item));
      if (item.kind === "element") this.#addValue(into, item);
      else this.#addStatement(into, item);
      trivia = tailOf(item);
    }
    this.#addTrivia(into, trivia + list.foot);
  }

  #addStatement(into: SyntaxRange[], item: Item): void {
    const text = keyTextOf(item);
    const segments = segmentsOf(text, this.#settings);
    const member = item.kind === "header" ? item.parent : item;
    const named = membersNamedBy(member, segments.length);
    this.#addBranch(into, item.kind === "header" ? "header" : "entry", member, (parts) => {
      let end = at(segments, 0).start;
      this.#addTrivia(parts, text.slice(0, end));
      this.#addBranch(parts, "key", lastOf(named), (tokens) => {
        for (const [index, segment] of segments.entries()) {
          this.#addTrivia(tokens, text.slice(end, segment.start));
          const kind = /["']/.test(text.charAt(segment.start)) ? "string" : "bare-key";
          this.#addToken(tokens, kind, segment.end - segment.start, named[index]);
          end = segment.end;
        }
      });
      this.#addTrivia(parts, text.slice(end) + equalsOf(item));
      if (item.kind === "entry") this.#addValue(parts, item);
    });
  }

  #addValue(into: SyntaxRange[], item: Item): void {
    const type = typeOf(item, this.#settings);
    if (type !== "array" && type !== "table") {
      this.#addToken(into, type, valueTextOf(item).length, item);
      return;
    }
    this.#addBranch(into, type === "array" ? "array" : "inline-table", item, (parts) => {
      this.#addToken(parts, "punctuation", 1);
      this.addList(parts, present(containerOf(item, this.#settings)?.list));
      this.#addToken(parts, "punctuation", 1);
    });
  }

  #addTrivia(into: SyntaxRange[], trivia: string): void {
    for (const token of trivia.match(TRIVIA_TOKEN) ?? []) this.#addToken(into, kindOfTrivia(token), token.length);
  }

  #addToken(into: SyntaxRange[], kind: TokenKind, length: number, member?: Member): void {
    into.push({ kind, start: this.#offset, end: this.#offset + length, member, children: NO_CHILDREN });
    this.#offset += length;
  }

  #addBranch(into: SyntaxRange[], kind: BranchKind, member: Member, fill: (children: SyntaxRange[]) => void): void {
    const start = this.#offset;
    const children: SyntaxRange[] = [];
    fill(children);
    into.push({ kind, start, end: this.#offset, member, children });
  }
}

function kindOfTrivia(token: string): TokenKind {
  if (token.startsWith("#")) return "comment";
  if (token.endsWith("\n")) return "newline";
  if (token === BOM) return "byte-order-mark";
  return token.trim() === "" ? "whitespace" : "punctuation";
}

/** What each segment of a member's key names. An element has no key, so a segment names its array. */
function membersNamedBy(member: Member, count: number): Member[] {
  const named: Member[] = [];
  for (let each = member; named.length < count; each = parentOf(each)) {
    if (!(each.parent instanceof ArrayNode)) named.push(each);
  }
  return named.reverse();
}

/** The innermost member at an offset. A section reaches from its header to the end of its last entry. */
export function memberAtOffset(document: SyntaxRange, offset: number): Member | undefined {
  const indexAt = ({ children }: SyntaxRange): number => partitionPoint(children, ({ end }) => end <= offset);
  let member: Member | undefined;
  for (let range = document.children[indexAt(document)]; range; range = range.children[indexAt(range)]) {
    member = range.member ?? member;
  }
  if (member) return member;
  let index = indexAt(document);
  while (index < document.children.length && at(document.children, index).member === undefined) index++;
  const next = document.children[index];
  return next?.kind === "entry" ? hostOf(parentTableOf(present(next.member))) : document.member;
}
