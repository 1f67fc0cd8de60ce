import { locate, type Span, type TomlLocation } from "../../base/diagnostics/source.js";
import { segmentsAt } from "../parse/keys.js";
import { ArrayNode, Item, type Member } from "../tree/nodes.js";
import { mainItemOf, segmentsBelow } from "../tree/statements.js";
import type { Origin, Tree } from "../tree/tree.js";

/** Where a member's key and value stand in parsed text. */
export function originOf(tree: Tree, member: Member): Origin {
  const recorded = tree.origins.get(member);
  if (recorded) return recorded;
  if (member === tree.root) {
    return { key: undefined, value: { source: tree.source, start: 0, end: tree.source.text.length } };
  }
  const item = mainItemOf(member);
  if (!item?.source.isInput) return { key: undefined, value: undefined };

  const { source } = item;
  const key = keySpanOf(tree, member, item);
  if (member instanceof Item) {
    return {
      key,
      value: item.edits?.value === undefined ? { source, start: item.valueStart, end: item.valueEnd } : undefined,
    };
  }
  const hasHeader = member.form === "section" || member.form === "tables";
  return { key, value: hasHeader ? { source, start: item.keyStart, end: item.valueStart } : key };
}

/** The location of a member's value, or of the header or key that stands for a table. */
export function locationOf(tree: Tree, member: Member): TomlLocation | undefined {
  return locate(originOf(tree, member).value);
}

/** The location of a member's own key segment. */
export function keyLocationOf(tree: Tree, member: Member): TomlLocation | undefined {
  return locate(originOf(tree, member).key);
}

function keySpanOf(tree: Tree, member: Member, item: Item): Span | undefined {
  if (item.kind === "element") return undefined;
  const below = member.parent instanceof ArrayNode ? 0 : segmentsBelow(member, item);
  const segment = segmentsAt(item.source, item.keyStart, tree.settings).at(-1 - below);
  return segment && { source: item.source, ...segment };
}
