import { type TextEdit, textEditsBetween, unifiedDiff } from "../base/compare/text-diff.js";
import { asksForNothing, NOTHING, NUMBER, OBJECT, STRING } from "../base/diagnostics/argument-types.js";
import { checkArgument, checkOptions, synchronous } from "../base/diagnostics/arguments.js";
import { watchedVisitor } from "../base/diagnostics/async-visitors.js";
import { invalidArgument } from "../base/diagnostics/errors.js";
import { withPublicMethods } from "../base/diagnostics/public-call.js";
import type { TomlFormat } from "../base/values/formats.js";
import { isFilter } from "../base/values/paths.js";
import {
  type ExpectedTypes,
  type JsonValue,
  type TomlTable,
  type TomlValue,
  toJsonValue,
} from "../base/values/types.js";
import { encodeUtf8 } from "../base/values/utf8.js";
import { openScope } from "../comments/scope.js";
import { appendAt, insertValue } from "../edit/methods/append.js";
import { applyTextEdits } from "../edit/methods/apply-edits.js";
import { cloneTree } from "../edit/methods/clone.js";
import { commentOutMember } from "../edit/methods/comment-out.js";
import { deleteValue } from "../edit/methods/delete.js";
import { MERGE_OPTION_TYPES, type MergeOptions, mergeInto } from "../edit/methods/merge.js";
import { moveTo } from "../edit/methods/move.js";
import { renameMember } from "../edit/methods/rename.js";
import type { SortOptions } from "../edit/methods/sort.js";
import { sortMember } from "../edit/methods/sort.js";
import type { UncommentOptions } from "../edit/methods/uncomment.js";
import { uncommentAt } from "../edit/methods/uncomment.js";
import { updateValue } from "../edit/methods/update.js";
import { replaceComments } from "../edit/splice/replace-comments.js";
import { setFormat } from "../edit/steps/apply-format.js";
import { copyOf } from "../edit/steps/copy-member.js";
import { setValue } from "../edit/steps/create-path.js";
import { runEdit } from "../edit/steps/finish.js";
import { removeReason, setComments } from "../edit/steps/set-comments.js";
import { checkConventions } from "../style/conventions/convention-at.js";
import { demand } from "../syntax/read/lookup.js";
import { dataOf } from "../syntax/read/member-data.js";
import { memberAtOffset } from "../syntax/read/tokens.js";
import { decodeAt, expectType, type StandardSchema, valueOr } from "../syntax/read/typed.js";
import type { Member } from "../syntax/tree/nodes.js";
import { printTree, Tree } from "../syntax/tree/tree.js";
import type { CommentChanges } from "../write/draft/comment-changes.js";
import { COMMENT_CHANGES } from "../write/draft/comment-changes.js";
import type { AnnotatedDraft } from "../write/draft/draft.js";
import { checkPath } from "../write/draft/to-draft.js";
import {
  type AppendOptions,
  type DeleteOptions,
  type InsertOptions,
  METHOD_OPTION_TYPES,
  type PlaceOptions,
  placeFrom,
  readOnly,
  type SetOptions,
  type TransactionOptions,
  type Widened,
} from "./method-options.js";
import { comparedField, describeInstances, nodeOf, visitNodes } from "./node.js";
import type { SyntaxNode, TomlNode, TomlPath } from "./node-types.js";
import { demandResolved, findPath, resolvePath, resolveSelectors, selectorsFrom, stepsFrom } from "./resolve-path.js";
import { elementsMatching, selectMembers } from "./select.js";
import { currentSyntaxOf } from "./syntax-node.js";

const DOCUMENT_TEXT = /* @__PURE__ */ comparedField(String);

/** Told of each `clone`, for an outer layer that keeps state by document. */
export const cloneListeners = /* @__PURE__ */ new Set<(original: TomlDocument, clone: TomlDocument) => void>();

/**
 * A TOML file that can be read, edited and printed with every untouched byte intact. Get one from
 * `parseDocument`. An edit that throws leaves the document as it was. Two are deeply equal if their texts are.
 */
export class TomlDocument {
  readonly #tree: Tree;

  private constructor(tree: Tree) {
    if (!(tree instanceof Tree)) throw invalidArgument("A document is not made with `new`", "Use `parseDocument`.");
    this.#tree = tree;
    Object.defineProperty(this, "~text", DOCUMENT_TEXT);
    describeInstances(Object.getPrototypeOf(this), describeDocument);
  }

  /** @internal */
  static of(tree: Tree): TomlDocument {
    // `this`, because the bundler renames a class that names itself.
    return new this(tree);
  }

  /** The value at a path, as a copy; `undefined` when there is none. */
  get(path: TomlPath): TomlValue | undefined {
    const member = this.#find(path);
    return member && dataOf(member, this.#tree.settings);
  }

  /** Whether there is a value at a path. */
  has(path: TomlPath): boolean {
    return this.#find(path) !== undefined;
  }

  /**
   * The value at a path, which must have a type. `"number"` takes a float, or an integer that it need not round.
   * `"string[]"` and the like take an array whose elements all have that type.
   * @throws {@link TomlPathError} or {@link TomlTypeError}, pointing into the file
   */
  expect<Type extends keyof ExpectedTypes>(path: TomlPath, type: Type): ExpectedTypes[Type] {
    return expectType(this.#tree, this.#demand(path), type) as ExpectedTypes[Type];
  }

  /** The value at a path if it has the type of `fallback`; else `fallback`. */
  getOr<Fallback extends string | number | boolean | bigint | object>(
    path: TomlPath,
    fallback: Fallback,
  ): Widened<Fallback> {
    return valueOr(this.#tree, this.#find(path), fallback) as Widened<Fallback>;
  }

  /**
   * Validates the document, or the value at a path, with a Standard Schema, and gives its output.
   * @throws {@link TomlTypeError} whose `diagnostics` locate each failure
   */
  decode<Output>(schema: StandardSchema<Output>, path: TomlPath = []): Output {
    const { steps, unmatched } = resolvePath(this.#tree, path);
    // An array has no keys, so the filter's own text names a value that is absent.
    return decodeAt(this.#tree, unmatched ? [...steps, unmatched.text] : steps, schema);
  }

  /** The node at a path; `undefined` when there is none. */
  node(path: TomlPath): TomlNode | undefined {
    const member = this.#find(path);
    return member && nodeOf(this.#tree, member);
  }

  /** The nodes that match a path with filters and wildcards (`*`, `[*]`, `**`), in the order of the text. */
  select(pattern: TomlPath): TomlNode[] {
    const tree = this.#tree;
    return selectMembers(tree, tree.root, selectorsFrom(pattern)).map((member) => nodeOf(tree, member));
  }

  /**
   * Calls `visitor` on every node, the root first and parents before their children. It may edit:
   * nodes that it deletes are passed over, and those that it adds are not visited. If it returns
   * `"skip"`, the node's children are skipped. It does not wait for a promise, so an `async` visitor cannot skip.
   */
  visit(visitor: (node: TomlNode) => unknown): void {
    visitNodes(this.#tree, watchedVisitor(this, visitor));
  }

  /** A read-only tree of the current text, down to its tokens, which joined are that text. */
  syntax(): SyntaxNode {
    return currentSyntaxOf(this.#tree, nodeOf).root;
  }

  /** The innermost node at an offset of the current text; `undefined` outside the text. */
  nodeAt(offset: number): TomlNode | undefined {
    checkArgument("offset", offset, { name: "a whole number", test: Number.isInteger });
    const { range } = currentSyntaxOf(this.#tree, nodeOf);
    const member = offset < 0 || offset > range.end ? undefined : memberAtOffset(range, offset);
    return member && nodeOf(this.#tree, member);
  }

  /** Replaces or adds the value at a path, creating parents. A table or array is updated member by member. */
  set(path: TomlPath, value: unknown, options: SetOptions = {}): this {
    checkOptions(options, METHOD_OPTION_TYPES.set);
    const steps = stepsFrom(this.#tree, path);
    return this.#edit((tree) => {
      const { member, isNew } = setValue(tree, steps, value, () => placeFrom(tree, options));
      this.#comment(member, options, isNew);
    });
  }

  /** Inserts a value into an array before `index`, which may be its length, or negative to count from the end. Index 0 creates a missing array. */
  insert(path: TomlPath, index: number, value: unknown, options: InsertOptions = {}): this {
    checkArgument("index", index, NUMBER);
    checkOptions(options, METHOD_OPTION_TYPES.insert);
    const steps = stepsFrom(this.#tree, path);
    return this.#edit((tree) => this.#comment(insertValue(tree, steps, index, value), options));
  }

  /** Adds a value at the end of an array, which is created if it is missing. */
  append(path: TomlPath, value: unknown, options: AppendOptions = {}): this {
    checkOptions(options, METHOD_OPTION_TYPES.append);
    const steps = stepsFrom(this.#tree, path);
    return this.#edit((tree) => {
      const element = appendAt(tree, steps, value, options);
      if (element) this.#comment(element, options);
    });
  }

  /** Deletes the value at a path, with its sub-tables and its comments, and says whether it existed. */
  delete(path: TomlPath, options: DeleteOptions = {}): boolean {
    // The `forEach` of a `Set` passes each path twice.
    if (options !== path) checkOptions(options, METHOD_OPTION_TYPES.delete);
    const member = this.#find(path);
    const policy = (options !== path && options.comments) || "auto";
    if (member) this.#edit((tree) => deleteValue(tree, member, policy));
    return member !== undefined;
  }

  /** Gives the value at a path another key, in every header and dotted key that spells it. `key` is not a path. */
  rename(path: TomlPath, key: string): this {
    checkArgument("key", key, STRING);
    checkPath(this.#tree.settings, [key]);
    return this.#edit((tree) => renameMember(tree, this.#demand(path), key));
  }

  /** Moves a value, with its spelling and comments, so that `to` is its path. That key must be free. */
  move(from: TomlPath, to: TomlPath, options: PlaceOptions = {}): this {
    checkOptions(options, METHOD_OPTION_TYPES.move);
    return this.#edit((tree) => {
      const member = this.#demand(from);
      const { steps, filtered } = demandResolved(tree, resolvePath(tree, to));
      moveTo(tree, member, steps, filtered, placeFrom(tree, options));
    });
  }

  /**
   * Sorts a table's keys or an array's elements, with their comments, between blank lines and headings.
   * A function gets two keys, or two elements as plain data. Without one or `by`, strings sort by code unit.
   */
  sort<Value = string>(path: TomlPath = [], order?: ((a: Value, b: Value) => number) | SortOptions): this {
    const given = order as ((a: TomlValue, b: TomlValue) => number) | SortOptions | undefined | null;
    if (typeof given === "object" && given !== null) checkOptions(given, METHOD_OPTION_TYPES.sort, true);
    const chosen =
      typeof given === "object" || given === undefined
        ? given?.by
        : readOnly(this.#tree, "compare", synchronous("compare", given));
    return this.#edit((tree) => sortMember(tree, this.#demand(path), chosen));
  }

  /**
   * Makes the smallest edit after which the document, or the value at a path, equals `data`. What
   * `toJSON` or `structuredClone` makes of an existing value counts as that value.
   */
  update(data: unknown, path: TomlPath = []): this {
    const steps = stepsFrom(this.#tree, path);
    return this.#edit((tree) => updateValue(tree, steps, data));
  }

  /** Merges data, or another document with its spelling and comments, table by table. */
  merge(other: TomlDocument | object, options: MergeOptions = {}): this {
    checkOptions(options, MERGE_OPTION_TYPES);
    return this.#edit((tree) => mergeInto(tree, other, options));
  }

  /** Reformats a value, or converts the form of a table or array. The data stays. */
  setFormat(path: TomlPath, format: TomlFormat): this {
    checkArgument("format", format, [OBJECT, NOTHING]);
    return this.#edit((tree) => setFormat(tree, this.#demand(path), format));
  }

  /**
   * Sets the comments that the value at a path owns; for the root, the block at the top of the file. A string replaces
   * only its own reason above it, and keeps commented-out code and decorated lines.
   */
  setComments(path: TomlPath, comments: string | CommentChanges): this {
    checkArgument("comments", comments, COMMENT_CHANGES);
    return this.#edit((tree) => setComments(tree, this.#demand(path), comments));
  }

  /** Calls `replace` with the text of every comment, in order, and puts what it gives in its place. `undefined` keeps it, and `null` removes it. */
  replaceComments(replace: (text: string) => string | null | undefined): this {
    return this.#edit((tree) => replaceComments(tree, synchronous("replace", replace)));
  }

  /**
   * Turns an entry, an element on its own line or a section into comment lines. `uncomment` takes that back.
   * @throws {@link TomlError} where it could not
   */
  commentOut(path: TomlPath): this {
    commentOutMember(this.#tree, this.#demand(path));
    return this;
  }

  /**
   * Turns commented-out code into the value at a path. An element is named by the index that it will have, or by a filter.
   * @throws {@link TomlError} if no code matches, if several do and `pick` does not choose, or if the key exists
   */
  uncomment(path: TomlPath, options: UncommentOptions = {}): this {
    // The `forEach` of a `Set` passes each path twice.
    if (options !== path) checkOptions(options, METHOD_OPTION_TYPES.uncomment);
    const selectors = selectorsFrom(path);
    const last = selectors.at(-1);
    const filter = isFilter(last) ? last : undefined;
    const { steps } = demandResolved(
      this.#tree,
      resolveSelectors(this.#tree, filter ? selectors.slice(0, -1) : selectors),
    );
    uncommentAt(
      this.#tree,
      steps,
      options,
      filter &&
        ((parsed, element) =>
          elementsMatching(parsed, demand(parsed, steps), filter).includes(demand(parsed, element))),
    );
    return this;
  }

  /**
   * Replaces ranges of the current text. Older nodes are stale afterwards, and new ones are located in the result.
   * @throws {@link TomlError} if two ranges overlap, a location is from an older text or the result is not TOML
   */
  applyEdits(edits: readonly TextEdit[]): this {
    applyTextEdits(this.#tree, edits);
    return this;
  }

  /**
   * Runs `edits`, which must be synchronous, and gives its result. If it throws, all its edits are undone.
   * They count as one call, so each comment keeps the owner that it had before the first.
   */
  transaction<Result>(edits: (document: this) => Result, options: TransactionOptions = {}): Result {
    const run = synchronous("edits", edits, "A transaction must be synchronous. Await first; or edit a `clone()`.");
    checkOptions(options, METHOD_OPTION_TYPES.transaction);
    checkConventions(options.conventions);
    const tree = this.#tree;
    const outer = tree.borrowedConventions;
    tree.borrowedConventions = options.conventions ?? outer;
    const closeScope = openScope(tree);
    try {
      return tree.journal.atomically(() => run(this));
    } finally {
      closeScope();
      tree.borrowedConventions = outer;
    }
  }

  /** An independent copy, with the same options and the same text to diff against. */
  clone(): TomlDocument {
    const copy = documentOf(cloneTree(this.#tree));
    for (const listener of cloneListeners) listener(this, copy);
    return copy;
  }

  /** The text. */
  toString(): string {
    return printTree(this.#tree);
  }

  /** The text as UTF-8. */
  toBytes(): Uint8Array {
    return encodeUtf8(this.toString());
  }

  /** All the data, as a copy. */
  toJS(): TomlTable {
    return this.get([]) as TomlTable;
  }

  /** All the data, with dates, unsafe integers, `inf` and `nan` as strings. */
  toJSON(): { [key: string]: JsonValue } {
    return toJsonValue(this.toJS()) as { [key: string]: JsonValue };
  }

  /** A unified diff against the parsed text, which `git apply` takes; `""` if nothing changed. */
  diff(): string {
    const { text, filename = "document.toml" } = this.#tree.source;
    return unifiedDiff(text, this.toString(), filename);
  }

  /** The replacements that turn the parsed text into the current one, in order and not overlapping. */
  textEdits(): TextEdit[] {
    return textEditsBetween(this.#tree.source.text, this.toString());
  }

  /** @internal */
  "~copy"(): AnnotatedDraft {
    return copyOf(this.#tree, this.#tree.root);
  }

  /** @internal */
  "~removeReason"(path: TomlPath): this {
    return this.#edit((tree) => removeReason(tree, this.#demand(path)));
  }

  /** @internal Starts a transaction that may await, and gives its end. With `isOneCall`, it is one scope too. */
  "~begin"(isOneCall: boolean): (isKept: boolean) => void {
    const { journal } = this.#tree;
    const [mark, closeScope] = [journal.begin(), isOneCall ? openScope(this.#tree) : undefined];
    return (isKept) => {
      journal.end(mark, isKept);
      closeScope?.();
    };
  }

  /** @internal Has a function called before each edit, and before each rollback. */
  "~watch"(watcher: () => void): void {
    this.#tree.journal.watchers.push(watcher);
  }

  /** @internal Moves with every edit. */
  get "~revision"(): number {
    return this.#tree.journal.revision;
  }

  #find(path: TomlPath): Member | undefined {
    return findPath(this.#tree, path);
  }

  #demand(path: TomlPath): Member {
    return demand(this.#tree, stepsFrom(this.#tree, path));
  }

  #comment(member: Member, options: InsertOptions, isNew = true): void {
    const { comment } = options;
    if (comment === "" || (comment && !asksForNothing(comment))) setComments(this.#tree, member, comment, isNew);
  }

  #edit(work: (tree: Tree) => void): this {
    const tree = this.#tree;
    runEdit(tree, () => work(tree));
    return this;
  }
}

const PublicDocument = /* @__PURE__ */ withPublicMethods(TomlDocument);

/** The document of a tree. */
export function documentOf(tree: Tree): TomlDocument {
  return PublicDocument.of(tree);
}

function describeDocument(document: TomlDocument, show: ((value: unknown) => string) | undefined): string {
  return `TomlDocument ${show ? show(document.toJS()) : JSON.stringify(document.toString())}`;
}
