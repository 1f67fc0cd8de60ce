// How the key of a new entry or header is spelt.
//
//   "a" = 1    set("b", 2)    "a" = 1
//                             "b" = 2

import type { Settings } from "../../base/values/options.js";
import type { Steps } from "../../base/values/paths.js";
import { isBareKey } from "../../base/values/quoting.js";
import { segmentsOf } from "../../syntax/parse/keys.js";
import { parentOf } from "../../syntax/tree/navigate.js";
import { ArrayNode, type Container, type Member } from "../../syntax/tree/nodes.js";
import { anyItemOf, segmentsBelow } from "../../syntax/tree/statements.js";
import { keyTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import type { Style } from "../../write/serialize/style.js";
import { writeKey } from "../../write/serialize/write-string.js";
import { conventionAt } from "../conventions/convention-at.js";
import { peersAt } from "../neighbours/surroundings.js";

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
