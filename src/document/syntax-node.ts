import { at, lastOf, partitionPoint, present } from "../base/collections/lists.js";
import type { Source, TomlLocation } from "../base/diagnostics/source.js";
import type { CommentRole, ReadComment } from "../comments/roles.js";
import { readComments } from "../comments/roles.js";
import { parseTree } from "../syntax/parse/parse-tree.js";
import type { SyntaxKind, SyntaxRange } from "../syntax/read/tokens.js";
import { memberAtOffset, syntaxRangesOf } from "../syntax/read/tokens.js";
import type { Member } from "../syntax/tree/nodes.js";
import { ArrayNode } from "../syntax/tree/nodes.js";
import type { Tree } from "../syntax/tree/tree.js";
import { noteLocatedText, printTree } from "../syntax/tree/tree.js";
import type { SyntaxNode, TomlNode } from "./node-types.js";

/** Gives the node of a member. It is handed in, because nodes in turn give their syntax. */
type NodeMaker = (tree: Tree, member: Member) => TomlNode;

const snapshots = /* @__PURE__ */ new WeakMap<Tree, SyntaxSnapshot>();

/** The syntax of a tree's current text, which is made once for each text. */
export function currentSyntaxOf(tree: Tree, makeNode: NodeMaker): SyntaxSnapshot {
  let snapshot = snapshots.get(tree);
  if (snapshot?.revision !== tree.journal.revision) {
    snapshot = new SyntaxSnapshot(tree, makeNode);
    snapshots.set(tree, snapshot);
  }
  return snapshot;
}

/** The syntax of the text at one revision of the journal. Later edits do not change it. */
export class SyntaxSnapshot {
  readonly revision: number;
  readonly source: Source;
  readonly range: SyntaxRange;
  readonly root: SyntaxNode;
  readonly #tree: Tree;
  readonly #makeNode: NodeMaker;
  #roles: Map<SyntaxRange, ReadComment> | undefined;
  #ranges: Map<Member, SyntaxRange> | undefined;

  constructor(tree: Tree, makeNode: NodeMaker) {
    this.revision = tree.journal.revision;
    this.source = tree.source.withText(printTree(tree));
    this.range = syntaxRangesOf(tree, this.source.text.length);
    this.root = new SyntaxView(this, this.range, undefined);
    this.#tree = tree;
    this.#makeNode = makeNode;
  }

  /** A range's location. */
  locate({ start, end }: SyntaxRange): TomlLocation {
    noteLocatedText(this.#tree, this.source);
    return this.source.locate(start, end);
  }

  /** A member's node. */
  nodeFor(member: Member | undefined): TomlNode | undefined {
    return member && this.#makeNode(this.#tree, member);
  }

  /** What a comment's range is. The text is parsed anew for that, since the tree may have been edited by now. */
  commentAt(range: SyntaxRange): ReadComment | undefined {
    if (range.kind !== "comment") return undefined;
    if (this.#roles === undefined) {
      const comments = readComments(parseTree(this.source, { ...this.#tree.settings, maxDepth: Infinity }));
      const tokens = descendantsOf(this.range).filter(({ kind }) => kind === "comment");
      this.#roles = new Map(tokens.map((token, index) => [token, at(comments, index)]));
    }
    return this.#roles.get(range);
  }

  /** The syntax node of a member's value or header; else of its first `[[header]]`, or of the first key that names it. */
  viewOf(member: Member): SyntaxNode {
    if (this.#ranges === undefined) {
      const all = descendantsOf(this.range).reverse();
      // Of two ranges for one member, the later in this order counts.
      const names = all.filter(({ children }) => children.length === 0);
      const values = all.flatMap((range) =>
        range.kind === "entry"
          ? lastOf(range.children)
          : range.kind === "key" || range.children.length === 0
            ? []
            : range,
      );
      this.#ranges = new Map([...names, ...values].flatMap((range) => (range.member ? [[range.member, range]] : [])));
      this.#ranges.set(this.#tree.root, this.range);
    }
    const target = present(this.#ranges.get(member instanceof ArrayNode ? present(member.elements.get(0)) : member));
    let [view, range] = [this.root, this.range];
    while (range !== target) {
      const index = partitionPoint(range.children, ({ end }) => end <= target.start);
      [view, range] = [at(view.children, index), at(range.children, index)];
    }
    return view;
  }
}

/** The ranges inside one, in the order of the text. */
function descendantsOf(range: SyntaxRange, into: SyntaxRange[] = []): SyntaxRange[] {
  for (const child of range.children) {
    into.push(child);
    descendantsOf(child, into);
  }
  return into;
}

/** The one implementation of {@link SyntaxNode}. Its children are made when they are first asked for. */
class SyntaxView implements SyntaxNode {
  readonly kind: SyntaxKind;
  readonly text: string;
  readonly #snapshot: SyntaxSnapshot;
  readonly #range: SyntaxRange;
  readonly #parent: SyntaxNode | undefined;
  #children: readonly SyntaxNode[] | undefined;

  constructor(snapshot: SyntaxSnapshot, range: SyntaxRange, parent: SyntaxNode | undefined) {
    this.kind = range.kind;
    this.text = snapshot.source.text.slice(range.start, range.end);
    this.#snapshot = snapshot;
    this.#range = range;
    this.#parent = parent;
  }

  get location(): TomlLocation {
    return this.#snapshot.locate(this.#range);
  }

  get parent(): SyntaxNode | undefined {
    return this.#parent;
  }

  get children(): readonly SyntaxNode[] {
    this.#children ??= Object.freeze(this.#range.children.map((range) => viewOfChild(this.#snapshot, range, this)));
    return this.#children;
  }

  get node(): TomlNode | undefined {
    return this.#snapshot.nodeFor(this.#range.member);
  }

  get role(): CommentRole | undefined {
    return this.#snapshot.commentAt(this.#range)?.role;
  }

  get owner(): TomlNode | undefined {
    const offset = this.#snapshot.commentAt(this.#range)?.ownerOffset;
    return this.#snapshot.nodeFor(offset === undefined ? undefined : memberAtOffset(this.#snapshot.range, offset));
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

/** Outside the class, because the bundler renames one that names itself. */
function viewOfChild(snapshot: SyntaxSnapshot, range: SyntaxRange, parent: SyntaxNode): SyntaxNode {
  return new SyntaxView(snapshot, range, parent);
}
