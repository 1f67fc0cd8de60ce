// Turns a caller's value into a draft, or refuses it before anything has changed.
//
//   a = 1    set("b", [1, undefined])    a = 1, and an error at `b[1]`

import { at } from "../../base/collections/lists.js";
import { TomlEditError } from "../../base/diagnostics/errors.js";
import { describePath, type Steps } from "../../base/values/paths.js";
import { containerOf } from "../../syntax/parse/content.js";
import { childOf } from "../../syntax/read/lookup.js";
import { ArrayNode, type Member, Table } from "../../syntax/tree/nodes.js";
import type { Tree } from "../../syntax/tree/tree.js";
import { bareOf, type Draft, DraftTable } from "../../write/draft/draft.js";
import type { AskedComments } from "../../write/draft/to-draft.js";
import { type DraftOptions, toDraft } from "../../write/draft/to-draft.js";

/** A caller's value, with the comments that are to be set once it is in the text. */
export interface CheckedValue {
  readonly draft: Draft;
  readonly asked: readonly AskedComments[];
}

/** Checks a caller's value for a path of a document. */
export function checkValue(tree: Tree, value: unknown, steps: Steps, options: DraftOptions = {}): CheckedValue {
  const asked: AskedComments[] = [];
  const onComments = (comments: AskedComments): Draft => {
    asked.push(comments);
    return comments.draft;
  };
  const draft = toDraft(value, tree.settings, steps, { ...options, onComments });
  if (tree.settings.normalizeKeys) checkSpellings(tree, draft, steps);
  return { draft, asked };
}

/** Under `normalizeKeys`, two spellings of a key are one key, unless the document has both already. */
function checkSpellings(tree: Tree, draft: Draft, steps: Steps): void {
  const value = bareOf(draft);
  if (Array.isArray(value)) {
    for (const [index, element] of value.entries()) checkSpellings(tree, element, [...steps, index]);
  }
  if (!(value instanceof DraftTable)) return;
  const spellings = new Map<string, string>();
  for (const [index, key] of value.keys.entries()) {
    const path = [...steps, key];
    const rival = spellings.get(key.normalize());
    if (rival !== undefined && !tablesLike(tree, steps).some(({ members }) => members.has(key) && members.has(rival))) {
      throw new TomlEditError("key-exists", {
        title: `The data has two spellings of ${describePath(path)}`,
        hint: "Under `normalizeKeys` they are one key. Keep one of them.",
        path,
      });
    }
    spellings.set(key.normalize(), key);
    checkSpellings(tree, at(value.values, index), path);
  }
}

/** The tables at a path, with any element for each index, since an update may move elements. */
function tablesLike(tree: Tree, steps: Steps): Table[] {
  let members: Member[] = [tree.root];
  for (const step of steps) {
    members = members.flatMap((member) => {
      const container = containerOf(member, tree.settings);
      return container instanceof ArrayNode ? container.elements.toArray() : (childOf(tree, member, step) ?? []);
    });
  }
  return members.map((member) => containerOf(member, tree.settings)).filter((table) => table instanceof Table);
}
