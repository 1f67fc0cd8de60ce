// Decides how a key is spelt after a rename or a move.
//
//   'a' = 1    rename("a", "b")    'b' = 1

import { quoted } from "../../base/diagnostics/display.js";
import { TomlEditError } from "../../base/diagnostics/errors.js";
import { describePath } from "../../base/values/paths.js";
import { isBareKey } from "../../base/values/quoting.js";
import { inferStyle } from "../../style/format/infer-style.js";
import { needlessQuoteOf, spellingOf } from "../../style/format/key-spelling.js";
import { keyLocationOf } from "../../syntax/read/spans.js";
import { stepsOf } from "../../syntax/tree/navigate.js";
import type { Member } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { writeKey } from "../../write/serialize/write-string.js";

/** A member's key after a move: as it is spelt, unless it changes. */
export function keyTextFor(tree: Tree, member: Member, key: string): string {
  return (key === member.key && spellingOf(member, tree.settings)) || spellRenamedKey(tree, member, key);
}

/** A member's new key, in the quotes of its old one if those were a choice or are still needed. */
export function spellRenamedKey(tree: Tree, member: Member, key: string): string {
  const { settings } = tree;
  const quote = isBareKey(key)
    ? needlessQuoteOf(member, settings)
    : /^["']/.exec(spellingOf(member, settings) ?? "")?.[0];
  return writeKey(key, inferStyle(tree, undefined), quote);
}

/** The error for a key that is taken. */
export function keyExistsError(tree: Tree, rival: Member): TomlEditError {
  const path = stepsOf(rival);
  const at = keyLocationOf(tree, rival);
  const hint = `Delete ${quoted(rival.key)} first, or choose another key.`;
  return new TomlEditError("key-exists", {
    title: `${describePath(path)} already exists`,
    labels: [{ at }],
    hint,
    path,
  });
}
