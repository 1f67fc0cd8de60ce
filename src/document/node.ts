import { TomlPathError } from "../base/diagnostics/errors.js";
import { withPublicMethods } from "../base/diagnostics/public-call.js";
import type { TomlLocation } from "../base/diagnostics/source.js";
import type { TomlFormat } from "../base/values/formats.js";
import { formatPath, type PathStep } from "../base/values/paths.js";
import type { TomlType, TomlValue } from "../base/values/types.js";
import { commentsOf, type TomlComments } from "../comments/reported.js";
import { copyOf } from "../edit/steps/copy-member.js";
import { formatOf } from "../syntax/read/format.js";
import { childrenOf } from "../syntax/read/lookup.js";
import { dataOf, rawOf, typeOf } from "../syntax/read/member-data.js";
import { keyLocationOf, locationOf } from "../syntax/read/spans.js";
import { indexIn, memberOf, stepsOf } from "../syntax/tree/navigate.js";
import { ArrayNode, type Member } from "../syntax/tree/nodes.js";
import { currentOf, isAttached, type Tree } from "../syntax/tree/tree.js";
import type { AnnotatedDraft } from "../write/draft/draft.js";
import type { SyntaxNode, TomlNode, TomlPath } from "./node-types.js";
import { findPath, selectorsFrom } from "./resolve-path.js";
import { selectMembers } from "./select.js";
import { currentSyntaxOf } from "./syntax-node.js";

const nodesByMember = /* @__PURE__ */ new WeakMap<Member, NodeView>();

const NODE_PATH = /* @__PURE__ */ comparedField((node: NodeView) => (node.isLive ? formatPath(node.path) : undefined));
const NODE_TEXT = /* @__PURE__ */ comparedField((node: NodeView) => (node.isLive ? node.raw : undefined));

/** The node of a member. */
export function nodeOf(tree: Tree, member: Member): TomlNode & NodeView {
  const node = nodesByMember.get(member) ?? new PublicNode(tree, member);
  nodesByMember.set(member, node);
  // One class serves every type, and its getters agree with each other.
  return node as TomlNode & NodeView;
}

/** The one implementation of {@link TomlNode}. */
class NodeView {
  readonly #tree: Tree;
  readonly #firstMember: Member;

  constructor(tree: Tree, member: Member) {
    this.#tree = tree;
    this.#firstMember = member;
    Object.defineProperty(this, "~path", NODE_PATH);
    Object.defineProperty(this, "~text", NODE_TEXT);
    describeInstances(Object.getPrototypeOf(this), describeNode);
  }

  /** Whether the value is still in its document. */
  get isLive(): boolean {
    return isAttached(this.#tree, currentOf(this.#tree, this.#firstMember));
  }

  get #member(): Member {
    if (this.isLive) return currentOf(this.#tree, this.#firstMember);
    throw new TomlPathError("stale-node", {
      title: "This node's value is no longer in the document",
      hint: "Read what you need from a node before you delete it.",
    });
  }

  get type(): TomlType {
    return typeOf(this.#member, this.#tree.settings);
  }

  get value(): TomlValue {
    return dataOf(this.#member, this.#tree.settings);
  }

  get raw(): string {
    return rawOf(this.#tree, this.#member);
  }

  get path(): PathStep[] {
    return stepsOf(this.#member);
  }

  get parent(): TomlNode | undefined {
    const { parent } = this.#member;
    return parent && nodeOf(this.#tree, memberOf(parent));
  }

  get key(): PathStep | undefined {
    const member = this.#member;
    return member.parent instanceof ArrayNode ? indexIn(member.parent, member) : member.parent && member.key;
  }

  get(path: TomlPath): TomlValue | undefined {
    const member = findPath(this.#tree, path, this.#member);
    return member && dataOf(member, this.#tree.settings);
  }

  select(pattern: TomlPath): TomlNode[] {
    return selectMembers(this.#tree, this.#member, selectorsFrom(pattern)).map((member) => nodeOf(this.#tree, member));
  }

  get children(): TomlNode[] {
    return childrenOf(this.#tree, this.#member).map((member) => nodeOf(this.#tree, member));
  }

  get format(): TomlFormat {
    return formatOf(this.#member, this.#tree.settings) as TomlFormat;
  }

  get comments(): TomlComments {
    return commentsOf(this.#tree, this.#member);
  }

  get location(): TomlLocation | undefined {
    return locationOf(this.#tree, this.#member);
  }

  get keyLocation(): TomlLocation | undefined {
    return keyLocationOf(this.#tree, this.#member);
  }

  syntax(): SyntaxNode {
    return currentSyntaxOf(this.#tree, nodeOf).viewOf(this.#member);
  }

  "~copy"(): AnnotatedDraft {
    return copyOf(this.#tree, this.#member);
  }
}

const PublicNode = /* @__PURE__ */ withPublicMethods(NodeView);

function describeNode(node: NodeView, show: ((value: unknown) => string) | undefined): string {
  if (!node.isLive) return "TomlNode (deleted)";
  if (show === undefined) return `TomlNode ${formatPath(node.path)} = ${node.raw}`;
  return `TomlNode ${show({ path: formatPath(node.path), type: node.type, value: node.value })}`;
}

/** Calls a visitor on the nodes that exist now, parents first, passing over those that it deletes. */
export function visitNodes(tree: Tree, visitor: (node: TomlNode) => unknown): void {
  const plan: { member: Member; depth: number }[] = [];
  const waiting: typeof plan = [{ member: tree.root, depth: 0 }];
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    plan.push(step);
    for (const member of childrenOf(tree, step.member).toReversed()) waiting.push({ member, depth: step.depth + 1 });
  }
  const { revision } = tree.journal;
  let skippedDepth = Infinity;
  tree.visitCount++;
  try {
    for (const { member, depth } of plan) {
      if (depth > skippedDepth) continue;
      const node = nodeOf(tree, member);
      const isLive = tree.journal.revision === revision || node.isLive;
      skippedDepth = isLive && visitor(node) === "skip" ? depth : Infinity;
    }
  } finally {
    tree.visitCount--;
  }
}

// Lets `console.log` and test runners see the content of documents and nodes, whose own fields are private.

/** The function that Node hands to an object which shows itself. Vitest hands over none. */
type Inspect = (value: unknown, options: object) => string;

/**
 * Gives a class its description, once it has an instance. As a member with a computed name, the
 * description would make bundlers keep the class, and all the editor, in a program that only parses.
 */
export function describeInstances<Instance extends object>(
  prototype: Instance,
  describe: (instance: Instance, show: ((value: unknown) => string) | undefined) => string,
): void {
  const key = Symbol.for("nodejs.util.inspect.custom");
  if (Object.hasOwn(prototype, key)) return;
  Object.defineProperty(prototype, key, {
    value(this: Instance, _depth: number, options: object, inspect: Inspect | undefined): string {
      return describe(this, typeof inspect === "function" ? (value) => inspect(value, options) : undefined);
    },
  });
}

/** The descriptor of a computed field that deep equality compares, which it does only for own, enumerable ones. */
export function comparedField<Instance>(read: (instance: Instance) => unknown): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: Instance): unknown {
      return read(this);
    },
  };
}
