import type { Source, TomlLocation } from "../base/diagnostics/source.js";
import type { SyntaxKind, SyntaxRange } from "../syntax/read/tokens.js";
import type { Tree } from "../syntax/tree/tree.js";
import { nodeOf } from "./node.js";
import type { TomlNode } from "./node-types.js";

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
  /** Its tokens, in order. */
  tokens(): SyntaxNode[];
}

/** The one implementation of {@link SyntaxNode}. Its children are made when they are first asked for. */
class SyntaxView implements SyntaxNode {
  readonly kind: SyntaxKind;
  readonly text: string;
  readonly #tree: Tree;
  readonly #source: Source;
  readonly #range: SyntaxRange;
  readonly #parent: SyntaxNode | undefined;
  #children: readonly SyntaxNode[] | undefined;

  constructor(tree: Tree, source: Source, range: SyntaxRange, parent: SyntaxNode | undefined) {
    this.kind = range.kind;
    this.text = source.text.slice(range.start, range.end);
    this.#tree = tree;
    this.#source = source;
    this.#range = range;
    this.#parent = parent;
  }

  get location(): TomlLocation {
    return this.#source.locate(this.#range.start, this.#range.end);
  }

  get parent(): SyntaxNode | undefined {
    return this.#parent;
  }

  get children(): readonly SyntaxNode[] {
    this.#children ??= Object.freeze(
      this.#range.children.map((range) => syntaxNodeOf(this.#tree, this.#source, range, this)),
    );
    return this.#children;
  }

  get node(): TomlNode | undefined {
    const { member } = this.#range;
    return member && nodeOf(this.#tree, member);
  }

  tokens(): SyntaxNode[] {
    const tokens: SyntaxNode[] = [];
    const waiting: SyntaxNode[] = [this];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (next.children.length === 0 && next.kind !== "document") tokens.push(next);
      for (const child of next.children.toReversed()) waiting.push(child);
    }
    return tokens;
  }
}

/** The syntax node of a range. */
export function syntaxNodeOf(tree: Tree, source: Source, range: SyntaxRange, parent?: SyntaxNode): SyntaxNode {
  return new SyntaxView(tree, source, range, parent);
}
