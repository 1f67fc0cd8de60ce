// `rename`: changes a key in every header and dotted key that spells it.
//
//   [a]      rename("a", "z")    [z]
//   [a.b]                        [z.b]

import { TomlEditError } from "../../base/diagnostics/errors.js";
import { describePath } from "../../base/values/paths.js";
import { fixOwnersAround } from "../../comments/scope.js";
import { alignedEquals } from "../../style/format/alignment.js";
import { segmentsOf } from "../../syntax/parse/keys.js";
import { memberAt } from "../../syntax/read/lookup.js";
import { listOf, pointAfter } from "../../syntax/tree/links.js";
import { putMember, rewrite } from "../../syntax/tree/mutate.js";
import { stepsOf } from "../../syntax/tree/navigate.js";
import { type Member, Table } from "../../syntax/tree/nodes.js";
import { segmentsBelow, statementsOf } from "../../syntax/tree/statements.js";
import { equalsOf, keyTextOf } from "../../syntax/tree/text.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { keyExistsError, spellRenamedKey } from "../steps/rename-key.js";

/** Gives a member another key, in every header and dotted key that spells it. */
export function renameMember(tree: Tree, member: Member, key: string): void {
  const table = member.parent;
  if (!(table instanceof Table)) {
    const path = stepsOf(member);
    throw new TomlEditError("invalid-move", {
      title: `There is no key to rename at ${describePath(path)}`,
      hint: "Only the members of a table have keys.",
      path,
    });
  }
  if (key === member.key) return;
  const rival = memberAt(tree, table, key);
  if (rival && rival !== member) throw keyExistsError(tree, rival);

  const spelling = spellRenamedKey(tree, member, key);
  for (const item of statementsOf(member)) {
    const text = keyTextOf(item);
    const segment = segmentsOf(text, tree.settings).at(-1 - segmentsBelow(member, item));
    if (segment === undefined) continue;
    fixOwnersAround(tree, listOf(item), item);
    const keyText = text.slice(0, segment.start) + spelling + text.slice(segment.end);
    const equals = (item.kind === "entry" && alignedEquals(keyText, pointAfter(item))) || equalsOf(item);
    rewrite(tree, item, { key: keyText, equals });
  }
  putMember(tree, table, member.key, undefined);
  tree.journal.assign(member, "key", key);
  putMember(tree, table, key, member);
}
