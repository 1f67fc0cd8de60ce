// How the key of a new entry or header is spelt and spaced.
//
//   "a" = 1    set("b", 2)    "a" = 1
//                             "b" = 2

import { conventionAt } from "../conventions/lookup.js";
import { peersAt } from "../neighbours/peers.js";
import { segmentsOf } from "../parse/keys.js";
import { writeKey } from "../serialize/strings.js";
import type { Style } from "../serialize/style.js";
import { type InsertionPoint, nextAt } from "../tree/insertion-point.js";
import { parentOf } from "../tree/navigate.js";
import { ArrayNode, type Container, type Item, type Member } from "../tree/nodes.js";
import { anyItemOf, segmentsBelow } from "../tree/statements.js";
import { equalsOf, keyTextOf } from "../tree/text.js";
import type { Tree } from "../tree/tree.js";
import { startsGroup, startsLine } from "../tree/trivia.js";
import type { Settings } from "../values/options.js";
import type { Steps } from "../values/paths.js";
import { isBareKey } from "../values/quoting.js";

/** Lines on each side of a new key: enough to tell a column from chance. */
const ALIGNED_NEIGHBOURS = 6;
/** A column survives a line or two that someone added without aligning it. */
const ALIGNED_SHARE = 2 / 3;

/** How the text spells a member's own key. */
export function spellingOf(member: Member, settings: Settings): string | undefined {
  const item = anyItemOf(member);
  if (item === undefined || item.kind === "element") return undefined;
  const text = keyTextOf(item);
  const segment = segmentsOf(text, settings).at(-1 - segmentsBelow(member, item));
  return segment && text.slice(segment.start, segment.end);
}

/** The quotes of a key that would not need any; `""` if it is bare, `undefined` if it needs them. */
export function needlessQuoteOf(member: Member, settings: Settings): string | undefined {
  return isBareKey(member.key) ? /^["']?/.exec(spellingOf(member, settings) ?? "")?.[0] : undefined;
}

/** A new key, in quotes if its nearest siblings all have them by choice. */
export function spellKey(key: string, siblings: readonly Member[], style: Style, usualQuote?: string): string {
  if (usualQuote && !isBareKey(key)) return writeKey(key, style, usualQuote);
  const quotes: string[] = [];
  for (const sibling of siblings) {
    const quote = needlessQuoteOf(sibling, style.settings);
    if (quote === "") return writeKey(key, style);
    if (quote !== undefined && quotes.push(quote) === 2) break;
  }
  return writeKey(key, style, quotes[0]);
}

/** The keys from below `top` down to `container`, as the text spells them, each with its dot. */
export function prefixOf(container: Container, top: Container, style: Style): string {
  let prefix = "";
  for (let each = container; each !== top; each = parentOf(each)) {
    if (each.parent instanceof ArrayNode) continue;
    prefix = (spellingOf(each, style.settings) ?? writeKey(each.key, style)) + style.dot + prefix;
  }
  return prefix;
}

/** The `=` that lines up with those around a point, if they are lined up. */
export function alignedEquals(keyText: string, point: InsertionPoint): string | undefined {
  const group = groupAt(point);
  const columnOf = (item: Item): number => keyTextOf(item).length + equalsOf(item).indexOf("=");
  const padded = group.find((item) => /^ {2,}=/.test(equalsOf(item)));
  if (padded === undefined) return undefined;
  const column = columnOf(padded);
  // Keys too long for the column do not count against it.
  const fitting = group.filter((item) => keyTextOf(item).length < column);
  const alignedCount = fitting.filter((item) => columnOf(item) === column).length;
  if (alignedCount < fitting.length * ALIGNED_SHARE) return undefined;
  return " ".repeat(Math.max(1, column - keyText.length)) + equalsOf(padded).trimStart();
}

function groupAt(point: InsertionPoint): Item[] {
  const group: Item[] = [];
  const isEntry = (item: Item | undefined): item is Item => item?.kind === "entry" && startsLine(item);
  const next = nextAt(point);
  const isParted = next !== undefined && startsGroup(next);
  let above = point.joinsNext && isParted ? undefined : point.previous;
  for (let count = 0; isEntry(above) && count < ALIGNED_NEIGHBOURS; count++) {
    group.push(above);
    above = startsGroup(above) ? undefined : above.previous;
  }
  let below = point.joinsNext || !isParted ? next : undefined;
  for (let count = 0; isEntry(below) && count < ALIGNED_NEIGHBOURS; count++) {
    group.push(below);
    below = below.next && startsGroup(below.next) ? undefined : below.next;
  }
  return group;
}

/** The keys of a container's header. */
export function headerPathOf(tree: Tree, container: Container, style: Style): string {
  const named = container.parent instanceof ArrayNode ? container.parent : container;
  return (
    prefixOf(parentOf(named), tree.root, style) + (spellingOf(named, style.settings) ?? writeKey(named.key, style))
  );
}

/** The quote that the conventions give the key at a path, unless a key of its kind shows another. */
export function usualQuoteAt(tree: Tree, steps: Steps): string | undefined {
  const key = steps.at(-1);
  const convention = typeof key === "string" && !isBareKey(key) ? conventionAt(tree, steps, "keyStyle") : undefined;
  if (convention === undefined) return undefined;
  const peers = peersAt(tree, convention.patterns).filter((peer) => !isBareKey(peer.key) && !peer.key.includes('"'));
  const shown = peers[0] && spellingOf(peers[0], tree.settings)?.[0];
  return (
    (convention.value === "literal" && String(key).includes('"') ? "'" : shown) ??
    (convention.value === "literal" ? "'" : '"')
  );
}
